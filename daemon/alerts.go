package daemon

import (
	"context"
	"log/slog"
	"path/filepath"

	"drayd/daemon/config"
	"drayd/internal/say"
	"drayd/internal/usertext"
)

// alertKind reaches the alert command as DRAYD_EVENT.
type alertKind string

const (
	alertFailed      alertKind = "failed_run"
	alertMissed      alertKind = "missed_run"
	alertRejected    alertKind = "rejected_file"
	alertUnserved    alertKind = "unserved"
	alertPrint       alertKind = "print_failed"
	alertConfig      alertKind = "config_refused"
	alertConflict    alertKind = "conflict"
	alertLate        alertKind = "will_be_late"
	alertUnconfirmed alertKind = "unconfirmed"
	alertNotMade     alertKind = "not_made"
	alertHired       alertKind = "hired"
	alertWarning     alertKind = "import_warning"
	alertFault       alertKind = "fault"
)

const showStatus say.Action = "status"

// alertQueue is how many alerts may wait; more are only logged.
const alertQueue = 32

type alert struct {
	kind    alertKind
	message string
}

// reporter is how a loop tells people: by the log, and by alert.
type reporter struct {
	log    *slog.Logger
	alerts chan alert
	// language is the port's, in which alerts are worded. The log stays English.
	language func() say.Language
}

// alert never blocks.
func (r reporter) alert(kind alertKind, news say.Message) {
	const longest = 1000
	message := news.In(r.language())
	if runes := []rune(message); len(runes) > longest {
		message = string(runes[:longest])
	}
	select {
	// The prefix keeps a file's name from passing for an option of the command.
	case r.alerts <- alert{kind, "drayd: " + usertext.Line(message)}:
	default:
		r.log.Warn("too many alerts; one was not sent", "event", kind)
	}
}

func (r reporter) sendAlerts(ctx context.Context, current func() *config.Config) {
	for {
		select {
		case <-ctx.Done():
			return
		case a := <-r.alerts:
			cfg := current()
			if len(cfg.Alerts.Command) == 0 {
				continue
			}
			call := external{cfg.Alerts.Command, a.message, []string{"DRAYD_EVENT=" + string(a.kind)}, filepath.Dir(cfg.Path), cfg.Alerts.Timeout.Std()}
			if err := call.run(ctx); err != nil && ctx.Err() == nil {
				r.log.Error("the alert command failed", "event", a.kind, "error", err)
			}
		}
	}
}

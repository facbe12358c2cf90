package daemon

import (
	"time"

	sd "github.com/coreos/go-systemd/v22/daemon"
)

// notifier talks to systemd. Outside systemd it does nothing.
type notifier struct {
	watchdog time.Duration
	fed      time.Time
	status   string
}

func notify(message string) { _, _ = sd.SdNotify(false, message) }

func (n *notifier) ready() {
	n.watchdog, _ = sd.SdWatchdogEnabled(false)
	notify(sd.SdNotifyReady)
}

func (n *notifier) alive(status string) {
	if status != n.status {
		n.status = status
		notify("STATUS=" + status)
	}
	if n.watchdog > 0 && time.Since(n.fed) >= n.watchdog/4 {
		n.fed = time.Now()
		notify(sd.SdNotifyWatchdog)
	}
}

func (n *notifier) stopping() { notify(sd.SdNotifyStopping) }

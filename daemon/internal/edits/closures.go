package edits

import (
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Close closes a terminal for a period.
func Close(d *desk.Desk, closure store.Closure) ([]Line, error) {
	if closure.Length() <= 0 {
		return nil, say.Of("gate.ends_too_soon")
	}
	if err := d.AddClosure(closure); err != nil {
		return nil, err
	}
	return noteAndRevise(d, desk.ActionClose, closure.Terminal, say.Of("gate.closed", "start", d.Format(closure.Start), "end", d.Format(closure.End)))
}

// Reopen ends the terminal's closures that hold at the instant, or else calls off its next.
func Reopen(d *desk.Desk, terminal model.TerminalCode, at model.Instant) ([]Line, error) {
	closures, err := d.Closures(at)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(closures, func(c store.Closure) bool { return d.Terminal(c.Terminal) == terminal })
	if i < 0 {
		return nil, say.Of("gate.no_closure", "terminal", terminal, "close", say.Close)
	}
	detail := say.Of("gate.open_again", "time", d.Format(at))
	if closures[i].Start >= at {
		detail = say.Of("gate.called_off", "time", d.Format(closures[i].Start))
	}
	if running := replanFor(d); running == say.PlanRunning && max(at, closures[i].Start) < d.NextShift().Start {
		detail = detail.And(say.Of("gate.replan_to_use", "replan", running))
	}
	for k, closure := range closures {
		if k == i || d.Terminal(closure.Terminal) == terminal && closure.Contains(at) {
			if err := d.EndClosure(closure, at); err != nil {
				return nil, err
			}
		}
	}
	return noteAndRevise(d, desk.ActionReopen, terminal, detail)
}

func noteAndRevise(d *desk.Desk, action store.Action, terminal model.TerminalCode, detail say.Message) ([]Line, error) {
	if _, err := d.Revise(); err != nil {
		return nil, err
	}
	return []Line{{string(terminal), detail}}, d.Note(action, string(terminal), detail)
}

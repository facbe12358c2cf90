package edits

import (
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Close closes a terminal for a period.
func Close(d *desk.Desk, closure store.Closure) ([]Line, error) {
	if closure.Length() <= 0 {
		return nil, errors.New("a closure must end after it begins")
	}
	if err := d.AddClosure(closure); err != nil {
		return nil, err
	}
	return noteClosure(d, desk.ActionClose, closure.Terminal, fmt.Sprintf("closed from %s until %s", d.Format(closure.Start), d.Format(closure.End)))
}

// Reopen ends the terminal's closures that hold at the instant, or else calls off its next.
func Reopen(d *desk.Desk, terminal model.TerminalCode, at model.Instant) ([]Line, error) {
	closures, err := d.Closures(at)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(closures, func(c store.Closure) bool { return d.Terminal(c.Terminal) == terminal })
	if i < 0 {
		return nil, fmt.Errorf("%s has no closure from `drayd close` to end; one in the closures file, or its opening hours, must be changed there", terminal)
	}
	detail := "open again from " + d.Format(at)
	if closures[i].Start >= at {
		detail = fmt.Sprintf("its closure from %s is called off", d.Format(closures[i].Start))
	}
	for k, closure := range closures {
		if k == i || d.Terminal(closure.Terminal) == terminal && closure.Contains(at) {
			if err := d.EndClosure(closure, at); err != nil {
				return nil, err
			}
		}
	}
	return noteClosure(d, desk.ActionReopen, terminal, detail)
}

func noteClosure(d *desk.Desk, action store.Action, terminal model.TerminalCode, detail string) ([]Line, error) {
	if _, err := d.Revise(); err != nil {
		return nil, err
	}
	return []Line{{string(terminal), detail}}, d.Note(action, string(terminal), say.Text(detail))
}

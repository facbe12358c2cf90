package edits

import (
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Close closes a terminal for a period.
func Close(tx *txn.Txn, closure store.Closure) ([]Line, error) {
	if closure.Length() <= 0 {
		return nil, say.Of("gate.ends_too_soon")
	}
	if err := tx.AddClosure(closure); err != nil {
		return nil, err
	}
	return noteAndRevise(tx, txn.ActionClose, closure.Terminal, say.Of("gate.closed", "start", tx.Format(closure.Start), "end", tx.Format(closure.End)))
}

// Reopen ends the terminal's closures that hold at the instant, or else calls off its next.
func Reopen(tx *txn.Txn, terminal model.TerminalCode, at model.Instant) ([]Line, error) {
	closures, err := tx.Closures(at)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(closures, func(c store.Closure) bool { return tx.Terminal(c.Terminal) == terminal })
	if i < 0 {
		return nil, say.Of("gate.no_closure", "terminal", terminal, "close", say.Close)
	}
	detail := say.Of("gate.open_again", "time", tx.Format(at))
	if closures[i].Start >= at {
		detail = say.Of("gate.called_off", "time", tx.Format(closures[i].Start))
	}
	if running := replanFor(tx); running == say.PlanRunning && max(at, closures[i].Start) < tx.NextShift().Start {
		detail = detail.And(say.Of("gate.replan_to_use", "replan", running))
	}
	for k, closure := range closures {
		if k == i || tx.Terminal(closure.Terminal) == terminal && closure.Contains(at) {
			if err := tx.EndClosure(closure, at); err != nil {
				return nil, err
			}
		}
	}
	return noteAndRevise(tx, txn.ActionReopen, terminal, detail)
}

func noteAndRevise(tx *txn.Txn, action store.Action, terminal model.TerminalCode, detail say.Message) ([]Line, error) {
	if _, err := tx.Revise(); err != nil {
		return nil, err
	}
	return []Line{{string(terminal), detail}}, tx.Note(action, string(terminal), detail)
}

package edits

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Presumed are moves that are taken as made though nobody has reported them, and that an amendment puts in question.
type Presumed struct {
	reporter *reporter
	moves    []*ledger.Move
}

// PresumedAgainst finds those of the tasks, which the file's rows amend.
func PresumedAgainst(tx *txn.Txn, file *importers.TaskFile, tasks []store.Task) (Presumed, error) {
	p := Presumed{reporter: &reporter{Txn: tx, byHand: true}}
	if err := p.reporter.open(txn.Scope{Tasks: tasks, Near: true}, untimed); err != nil {
		return p, err
	}
	rows := make(map[model.TaskID]importers.TaskRow, len(file.Rows))
	for _, row := range file.Rows {
		rows[row.ID] = row
	}
	for _, task := range p.reporter.ledger.TasksOf(tasks) {
		row, found := rows[task.ID]
		if !found {
			row, found = rows[task.Order]
		}
		if found {
			p.moves = append(p.moves, presumedAgainst(task, file.Over(task.Task.Task, row), tx.Now)...)
		}
	}
	return p, nil
}

// presumedAgainst returns the moves that cannot have been made for the task as amended, or all if it seems to be wanted again.
func presumedAgainst(t *ledger.Task, task model.Task, now model.Instant) (moves []*ledger.Move) {
	rerouted := !slices.Equal(task.Places(), t.Places())
	putOff := t.Finished() && !t.Cancelled && task.Deadline > max(t.Deadline, now)
	for _, m := range t.Moves {
		tooEarly := task.Available > max(t.Available, m.Start)
		if isPresumed(m) && (rerouted || putOff || tooEarly) || isPresumedBegun(m) && (tooEarly || task.From != t.From) {
			moves = append(moves, m)
		}
	}
	return moves
}

func isPresumed(m *ledger.Move) bool { return m.Outcome == store.Unreported && m.Delivered() }

func isPresumedBegun(m *ledger.Move) bool {
	return m.Outcome == store.Unreported && m.Carries() && m.Begun && !m.Over && !m.Aboard()
}

// None reports whether there are none.
func (p Presumed) None() bool { return len(p.moves) == 0 }

// Message names the first few.
func (p Presumed) Message() say.Message {
	const shown = 5
	var names []say.Message
	for _, m := range p.moves[:min(len(p.moves), shown)] {
		names = append(names, say.Of("order.presumed_move", "box", p.reporter.ledger.Subject(m), "truck", m.Truck, "time", p.reporter.Format(m.Start)))
	}
	if more := len(p.moves) - shown; more > 0 {
		names = append(names, say.Of("join.more", "count", more))
	}
	return say.List(names...)
}

// Settle reports them all failed, or else done. One that is under way then goes on.
func (p Presumed) Settle(failed bool) ([]Line, error) {
	moves := slices.DeleteFunc(slices.Clone(p.moves), func(m *ledger.Move) bool { return !failed && !m.Over })
	if len(moves) == 0 {
		return nil, nil
	}
	return p.reporter.settleAll(moves, failed)
}

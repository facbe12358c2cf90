package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
	"drayd/solver/model"
	"drayd/store"
)

// Settle reports every unconfirmed move done or failed; only a truck's, or a shift's, if one is given.
func Settle(d *desk.Desk, failed bool, truck string, shift model.Instant) ([]Change, error) {
	doubtful, err := d.TasksInDoubt(string(ledger.NoBox))
	if err != nil {
		return nil, err
	}
	tasks, err := d.TasksWithIDs(doubtful)
	if err != nil {
		return nil, err
	}
	r := &reporter{Desk: d, used: map[store.FactID]bool{}}
	if r.ledger, err = d.Ledger(desk.Scope{Tasks: tasks}); err != nil {
		return nil, err
	}
	fact := store.Fact{Entered: d.Now, Kind: store.FactDone}
	if failed {
		fact.Kind = store.FactFailed
	}
	if truck != "" {
		if fact.Truck, err = truckNamed(d, r.ledger, truck); err != nil {
			return nil, err
		}
	}
	moves := slices.DeleteFunc(r.ledger.AllMoves(), func(m *ledger.Move) bool {
		return !m.Unconfirmed() || cmp.Or(fact.Truck, m.Truck) != m.Truck || shift != 0 && !d.Config.Calendar.ShiftAt(shift).Contains(m.Start)
	})
	if len(moves) == 0 {
		return nil, errors.New("no such move is unconfirmed")
	}
	for _, m := range moves {
		err := r.enterOnMove(fact, r.ledger.Accounts[m.Task], m)
		if _, refused := errors.AsType[refusal](err); refused {
			r.changes = append(r.changes, Change{string(m.Task), "stays unconfirmed: " + err.Error()})
		} else if err != nil {
			return nil, err
		}
	}
	return r.changes, nil
}

// Undo takes back the last so many reports about a task or container.
func Undo(d *desk.Desk, subject string, count int) ([]Change, error) {
	named, err := d.Name(subject)
	tasks := named.Tasks
	if err != nil {
		return nil, err
	}
	l, err := d.Ledger(desk.Scope{Tasks: tasks, Until: d.NextShift().End})
	if err != nil {
		return nil, err
	}
	var facts []store.Fact
	for _, task := range tasks {
		facts = append(facts, l.Accounts[task.ID].Facts()...)
	}
	if len(facts) < count {
		return nil, fmt.Errorf("%s has %s to take back", subject, words.Count(len(facts), "report"))
	}
	slices.SortFunc(facts, func(a, b store.Fact) int { return cmp.Compare(b.ID, a.ID) })
	r := &reporter{Desk: d, ledger: l}
	for _, fact := range facts[:count] {
		if err := r.retract(l.Accounts[fact.Task], fact); err != nil {
			return nil, err
		}
	}
	return r.changes, nil
}

func (r *reporter) retract(a *ledger.Account, fact store.Fact) error {
	if err := r.Retract(fact.ID, r.Now); err != nil {
		return err
	}
	a.OffSheet = slices.DeleteFunc(a.OffSheet, func(other store.Fact) bool { return other.ID == fact.ID })
	what := fmt.Sprintf("%s by %s", fact.Kind, fact.Truck)
	if fact.Leg == 0 {
		what = "done outside the plan"
	}
	if fact.Happened != 0 {
		what += " at " + r.Format(fact.Happened)
	}
	return r.log(desk.ActionUndo, Change{string(a.ID), fmt.Sprintf("the report %q is taken back", what)}, fact.Kind == store.FactDone || fact.Kind == store.FactFailed)
}

package edits

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Settle reports every unconfirmed move done or failed; only a truck's, or a shift's, if one is given.
// With presumed, it also reports those that are only presumed done.
func Settle(tx *txn.Txn, failed, presumed bool, truck string, shift model.Instant) ([]Line, error) {
	doubtful, err := tx.TasksInDoubt(string(ledger.NoBox))
	if err != nil {
		return nil, err
	}
	tasks, err := tx.TasksWithIDs(doubtful)
	if err != nil {
		return nil, err
	}
	r := &reporter{Txn: tx, byHand: true}
	if err := r.open(txn.Scope{Tasks: tasks}, untimed); err != nil {
		return nil, err
	}
	var only model.TruckID
	if truck != "" {
		only, err = truckNamed(tx, truck)
		if err != nil {
			return nil, err
		}
	}
	moves := slices.DeleteFunc(r.ledger.AllMoves(), func(m *ledger.Move) bool {
		return !m.Unconfirmed() && (!presumed || !isPresumed(m)) || cmp.Or(only, m.Truck) != m.Truck || shift != 0 && !tx.Config.Calendar.ShiftAt(shift).Contains(m.Start)
	})
	if len(moves) == 0 {
		return nil, say.Of("report.none_unconfirmed")
	}
	return r.settleAll(moves, failed)
}

func (r *reporter) settleAll(moves []*ledger.Move, failed bool) ([]Line, error) {
	fact := store.Fact{Kind: store.FactDone}
	if failed {
		fact.Kind = store.FactFailed
	}
	for i, m := range moves {
		e := &entry{report: i}
		// Only somebody who names such a move, and its time, can say that it was made.
		if !failed && r.ledger.Tasks[m.Task].Available > r.Now && m.Start > r.Now {
			r.unchanged(e, string(m.Task), say.Of("report.stays_unconfirmed", "why", say.Of("report.not_due_yet", "time", r.Format(m.Start))))
			continue
		}
		if !failed && m.Reported.Undeliverable {
			r.unchanged(e, string(m.Task), say.Of("report.stays_unconfirmed", "why", say.Of("report.driver_has_it", "done", r.ledger.Report(store.FactDone, m))))
			continue
		}
		if err := e.settle(r.enterOnMove(e, fact, m)); err != nil {
			return nil, err
		}
		if e.refusal != nil {
			r.unchanged(e, string(m.Task), say.Of("report.stays_unconfirmed", "why", e.refusal))
		}
	}
	return r.finish()
}

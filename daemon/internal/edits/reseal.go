package edits

import (
	"maps"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// reseal gives old legs the judgements that they would have been sealed with, had the batch come in time.
func (r *reporter) reseal() error {
	state, err := r.State()
	if err != nil {
		return err
	}
	scope, first, last := txn.Scope{Near: true}, model.Never, model.Instant(0)
	tasks := map[model.TaskID]store.Task{}
	for _, fact := range slices.Concat(r.added, r.reread, r.dropped) {
		at := fact.By()
		if m := r.ledger.Move(fact.Leg); m != nil {
			at = m.Start
		}
		if at.Add(-reach) >= state.SealedUntil {
			continue
		}
		first, last = min(first, at), max(last, at)
		if !slices.Contains(scope.Trucks, fact.Truck) {
			scope.Trucks = append(scope.Trucks, fact.Truck)
		}
		if task := r.ledger.Tasks[fact.Task]; task != nil {
			tasks[task.ID] = task.Task
		}
	}
	if first == model.Never {
		return nil
	}
	scope.Tasks, scope.Unseal = slices.Collect(maps.Values(tasks)), r.Config.Calendar.ShiftAt(first.Add(-reach)).Start
	scope.From, scope.Until = scope.Unseal-1, r.Config.Calendar.ShiftAt(last.Add(2*reach)).End
	l, err := r.Ledger(scope)
	if err != nil {
		return err
	}
	return r.PutSeals(l.Reseals(state.SealedUntil, slices.Concat(r.added, r.reread), r.dropped))
}

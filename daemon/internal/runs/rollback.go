package runs

import (
	"context"
	"fmt"

	"drayd/daemon/internal/txn"
	"drayd/internal/delays"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// Rollback makes a new version with an earlier one's legs from the next shift on.
func Rollback(ctx context.Context, env txn.Env, id store.VersionID) (*store.Version, error) {
	if err := backUpIfAhead(ctx, env, Request{}); err != nil {
		return nil, err
	}
	return txn.Write(ctx, env, func(tx *txn.Txn) (*store.Version, error) {
		old, err := tx.Version(id)
		if err != nil {
			return nil, err
		}
		s, err := takeSnapshot(tx, Request{})
		if err != nil {
			return nil, err
		}
		start := s.problem.Start
		if old.Start > start || old.End <= start || old.Pruned {
			return nil, say.Of("run.rollback_has_no_plan", "version", id, "shift", tx.Format(start))
		}
		legs := model.LegsIn(old.Plan.Legs, model.Period{Start: start, End: model.Never})
		for s.problem.End() < old.End {
			s.problem.HorizonShifts++
		}
		// The old version's sheets may go back to a state that a printed sheet had caused.
		judged := *s.problem
		judged.Printed.Until = max(judged.Printed.Until, old.Problem.Printed.Until)
		if faults := model.VerifyLegs(&judged, legs, judged.End()); len(faults) > 0 {
			return nil, refuseRollback(tx, old, start, faults).OfKind(faults)
		}
		v, err := newVersion(s, rolledBack, solver.Options{}, solver.Account(&judged, legs))
		if err != nil {
			return nil, err
		}
		// The next run may change these sheets if anything has changed since they were first made.
		v.Problem.Printed.Until, v.Fingerprint = judged.Printed.Until, old.Fingerprint
		v.Advice.Forecast = delays.Forecast(&judged, legs)
		if err := tx.Note(txn.ActionRollback, fmt.Sprintf("version %d", id), say.Of("run.brought_back", "start", tx.Format(start))); err != nil {
			return nil, err
		}
		return v, commit(tx, s, v)
	})
}

// refuseRollback allows for one who expects the running shift's sheets back too. Those stay, and may have the very containers.
func refuseRollback(tx *txn.Txn, old *store.Version, start model.Instant, faults model.Faults) say.Message {
	if old.Start < start {
		return say.Of("run.rollback_too_late", "version", old.ID, "shift", tx.Format(start), "replan", say.PlanRunning, "faults", faults)
	}
	return say.Of("run.rollback_contradicts", "version", old.ID, "faults", faults)
}

package questions

import (
	"slices"

	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// noteDroppedShift tells of work that stands, since its sheets are out, at a time when the config says that nobody works.
func noteDroppedShift(tx *txn.Txn, needs runs.Needs, s *Status) error {
	asConfigured, next := tx.Config.Calendar, needs.Next
	if change := asConfigured.Change; change == nil || change.At <= next.Start {
		return nil
	}
	asConfigured.Change = nil
	if asConfigured.ShiftFrom(next.Start).Overlaps(next.Period) {
		return nil
	}
	legs, err := tx.Legs(next.Period)
	if slices.ContainsFunc(legs, func(leg store.Leg) bool { return leg.Kind == model.Loaded }) {
		callOff := say.Do(say.Close, "").With("all", "").With("from", next.Start.In(asConfigured.Zone).Format(typedTime)).With("until", next.End.In(asConfigured.Zone).Format(typedTime))
		s.note(Conflict, say.Of("status.shift_dropped", "shift", tx.Format(next.Start), "close", callOff, "replan", say.Plan))
	}
	return err
}

const typedTime = "2006-01-02T15:04"

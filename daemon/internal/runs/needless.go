package runs

import (
	"maps"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// commitIfNeeded returns nil for a version that is not needed. The delays that it weighed are allowed all the same.
func commitIfNeeded(tx *txn.Txn, p *Proposal) (*store.Version, error) {
	if p.request.OnlyIfNeeded {
		needless, err := p.isNeedless(tx)
		if err != nil {
			return nil, err
		}
		if needless {
			return nil, p.snapshot.allowDelays(tx, p.Version.Plan)
		}
	}
	return p.Version, commit(tx, p.snapshot, p.Version)
}

// isNeedless reports whether the version has the same sheets, late moves and unserved containers as the plan in force.
// A replan of the running shift is not there to take in later work, which the next shift's run does.
func (p *Proposal) isNeedless(tx *txn.Txn) (bool, error) {
	s, v := p.snapshot, *p.Version
	if s.problem.Printed.Until < v.PrintedUntil || len(s.ahead)+len(v.Withdrawn) > 0 || !p.request.Running && changedSinceLatest(tx, s.state) {
		return false, nil
	}
	for _, sheet := range s.openSheets(v.PrintedUntil) {
		for i, m := range sheet.moves {
			if newlyLate := sheet.expected[i].Late > 0 && m.Leg.Late == 0; m.Draft || newlyLate {
				return false, nil
			}
		}
	}
	if err := markChanges(tx, s, &v); err != nil || len(v.Reprint) > 0 {
		return false, err
	}
	latest, err := tx.VersionInForce(model.Never)
	return err == nil && maps.Equal(unservedIn(latest), unservedIn(&v)) && !s.lateDraftsChange(v.Plan, v.PrintedUntil), err
}

func unservedIn(v *store.Version) map[model.TaskID]int {
	unserved, tasks := map[model.TaskID]int{}, v.Tasks()
	for _, left := range v.Plan.Unserved {
		unserved[tasks[left.Task].Whole()] += left.Containers
	}
	return unserved
}

// lateDraftsChange reports whether the plan has other tasks late, after the sheets that are out, than the drafts in force.
func (s *snapshot) lateDraftsChange(plan model.Plan, from model.Instant) bool {
	late := func(legs []model.Leg) map[model.TaskID]int {
		return model.Moves(slices.DeleteFunc(slices.Clone(legs), func(leg model.Leg) bool { return leg.Shift < from || leg.Late == 0 }))
	}
	return !maps.Equal(late(plan.Legs), late(s.openLegs()))
}

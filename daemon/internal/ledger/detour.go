package ledger

import (
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// isDetoured reports whether the move's truck had another container aboard at the time, which is on none of its sheets.
func (l *Ledger) isDetoured(m *Move) bool {
	tour := l.tours[m.Truck]
	return tour != nil && slices.ContainsFunc(tour.offSheet, func(task *Task) bool {
		return slices.ContainsFunc(task.OffSheet, func(f store.Fact) bool {
			return f.Truck == m.Truck && f.Kind == store.FactLoaded && l.detour(task, f).Overlaps(m.Expected)
		})
	})
}

// detour lasts from a loading until that container is reported put down, or else as long as its trip usually does.
func (l *Ledger) detour(task *Task, loading store.Fact) model.Period {
	period := model.Period{Start: loading.Happened - 1, End: model.Never}
	for _, fact := range task.OffSheet {
		if fact.Box == loading.Box && fact.IsOutcome() && fact.Happened >= loading.Happened {
			period.End = min(period.End, fact.Happened)
		}
	}
	if period.End == model.Never {
		period.End = loading.Happened
		if l.Network.HasAll(task.Places()) {
			period.End = l.Port().Loaded(&task.Task.Task, 1).AfterLoading().End(loading.Happened)
		}
	}
	return period
}

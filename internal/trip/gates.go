package trip

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// Gate is the starts at which a step would meet a closed gate, in order. Handling must be over before a gate closes.
type Gate []model.Period

// Gate returns the step's, as far as closures in the period make it.
func (s Step) Gate(within model.Period) (gate Gate) {
	if s.terminal == nil || s.usual == 0 || within.Length() <= 0 {
		return nil
	}
	for _, closed := range s.terminal.ClosedDuring(s.zone, within) {
		gate = append(gate, model.Period{Start: s.LatestStart(closed.Start) + 1, End: closed.End})
	}
	slices.SortFunc(gate, func(a, b model.Period) int { return cmp.Compare(a.Start, b.Start) })
	return gate
}

// Admits returns when the step can start for a truck that comes at a time, which need not be a whole minute.
func (g Gate) Admits(arrival float64) float64 {
	for _, shut := range g {
		if arrival > float64(shut.Start-1) && arrival < float64(shut.End) {
			arrival = float64(shut.End)
		}
	}
	return arrival
}

// Admits returns when the step can start for a truck that comes at a time, or false if that is further off than it would wait.
func (s Step) Admits(arrival model.Instant, patience model.Minutes) (model.Instant, bool) {
	last := arrival.Add(patience)
	start := model.Instant(s.Gate(model.Period{Start: arrival, End: s.End(last) + 1}).Admits(float64(arrival)))
	return start, start <= last
}

// IsClosedDuring reports whether the step's terminal is closed at any time in the period.
func (s Step) IsClosedDuring(period model.Period) bool {
	return s.terminal != nil && len(s.terminal.ClosedDuring(s.zone, period)) > 0
}

// Gate returns the starts of the whole trip at which any of its steps would meet a closed gate, in no order.
func (t Trip) Gate(within model.Period) (starts []model.Period) {
	for i, step := range t {
		// lastBy returns the last start of the trip that starts the step by a time.
		lastBy := func(at model.Instant) model.Instant {
			if at < step.opens {
				return 0
			}
			return t[:i].LatestStart(at)
		}
		for _, shut := range step.Gate(within) {
			starts = append(starts, model.Period{Start: lastBy(shut.Start-1) + 1, End: lastBy(shut.End-1) + 1})
		}
	}
	return starts
}

// NotBefore returns the first start that a task's windows allow the step, or zero.
func (s Step) NotBefore(task model.Task) model.Instant {
	switch s.Kind {
	case Load:
		return task.Available
	case Unload:
		return task.DeliverFrom
	default:
		return s.opens
	}
}

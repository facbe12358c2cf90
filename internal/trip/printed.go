package trip

import "drayd/solver/model"

// StepStarts returns when each step starts on a sheet that gives the trip a period. Any time to spare is a wait before the last.
func (t Trip) StepStarts(printed model.Period) []model.Instant {
	starts, at := make([]model.Instant, len(t)), printed.Start
	for i, step := range t {
		starts[i] = max(at, step.opens)
		at = step.End(starts[i])
	}
	if last := len(t) - 1; last > 0 {
		starts[last] = t[last].LatestStart(printed.End)
	}
	return starts
}

// HasQuota reports whether the step takes up one of a gate's visits in an hour.
func (s Step) HasQuota() bool { return s.terminal != nil && s.terminal.VisitsPerHour > 0 }

// Visits returns those that a leg with so many containers books at gates which have a quota.
func (p Port) Visits(leg model.Leg, containers int) (visits []model.Visit) {
	if leg.Kind != model.Loaded {
		return nil
	}
	t := p.OfLeg(leg, containers)
	for i, start := range t.StepStarts(model.Period{Start: leg.Start, End: leg.End}) {
		if t[i].HasQuota() {
			visits = append(visits, model.Visit{Terminal: t[i].From, At: start})
		}
	}
	return visits
}

// CountSharing returns how many of the legs, which are one truck's and in order, make the first trip.
func CountSharing(legs []model.Leg) int {
	if len(legs) > 1 && legs[1].SharesWith(legs[0]) {
		return 2
	}
	return 1
}

package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

const (
	// longWait is one that a driver would rather spend at home. With delays, that much of it stays to absorb them.
	longWait = model.Hour
	// A later start takes no load to within lateMargin of its deadline, or of its last start.
	lateMargin Time = 60
)

// startLater puts off each sheet that has a long wait, as far as that costs nothing and ends no sheet later.
func (w *walker) startLater(vehicle *Vehicle, run *course, legs []model.Leg) []model.Leg {
	w.room.Add(w.in, run.loads, run.booked, 1)
	for s, shift := range vehicle.Day.Shifts {
		period := w.in.period(shift)
		sheet := model.LegsIn(legs, period)
		if vehicle.OnDuty.Has(s) || w.longestWait(sheet) <= longWait {
			continue
		}
		cost := w.walk(*run, true)
		before, first := slices.Clone(w.best), w.firstActivityAfter(shift.From)
		kept, refused, best, booked := run.notBefore[first], w.in.time(sheet[len(sheet)-1].End), legs, run.booked
		for from := w.in.time(sheet[0].Start); refused-from > 1; {
			run.notBefore[first] = (from + refused) / 2
			try := *run
			later, ok := w.rebookedLegs(vehicle, &try, first, cost)
			moved := model.LegsIn(later, period)
			if !ok || !w.endsAsEarly(before, shift.Until) || len(moved) == 0 || moved[len(moved)-1].End > sheet[len(sheet)-1].End || w.in.Risky && w.longestWait(moved) < longWait {
				refused = run.notBefore[first]
			} else {
				from = run.notBefore[first]
				if w.longestWait(moved) < w.longestWait(sheet) {
					kept, best, booked = from, later, try.booked
				}
			}
		}
		run.notBefore[first], run.booked, legs = kept, booked, best
	}
	w.room.Add(w.in, run.loads, run.booked, -1)
	return legs
}

// rebookedLegs is legsAt for a course one of whose activities has just been put off.
func (w *walker) rebookedLegs(vehicle *Vehicle, run *course, putOff int, most Cost) ([]model.Leg, bool) {
	if i := putOff / 2; i < len(run.booked) {
		run.booked = slices.Clone(run.booked)
		run.booked[i] = run.notBefore[putOff]
		if putOff%2 == 0 {
			run.booked[i] = w.length(putOff).End(run.booked[i])
		}
		if !w.book(vehicle, run) {
			return nil, false
		}
		run.booked = slices.Clone(run.booked)
	}
	return w.legsAt(vehicle, run, most)
}

// firstActivityAfter returns the number of the first activity of the last walk that takes any time and ends after t.
func (w *walker) firstActivityAfter(t Time) (k int) {
	for w.length(k).Duration == 0 || w.best[k].After.At <= t {
		k++
	}
	return k
}

// endsAsEarly reports whether the last walk puts off nothing past a shift's end, and no load too near its own limit.
func (w *walker) endsAsEarly(before []timing.Step, shiftEnd Time) bool {
	for k, step := range w.best {
		switch end := step.After.At; {
		case end <= before[k].After.At:
		case end > shiftEnd:
			return false
		case k%2 == 1:
			if class := w.class(w.loads[k/2]); end > min(class.Deadline, class.End(class.LastStart))-lateMargin {
				return false
			}
		}
	}
	return true
}

// longestWait counts as waiting whatever a break lasts beyond its least.
func (w *walker) longestWait(sheet []model.Leg) (longest model.Minutes) {
	var free model.Instant
	for _, leg := range sheet {
		switch {
		case isBreak(leg):
			free = free.Add(w.in.problem.Rules.Break.Length)
		case leg.Start > sheet[0].Start:
			longest = max(longest, leg.Start.Sub(free))
			fallthrough
		default:
			free = leg.End
		}
	}
	return longest
}

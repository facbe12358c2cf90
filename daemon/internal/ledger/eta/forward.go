package eta

import (
	"cmp"

	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// timeForward has a delay follow down the sheets, and waits absorb it.
func (t *tour) timeForward() {
	var free model.Instant
	for i := range t.lines {
		l := &t.lines[i]
		switch {
		case l.isSealed():
			l.Expected = l.Sealed
			if l.Steps.HasStop() {
				l.Stop = l.Steps.StayIn(l.Sealed)
			}
		case t.leavesAtOnce(i):
			t.time(l, free)
		default:
			t.time(l, max(l.Start.Add(l.behind), free))
		}
		free = l.Expected.End
	}
}

// leavesAtOnce is true of the drive that ends a sheet, after a timed delivery. A driver who is early keeps to the sheet only for a load.
func (t *tour) leavesAtOnce(i int) bool {
	l := t.lines[i]
	if i == 0 || l.Kind != model.Empty || l.behind > 0 || i+1 < len(t.lines) && t.lines[i+1].Shift == l.Shift {
		return false
	}
	before := t.lines[i-1]
	return before.Shift == l.Shift && before.End == l.Start && before.Reported.Outcome == store.Done && before.Reported.Ended != 0 && !before.OutOfTurn
}

// time works a line out for a truck that is free for it at a time, unless it was reported there at another.
func (t *tour) time(l *line, start model.Instant) {
	r := l.Reported
	if r.AtOrigin != 0 {
		start = max(l.Start, r.AtOrigin)
	}
	l.wanted, l.WaitsAt, l.Stuck = start, "", false
	if l.isOpen() && !r.Aboard() {
		start = t.waitToLoad(l, start)
	}
	end := t.endFrom(l, start)
	switch {
	case r.Loaded != 0:
		start = min(start, l.startFor(l.Steps[:1], l.Steps.Loading().LatestStart(r.Loaded), r.Loaded))
	case r.AtStop != 0:
		start = min(start, l.startFor(l.Steps.BeforeStop(), l.Steps.BeforeStop().LatestStart(r.AtStop), r.AtStop))
	default:
		start = min(start, l.startFor(l.Steps, l.startToEndAt(end).Add(l.Absorbs), end))
	}
	if l.behind > 0 && l.begunBy != 0 && r.AtOrigin == 0 {
		start = min(start, l.begunBy)
	}
	l.Expected = model.Period{Start: min(start, end), End: end}
	t.cutAtBreakdown(l)
}

// endFrom returns the end of a line that starts at a time, going by the furthest step that was reported.
func (t *tour) endFrom(l *line, start model.Instant) model.Instant {
	r, end := l.Reported, l.Steps.End(start).Add(l.spare())
	if r.Loaded != 0 {
		end = l.Steps.AfterLoading().End(r.Loaded).Add(l.spare())
	}
	if l.Steps.HasStop() {
		t.timeStop(l, start)
		end = l.Steps.AfterStop().End(l.Stop.End).Add(l.spare())
	}
	end = end.Add(-l.Absorbs)
	if r.AtDestination != 0 {
		end = l.Steps.Unloading().End(r.AtDestination)
	}
	if l.Absorbs > 0 || l.behind > 0 {
		end = max(end, l.End.Add(l.behind))
	}
	switch {
	case l.isOpen():
		unloading := l.Steps.Unloading()
		// In a rush hour, no start may end on that very minute.
		return max(end, unloading.End(l.waitAtGate(unloading, unloading.LatestStart(end))))
	case r.Outcome == store.Failed:
		// The truck is taken to carry on with its sheet.
		return max(end, r.Ended)
	case l.OutOfTurn:
		return end
	}
	return cmp.Or(r.Ended, min(end, cmp.Or(r.EndedBy, model.Never)))
}

// startFor returns the start of work that was over at a time. Work that ends early went quickly, as far as
// it can have; only beyond that did it start ahead of the sheet.
func (l *line) startFor(work trip.Trip, atUsualPace, end model.Instant) model.Instant {
	if atUsualPace >= l.Start {
		return max(atUsualPace, l.Reported.AtOrigin)
	}
	return max(atUsualPace, l.Reported.AtOrigin, min(l.Start, end.Add(-work.Quickest())))
}

func (t *tour) waitToLoad(l *line, start model.Instant) model.Instant {
	loading := l.Steps.Loading()
	if _, atOnce := loading.Admits(l.earliestStart(start), 0); !atOnce {
		l.WaitsAt = l.From
	}
	return t.waitUnlessBegun(l, loading, start)
}

// waitUnlessBegun is waitAtGate, but work that began before the gate closed may have gone on.
func (t *tour) waitUnlessBegun(l *line, work trip.Step, start model.Instant) model.Instant {
	if opens := l.waitAtGate(work, start); start > t.Now || work.IsClosedDuring(model.Period{Start: start, End: start + 1}) {
		return opens
	}
	return start
}

// waitAtGate returns when handling can start, and notes it if that is not at once.
func (l *line) waitAtGate(handling trip.Step, arrival model.Instant) model.Instant {
	start, admitted := handling.Admits(arrival, longestWait)
	if start > arrival {
		l.WaitsAt = cmp.Or(l.WaitsAt, handling.From)
	}
	if !admitted {
		l.Stuck = true
		return arrival
	}
	return start
}

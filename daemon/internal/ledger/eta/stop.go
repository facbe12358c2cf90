package eta

import (
	"cmp"

	"drayd/solver/model"
)

// timeStop works out the stay at the stop of a line that starts at a time, going by the furthest step that was reported.
func (t *tour) timeStop(l *line, start model.Instant) {
	r, stay := l.Reported, l.Steps.Stay()
	arrival := l.Steps.BeforeStop().End(start)
	if r.Loaded != 0 {
		arrival = l.Steps.BeforeStop().AfterLoading().End(r.Loaded)
	}
	if l.behind > 0 {
		// A delay that was reported once the truck should have left the stop says nothing of when it was there.
		arrival = cmp.Or(l.reachedStopBy, max(arrival, l.Steps.StayIn(model.Period{Start: l.Start, End: l.End}).Start.Add(l.behind)))
	}
	begins := max(cmp.Or(r.AtStop, arrival), stay.Opens())
	if l.isOpen() && r.LeftStop == 0 && r.AtDestination == 0 {
		begins = t.waitUnlessBegun(l, stay, begins)
	}
	leaves := cmp.Or(r.LeftStop, stay.End(begins))
	l.Stop = model.Period{Start: min(begins, leaves), End: leaves}
}

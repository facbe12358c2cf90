package eta

import (
	"cmp"
	"maps"
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// A driver who reports a delay does not say which leg it struck. So each line that should have been under way is
// expected late, and also keeps how far the truck would have come if the delay struck after it.

// setback is what the delays so far have done to a line.
type setback struct {
	behind model.Minutes
	// struckOn is the sheet on which that delay began.
	struckOn model.Instant
	// wanted is when the truck comes to it, before any wait at the gate.
	wanted model.Instant
	// dueAt is set if the truck should have come to it when a delay was reported, and begunBy if it should have been over.
	dueAt, begunBy model.Instant
	// overBy is when it then should have been.
	overBy model.Instant
	// reachedStopBy is set if it should have left its stop by then.
	reachedStopBy model.Instant
}

// earliestStart returns the given start, or an earlier one that cannot be ruled out.
func (l *line) earliestStart(start model.Instant) model.Instant {
	if l.dueAt != 0 && !l.Reported.Seen() {
		return min(start, l.dueAt)
	}
	return start
}

// Ready says when a truck that was reported behind can start again, by the shift of the driver who said so. A dispatcher's is zero.
type Ready map[model.Instant]model.Instant

// takeDelays goes through them as they happened.
func (t *tour) takeDelays() Ready {
	if len(t.Delays) == 0 {
		return nil
	}
	ready := Ready{}
	// Of two in one minute, only their entry can say which replaces the other.
	byTime := func(a, b store.Fact) int { return cmp.Or(cmp.Compare(a.Happened, b.Happened), cmp.Compare(a.ID, b.ID)) }
	for _, delay := range slices.SortedFunc(slices.Values(t.Delays), byTime) {
		t.timeForward()
		t.noteProgressBy(delay.Happened)
		t.setBack(delay, ready)
	}
	return ready
}

func (t *tour) noteProgressBy(at model.Instant) {
	for i := range t.lines {
		l := &t.lines[i]
		// A move that had failed while it was under way is over, whatever holds the truck up next.
		hasFailed := l.Reported.Outcome == store.Failed && l.Expected.Start <= l.endedBy() && l.endedBy() <= at
		if l.Expected.End <= at || hasFailed {
			l.begunBy, l.overBy = cmp.Or(l.begunBy, l.Expected.Start), cmp.Or(l.overBy, l.Expected.End)
		}
		if l.Stop.End != 0 && l.Stop.End <= at {
			l.reachedStopBy = cmp.Or(l.reachedStopBy, l.Stop.Start)
		}
		if l.wanted <= at {
			l.dueAt = cmp.Or(l.dueAt, l.wanted)
		}
	}
}

// setBack gives a delay to the lines that it may have struck, in place of an earlier one. It holds until the truck is next seen.
// A dispatcher's is of the truck, and has no shift. A driver's is of one sheet, and leaves the other driver's as it is.
func (t *tour) setBack(delay store.Fact, ready Ready) {
	first := slices.IndexFunc(t.lines, func(l line) bool { return delay.Leg != 0 && slices.Contains(l.IDs[:], delay.Leg) })
	// A driver who will be late for the shift is so on a new sheet too.
	if first < 0 && delay.Happened < delay.Shift && delay.Behind > 0 {
		first = slices.IndexFunc(t.lines, func(l line) bool { return l.Shift == delay.Shift && l.Start < delay.Ready })
		if first >= 0 {
			delay.Behind = delay.Ready.Sub(t.lines[first].Start)
		}
	}
	seenAgain := slices.IndexFunc(t.lines, func(l line) bool { return l.Shift >= delay.Shift && l.LastSeen > delay.Happened })
	isOf := func(shift model.Instant) bool { return delay.Shift == 0 || delay.Shift == shift }
	for i := range t.lines {
		l := &t.lines[i]
		if (isOf(l.Shift) || isOf(l.struckOn)) && l.End.Add(l.behind) > min(delay.Happened, cmp.Or(delay.Ready, model.Never)) {
			l.behind = min(l.behind, delay.Behind)
		}
		struck := first >= 0 && isOf(l.Shift) && (i == first || i > first && l.dueAt != 0)
		endsUntimed := l.Reported.Outcome == store.Done && l.Reported.Ended == 0
		if struck && (seenAgain < 0 || i < seenAgain || i == seenAgain && endsUntimed) {
			l.behind, l.struckOn = delay.Behind, t.lines[first].Shift
		}
	}
	// A dispatcher's last word holds until a driver who has the truck says otherwise.
	maps.DeleteFunc(ready, func(shift, _ model.Instant) bool { return isOf(shift) || shift == 0 && delay.Happened >= delay.Shift })
	if seenAgain < 0 && delay.Behind > 0 {
		ready[delay.Shift] = delay.Ready
	}
}

// findMayHaveBegun looks past a slow drive, or a wait at a closed gate, that is only a guess: the truck may have had
// nothing to unload, or the line should have been over when a delay was reported, and so may have been through in time.
func (t *tour) findMayHaveBegun() {
	soonest := model.Never
	for _, l := range t.lines {
		start := max(l.Start.Add(l.behind), soonest)
		ahead := l.LastSeen == 0 && start < l.Expected.Start
		l.MayHaveBegun = ahead && start <= t.Now
		if l.MayHaveBegun && l.isOpen() {
			// It would then have come to its own gate that much sooner.
			if _, atOnce := l.Steps.Loading().Admits(start, 0); !atOnce {
				l.WaitsAt = cmp.Or(l.WaitsAt, l.From)
			}
		}
		switch {
		// A driver who is on the line has allowed for the rush hour that the delay takes it into.
		case l.behind > 0 && l.dueAt != 0 && l.WaitsAt == "" && l.LastSeen == 0:
			soonest = l.End.Add(l.behind)
		case ahead:
			soonest = max(l.End.Add(l.behind), l.Steps.End(start).Add(l.spare()-l.Absorbs))
		case (l.begunBy != 0 || l.MayRunEmpty && !l.Reported.Aboard()) && l.WaitsAt != "" && l.Reported.AtDestination == 0:
			soonest = l.End.Add(l.behind)
		default:
			soonest = model.Never
		}
	}
}

package eta

import (
	"cmp"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// noteSightings finds when the truck was seen on each line. A delivery long before its turn says nothing of where the truck is.
func (t *tour) noteSightings() {
	var lastOpen model.Instant
	for _, l := range t.lines {
		r, by := l.Reported, l.endedBy()
		l.OutOfTurn = r.Outcome == store.Done && !r.Seen() && by != 0 && (by < lastOpen || by < l.Start.Add(-Earliness))
		l.LastSeen = max(r.AtOrigin, r.LastAboard())
		if r.Outcome == store.Done && !l.OutOfTurn {
			l.LastSeen = max(l.LastSeen, by)
		}
		if l.isOpen() {
			lastOpen = l.Start
		}
	}
}

// pullForward ends each line by the time at which the truck was seen further on.
func (t *tour) pullForward() {
	seenAt := model.Never
	for i, l := range slices.Backward(t.lines) {
		pulled := l.Expected.End > seenAt && l.Reported.Ended == 0 && !l.isSealed()
		l.Skipped = pulled && l.Start >= seenAt && !l.Reported.Seen()
		if pulled {
			start := min(l.Expected.Start, l.startFor(l.Steps, l.startToEndAt(seenAt), seenAt))
			if l.Kind == model.Loaded && !l.Skipped {
				start = min(max(l.Start, start), l.Expected.Start)
			}
			if i > 0 && !l.Reported.Seen() {
				start = max(start, l.Shift, t.lines[i-1].LastSeen)
			}
			l.Expected = model.Period{Start: min(start, seenAt), End: max(seenAt, l.Reported.LastAboard())}
		}
		seenAt = model.Never
		if pulled || l.LastSeen != 0 {
			seenAt = min(l.Expected.Start, cmp.Or(l.Reported.AtOrigin, model.Never))
		}
	}
}

// findSkipped marks the unreported loads between two sightings, if not even the quickest driver had time for all that lies between.
func (t *tour) findSkipped() {
	var (
		since   model.Instant
		work    trip.Trip
		between []*Times
	)
	for i, l := range t.lines {
		if i == 0 || l.Shift != t.lines[i-1].Shift {
			since, work, between = l.Start, work[:0], nil
		}
		if l.LastSeen == 0 {
			if l.Kind == model.Empty || l.isOpen() {
				work = append(work, l.Steps...)
			}
			if l.isOpen() && !l.isSealed() {
				between = append(between, l.Times)
			}
			continue
		}
		if seen, done := l.firstSighting(); len(between) > 0 && seen.Sub(since) < append(work, done...).Quickest() {
			for _, times := range between {
				times.Skipped = true
			}
		}
		last, left := l.lastSighting()
		since, work, between = cmp.Or(last, since), append(work[:0], left...), nil
	}
}

// firstSighting returns that of a line which has any, and the steps that were done by then.
func (l *line) firstSighting() (model.Instant, trip.Trip) {
	switch r := l.Reported; {
	case r.AtOrigin != 0:
		return r.AtOrigin, nil
	case r.Loaded != 0:
		return r.Loaded, l.Steps[:1]
	case r.AtStop != 0 || r.LeftStop != 0:
		return cmp.Or(r.AtStop, r.LeftStop), l.Steps.BeforeStop()
	case r.AtDestination != 0:
		return r.AtDestination, l.Steps.BeforeUnloading()
	}
	return l.endedBy(), l.Steps
}

// lastSighting returns the last that has a time of its own, or zero, and the steps that were surely still to do.
func (l *line) lastSighting() (model.Instant, trip.Trip) {
	switch r := l.Reported; {
	case r.Outcome == store.Failed:
		return l.LastSeen, nil
	case r.Ended != 0:
		return r.Ended, nil
	case r.AtDestination != 0:
		return r.AtDestination, l.Steps[len(l.Steps)-1:]
	case r.LeftStop != 0:
		return r.LeftStop, l.Steps.AfterStop()
	case r.AtStop != 0:
		return r.AtStop, l.Steps.FromStop()
	case r.Loaded != 0:
		return r.Loaded, l.Steps.AfterLoading()
	}
	return l.Reported.AtOrigin, l.Steps
}

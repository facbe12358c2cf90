// Package timing says when a truck can do what. The search, pricing and the sheets all take their times from it.
package timing

// Time counts minutes from the start of the horizon's first stint.
type Time int32

// Forever is later than any time in a plan, and safe to add to.
const Forever Time = 1 << 29

// Span runs from From up to Until.
type Span struct{ From, Until Time }

// Length returns how long it lasts.
func (s Span) Length() Time { return s.Until - s.From }

// Stint is up to three shifts through which a truck may stay out. No activity crosses from one to the next.
type Stint struct {
	Start, End Time
	// A cut runs from one shift's end to the next one's start.
	first, second Span
}

// NewStint takes shifts in order, which need not touch.
func NewStint(shifts ...Span) Stint {
	cuts := [2]Span{{Forever, Forever}, {Forever, Forever}}
	for i, shift := range shifts[1:] {
		cuts[i] = Span{shifts[i].Until, shift.From}
	}
	return Stint{shifts[0].From, shifts[len(shifts)-1].Until, cuts[0], cuts[1]}
}

// ShiftAt returns the shift of a time that is in one.
func (s *Stint) ShiftAt(t Time) Span {
	switch {
	case t < s.first.Until:
		return Span{s.Start, min(s.first.From, s.End)}
	case t < s.second.Until:
		return Span{s.first.Until, min(s.second.From, s.End)}
	}
	return Span{s.second.Until, s.End}
}

// begin is the handover rule: what would cross one starts after it.
func (s *Stint) begin(t, duration Time) Time {
	if t < s.first.Until && t+duration > s.first.From {
		t = s.first.Until
	}
	if t+duration > s.second.From && t < s.second.Until {
		t = s.second.Until
	}
	return t
}

// lastBegin inverts begin: the latest start, up to t, that no handover moves.
func (s *Stint) lastBegin(t, duration Time) Time {
	if t+duration > s.second.From && t < s.second.Until {
		t = s.second.From - duration
	}
	if t < s.first.Until && t+duration > s.first.From {
		t = s.first.From - duration
	}
	return t
}

// Arrive returns the earliest end of a drive for a truck that is free at t.
func (s *Stint) Arrive(t Time, drive Length) Time {
	if drive.Pace != nil {
		_, end := s.earliestByHour(drive.Pace, nil, t)
		return end
	}
	return s.begin(t, drive.Duration) + drive.Duration
}

// LeaveBy returns the latest start of a drive that must end by t.
func (s *Stint) LeaveBy(t Time, drive Length) Time {
	if drive.Pace != nil {
		return s.latestByHour(drive.Pace, nil, drive.Pace.latestStart(t))
	}
	return s.lastBegin(t-drive.Duration, drive.Duration)
}

// Earliest returns the first start at or after t, which may be past a.LastStart, and its end.
func (s *Stint) Earliest(a *Activity, t Time) (start, end Time) {
	t = max(t, a.Release)
	if a.Pace != nil {
		return s.earliestByHour(a.Pace, a.Closed, t)
	}
	t = s.begin(t, a.Duration)
	for _, closed := range a.Closed {
		if t < closed.From {
			break
		}
		t = s.begin(max(t, closed.Until), a.Duration)
	}
	return t, t + a.Duration
}

// StartBy returns the latest start that ends by t. It may be before a.Release.
func (s *Stint) StartBy(a *Activity, t Time) Time {
	if a.Pace != nil {
		return s.latestByHour(a.Pace, a.Closed, min(a.Pace.latestStart(t), a.LastStart))
	}
	t = s.lastBegin(min(t-a.Duration, a.LastStart), a.Duration)
	for i := len(a.Closed) - 1; i >= 0 && t < a.Closed[i].Until; i-- {
		t = s.lastBegin(min(t, a.Closed[i].From-1), a.Duration)
	}
	return t
}

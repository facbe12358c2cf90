package timing

// Duty is where the driver stands with the break.
type Duty uint8

// The duties.
const (
	// Fresh: the shift's driver has not begun.
	Fresh Duty = iota
	// Owing: the driver began early, and must finish early or take a break.
	Owing
	// Clear: no break is owed at set hours in this shift.
	Clear
	// Duties counts the values above.
	Duties
)

// Clock is the state of a truck between activities.
type Clock struct {
	At   Time
	Duty Duty
	// Sheet counts from the driver's start, and Stretch from that or the last break. They are kept up only if the rules are Limited.
	Sheet, Stretch Allowance
}

// Covers reports whether a truck at c can do all that one at other can.
func (c Clock) Covers(other Clock) bool {
	return c.At <= other.At && (c.Duty == Fresh || c.Duty >= other.Duty && other.Duty != Fresh && c.Sheet.covers(other.Sheet) && c.Stretch.covers(other.Stretch))
}

// Step is one way to make an activity.
type Step struct {
	// Latest is how far its start may be put off, to keep a limit.
	Start, Latest Time
	After         Clock
	// Break is the start of a break taken first, or NoBreak.
	Break Time
}

// NoBreak marks a step that has none.
const NoBreak Time = -1

// Rules are those of a driver's sheet. The zero value has none.
type Rules struct {
	// Break is its length. It starts from Earliest to Latest, counted from the shift's start,
	// or else ends each stretch of at most BreakAfter.
	Break, Earliest, Latest, BreakAfter Time
	OnlyDriving                         bool
	MaxDuty                             Time
	// Hopeful takes work that may be put off to be as quick as it could be then, as a proof must. It matters only with rush hours.
	Hopeful bool
}

// Any reports whether a clock has more to it than its time.
func (r *Rules) Any() bool { return r.Break > 0 || r.MaxDuty > 0 }

// Outset is one way for a driver to come to the next activity, whatever that is: at once, or after a break.
type Outset struct {
	Clock
	// EndBy is when the activity must be over.
	EndBy Time
	// Break is the start of a break taken first, or NoBreak.
	Break Time
}

// Outsets returns those of a truck in a shift. They are the first n.
func (r *Rules) Outsets(shift Span, c Clock, outsets *[2]Outset) (n int) {
	if c.At <= shift.From && c.Sheet.By <= shift.From {
		c = Clock{At: shift.From}
	}
	if c.Duty == Fresh && r.Limited() {
		c.Sheet = full(r.MaxDuty, shift)
		c.Stretch = r.freshStretch(c.Sheet, shift)
	}
	if r.BreakAfter > 0 {
		return r.withBreakAfterStretch(shift, c, outsets)
	}
	return r.withBreakAtSetHours(shift, c, outsets)
}

// Steps appends the ways to make the activity. One in a later shift is left out if this shift has any, since the truck can wait.
func (r *Rules) Steps(s *Stint, c Clock, a *Activity, out []Step) []Step {
	if a.Duration == 0 {
		return append(out, Step{c.At, c.At, c, NoBreak})
	}
	for from, before := c.At, len(out); len(out) == before; {
		start, end := s.Earliest(a, from)
		switch {
		case start > a.LastStart || end > s.End:
			return out
		case !r.Any():
			return append(out, Step{start, start, Clock{At: end, Duty: Clear}, NoBreak})
		}
		var outsets [2]Outset
		shift := s.ShiftAt(start)
		for i := range r.Outsets(shift, c, &outsets) {
			out = r.Work(s, &outsets[i], a, out)
		}
		from = shift.Until
	}
	return out
}

// Work appends the ways to make an activity from an outset: its first start and, under limits, any later one that leaves more allowance.
func (r *Rules) Work(s *Stint, from *Outset, a *Activity, out []Step) []Step {
	if a.Regular() {
		after, ok := r.WorkRegular(from, a)
		if !ok {
			return out
		}
		start, latest := after.At-a.Duration, min(a.LastStart, from.EndBy-a.Duration)
		if !r.Limited() {
			latest = start
		}
		return append(out, Step{start, latest, after, from.Break})
	}
	if r.Limited() {
		return r.workWithinLimits(s, from, a, out)
	}
	start, end := s.Earliest(a, from.At)
	if start > a.LastStart || end > from.EndBy {
		return out
	}
	return append(out, Step{start, start, Clock{At: end, Duty: from.Duty}, from.Break})
}

// WorkRegular is Work for a Regular activity, which has one way at most. Searches spend most of their time here.
func (r *Rules) WorkRegular(from *Outset, a *Activity) (after Clock, ok bool) {
	start, latest := max(from.At, a.Release), min(a.LastStart, from.EndBy-a.Duration)
	after = Clock{At: start + a.Duration, Duty: from.Duty}
	if start > latest || !r.Limited() {
		return after, start <= latest
	}
	after.Sheet, ok = from.Sheet.spend(latest, a.Duration, after.At)
	if r.OnlyDriving {
		stretch, holds := r.drive(from.Stretch, &a.Wheel, after.Sheet)
		after.Stretch = stretch
		return after, ok && holds
	}
	stretch, holds := from.Stretch.spend(latest, a.Duration, after.At)
	after.Stretch = stretch.within(after.Sheet)
	return after, ok && holds
}

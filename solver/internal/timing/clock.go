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

// Unlimited returns the rules without those that count from the driver's own start.
func (r *Rules) Unlimited() Rules {
	if r.BreakAfter > 0 {
		return Rules{}
	}
	return Rules{Break: r.Break, Earliest: r.Earliest, Latest: r.Latest}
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
		try := attempt{r, s, a, s.ShiftAt(start)}
		if c.At <= try.shift.From && c.Sheet.By <= try.shift.From {
			c = Clock{At: try.shift.From}
		}
		if c.Duty == Fresh && r.Limited() {
			c.Sheet = full(r.MaxDuty, try.shift)
			c.Stretch = r.freshStretch(c.Sheet, try.shift)
		}
		if from = try.shift.Until; r.BreakAfter > 0 {
			out = try.withBreakAfterStretch(c, out)
		} else {
			out = try.withBreakAtSetHours(c, start, out)
		}
	}
	return out
}

// attempt is an activity in one shift.
type attempt struct {
	*Rules
	stint    *Stint
	activity *Activity
	shift    Span
}

// work makes the activity at its first start from a time on, if it ends by another.
func (t *attempt) work(c Clock, from, endBy, pause Time, out []Step) []Step {
	if t.Limited() {
		return t.workWithinLimits(c, from, endBy, pause, out)
	}
	start, end := t.stint.Earliest(t.activity, from)
	if start > t.activity.LastStart || end > endBy {
		return out
	}
	c.At = end
	return append(out, Step{start, start, c, pause})
}

package routes

// forever is later than any time in a plan, and safe to add to.
const forever Time = 1 << 29

// Activity is a drive or a loaded move: one unbroken stretch within a shift.
type Activity struct {
	Duration           Time
	Release, LastStart Time
	// closed lists, in order, the starts at which handling would meet a closed gate.
	closed []span
}

type span struct{ from, until Time }

// Drive returns the activity of driving empty for so many minutes.
func Drive(minutes Time) Activity { return Activity{Duration: minutes, LastStart: forever} }

// begin is the handover rule: what would cross it starts at it.
func (d *Day) begin(t, duration Time) Time {
	if t < d.Handover && t+duration > d.Handover {
		return d.Handover
	}
	return t
}

// lastBegin inverts begin: the latest start, up to t, that the handover does not move.
func (d *Day) lastBegin(t, duration Time) Time {
	if t < d.Handover && t+duration > d.Handover {
		return d.Handover - duration
	}
	return t
}

// Arrive returns the earliest end of a drive for a truck that is free at t.
func (d *Day) Arrive(t, minutes Time) Time { return d.begin(t, minutes) + minutes }

// FirstStart returns the earliest start at or after t. It may be past a.LastStart.
func (d *Day) FirstStart(a *Activity, t Time) Time {
	t = d.begin(max(t, a.Release), a.Duration)
	for _, closed := range a.closed {
		if t < closed.from {
			break
		}
		t = d.begin(max(t, closed.until), a.Duration)
	}
	return t
}

// lastStart returns the latest start that ends by t. It may be before a.Release.
func (d *Day) lastStart(a *Activity, t Time) Time {
	t = d.lastBegin(min(t-a.Duration, a.LastStart), a.Duration)
	for i := len(a.closed) - 1; i >= 0 && t < a.closed[i].until; i-- {
		t = d.lastBegin(min(t, a.closed[i].from-1), a.Duration)
	}
	return t
}

// Duty is where the driver stands with the break.
type Duty uint8

// The duties.
const (
	// Fresh: the shift's driver has not begun.
	Fresh Duty = iota
	// Owing: the driver began early, and must finish early or take a break.
	Owing
	// Clear: no break is owed in this shift.
	Clear
	// Duties counts the values above.
	Duties
)

// Clock is the state of a truck between activities.
type Clock struct {
	At   Time
	Duty Duty
}

// Step is one way to make an activity.
type Step struct {
	After Clock
	// Break is the start of a break taken first, or noBreak.
	Break Time
}

const noBreak Time = -1

type breakRule struct{ length, earliest, latest Time }

// HasBreaks reports whether a clock's duty matters.
func (in *Instance) HasBreaks() bool { return in.rest.length > 0 }

// Steps finds the ways to make the activity that no other way beats: at most one
// that still owes the break and one that does not. It returns how many it wrote.
func (in *Instance) Steps(d *Day, c Clock, a *Activity, out *[2]Step) int {
	if a.Duration == 0 {
		out[0] = Step{c, noBreak}
		return 1
	}
	start := d.FirstStart(a, c.At)
	if start > a.LastStart {
		return 0
	}
	if in.rest.length == 0 {
		out[0] = Step{Clock{start + a.Duration, Clear}, noBreak}
		return 1
	}
	return in.stepsWithBreak(d, c, a, start, out)
}

func (in *Instance) stepsWithBreak(d *Day, c Clock, a *Activity, start Time, out *[2]Step) int {
	shift, shiftEnd := d.Start, d.Handover
	if start >= d.Handover {
		shift, shiftEnd = d.Handover, forever
		if c.At <= d.Handover {
			c.Duty = Fresh
		}
	}
	earliest, latest := shift+in.rest.earliest, shift+in.rest.latest
	if c.Duty == Clear || c.Duty == Fresh && start >= earliest {
		out[0] = Step{Clock{start + a.Duration, Clear}, noBreak}
		return 1
	}

	// A fresh driver is clear by starting late; one who has begun, by resting first.
	rested, pause := earliest, noBreak
	if c.Duty == Owing {
		pause = max(c.At, earliest)
		rested = pause + in.rest.length
		if pause > latest {
			rested = shiftEnd
		}
	}
	restedStart := d.FirstStart(a, rested)
	n := 0
	if start+a.Duration <= latest && start < restedStart {
		out[0] = Step{Clock{start + a.Duration, Owing}, noBreak}
		n++
	}
	switch {
	case restedStart > a.LastStart || rested == forever:
		return n
	case restedStart < shiftEnd:
		out[n] = Step{Clock{restedStart + a.Duration, Clear}, pause}
		return n + 1
	case n > 0:
		return n
	}
	return in.Steps(d, Clock{At: d.Handover}, a, out)
}

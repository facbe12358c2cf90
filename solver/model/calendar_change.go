package model

import "slices"

// CalendarChange is how a calendar took over from an earlier one.
type CalendarChange struct {
	// Before holds until At, which is the end of one of its shifts.
	Before Calendar `json:"before"`
	At     Instant  `json:"at"`
	// Bridge has the working days that follow neither calendar wholly. To or from a pattern there are none: shifts are cut at At.
	Bridge []WorkingDay `json:"bridge"`
}

// longestStretch is how much longer than usual a shift may last to meet the new times.
const longestStretch = 3 * Hour

// SameTimes reports whether two calendars have the same zone and shift times, whatever came before them.
func (c Calendar) SameTimes(other Calendar) bool {
	return c.Zone.String() == other.Zone.String() && c.Day == other.Day && c.Night == other.Night && c.Pattern.equal(other.Pattern)
}

// After returns the calendar that follows before until one of its shifts ends, and c
// from then on. With no pattern, the next shift starts at that end and finishes at a time of c's.
func (c Calendar) After(before Calendar, end Instant) Calendar {
	justCut := before.Change != nil && len(before.Change.Bridge) == 0 && end.Sub(before.Change.At) < 2*Day
	c.Change = nil
	if c.Pattern != nil || before.Pattern != nil || justCut {
		c.Change = &CalendarChange{Before: before, At: end}
		return c
	}
	old, day := before.WorkingDayAt(end), c.WorkingDayAt(end)
	var bridge []WorkingDay
	switch atHandover := end > old.Start; {
	case atHandover && day.Handover.Sub(end) > longestStretch:
		bridge = []WorkingDay{{old.Start, end, day.Handover}, {day.Handover, day.Handover, day.End}}
	case atHandover:
		bridge = []WorkingDay{{old.Start, end, day.End}}
	case end < day.Handover:
		bridge = []WorkingDay{{end, day.Handover, day.End}}
	case day.End.Sub(end) > longestStretch:
		bridge = []WorkingDay{{end, end, day.End}}
	default:
		next := c.WorkingDayAt(day.End)
		bridge = []WorkingDay{{end, next.Handover, next.End}}
	}
	c.Change = &CalendarChange{before, end, bridge}
	return c
}

// AsAt returns the calendar whose zone and times held at t.
func (c Calendar) AsAt(t Instant) Calendar {
	for c.Change != nil && t < c.Change.At {
		c = c.Change.Before
	}
	return c
}

// workingDayAt returns false from the end of the bridge on.
func (change *CalendarChange) workingDayAt(t Instant) (WorkingDay, bool) {
	if t < change.Bridge[0].Start {
		return change.Before.WorkingDayAt(t), true
	}
	if i := slices.IndexFunc(change.Bridge, func(day WorkingDay) bool { return t < day.End }); i >= 0 {
		return change.Bridge[i], true
	}
	return WorkingDay{}, false
}

// shiftsAcrossCut keeps what is left of a new shift that the change cuts, if that is worth a driver's coming.
func (c Calendar) shiftsAcrossCut(t Instant) []Shift {
	change := c.Change
	c.Change = nil
	if t >= change.At {
		shifts := c.ShiftsOfDay(t)
		for i := range shifts {
			shifts[i].Start = max(shifts[i].Start, change.At)
		}
		shifts = slices.DeleteFunc(shifts, func(s Shift) bool { return s.Start == change.At && s.Length() <= Hour })
		if len(shifts) > 0 && shifts[0].Start <= t {
			return shifts
		}
	}
	return slices.DeleteFunc(change.Before.ShiftsOfDay(min(t, change.At-1)), func(s Shift) bool { return s.Start >= change.At })
}

package timing

// withBreakAtSetHours has the driver go on with the break still owed, or clear of it.
func (r *Rules) withBreakAtSetHours(shift Span, c Clock, outsets *[2]Outset) int {
	earliest, latest := shift.From+r.Earliest, shift.From+r.Latest
	owing, cleared := c, c
	owing.Duty, cleared.Duty = Owing, Clear
	if c.Duty == Clear || c.Duty == Fresh && c.At >= earliest {
		outsets[0] = Outset{cleared, shift.Until, NoBreak}
		return 1
	}
	outsets[0] = Outset{owing, min(latest, shift.Until), NoBreak}
	// A fresh driver is clear by starting late; one who has begun, by resting first.
	if c.Duty == Fresh {
		cleared.At = earliest
		outsets[1] = Outset{cleared, shift.Until, NoBreak}
		return 2
	}
	pause := max(c.At, earliest)
	rested, ok := r.rest(shift, c, pause, latest)
	if !ok || pause > latest {
		return 1
	}
	outsets[1] = Outset{rested, shift.Until, pause}
	return 2
}

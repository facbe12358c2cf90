package timing

// withBreakAfterStretch has the driver go on at once, or after a break.
func (r *Rules) withBreakAfterStretch(shift Span, c Clock, outsets *[2]Outset) int {
	fresh := c.Duty == Fresh
	c.Duty = Clear
	outsets[0] = Outset{c, shift.Until, NoBreak}
	if fresh || !r.gainsByBreak(&c) {
		return 1
	}
	rested, ok := r.rest(shift, c, c.At, Forever)
	if !ok {
		return 1
	}
	outsets[1] = Outset{rested, shift.Until, c.At}
	return 2
}

// rest takes a break from a start that could be put off until latest.
func (r *Rules) rest(shift Span, c Clock, start, latest Time) (_ Clock, ok bool) {
	c.At, c.Duty = start+r.Break, Clear
	if !r.Limited() {
		return c, true
	}
	c.Sheet, ok = c.Sheet.spend(latest, r.Break, c.At)
	c.Stretch = r.freshStretch(c.Sheet, shift)
	return c, ok
}

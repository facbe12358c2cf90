package timing

// withBreakAfterStretch offers the activity at once, and after a break.
func (t *attempt) withBreakAfterStretch(c Clock, out []Step) []Step {
	fresh := c.Duty == Fresh
	c.Duty = Clear
	if out = t.work(c, c.At, t.shift.Until, NoBreak, out); fresh || !t.gainsByBreak(&c) {
		return out
	}
	rested, ok := t.rest(c, c.At, Forever)
	if !ok {
		return out
	}
	return t.work(rested, c.At+t.Break, t.shift.Until, c.At, out)
}

// rest takes a break from a start that could be put off until latest.
func (t *attempt) rest(c Clock, start, latest Time) (_ Clock, ok bool) {
	if c.Duty = Clear; !t.Limited() {
		return c, true
	}
	c.Sheet, ok = c.Sheet.spend(latest, t.Break, start+t.Break)
	c.Stretch = t.freshStretch(c.Sheet, t.shift)
	return c, ok
}

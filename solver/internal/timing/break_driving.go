package timing

// Where only driving counts towards a break, a stretch has so many minutes at the wheel left, however long they take. It ends with its sheet.

// freshStretch returns the allowance of one that is about to begin.
func (r *Rules) freshStretch(sheet Allowance, shift Span) Allowance {
	if r.OnlyDriving {
		return Allowance{r.BreakAfter, sheet.By}
	}
	return full(r.BreakAfter, shift).within(sheet)
}

// drive returns what an activity leaves of such a stretch.
func (a Allowance) drive(activity *Activity, sheet Allowance) (Allowance, bool) {
	return Allowance{a.Left - activity.Driving, sheet.By}, a.Left >= activity.Driving
}

// gainsByBreak is false if one would leave the driver no more to work with.
func (r *Rules) gainsByBreak(c *Clock) bool {
	if r.OnlyDriving {
		return c.Stretch.Left < r.BreakAfter
	}
	return c.Stretch != c.Sheet
}

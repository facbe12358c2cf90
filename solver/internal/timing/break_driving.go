package timing

// Where only driving counts towards a break, a stretch has so many minutes at the wheel left, however long they take. It ends with its sheet.

// Wheel is an activity's usual minutes of driving.
type Wheel struct {
	Driving Time
	// Rests says that it has a stop which counts as a break. Driving is then up to that, and DrivingOn after it.
	DrivingOn Time
	Rests     bool
}

// freshStretch returns the allowance of one that is about to begin.
func (r *Rules) freshStretch(sheet Allowance, shift Span) Allowance {
	if r.OnlyDriving {
		return Allowance{r.BreakAfter, sheet.By}
	}
	return full(r.BreakAfter, shift).within(sheet)
}

// drive returns what an activity leaves of such a stretch.
func (r *Rules) drive(stretch Allowance, wheel *Wheel, sheet Allowance) (Allowance, bool) {
	left := stretch.Left - wheel.Driving
	if wheel.Rests && left >= 0 {
		left = r.BreakAfter - wheel.DrivingOn
	}
	return Allowance{left, sheet.By}, left >= 0
}

// gainsByBreak is false if one would leave the driver no more to work with.
func (r *Rules) gainsByBreak(c *Clock) bool {
	if r.OnlyDriving {
		return c.Stretch.Left < r.BreakAfter
	}
	return c.Stretch != c.Sheet
}

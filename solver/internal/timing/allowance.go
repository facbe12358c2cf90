package timing

// Allowance is what is left of a limit on the time since some start, such as a sheet's.
// That start is put off for as long as the activities since would allow, which changes no end.
type Allowance struct {
	// Left is the minutes that may still be worked, and By when they must be over.
	Left, By Time
}

func (a Allowance) covers(other Allowance) bool { return a.Left >= other.Left && a.By >= other.By }

func (a Allowance) within(other Allowance) Allowance {
	return Allowance{min(a.Left, other.Left), min(a.By, other.By)}
}

// spend works until an end, from a start that could be put off until latest, and is charged the duration.
func (a Allowance) spend(latest, duration, end Time) (Allowance, bool) {
	a.By = min(a.By, latest+a.Left)
	a.Left = min(a.Left-duration, a.By-end)
	return a, a.Left >= 0
}

// full is the allowance of a start that is still to come. A limit of zero is none.
func full(limit Time, shift Span) Allowance {
	if limit == 0 {
		return Allowance{shift.Length(), shift.Until}
	}
	return Allowance{min(limit, shift.Length()), shift.Until}
}

// since is the allowance at a time of a start that is past.
func since(start, now, limit Time, shift Span) Allowance {
	if limit == 0 {
		return Allowance{shift.Until - now, shift.Until}
	}
	by := min(start+limit, shift.Until)
	return Allowance{by - now, by}
}

// Limited reports whether a limit counts from the driver's own start.
func (r *Rules) Limited() bool { return r.MaxDuty > 0 || r.BreakAfter > 0 }

// AtWork returns the clock at a time of a driver who began, and last rested, before it, and has driven so long since.
func (r *Rules) AtWork(shift Span, now, began, rested, driven Time, hadBreak bool) Clock {
	c := Clock{At: now, Duty: Clear}
	if !hadBreak && began < shift.From+r.Earliest {
		c.Duty = Owing
	}
	c.Sheet = since(began, now, r.MaxDuty, shift)
	c.Stretch = since(rested, now, r.BreakAfter, shift).within(c.Sheet)
	if r.OnlyDriving {
		c.Stretch = Allowance{r.BreakAfter - driven, c.Sheet.By}
	}
	return c
}

// workWithinLimits tries each run of starts that gates leave open, for as long as a later one would leave more allowance.
func (r *Rules) workWithinLimits(s *Stint, from *Outset, a *Activity, out []Step) []Step {
	for t := from.At; ; {
		start, end := s.Earliest(a, t)
		if start > a.LastStart || end > from.EndBy {
			return out
		}
		latest, onSheet, inStretch := min(a.openUntil(start), a.LatestStart(from.EndBy)), a.Duration, a.Duration
		if a.Pace != nil {
			onSheet, inStretch = r.charge(from.Sheet, a.Pace, start, latest), r.charge(from.Stretch, a.Pace, start, latest)
		}
		sheet, sheetHolds := from.Sheet.spend(latest, onSheet, end)
		stretch, stretchHolds := from.Stretch.spend(latest, inStretch, end)
		gainsByWaiting := sheet.By < from.Sheet.By || stretch.By < from.Stretch.By
		stretch = stretch.within(sheet)
		if r.OnlyDriving {
			stretch, stretchHolds = r.drive(from.Stretch, &a.Wheel, sheet)
			gainsByWaiting = sheet.By < from.Sheet.By
		}
		if sheetHolds && stretchHolds {
			out = append(out, Step{start, latest, Clock{end, from.Duty, sheet, stretch}, from.Break})
		}
		t = latest + 1
		if !gainsByWaiting {
			return out
		}
	}
}

// openUntil returns the last of the unbroken run of like starts that has this one.
func (a *Activity) openUntil(start Time) Time {
	latest := a.LastStart
	for _, closed := range a.Closed {
		if closed.From > start {
			latest = min(latest, closed.From-1)
			break
		}
	}
	for _, last := range a.Tiers {
		if last >= start {
			latest = min(latest, last)
		}
	}
	return latest
}

// MostWork returns minutes that no driver's drives and loads in a shift can exceed.
func (r *Rules) MostWork(shift Span) Time {
	duty := full(r.MaxDuty, shift).Left
	if r.BreakAfter == 0 || r.OnlyDriving {
		return duty
	}
	cycle := r.BreakAfter + r.Break
	return duty/cycle*r.BreakAfter + min(duty%cycle, r.BreakAfter)
}

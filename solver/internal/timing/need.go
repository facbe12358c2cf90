package timing

// A need is the rules read backwards: the worst clock from which the rest of a sheet can still be driven. Any clock that
// Covers it will do. With closed gates or rush hours it is only near the truth, so it may guide a search but proves nothing.

// NeedsAtEnd returns those of a sheet that has nothing left to do, and must be over by a time.
func (r *Rules) NeedsAtEnd(shift Span, end Time) (needs [2]Clock, n int) {
	needs[0] = Clock{At: end, Duty: Clear}
	if r.Break == 0 || r.BreakAfter > 0 {
		return needs, 1
	}
	needs[1] = Clock{At: min(end, shift.From+r.Latest), Duty: Owing}
	return needs, 2
}

// NeedBefore returns the need before an activity, given the one after it.
func (r *Rules) NeedBefore(s *Stint, after Clock, a *Activity) (need Clock, ok bool) {
	if a.Duration == 0 {
		return after, true
	}
	need = Clock{At: s.StartBy(a, after.At), Duty: after.Duty}
	first := max(a.Release, s.Start)
	if need.Duty == Clear {
		first = max(first, s.Start+r.Earliest)
	}
	if need.At < first || !r.Limited() {
		return need, need.At >= first
	}
	for _, closed := range a.Closed {
		if closed.Until <= need.At {
			first = max(first, closed.Until)
		}
	}
	minutes, firstEnd := a.End(need.At)-need.At, a.End(first)
	need.Sheet = after.Sheet.before(need.At, minutes, firstEnd)
	switch {
	case r.BreakAfter == 0:
	case !r.OnlyDriving:
		need.Stretch = after.Stretch.before(need.At, minutes, firstEnd)
	case !a.Rests:
		need.Stretch.Left = after.Stretch.Left + a.Driving
	case after.Stretch.Left+a.DrivingOn > r.BreakAfter:
		return need, false
	default:
		need.Stretch.Left = a.Driving
	}
	return need, r.mayBeMet(need)
}

// NeedBeforeBreak returns the need before a break, if one could be of any use there.
func (r *Rules) NeedBeforeBreak(s *Stint, after Clock) (need Clock, ok bool) {
	need = Clock{At: after.At - r.Break, Duty: Clear}
	switch {
	case r.Break == 0:
		return need, false
	case r.BreakAfter > 0:
		ok = after.Stretch.Left > 0 && need.At > s.Start
	default:
		need.At, need.Duty = min(need.At, s.Start+r.Latest), Owing
		ok = after.Duty == Clear && need.At >= s.Start+r.Earliest
	}
	if r.Limited() {
		need.Sheet = after.Sheet.before(need.At, r.Break, s.Start+r.Earliest+r.Break)
	}
	return need, ok && r.mayBeMet(need)
}

func (r *Rules) mayBeMet(need Clock) bool {
	return (r.MaxDuty == 0 || need.Sheet.Left <= r.MaxDuty) && need.Stretch.Left <= r.BreakAfter
}

// before is spend backwards, for so many minutes of work that start by latest and cannot end before firstEnd.
func (a Allowance) before(latest, minutes, firstEnd Time) Allowance {
	a.By = max(a.By, firstEnd+a.Left)
	a.Left = max(a.Left+minutes, a.By-latest)
	return a
}

package routes

import (
	"cmp"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// A truck has a vehicle on each side of an outage. Where both are in one shift they make one sheet, so each is
// narrowed until any two routes keep that sheet's rules between them.

// shareShift narrows a vehicle that follows another of its truck and day. It returns false if the vehicle is of no use.
func (in *Instance) shareShift(before, after *Vehicle) bool {
	day := after.Day
	s := day.shiftAt(after.Clock.At)
	shift := day.Shifts[s]
	if before.End <= shift.From || !in.Rules.Any() && !in.ChoosesShifts {
		return true
	}
	in.Split = true
	if before.OnDuty.Has(s) && in.Rules.Any() {
		return in.resumeAfter(before, after, shift)
	}
	if in.Rules.MaxDuty > 0 && !in.shareDuty(before, after, shift) {
		return false
	}
	if in.Rules.Break == 0 || before.End <= shift.From || after.Clock.At >= shift.Until {
		return true
	}
	earliest := shift.From + in.Rules.Earliest
	if after.Clock.At < earliest+in.Rules.Break && in.Rules.Latest > 0 {
		after.Clock = in.Rules.AtWork(shift, after.Clock.At, max(shift.From, before.Clock.At), after.Clock.At, 0, false)
		return true
	}
	return after.startAt(max(after.Clock.At, before.End+in.Rules.Break))
}

// resumeAfter is shareShift for a driver who is at work already, and whose duty both vehicles count from the same start.
// Any break that the later one would call for is taken during the outage.
func (in *Instance) resumeAfter(before, after *Vehicle, shift timing.Span) bool {
	rules, owed := &in.Rules, before.Clock.Duty == timing.Owing
	switch {
	case after.Clock.At >= shift.Until || rules.Break == 0:
		return true
	case rules.BreakAfter == 0 && owed && after.Clock.At < shift.From+rules.Earliest+rules.Break:
		return true
	case rules.BreakAfter == 0 && owed && before.Clock.At > shift.From+rules.Latest:
		return after.startAt(shift.Until)
	}
	truck, at := in.problem.Fleet[after.Truck], after.Clock.At
	if rules.BreakAfter > 0 || owed {
		at, in.restsInOutage = max(at, before.End+rules.Break), append(in.restsInOutage, truck.ID)
	}
	if at >= shift.Until {
		return after.startAt(at)
	}
	after.Clock = rules.AtWork(shift, at, in.time(truck.OnDutySince), at, 0, true)
	return at < after.End
}

// shareDuty leaves two vehicles no more of a shift than one duty can span: that part, or that one side, which keeps
// most of a sheet that is out, or else in which most containers could be moved.
func (in *Instance) shareDuty(before, after *Vehicle, shift timing.Span) bool {
	first, last, limit := max(before.Clock.At, shift.From), min(after.End, shift.Until), in.Rules.MaxDuty
	isThird := before.covers.From > shift.From
	if last-first <= limit && !isThird {
		return true
	}
	type division struct{ before, after timing.Span }
	whole := division{timing.Span{From: before.Clock.At, Until: before.End}, timing.Span{From: after.Clock.At, Until: after.End}}
	choices := []division{{whole.before, timing.Span{From: shift.Until, Until: after.End}}}
	if !isThird && before.From == before.Home && before.OnDuty == NoShift {
		choices = append(choices, division{timing.Span{From: before.Clock.At, Until: max(before.Clock.At, shift.From)}, whole.after})
		for _, start := range []Time{first, (first + last - limit) / 2, last - limit} {
			fits := (start == first || before.Clock.At >= shift.From) && (start+limit == last || after.End <= shift.Until)
			if d := whole; fits && start < before.End && start+limit > after.Clock.At {
				if start > first {
					d.before.From = start
				}
				if start+limit < last {
					d.after.Until = start + limit
				}
				choices = append(choices, d)
			}
		}
	}
	best := slices.MaxFunc(choices, func(a, b division) int {
		return cmp.Or(cmp.Compare(in.printedIn(before, a.before, a.after), in.printedIn(before, b.before, b.after)),
			cmp.Compare(in.movableIn(before, a.before, a.after), in.movableIn(before, b.before, b.after)))
	})
	if best.before.From != before.Clock.At {
		before.Clock = timing.Clock{At: best.before.From}
	}
	before.End, after.End = best.before.Until, best.after.Until
	return after.startAt(best.after.From)
}

// printedIn counts the legs on the sheets of the vehicle's truck that lie in one of the spans.
func (in *Instance) printedIn(vehicle *Vehicle, spans ...timing.Span) (legs int) {
	for _, leg := range in.problem.Printed.Legs {
		if leg.Truck == in.problem.Fleet[vehicle.Truck].ID && slices.ContainsFunc(spans, func(span timing.Span) bool {
			return span.From <= in.time(leg.Start) && in.time(leg.End) <= span.Until
		}) {
			legs++
		}
	}
	return legs
}

// movableIn counts the containers that the vehicle's truck could move, each alone, in one of the spans.
func (in *Instance) movableIn(vehicle *Vehicle, spans ...timing.Span) (containers int32) {
	for id := range in.Classes {
		class := &in.Classes[id]
		if vehicle.MayCarry(class) && !class.Optional && slices.ContainsFunc(spans, func(span timing.Span) bool {
			_, fits := in.FitsIn(vehicle.Day, &Gap{At: vehicle.Home, Next: vehicle.Home, Free: span.From, Due: span.Until}, class)
			return fits
		}) {
			containers += class.Quantity
		}
	}
	return containers
}

func (s *Vehicle) startAt(t Time) bool {
	s.Clock = timing.Clock{At: t}
	return t < s.End
}

// joinSides gives each sheet that has work on both sides of an outage the break that it calls for. The legs are in order.
func (in *Instance) joinSides(legs []model.Leg) []model.Leg {
	if !in.Split || in.Rules.Break == 0 {
		return legs
	}
	onDuty := map[model.SheetID]model.Truck{}
	for _, truck := range in.problem.Fleet {
		onDuty[model.SheetID{Shift: in.problem.Calendar.ShiftAt(truck.OnDutySince).Start, Truck: truck.ID}] = truck
	}
	withBreak := in.withBreakAtSetHours
	if in.Rules.BreakAfter > 0 {
		withBreak = in.withBreakInOutage
	}
	var joined []model.Leg
	for id, sheet := range model.BySheet(legs) {
		switch truck, atWork := onDuty[id]; {
		case !atWork:
			sheet = withBreak(sheet)
		case slices.Contains(in.restsInOutage, id.Truck):
			// One leg stands for what the driver has done since starting, or resting.
			soFar := model.Leg{Shift: id.Shift, Truck: id.Truck, To: sheet[0].From, Start: max(truck.OnDutySince, truck.RestedAt), End: max(in.problem.Start, truck.FreeFrom)}
			sheet = withBreak(append([]model.Leg{soFar}, sheet...))[1:]
		}
		joined = append(joined, sheet...)
	}
	slices.SortFunc(joined, model.CompareLegs)
	return joined
}

func breakAfter(leg model.Leg, start, end model.Instant) model.Leg {
	return model.Leg{Shift: leg.Shift, Truck: leg.Truck, Kind: model.OnBreak, From: leg.To, To: leg.To, Start: start, End: end}
}

// withBreakAtSetHours leaves a sheet with one break if it is owed, and with none if it opens with one.
func (in *Instance) withBreakAtSetHours(sheet []model.Leg) []model.Leg {
	rule := in.problem.Rules.Break
	if isBreak(sheet[0]) {
		sheet = sheet[1:]
	}
	if first := slices.IndexFunc(sheet, isBreak); first >= 0 {
		return append(sheet[:first+1], slices.DeleteFunc(sheet[first+1:], isBreak)...)
	}
	earliest, latest := sheet[0].Shift.Add(rule.Earliest), sheet[0].Shift.Add(rule.Latest)
	if sheet[0].Start >= earliest || sheet[len(sheet)-1].End <= latest {
		return sheet
	}
	for i := 1; i < len(sheet); i++ {
		if start := max(sheet[i-1].End, earliest); start.Add(rule.Length) <= sheet[i].Start {
			return slices.Insert(sheet, i, breakAfter(sheet[i-1], start, start.Add(rule.Length)))
		}
	}
	return sheet
}

// withBreakInOutage has the driver rest through an outage, unless the whole sheet is short enough for one stretch.
func (in *Instance) withBreakInOutage(sheet []model.Leg) []model.Leg {
	p := in.problem
	truck := p.Fleet[slices.IndexFunc(p.Fleet, func(t model.Truck) bool { return t.ID == sheet[0].Truck })]
	var joined []model.Leg
	for i, leg := range sheet {
		if i > 0 && !isBreak(sheet[i-1]) && slices.ContainsFunc(truck.Outages, model.Period{Start: sheet[i-1].End, End: leg.Start}.Overlaps) {
			joined = append(joined, breakAfter(sheet[i-1], sheet[i-1].End, leg.Start))
		}
		joined = append(joined, leg)
	}
	if sheet[len(sheet)-1].End.Sub(sheet[0].Start) <= p.Rules.Break.After && !in.Rules.OnlyDriving {
		return sheet
	}
	return joined
}

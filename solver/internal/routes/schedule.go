package routes

import (
	"cmp"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// schedule returns a route's kept sheets, and the legs that follow them, with no tasks named yet.
func (w *walker) schedule(route *Route) (kept keptSheets, legs []model.Leg) {
	slot := route.Slot
	if kept = slot.after(int(route.kept)); route.rest == NoShift {
		return kept, nil
	}
	run := slot.courseAfter(&kept, route.rest, route.Loads[len(kept.loads):])
	if len(route.Starts) > len(kept.loads) {
		run.booked = slices.Clone(route.Starts[len(kept.loads):])
	}
	if run.notBefore = make([]Time, 2*len(run.loads)+1); w.in.problem.Rules.PositionOnlyIfNeeded {
		w.leaveDrivesToNextDriver(run, w.walk(run, true))
	}
	if legs, _ = w.legsAt(slot, &run, infeasible); w.forPrint {
		legs = w.startLater(slot, &run, legs)
	}
	return kept, legs
}

// legsAt returns the legs of a course, unless its times cost more than so much.
func (w *walker) legsAt(slot *Slot, run *course, most Cost) ([]model.Leg, bool) {
	in, day, loads := w.in, slot.Day, run.loads
	if cost := w.walk(*run, true); cost == infeasible || cost > most {
		return nil, false
	}
	var sheets [model.MostShifts + 1][]line
	add := func(kind model.LegKind, from, to Place, start Time, length timing.Length) {
		s := day.shiftAt(start)
		sheets[s] = append(sheets[s], line{length, model.Leg{
			Shift: in.Instant(day.Shifts[s].From), Truck: in.problem.Fleet[slot.Truck].ID, Kind: kind,
			From: in.code(from), To: in.code(to), Start: in.Instant(start), End: in.Instant(length.End(start)),
			Distance: in.problem.Network.Roads[from][to].Distance,
		}})
	}
	for k, step := range w.best {
		from, to := w.ends(k)
		if step.Break != timing.NoBreak {
			add(model.OnBreak, from, from, step.Break, timing.Length{Duration: in.Rules.Break})
		}
		if k%2 == 1 {
			add(model.Loaded, from, to, step.Start, w.length(k))
		} else if from != to {
			add(model.Empty, from, to, step.Start, w.length(k))
		}
	}
	for s := range day.Shifts {
		if in.settle(sheets[s], slot.OnDuty.Has(s)); !slot.OnDuty.Has(s) {
			sheets[s] = in.startWithWork(sheets[s], sheets[s+1])
		}
	}
	var legs []model.Leg
	for _, line := range slices.Concat(sheets[:]...) {
		leg := line.Leg
		if legs = append(legs, leg); leg.Kind != model.Loaded {
			continue
		}
		if leg.Distance = 0; w.class(loads[0]).IsPair() {
			legs = append(legs, leg)
		}
		loads = loads[1:]
	}
	return legs, true
}

// leaveDrivesToNextDriver holds back each drive to a pickup in a later shift, if that costs nothing.
func (w *walker) leaveDrivesToNextDriver(run course, cost Cost) {
	for i := range run.loads {
		if shift := run.stint.ShiftAt(w.best[2*i+1].After.At - 1); shift.From > run.clock.At && w.best[2*i].After.At <= shift.From {
			if run.notBefore[2*i] = shift.From; w.walk(run, true) > cost {
				run.notBefore[2*i] = 0
				w.walk(run, true)
			}
		}
	}
}

// startWithWork delays a sheet's opening drive until it is needed, and drops a
// break that the sheet then no longer calls for.
func (in *Instance) startWithWork(sheet, nextSheet []line) []line {
	if len(sheet) == 0 {
		return nil
	}
	rule, first := in.problem.Rules.Break, &sheet[0]
	earliest, latest := first.Shift.Add(rule.Earliest), first.Shift.Add(rule.Latest)
	if first.Kind == model.Empty {
		needed, leaveFor := first.End, func(at model.Instant) model.Instant { return in.Instant(first.length.LatestStart(in.time(at))) }
		switch {
		case len(sheet) > 2 && rule.After == 0 && sheet[1].Kind == model.OnBreak && leaveFor(sheet[2].Start) >= earliest:
			needed = sheet[2].Start
		case len(sheet) > 1:
			needed = max(needed, sheet[1].Start.Add(-in.marginFor(sheet[1].Start.Sub(leaveFor(sheet[1].Start)))))
		case len(nextSheet) > 0 && leaveFor(nextSheet[0].Shift) >= earliest:
			needed = nextSheet[0].Shift
		}
		// In a rush hour, the drive alone may be too long for a limit.
		if needed.Sub(leaveFor(needed)) <= min(cmp.Or(rule.After, model.Day), cmp.Or(in.problem.Rules.MaxDuty, model.Day)) {
			first.Start, first.End = leaveFor(needed), needed
		}
	}
	if rule.After == 0 && (first.Start >= earliest || sheet[len(sheet)-1].End <= latest) {
		return slices.DeleteFunc(sheet, line.isBreak)
	}
	return sheet
}

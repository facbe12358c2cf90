package routes

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// schedule returns a route's kept sheets, and the legs that follow them, with no tasks named yet.
func (w *walker) schedule(route *Route) (kept keptSheets, legs []model.Leg) {
	vehicle := route.Vehicle
	kept = vehicle.after(int(route.kept))
	if route.rest == NoShift {
		return kept, nil
	}
	run := vehicle.courseAfter(&kept, route.rest, route.Loads[len(kept.loads):])
	if len(route.Starts) > len(kept.loads) {
		run.booked = slices.Clone(route.Starts[len(kept.loads):])
	}
	run.notBefore = make([]Time, 2*len(run.loads)+1)
	if w.in.problem.Rules.PositionOnlyIfNeeded {
		w.leaveDrivesToNextDriver(run, w.walk(run, true))
	}
	legs, _ = w.legsAt(vehicle, &run, infeasible)
	if w.forPrint {
		legs = w.startLater(vehicle, &run, legs)
	}
	return kept, legs
}

// legsAt returns the legs of a course, unless its times cost more than so much.
func (w *walker) legsAt(vehicle *Vehicle, run *course, most Cost) ([]model.Leg, bool) {
	in, day, loads := w.in, vehicle.Day, run.loads
	if cost := w.walk(*run, true); cost == infeasible || cost > most {
		return nil, false
	}
	var sheets [model.MostShifts + 1][]model.Leg
	lines, _ := w.sheetsOf(w.chosen)
	for s, shift := range day.Shifts {
		for _, l := range lines[s] {
			kind := []model.LegKind{model.Empty, model.Loaded}[l.activity%2]
			from, to := w.ends(l.activity)
			if l.isBreak {
				kind, to = model.OnBreak, from
			}
			sheets[s] = append(sheets[s], model.Leg{
				Shift: in.Instant(shift.From), Truck: in.problem.Fleet[vehicle.Truck].ID, Kind: kind,
				From: in.code(from), To: in.code(to), Start: in.Instant(l.start), End: in.Instant(l.end),
				Distance: in.problem.Network.Roads[from][to].Distance,
			})
		}
	}
	for s := range day.Shifts {
		if !vehicle.OnDuty.Has(s) {
			sheets[s] = in.startWithWork(sheets[s], sheets[s+1])
		}
	}
	var legs []model.Leg
	for _, leg := range slices.Concat(sheets[:]...) {
		if leg.Kind != model.Loaded {
			legs = append(legs, leg)
			continue
		}
		class := w.class(loads[0])
		leg.Shape, leg.Distance = class.shape, class.distance
		legs = append(legs, leg)
		leg.Distance = 0
		if class.IsPair() {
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
			run.notBefore[2*i] = shift.From
			if w.walk(run, true) > cost {
				run.notBefore[2*i] = 0
				w.walk(run, true)
			}
		}
	}
}

// startWithWork delays a sheet's opening drive until it is needed, and drops a
// break that the sheet then no longer calls for.
func (in *Instance) startWithWork(sheet, nextSheet []model.Leg) []model.Leg {
	if len(sheet) == 0 {
		return nil
	}
	rule, first := in.problem.Rules.Break, &sheet[0]
	earliest, latest := first.Shift.Add(rule.Earliest), first.Shift.Add(rule.Latest)
	if first.Kind == model.Empty {
		needed, leaveFor := first.End, in.port().Empty(first.From, first.To).LatestStart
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
		return slices.DeleteFunc(sheet, isBreak)
	}
	return sheet
}

package routes

import (
	"slices"

	"drayd/solver/model"
)

// schedule returns the legs of the route that follow its kept sheets, with no tasks named yet.
func (p *Plan) schedule(route *Route, kept *keptSheets) []model.Leg {
	if route.rest == NoShift {
		return nil
	}
	in, w, slot := p.In, &p.judge, route.Slot
	run := slot.courseAfter(kept, route.rest, route.Loads[len(kept.loads):])
	cost := w.walk(run, true)
	if held := run; in.problem.Rules.PositionOnlyIfNeeded {
		if held.heldDrive = w.driveToNight(); held.heldDrive > 0 && w.walk(held, true) > cost {
			w.walk(run, true)
		}
	}

	var day, night []model.Leg
	add := func(kind model.LegKind, from, to Place, start, end Time) {
		leg := model.Leg{
			Shift: in.Instant(slot.Day.Start), Truck: in.problem.Fleet[slot.Truck].ID, Kind: kind,
			From: in.code(from), To: in.code(to), Start: in.Instant(start), End: in.Instant(end),
			Distance: in.problem.Network.Roads[from][to].Distance,
		}
		if start < slot.Day.Handover {
			day = append(day, leg)
			return
		}
		leg.Shift = in.Instant(slot.Day.Handover)
		night = append(night, leg)
	}
	for k, step := range w.best {
		from, to := w.ends(k)
		if step.Break != noBreak {
			add(model.OnBreak, from, from, step.Break, step.Break+in.rest.length)
		}
		if k%2 == 1 {
			add(model.Loaded, from, to, step.After.At-w.class(run.loads[k/2]).Duration, step.After.At)
		} else if from != to {
			add(model.Empty, from, to, step.After.At-in.DriveTime(from, to), step.After.At)
		}
	}
	if slot.OnDuty != DayShift {
		day = in.startWithWork(day, night)
	}
	if slot.OnDuty != NightShift {
		night = in.startWithWork(night, nil)
	}
	return append(day, night...)
}

// driveToNight returns, counted from 1, the day driver's drive to the night's first pickup, or 0.
func (w *walker) driveToNight() int {
	for i := range w.loads {
		if w.best[2*i].After.At <= w.day.Handover && w.best[2*i+1].After.At > w.day.Handover {
			return i + 1
		}
	}
	return 0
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
		drive, needed := first.End.Sub(first.Start), first.End
		switch {
		case len(sheet) > 2 && sheet[1].Kind == model.OnBreak && sheet[2].Start.Add(-drive) >= earliest:
			needed = sheet[2].Start
		case len(sheet) > 1:
			needed = sheet[1].Start
		case len(nextSheet) > 0 && nextSheet[0].Shift.Add(-drive) >= earliest:
			needed = nextSheet[0].Shift
		}
		first.Start, first.End = needed.Add(-drive), needed
	}
	if first.Start >= earliest || sheet[len(sheet)-1].End <= latest {
		return slices.DeleteFunc(sheet, func(leg model.Leg) bool { return leg.Kind == model.OnBreak })
	}
	return sheet
}

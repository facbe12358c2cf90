package routes

import (
	"slices"
)

// appraisal is the cheapest way to drive a list of loads in a vehicle.
type appraisal struct {
	cost, risk Cost
	// shifts are those that need a driver, and rest those left open after the kept sheets.
	shifts, rest Shifts
	// kept counts the printed sheets that stand.
	kept int8
}

func (w *walker) drivingCost(vehicle *Vehicle, at Place, loads []ClassID) Cost {
	day, cost := vehicle.Day, Cost(0)
	for _, id := range loads {
		class := w.class(id)
		cost += day.Empty[w.in.Arc(at, class.From)] + class.Carry
		at = class.To
	}
	return cost + day.Empty[w.in.Arc(at, vehicle.Home)]
}

// appraise applies the rules that the constant-time checks leave out. With quotas, it books no load
// before any start in wanted, and leaves the starts in w.bestStarts.
func (w *walker) appraise(vehicle *Vehicle, loads []ClassID, wanted []Time, spare Drivers) (appraisal, bool) {
	best := appraisal{cost: infeasible}
	for kept := len(vehicle.printed); kept >= 0; kept-- {
		sheets := vehicle.after(kept)
		if len(loads) < len(sheets.loads) || !slices.Equal(loads[:len(sheets.loads)], sheets.loads) {
			continue
		}
		rest := loads[len(sheets.loads):]
		base := appraisal{risk: sheets.risk, shifts: sheets.shifts, kept: int8(kept)}
		base.cost = sheets.cost + w.drivingCost(vehicle, sheets.at, rest) + Cost(len(vehicle.printed)-kept)*w.in.changeCost
		if base.cost > best.cost {
			continue
		}
		if w.room == nil || w.room.Add(w.in, sheets.loads, sheets.starts, -1) {
			w.tryShifts(vehicle, &sheets, rest, wanted[min(len(wanted), len(sheets.loads)):], spare, base, &best)
		}
		if w.room != nil {
			w.room.Add(w.in, sheets.loads, sheets.starts, 1)
		}
	}
	return best, best.cost < infeasible
}

// tryShifts tries the loads that follow the kept sheets with each set of drivers.
func (w *walker) tryShifts(vehicle *Vehicle, sheets *keptSheets, rest []ClassID, wanted []Time, spare Drivers, base appraisal, best *appraisal) {
	choices := vehicle.Day.Choices()
	if len(rest) == 0 && sheets.at == vehicle.Home {
		choices = idleChoice
	}
	work := w.leastWork(sheets.at, vehicle.Home, rest)
	for _, open := range choices {
		option := base
		option.shifts, option.rest = base.shifts|open, open
		hired := option.shifts &^ vehicle.OnDuty
		option.cost += Cost(hired.Count()) * vehicle.Day.DriverCost
		if work > vehicle.Day.mostWork[open] || !spare.Cover(hired) || !option.beats(*best, vehicle) {
			continue
		}
		var run course
		if open != NoShift {
			run = vehicle.courseAfter(sheets, open, rest)
			run.booked = wanted
			if w.room == nil || len(rest) == 0 {
				run.booked = nil
			} else if !w.book(vehicle, &run) {
				continue
			}
			option.cost += w.judge(run)
			option.risk += w.risk
		}
		if option.cost < infeasible && option.beats(*best, vehicle) {
			*best = option
			if w.room != nil {
				w.bestStarts = append(append(w.bestStarts[:0], sheets.starts...), run.booked...)
			}
		}
	}
}

// judge is walk, with the risk judged closely if that is asked for.
func (w *walker) judge(c course) Cost {
	// Beside printed sheets, whose risk is not judged so, it would make a change look like a gain.
	closely := w.closely && w.in.Instant(c.day.Start) >= w.in.problem.Printed.Until
	cost := w.walk(c, closely)
	if closely && cost < infeasible {
		cost -= w.risk
		w.risk = w.closeRisk()
		cost += w.risk
	}
	return cost
}

var idleChoice = []Shifts{NoShift}

func (a appraisal) beats(b appraisal, vehicle *Vehicle) bool {
	return a.cost < b.cost || a.cost == b.cost && (a.shifts&^vehicle.OnDuty).Count() < (b.shifts&^vehicle.OnDuty).Count()
}

// after returns the state of the vehicle once so many printed sheets are driven.
func (s *Vehicle) after(kept int) keptSheets {
	if kept == 0 {
		return keptSheets{at: s.From, clock: s.Clock}
	}
	return s.printed[kept-1]
}

func (s *Vehicle) courseAfter(sheets *keptSheets, open Shifts, loads []ClassID) course {
	stint, clock, end := s.Day.Within(open, sheets.clock, s.End)
	return course{day: s.Day, stint: stint, from: sheets.at, home: s.Home, clock: clock, end: end, loads: loads}
}

// Timer times routes outside any plan.
type Timer struct{ walker }

// NewTimer returns a timer for one goroutine.
func (in *Instance) NewTimer() *Timer { return &Timer{walker{in: in}} }

// Cost returns that of the driving and the risks for loads that fit the vehicle's gaps, with no account taken of printed
// sheets, if they can be driven. Where that may cost something, it calls yield with each delivery.
func (t *Timer) Cost(vehicle *Vehicle, shifts Shifts, loads []ClassID, booked []Time, yield func(ClassID, Time)) (Cost, bool) {
	driving := t.drivingCost(vehicle, vehicle.From, loads)
	if !t.in.Detailed {
		return driving, true
	}
	start := vehicle.after(0)
	run := vehicle.courseAfter(&start, shifts, loads)
	if len(booked) > 0 {
		run.booked = booked
	}
	if t.walk(run, true) == infeasible {
		return driving, false
	}
	for i, id := range loads {
		yield(id, t.best[2*i+1].After.At)
	}
	return driving + t.risk, true
}

package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// reach is what the trucks could do for one container from where they really are, if they had no other work.
type reach struct {
	// shifts are those in which one could deliver it.
	shifts []model.Instant
	// lacksDrivers says that none of those has a driver to spare, and idleTooFar that a truck with no work cannot make it.
	lacksDrivers, idleTooFar bool
}

// punctualClass returns the class of one container of the task that must be on time.
func (in *Instance) punctualClass(task model.Task) *Class {
	task.LateOK = model.LateForbidden
	class := in.classFor(task, 1, 0)
	return &class
}

func (p *Plan) reachOf(class *Class) reach {
	in, found := p.In, reach{lacksDrivers: p.In.ChoosesShifts}
	can, reached := map[int32]bool{}, map[int]bool{}
	first, end := p.RoutesFor(class)
	for r := first; r < end; r++ {
		vehicle := p.Routes[r].Vehicle
		if _, tried := can[vehicle.Kind]; tried || !in.mayTake(vehicle, class) {
			continue
		}
		can[vehicle.Kind] = false
		for s, shift := range vehicle.Day.Shifts {
			if in.deliversAlone(vehicle, class, shift) {
				can[vehicle.Kind], reached[vehicle.Day.Index] = true, true
				found.shifts = append(found.shifts, in.Instant(shift.From))
				found.lacksDrivers = found.lacksDrivers && p.Spare[vehicle.Day.Index][s] <= 0
			}
		}
	}
	for r := first; r < end; r++ {
		route := &p.Routes[r]
		makesIt, tried := can[route.Vehicle.Kind]
		found.idleTooFar = found.idleTooFar || route.Idle() && tried && !makesIt && reached[route.Vehicle.Day.Index]
	}
	slices.Sort(found.shifts)
	found.shifts = slices.Compact(found.shifts)
	return found
}

// mayTake is Vehicle.MayCarry for a class that the instance need not have.
func (in *Instance) mayTake(vehicle *Vehicle, class *Class) bool {
	return in.problem.Fleet[vehicle.Truck].Can.Covers(class.tasks[0].Requires) && (class.Truck == AnyTruck || class.Truck == vehicle.Truck)
}

func (in *Instance) deliversAlone(vehicle *Vehicle, class *Class, shift timing.Span) bool {
	probe := *class
	probe.Release, probe.LastStart = max(probe.Release, shift.From), min(probe.LastStart, probe.LatestStart(shift.Until))
	if _, fits := in.FitsIn(vehicle.Day, &Gap{At: vehicle.From, Next: vehicle.Home, Free: vehicle.Clock.At, Due: vehicle.End}, &probe); !fits || !in.Detailed {
		return fits
	}
	judge := walker{in: in, probe: &probe}
	_, fits := judge.appraise(vehicle, []ClassID{ClassID(len(in.Classes))}, nil, vehicle.Day.Drivers)
	return fits
}

// gateThatCloses returns a terminal of the task that would be in reach if it never closed, or "".
func (p *Plan) gateThatCloses(task model.Task) model.TerminalCode {
	for _, gates := range append(slices.Collect(slices.Chunk(task.Places(), 1)), task.Places()) {
		in, problem := *p.In, *p.In.problem
		in.problem, problem.Network.Terminals = &problem, slices.Clone(problem.Network.Terminals)
		for _, gate := range gates {
			terminal := problem.Network.Terminal(gate)
			terminal.Hours, terminal.Closures = nil, nil
		}
		if len(p.reachOf(in.punctualClass(task)).shifts) > 0 {
			return gates[0]
		}
	}
	return ""
}

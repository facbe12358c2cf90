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
		slot := p.Routes[r].Slot
		if _, tried := can[slot.Kind]; tried || !in.mayTake(slot, class) {
			continue
		}
		can[slot.Kind] = false
		for s, shift := range slot.Day.Shifts {
			if in.deliversAlone(slot, class, shift) {
				can[slot.Kind], reached[slot.Day.Index] = true, true
				found.shifts = append(found.shifts, in.Instant(shift.From))
				found.lacksDrivers = found.lacksDrivers && p.Spare[slot.Day.Index][s] <= 0
			}
		}
	}
	for r := first; r < end; r++ {
		route := &p.Routes[r]
		makesIt, tried := can[route.Slot.Kind]
		found.idleTooFar = found.idleTooFar || route.Idle() && tried && !makesIt && reached[route.Slot.Day.Index]
	}
	slices.Sort(found.shifts)
	found.shifts = slices.Compact(found.shifts)
	return found
}

// mayTake is Slot.MayCarry for a class that the instance need not have.
func (in *Instance) mayTake(slot *Slot, class *Class) bool {
	return in.problem.Fleet[slot.Truck].Can.Covers(class.tasks[0].Requires) && (class.Truck == AnyTruck || class.Truck == slot.Truck)
}

func (in *Instance) deliversAlone(slot *Slot, class *Class, shift timing.Span) bool {
	probe := *class
	probe.Release, probe.LastStart = max(probe.Release, shift.From), min(probe.LastStart, probe.LatestStart(shift.Until))
	if _, fits := in.FitsIn(slot.Day, &Gap{At: slot.From, Next: slot.Home, Free: slot.Clock.At, Due: slot.End}, &probe); !fits || !in.Detailed {
		return fits
	}
	judge := walker{in: in, probe: &probe}
	_, fits := judge.appraise(slot, []ClassID{ClassID(len(in.Classes))}, nil, slot.Day.Drivers)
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

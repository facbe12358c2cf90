package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// fit is a place in a plan for one more container, and when that delivers it.
type fit struct {
	route, gap int
	delivery   Time
}

// EarliestRoom is the first delivery that fits into the plan as it stands, or after it.
func (p *Plan) EarliestRoom(task model.Task) model.Instant {
	in := p.In
	if first := p.firstFit(task, slices.Clone(p.Room)); first.delivery < timing.Forever {
		return in.Instant(first.delivery)
	}
	return in.earliestDeadline(task, in.end())
}

// firstFit returns the first delivery that makes no other late, with such room at the gates. It is Forever if there is none.
func (p *Plan) firstFit(task model.Task, room Room) fit {
	task.Deadline = model.Never
	in := p.In
	probe := in.classFor(task, 1, 0)
	// Every minute costs it dear, so that it takes the earliest way and not the cheapest.
	probe.Soft, probe.Deadline, probe.lateCost = 0, 0, 0
	id, best := ClassID(len(in.Classes)), fit{delivery: timing.Forever}
	judge := walker{in: in, probe: &probe, room: room}
	first, end := p.RoutesFor(&probe)
	for r := first; r < end && p.Routes[r].Vehicle.Day.Start < best.delivery; r++ {
		route := &p.Routes[r]
		if route.Widest < probe.Duration || !in.mayTake(route.Vehicle, &probe) {
			continue
		}
		for g := range route.Gaps {
			finish, fits := in.FitsIn(route.Vehicle.Day, &route.Gaps[g], &probe)
			if !fits || finish >= best.delivery {
				continue
			}
			if in.Detailed {
				room.Add(in, route.Loads, route.Starts, 1)
				finish = judge.delivery(route, slices.Insert(slices.Clone(route.Loads), g, id), g, p.spareFor(route))
				room.Add(in, route.Loads, route.Starts, -1)
			}
			if finish < best.delivery {
				best = fit{r, g, finish}
			}
		}
	}
	return best
}

// delivery returns when load i would be delivered if the route had the loads, or Forever if they do not fit or one more is late.
func (w *walker) delivery(route *Route, loads []ClassID, i int, spare Drivers) Time {
	way, ok := w.appraise(route.Vehicle, loads, nil, spare)
	changes := Cost(len(route.Vehicle.printed)-int(way.kept))*w.in.changeCost - w.in.ChangeCost(route)
	if !ok || way.cost-changes-route.Cost > missedCost/2 {
		return timing.Forever
	}
	sheets, legs := w.schedule(&Route{Vehicle: route.Vehicle, Loads: loads, Starts: w.bestStarts, rest: way.rest, kept: way.kept})
	legs = slices.DeleteFunc(legs, func(leg model.Leg) bool { return leg.Kind != model.Loaded })
	return w.in.time(legs[len(w.in.BoxesOf(loads[len(sheets.loads):i]))].End)
}

// CostsOfTaking returns the least that one more container of a class adds, for each truck that has room for it and makes nothing later.
func (p *Plan) CostsOfTaking(id ClassID) map[TruckIndex]Cost {
	class, costs := &p.In.Classes[id], map[TruckIndex]Cost{}
	first, end := p.RoutesFor(class)
	for r := first; r < end; r++ {
		vehicle, loads, before := p.Routes[r].Vehicle, slices.Clone(p.Routes[r].Loads), p.Score.Cost
		for g := 0; g <= len(loads) && p.In.mayTake(vehicle, class); g++ {
			fits := p.Set(r, slices.Insert(slices.Clone(loads), g, id))
			added := p.Score.Cost - before
			p.Rollback()
			if least, found := costs[vehicle.Truck]; fits && added < missedCost/2 && (!found || added < least) {
				costs[vehicle.Truck] = added
			}
		}
	}
	return costs
}

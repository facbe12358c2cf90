package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// sendHomeLate gives a driver who can no longer be home in time the drive home all the same, and returns the truck as that leaves it.
func (in *Instance) sendHomeLate(truck model.Truck, judge *walker) model.Truck {
	p := in.problem
	leg, home, may := p.LateDriveHome(truck)
	if !may {
		return truck
	}
	day := in.newDay(p.StintFrom(leg.Shift))
	vehicle := in.vehicleFor(truck, &day, in.place(leg.From), timing.Span{From: in.time(max(p.Start, truck.FreeFrom)), Until: day.End})
	if start := vehicle.after(0); vehicle.Clock.At < day.End && judge.walk(vehicle.courseAfter(&start, day.All(), nil), false) < infeasible {
		return truck
	}
	in.overtime = append(in.overtime, leg)
	truck.At, truck.FreeFrom = "", max(home, in.Instant(day.End))
	return truck
}

// isOvertime reports whether a leg is one of those drives, whenever it was printed or is expected. It has no part in the next driver's sheet.
func (in *Instance) isOvertime(leg model.Leg) bool {
	return slices.ContainsFunc(in.overtime, func(home model.Leg) bool {
		return home.Sheet() == leg.Sheet() && home.Kind == leg.Kind && home.From == leg.From && home.To == leg.To
	})
}

// Overtime returns the cost of those drives, which every plan has and no route.
func (in *Instance) Overtime() (cost Cost) {
	for _, leg := range in.overtime {
		cost += Cost(leg.Distance) * in.Days[0].MetreCost
	}
	return cost
}

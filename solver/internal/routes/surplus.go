package routes

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// fewVehicles of one kind cost nothing to keep, and leave a choice of trucks to spread the work over.
const fewVehicles = 200

// dropSurplus leaves out the idle vehicles that no plan could use, since their kind has one for each
// container of the day, and one over. Those with known legs stay, and then those that have worked least.
func (in *Instance) dropSurplus(known []model.Leg) {
	if len(in.problem.Fleet) <= fewVehicles {
		return
	}
	containers := make([]int, len(in.Days))
	for _, class := range in.Classes {
		for d := range in.Days {
			if class.Release < in.Days[d].End && class.LastStart >= in.Days[d].Start {
				containers[d] += int(class.Quantity)
			}
		}
	}
	tours, worked := model.ByTruck(known), make([]model.Minutes, len(in.problem.Fleet))
	for i, truck := range in.problem.Fleet {
		for _, minutes := range truck.Worked {
			worked[i] += minutes
		}
	}
	idle := map[int32][]*Vehicle{}
	for i := range in.Vehicles {
		vehicle := &in.Vehicles[i]
		if tour := tours[in.problem.Fleet[vehicle.Truck].ID]; vehicle.interchangeable() && vehicle.From == vehicle.Home && len(model.LegsIn(tour, in.period(vehicle.covers))) == 0 {
			idle[vehicle.Twin] = append(idle[vehicle.Twin], vehicle)
		}
	}
	for _, twins := range idle {
		slices.SortStableFunc(twins, func(a, b *Vehicle) int { return cmp.Compare(worked[a.Truck], worked[b.Truck]) })
		for _, vehicle := range twins[min(len(twins), max(fewVehicles, containers[twins[0].Day.Index]+1)):] {
			vehicle.Day = nil
		}
	}
	in.Vehicles = slices.DeleteFunc(in.Vehicles, func(vehicle Vehicle) bool { return vehicle.Day == nil })
}

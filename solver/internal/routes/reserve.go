package routes

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/model"
)

// keepReserve gives a share of each discounted day's vehicles a copy of the day that has no discount.
func (in *Instance) keepReserve(known []model.Leg) {
	share := in.problem.Rules.Reserve
	if share == 0 {
		return
	}
	// Each day's vehicles lie together, and within them each sort of truck, its dearest known routes first. Those get
	// the discount, as they would from a search, so that a plan is worth the same whichever truck drives which route.
	costs := in.knownCosts(known)
	slices.SortStableFunc(in.Vehicles, func(a, b Vehicle) int {
		return cmp.Or(cmp.Compare(a.Day.Index, b.Day.Index), compareSorts(&a, &b), cmp.Compare(costs[b.key()], costs[a.key()]))
	})
	for rest := in.Vehicles; len(rest) > 0; {
		day, n := rest[0].Day, 1
		for n < len(rest) && rest[n].Day == day {
			n++
		}
		if day.MetreCost < in.Days[0].MetreCost {
			in.reserve(rest[:n], share)
		}
		rest = rest[n:]
	}
}

func compareSorts(a, b *Vehicle) int {
	return cmp.Or(cmp.Compare(a.kit.index, b.kit.index), cmp.Compare(a.Home, b.Home))
}

type vehicleKey struct {
	truck TruckIndex
	from  Time
}

func (s *Vehicle) key() vehicleKey { return vehicleKey{s.Truck, s.covers.From} }

// knownCosts returns the part of each vehicle's cost that a discount would lower, if it drove the legs.
func (in *Instance) knownCosts(legs []model.Leg) map[vehicleKey]model.Metres {
	costs, tours := map[vehicleKey]model.Metres{}, model.ByTruck(legs)
	for i := range in.Vehicles {
		vehicle := &in.Vehicles[i]
		if its := model.LegsIn(tours[in.problem.Fleet[vehicle.Truck].ID], in.period(vehicle.covers)); len(its) > 0 {
			figures := model.Plan{Legs: its}.Figures()
			costs[vehicle.key()] = figures.Empty + model.Metres(figures.DriverShifts)*in.problem.Rules.DriverShiftCost
		}
	}
	return costs
}

// reserve takes the share from each sort of truck among one day's vehicles.
func (in *Instance) reserve(vehicles []Vehicle, share float64) {
	day := vehicles[0].Day
	full, staffed := *day, 0.0
	in.setCosts(&full, in.Days[0].MetreCost)
	for s := range day.Shifts {
		staffed = max(staffed, min(1, float64(day.Drivers[s])/float64(len(vehicles))))
	}
	discounted := func(n int) int { return int(math.Floor(float64(n)*staffed*(1-share) + 1e-9)) }
	for first, end := 0, 0; first < len(vehicles); first = end {
		for end < len(vehicles) && compareSorts(&vehicles[first], &vehicles[end]) == 0 {
			end++
		}
		for i := first + discounted(end) - discounted(first); i < end; i++ {
			vehicles[i].Day = &full
		}
	}
}

// hasten has an urgent task moved on the first day that it can be, or else as soon after as may be.
func (in *Instance) hasten(class *Class) {
	p, task := in.problem, class.tasks[0]
	if p.Rules.Reserve == 0 || !task.Urgent() {
		return
	}
	if first, ok := in.firstAlone(task, p.Start, allRules); ok {
		class.Soft, class.haste = min(class.Soft, in.time(p.Calendar.WorkingDayAt(first-1).End)), Km/10
	}
}

// spareLastDay has a task moved before the last working day on which it could be, unless that would take a change to a sheet.
func (in *Instance) spareLastDay(class *Class) {
	p, task := in.problem, class.tasks[0]
	if !p.Rules.SpareLastDay || in.time(task.Deadline) > in.Days[len(in.Days)-1].End {
		return
	}
	from := p.Start
	if in.onSheets[task.ID] == 0 {
		from = max(from, p.Printed.Until)
	}
	var before, last model.Instant
	in.eachAlone(task, from, allRules, func(finish model.Instant) bool {
		if end := p.Calendar.WorkingDayAt(finish - 1).End; end != last {
			before, last = last, end
		}
		return true
	})
	if before != 0 {
		class.Soft = min(class.Soft, in.time(before))
	}
}

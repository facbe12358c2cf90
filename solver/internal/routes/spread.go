package routes

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// workload is minutes by the shifts of a working day.
type workload [model.MostShifts]int64

func (w workload) total() (sum int64) {
	for _, minutes := range w {
		sum += minutes
	}
	return sum
}

// overlap is least for the truck whose drivers have done least in the shifts that the work falls in.
func (w workload) overlap(work workload) (sum int64) {
	for s := range w {
		sum += w[s] * work[s]
	}
	return sum
}

// spread returns the truck that drives each route. Among trucks that no plan can tell apart, day
// by day, the heaviest routes go to those that have worked least.
func (p *Plan) spread(legs [][]model.Leg) []TruckIndex {
	in := p.In
	trucks, work, worked := make([]TruckIndex, len(p.Routes)), make([]workload, len(p.Routes)), make([]workload, len(in.problem.Fleet))
	for i, truck := range in.problem.Fleet {
		for s, minutes := range truck.Worked {
			worked[i][s] = int64(minutes)
		}
	}
	var groups [][]int
	type likeness struct{ like, printed int }
	groupOf, positions := map[likeness]int{}, map[model.Instant]int{}
	for r := range p.Routes {
		vehicle := p.Routes[r].Vehicle
		for _, leg := range legs[r] {
			if _, known := positions[leg.Shift]; !known {
				positions[leg.Shift] = in.problem.Calendar.PositionOf(leg.Shift)
			}
			work[r][positions[leg.Shift]] += int64(leg.End.Sub(leg.Start))
		}
		key := likeness{int(vehicle.like), len(vehicle.printed)}
		if !vehicle.interchangeable() {
			key.like = -1 - r
		}
		if _, known := groupOf[key]; !known {
			groupOf[key], groups = len(groups), append(groups, nil)
		}
		groups[groupOf[key]] = append(groups[groupOf[key]], r)
	}
	for _, group := range groups {
		var free []TruckIndex
		for _, r := range group {
			free = append(free, p.Routes[r].Vehicle.Truck)
		}
		slices.SortStableFunc(group, func(a, b int) int {
			return cmp.Or(cmp.Compare(work[b].total(), work[a].total()), slices.Compare(p.Routes[a].Loads, p.Routes[b].Loads))
		})
		for _, r := range group {
			if len(legs[r]) == 0 {
				break
			}
			truck := slices.MinFunc(free, func(a, b TruckIndex) int {
				return cmp.Or(cmp.Compare(worked[a].overlap(work[r]), worked[b].overlap(work[r])), cmp.Compare(worked[a].total(), worked[b].total()), cmp.Compare(a, b))
			})
			trucks[r], free = truck, slices.DeleteFunc(free, func(t TruckIndex) bool { return t == truck })
			for s, minutes := range work[r] {
				worked[truck][s] += minutes
			}
		}
	}
	return trucks
}

// interchangeable reports whether nobody has been told anything of the vehicle, and it is its truck's only one that day.
func (s *Vehicle) interchangeable() bool {
	return s.OnDuty == NoShift && !s.told && s.covers.From == s.Day.Start && s.covers.Until == s.Day.End
}

package vnts

import (
	"math/rand/v2"

	"drayd/solver/internal/routes"
)

// dealRoom gives the spare visits of each hour mostly to the subsets that have routes on its day.
func dealRoom(p *routes.Plan, subsets []routes.Subset, rng *rand.Rand) {
	const lumps = 4
	days, owners := p.In.Days, make([][]int, len(p.In.Days))
	for k := range subsets {
		for _, r := range subsets[k].Routes {
			day := p.Routes[r].Vehicle.Day.Index
			owners[day] = append(owners[day], k)
		}
		subsets[k].Room = append(subsets[k].Room, p.Room[routes.NoHour])
	}
	for hour := routes.Hour(1); int(hour) < len(p.Room); hour++ {
		each := p.Room[hour] / int32(lumps*len(subsets))
		for k := range subsets {
			subsets[k].Room = append(subsets[k].Room, each)
		}
		day := 0
		for _, span := p.In.GateOf(hour); day < len(days)-1 && days[day].End <= span.From; {
			day++
		}
		// An hour that two days share goes to either.
		if _, span := p.In.GateOf(hour); day < len(days)-1 && days[day+1].Start < span.Until {
			day += rng.IntN(2)
		}
		for left, lump := p.Room[hour]-each*int32(len(subsets)), int32(lumps); left > 0 && len(owners[day]) > 0; lump-- {
			given := (left + lump - 1) / lump
			subsets[owners[day][rng.IntN(len(owners[day]))]].Room[hour] += given
			left -= given
		}
	}
}

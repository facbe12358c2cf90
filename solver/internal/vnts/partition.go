package vnts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"drayd/solver/internal/routes"
)

// idlePerPart is how many idle trucks of one kind a part may send out in a round.
const idlePerPart = 3

// Partition deals a plan out in subsets. It keeps its buffers between deals.
type Partition struct {
	subsets []routes.Subset
	busy    []rankedRoute
	// firstRank[k] is the rank of the first route of subset k.
	firstRank []float64
}

type rankedRoute struct {
	index int
	rank  float64
}

// Deal splits the plan into n subsets of about equal size. Routes of one day tend
// to stay together, since they have most to trade, and so do those for which
// gather, if not nil, is true.
func (d *Partition) Deal(p *routes.Plan, n int, rng *rand.Rand, gather func(*routes.Route) bool) []routes.Subset {
	for len(d.subsets) < n {
		d.subsets = append(d.subsets, routes.Subset{})
	}
	subsets := d.subsets[:n]
	for k := range subsets {
		subsets[k] = routes.Subset{Routes: subsets[k].Routes[:0], Left: subsets[k].Left[:0], Spare: subsets[k].Spare[:0], Room: subsets[k].Room[:0]}
	}
	blur := 1 + 4*rng.Float64()*rng.Float64()
	rank := func(day int) float64 { return float64(day) + blur*rng.Float64() }

	meeting := rank(rng.IntN(len(p.In.Days)))
	d.busy, d.firstRank = d.busy[:0], d.firstRank[:0]
	idleTwin, idleSeen, first := int32(-1), 0, rng.IntN(n)
	for r := range p.Routes {
		route := &p.Routes[r]
		if route.Shifts != routes.NoShift || route.ChangedSheets() > 0 {
			ranked := rankedRoute{r, rank(route.Vehicle.Day.Index)}
			if gather != nil && gather(route) && rng.IntN(4) > 0 {
				ranked.rank = meeting
			}
			d.busy = append(d.busy, ranked)
			continue
		}
		if route.Vehicle.Twin != idleTwin {
			idleTwin, idleSeen, first = route.Vehicle.Twin, 0, rng.IntN(n)
		}
		idleSeen++
		if idleSeen <= idlePerPart*n {
			subset := &subsets[(first+idleSeen)%n]
			subset.Routes = append(subset.Routes, r)
		}
	}
	slices.SortFunc(d.busy, func(a, b rankedRoute) int { return cmp.Compare(a.rank, b.rank) })
	// Subsets are equal in gaps, which is what a step's time goes on, so that workers finish together.
	dealt, gaps := 0, p.Moved()+len(d.busy)
	for _, route := range d.busy {
		size := len(p.Routes[route.index].Gaps)
		k := (dealt + size/2) * n / gaps
		for dealt += size; len(d.firstRank) <= k; {
			d.firstRank = append(d.firstRank, route.rank)
		}
		subsets[k].Routes = append(subsets[k].Routes, route.index)
	}
	for _, id := range p.Left {
		k, _ := slices.BinarySearch(d.firstRank, rank(randomDayOf(p.In, id, rng)))
		subset := &subsets[max(0, k-1)]
		subset.Left = append(subset.Left, id)
	}
	for k := range subsets {
		slices.Sort(subsets[k].Routes)
		turn := int32((first + k) % n)
		for _, spare := range p.Spare {
			for s := range spare {
				spare[s] = (spare[s] + turn) / int32(n)
			}
			subsets[k].Spare = append(subsets[k].Spare, spare)
		}
	}
	if p.Room != nil {
		dealRoom(p, subsets, rng)
	}
	return subsets
}

// Whole returns the one subset that holds all of the plan.
func (d *Partition) Whole(p *routes.Plan) []routes.Subset {
	subset := routes.Subset{Left: slices.Clone(p.Left), Spare: slices.Clone(p.Spare), Room: slices.Clone(p.Room)}
	for r := range p.Routes {
		subset.Routes = append(subset.Routes, r)
	}
	return []routes.Subset{subset}
}

// AtDay returns two subsets: the days from one on, with all that is left, and those before it.
func AtDay(p *routes.Plan, day int, rng *rand.Rand) []routes.Subset {
	subsets := []routes.Subset{{Spare: slices.Clone(p.Spare), Left: slices.Clone(p.Left)}, {Spare: slices.Clone(p.Spare)}}
	for r := range p.Routes {
		subset := &subsets[0]
		if p.Routes[r].Vehicle.Day.Index < day {
			subset = &subsets[1]
		}
		subset.Routes = append(subset.Routes, r)
	}
	if p.Room != nil {
		dealRoom(p, subsets, rng)
	}
	return subsets
}

func randomDayOf(in *routes.Instance, id routes.ClassID, rng *rand.Rand) int {
	class := &in.Classes[id]
	when := class.Release + routes.Time(rng.IntN(int(class.LastStart-class.Release)+1))
	day := 0
	for day < len(in.Days)-1 && in.Days[day].End <= when {
		day++
	}
	return day
}

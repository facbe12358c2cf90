package vnts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"drayd/solver/internal/routes"
)

// idlePerPart is how many idle trucks of one kind a part may send out in a round.
const idlePerPart = 3

// Partition deals a plan out in shares. It keeps its buffers between deals.
type Partition struct {
	shares []routes.Share
	busy   []rankedRoute
	// firstRank[k] is the rank of the first route of share k.
	firstRank []float64
}

type rankedRoute struct {
	index int
	rank  float64
}

// Deal splits the plan into n shares of about equal size. Routes of one day tend
// to stay together, since they have most to trade, and so do those for which
// gather, if not nil, is true.
func (d *Partition) Deal(p *routes.Plan, n int, rng *rand.Rand, gather func(*routes.Route) bool) []routes.Share {
	for len(d.shares) < n {
		d.shares = append(d.shares, routes.Share{})
	}
	shares := d.shares[:n]
	for k := range shares {
		shares[k] = routes.Share{Routes: shares[k].Routes[:0], Left: shares[k].Left[:0], Spare: shares[k].Spare[:0], Room: shares[k].Room[:0]}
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
		if idleSeen++; idleSeen <= idlePerPart*n {
			share := &shares[(first+idleSeen)%n]
			share.Routes = append(share.Routes, r)
		}
	}
	slices.SortFunc(d.busy, func(a, b rankedRoute) int { return cmp.Compare(a.rank, b.rank) })
	// Shares are equal in gaps, which is what a step's time goes on, so that workers finish together.
	dealt, gaps := 0, p.Moved()+len(d.busy)
	for _, route := range d.busy {
		size := len(p.Routes[route.index].Gaps)
		k := (dealt + size/2) * n / gaps
		for dealt += size; len(d.firstRank) <= k; {
			d.firstRank = append(d.firstRank, route.rank)
		}
		shares[k].Routes = append(shares[k].Routes, route.index)
	}
	for _, id := range p.Left {
		k, _ := slices.BinarySearch(d.firstRank, rank(randomDayOf(p.In, id, rng)))
		share := &shares[max(0, k-1)]
		share.Left = append(share.Left, id)
	}
	for k := range shares {
		slices.Sort(shares[k].Routes)
		turn := int32((first + k) % n)
		for _, spare := range p.Spare {
			for s := range spare {
				spare[s] = (spare[s] + turn) / int32(n)
			}
			shares[k].Spare = append(shares[k].Spare, spare)
		}
	}
	if p.Room != nil {
		dealRoom(p, shares, rng)
	}
	return shares
}

// Whole returns the one share that holds all of the plan.
func (d *Partition) Whole(p *routes.Plan) []routes.Share {
	share := routes.Share{Left: slices.Clone(p.Left), Spare: slices.Clone(p.Spare), Room: slices.Clone(p.Room)}
	for r := range p.Routes {
		share.Routes = append(share.Routes, r)
	}
	return []routes.Share{share}
}

// AtDay returns two shares: the days from one on, with all that is left, and those before it.
func AtDay(p *routes.Plan, day int, rng *rand.Rand) []routes.Share {
	shares := []routes.Share{{Spare: slices.Clone(p.Spare), Left: slices.Clone(p.Left)}, {Spare: slices.Clone(p.Spare)}}
	for r := range p.Routes {
		share := &shares[0]
		if p.Routes[r].Vehicle.Day.Index < day {
			share = &shares[1]
		}
		share.Routes = append(share.Routes, r)
	}
	if p.Room != nil {
		dealRoom(p, shares, rng)
	}
	return shares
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

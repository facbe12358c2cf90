package pricing

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// outlook has, for each minute and state, the least that the rest of a route could cost with no rule but the windows.
//
// It has that for several rents on a minute of work. A driver has only so many left, so the cost at
// any rent, less the rent for those minutes, is a bound too, and a closer one where duty is what binds.
// The rent is on the least that work can take, since a driver may wait for a better hour.
type outlook struct {
	start, end routes.Time
	states     int
	costs      []byRent
	rents      byRent
	// margin is more than single precision can have lost.
	margin float64
	// current says that it is for the prices in force.
	current bool
}

type byRent [4]float32

const noWayHome = math.MaxFloat32 / 4

var unreachable = byRent{noWayHome, noWayHome, noWayHome, noWayHome}

// lower takes a way on if it is cheaper.
func (o *outlook) lower(least, then *byRent, cost float32, minutes routes.Time) {
	for i, rent := range &o.rents {
		if total := then[i] + cost + rent*float32(minutes); total < least[i] {
			least[i] = total
		}
	}
}

// fill works backwards from the end of the request's slot.
func (o *outlook) fill(p *paths, stock []int32) {
	in, slot := p.in, p.kind.slot
	o.start, o.end, o.states, o.margin = slot.Clock.At, slot.End, 2*in.Places, 1e-2
	rent := float32(km(in.TypicalLeg)) / float32(cmp.Or(in.Rules.MaxDuty, slot.Day.Shifts[0].Length()))
	o.rents = byRent{0, rent, 2 * rent, 4 * rent}
	var open []routes.ClassID
	for _, id := range p.classes {
		if c := &in.Classes[id]; c.Release < o.end && c.LastStart >= o.start && timesWithin(c.Boxes, stock) > 0 && slot.MayCarry(c) {
			open, p.worth[id] = append(open, id), p.prices.worth(c)
			o.margin = max(o.margin, 1e-4*math.Abs(p.worth[id]))
		}
	}
	size := int(o.end-o.start+1) * o.states
	o.costs = slices.Grow(o.costs[:0], size)[:size]
	scale := float32(p.prices.Goal.distance() / float64(routes.Km))
	for t := o.end; t >= o.start; t-- {
		ahead, left := o.costs[int(t-o.start)*o.states:], o.end-t
		free, arrived := ahead[:in.Places], ahead[in.Places:o.states]
		for place := range arrived {
			if free[place], arrived[place] = unreachable, unreachable; left > 0 {
				arrived[place] = ahead[o.states+in.Places+place]
			}
		}
		for _, id := range open {
			c := &in.Classes[id]
			if t < c.Release || t > c.LastStart {
				continue
			}
			if minutes := c.End(t) - t; minutes <= left {
				o.lower(&arrived[c.From], &ahead[int(minutes)*o.states+int(c.To)], -float32(p.worth[id]), c.Duration)
			}
		}
		for place := range routes.Place(in.Places) {
			empty := slot.Day.Empty[in.Arc(place, 0):]
			if drive := in.Drive(place, slot.Home); drive.End(t) <= o.end {
				o.lower(&free[place], &byRent{}, scale*float32(empty[slot.Home]), drive.Duration)
			}
			for _, to := range p.pickups {
				drive := in.Drive(place, to)
				if minutes := drive.End(t) - t; minutes <= left {
					o.lower(&free[place], &ahead[int(minutes)*o.states+in.Places+int(to)], scale*float32(empty[to]), drive.Duration)
				}
			}
		}
	}
	p.work += int64(o.end-o.start) * int64(in.Places*len(p.pickups)+len(open)/2) * 6
}

// rest is for a truck that may work for so many more minutes.
func (o *outlook) rest(t routes.Time, state int, work routes.Time) float64 {
	costs := &o.costs[int(t-o.start)*o.states+state]
	most := costs[0]
	for i := 1; i < len(costs); i++ {
		if cost := costs[i] - o.rents[i]*float32(work); cost > most {
			most = cost
		}
	}
	return float64(most) - o.margin
}

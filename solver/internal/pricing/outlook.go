package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// outlook has, for each minute and spot, the least that the rest of a route could cost with no rule but the windows.
type outlook struct {
	start routes.Time
	spots int
	costs []float64
}

const noWayHome = math.MaxFloat64 / 4

// fill works backwards from the end of the request's vehicle. It takes the classes that are on offer at each place.
func (o *outlook) fill(p *paths, open [][]routes.ClassID) {
	in, vehicle := p.in, p.kind.vehicle
	o.start, o.spots = p.start, 2*in.Places
	size := int(p.end-o.start+1) * o.spots
	o.costs = slices.Grow(o.costs[:0], size)[:size]
	scale := p.duals.Goal.distance() / float64(routes.Km)
	for t := p.end; t >= o.start; t-- {
		ahead, left := o.costs[int(t-o.start)*o.spots:], p.end-t
		free, arrived := ahead[:in.Places], ahead[in.Places:o.spots]
		for place := range arrived {
			free[place], arrived[place] = noWayHome, noWayHome
			if left > 0 {
				arrived[place] = ahead[o.spots+in.Places+place]
			}
			for _, id := range open[place] {
				c := &in.Classes[id]
				if t < c.Release || t > c.LastStart {
					continue
				}
				if minutes := c.End(t) - t; minutes <= left {
					arrived[place] = min(arrived[place], ahead[int(minutes)*o.spots+int(c.To)]-p.worth[id])
				}
			}
		}
		for place := range routes.Place(in.Places) {
			empty := vehicle.Day.Empty[in.Arc(place, 0):]
			if in.Drive(place, vehicle.Home).End(t) <= p.end {
				free[place] = scale * float64(empty[vehicle.Home])
			}
			for _, to := range p.pickups {
				if minutes := in.Drive(place, to).End(t) - t; minutes <= left {
					free[place] = min(free[place], ahead[int(minutes)*o.spots+in.Places+int(to)]+scale*float64(empty[to]))
				}
			}
		}
	}
	p.work += int64(p.end-o.start) * int64(in.Places*len(p.pickups)+len(p.classes)/2) * 2
}

// rest is a little below the least, for rounding.
func (o *outlook) rest(t routes.Time, spot int) float64 {
	const margin = 1e-4
	return o.costs[int(t-o.start)*o.spots+spot] - margin
}

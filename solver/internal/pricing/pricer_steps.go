package pricing

import (
	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// offer is what the pricer's inner loop needs to know of an open class.
type offer struct {
	worth               float64
	pace                *timing.Pace
	id                  routes.ClassID
	lastStart, duration routes.Time
	to                  routes.Place
	// direct says that a load takes just its length, with no closed gate, toll or ration to mind.
	direct bool
}

// follow goes on from a node that is the cheapest at its spot so far.
func (p *pricer) follow(spot int, t routes.Time, from champion) {
	p.handOver(from.node, spot, t, from.cost)
	if spot < p.in.Places {
		p.driveOn(routes.Place(spot), t, from)
		return
	}
	place := routes.Place(spot - p.in.Places)
	p.present.arrivals[place] = append(p.present.arrivals[place], arrival{standing{from.cost, isFresh}, from.cost, t, from.node})
	p.loadAny(place, t, from)
}

func (p *pricer) driveOn(place routes.Place, t routes.Time, from champion) {
	in, best, left := p.in, p.best, p.span.Until-t
	costs, vias := p.costs[int(from.node)-int(place):], p.via[int(from.node)-int(place):]
	scale, empty, drives := p.duals.Goal.distance()/float64(routes.Km), p.kind.vehicle.Day.Empty[in.Arc(place, 0):], in.DrivesFrom(place)
	byHour, via := in.HasRushHours(), link{from.node, noClass, p.via[from.node].carried}
	for _, to := range p.pickups {
		cost, spot := from.cost+scale*float64(empty[to]), in.Places+int(to)
		if cost >= best[spot].cost-improvement || drives[to] > left {
			continue
		}
		minutes := drives[to]
		if byHour {
			minutes = in.Drive(place, to).End(t) - t
		}
		if node := int(minutes)*len(best) + spot; minutes <= left && cost < costs[node] {
			costs[node], vias[node] = cost, via
		}
	}
	p.work += int64(3 * len(p.pickups))
	p.driveHome(from.node, place, timing.Clock{At: t}, from.cost)
}

// loadAny also drops the offers that have closed.
func (p *pricer) loadAny(place routes.Place, t routes.Time, from champion) {
	in, best, left, row := p.in, p.best, p.span.Until-t, int(from.node)-p.in.Places-int(place)
	costs, vias := p.costs[row:], p.via[row:]
	offers, kept := p.offers[place], 0
	for i := range offers {
		o := &offers[i]
		if o.lastStart < t {
			continue
		}
		if cost := from.cost - o.worth; cost < best[o.to].cost-improvement && o.duration <= left {
			minutes := timing.Length{Duration: o.duration, Pace: o.pace}.End(t) - t
			if !o.direct {
				p.load(from, t, o.id, t)
			} else if node := int(minutes)*len(best) + int(o.to); minutes <= left && cost < costs[node] {
				if in.Detailed {
					cost += p.delivering(&in.Classes[o.id], t, t+minutes)
				}
				if cost < costs[node] {
					costs[node], vias[node] = cost, link{from: from.node, class: o.id}
				}
			}
		}
		if kept != i {
			offers[kept] = *o
		}
		kept++
	}
	p.offers[place] = offers[:kept]
	p.work += int64(4*kept) + 30
}

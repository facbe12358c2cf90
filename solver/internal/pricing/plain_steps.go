package pricing

import (
	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// offer is what a search with no breaks, tolls or rationing needs to know of an open class.
type offer struct {
	worth               float64
	pace                *timing.Pace
	id                  routes.ClassID
	lastStart, duration routes.Time
	to                  routes.Place
	neverShut           bool
}

// extendPlainly is driveOn and loadAny for such a search, where an activity takes just its length.
func (p *pricer) extendPlainly(spot int, t routes.Time, from champion) {
	in, best := p.in, p.best
	states, left := len(best), p.span.Until-t
	costs, vias := p.cost[int(from.node)-spot:], p.via[int(from.node)-spot:]
	p.handOver(from.node, spot, t, from.cost)
	if spot < in.Places {
		scale, empty, drives := p.prices.Goal.distance()/float64(routes.Km), p.kind.slot.Day.Empty[spot*in.Places:], in.DrivesFrom(routes.Place(spot))
		byHour := in.HasRushHours()
		for _, to := range p.pickups {
			cost, state := from.cost+scale*float64(empty[to]), in.Places+int(to)
			if cost >= best[state].cost-improvement || drives[to] > left {
				continue
			}
			minutes := drives[to]
			if byHour {
				minutes = in.Drive(routes.Place(spot), to).End(t) - t
			}
			if node := int(minutes)*states + state; minutes <= left && cost < costs[node] {
				costs[node], vias[node] = cost, link{from: from.node, class: noClass}
			}
		}
		p.work += int64(3 * len(p.pickups))
		p.driveHome(from.node, routes.Place(spot), timing.Clock{At: t}, from.cost)
		return
	}
	p.former[spot] = append(p.former[spot], from)
	offers, kept := p.offers[spot-in.Places], 0
	for i := range offers {
		o := &offers[i]
		if o.lastStart < t {
			continue
		}
		if cost := from.cost - o.worth; cost < best[o.to].cost-improvement && o.duration <= left {
			minutes := timing.Length{Duration: o.duration, Pace: o.pace}.End(t) - t
			if !o.neverShut {
				p.load(from, timing.Clock{At: t}, o.id, t)
			} else if node := int(minutes)*states + int(o.to); minutes <= left && cost < costs[node] {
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
	p.offers[spot-in.Places] = offers[:kept]
	p.work += int64(4*kept) + 30
}

package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// pricer finds shortest paths over minute and spot, for drivers who have no breaks or limits.
// A node is a place in the trail's costs: until its minute comes, it has the least cost of reaching that very minute.
type pricer struct {
	paths
	trail
	// best holds, for each spot, the cheapest node of this shift so far.
	best []champion
	// offers has the classes that are open at each place.
	offers [][]offer
	// cheaper has, for each minute of the shift, the classes whose toll falls then.
	cheaper [][]routes.ClassID
	present *shiftTrail
}

type champion struct {
	cost float64
	node int32
}

// improvement is the least saving that makes a later node worth following.
const improvement = 1e-9

func newPricer(in *routes.Instance, classes []routes.ClassID) *pricer {
	p := &pricer{paths: newPaths(in, classes), trail: newTrail(in.Places), best: make([]champion, 2*in.Places), offers: make([][]offer, in.Places)}
	p.timeOf = func(node int32) routes.Time {
		shift := &p.shifts[p.shiftOf(node)]
		return shift.from + routes.Time(int(node)/p.spots-shift.firstRow)
	}
	return p
}

func (p *pricer) reach(spot int, t routes.Time, cost float64, via link) {
	if t > p.span.Until || cost >= p.best[spot].cost-improvement {
		return
	}
	if node := p.row(p.present, t) + spot; cost < p.costs[node] {
		p.costs[node], p.via[node] = cost, via
	}
}

// search leaves in p.endings ever cheaper routes, the cheapest last.
func (p *pricer) search(r request) {
	if !p.begin(r) {
		return
	}
	p.clear(&p.paths)
	nodes := len(p.costs)
	p.via = slices.Grow(p.via[:0], nodes)[:nodes]
	// Doubling copies are several times as quick as a loop.
	p.costs[0] = math.MaxFloat64
	for filled := 1; filled < nodes; filled *= 2 {
		copy(p.costs[filled:], p.costs[:filled])
	}
	for place := range p.offers {
		p.offers[place] = p.offers[place][:0]
	}
	waiting := p.classes
	for s := range r.kind.vehicle.Day.Shifts {
		if p.enter(s) {
			waiting = p.searchShift(waiting)
		}
	}
	p.work += int64(nodes) * 3
}

// searchShift returns those of the waiting classes that are released later.
func (p *pricer) searchShift(waiting []routes.ClassID) []routes.ClassID {
	p.present = p.open(&p.paths)
	row := p.row(p.present, p.span.From)
	p.firstNode[p.shift] = int32(row)
	for spot := range p.best {
		p.best[spot] = champion{math.MaxFloat64, -1}
	}
	p.eachStart(func(spot int, clock timing.Clock, cost float64, via link) { p.reach(spot, clock.At, cost, via) })
	for len(p.cheaper) <= int(p.span.Length()) && p.room != nil {
		p.cheaper = append(p.cheaper, nil)
	}
	for _, offers := range p.offers {
		for i := range offers {
			p.watchTolls(offers[i].id)
		}
	}
	for t := p.span.From; t <= p.span.Until; t, row = t+1, row+p.spots {
		if p.room != nil {
			due := &p.cheaper[t-p.span.From]
			for _, id := range *due {
				p.offerToWaiting(id, t)
			}
			*due = (*due)[:0]
		}
		for ; len(waiting) > 0 && p.in.Classes[waiting[0]].Release <= t; waiting = waiting[1:] {
			p.release(waiting[0], t)
		}
		best := p.best
		costs := p.costs[row:][:len(best)]
		for spot := range best {
			if costs[spot] >= best[spot].cost-improvement {
				costs[spot] = best[spot].cost
				continue
			}
			best[spot] = champion{costs[spot], int32(row + spot)}
			p.follow(spot, t, best[spot])
		}
	}
	return waiting
}

// release opens a class, and offers it to the trucks that are already waiting for it.
func (p *pricer) release(id routes.ClassID, t routes.Time) {
	class := &p.in.Classes[id]
	if class.LastStart < t || !p.offer(id) {
		return
	}
	direct := len(class.Closed) == 0 && !p.rationed && !p.in.Gated(class)
	p.offers[class.From] = append(p.offers[class.From], offer{p.worth[id], class.Pace, id, class.LastStart, class.Duration, class.To, direct})
	p.watchTolls(id)
	p.offerToWaiting(id, t)
}

func (p *pricer) watchTolls(id routes.ClassID) {
	class, last := &p.in.Classes[id], math.Inf(-1)
	if !p.in.Gated(class) {
		return
	}
	p.eachTariff(class, p.span.From, func(starts timing.Span, toll float64) {
		if due := &p.cheaper[starts.From-p.span.From]; toll < last {
			*due = append(*due, id)
		}
		last = toll
	})
}

func (p *pricer) offerToWaiting(id routes.ClassID, t routes.Time) {
	class := &p.in.Classes[id]
	// One that came earlier cost more, but may run less risk.
	for _, from := range slices.Backward(p.present.arrivals[class.From]) {
		p.load(champion{from.cost, from.node}, from.at, id, t)
		if class.Waited(from.at, class.End(t)) >= class.Absorbs() {
			break
		}
	}
}

// load is for a truck that has been ready since some time.
func (p *pricer) load(from champion, ready routes.Time, id routes.ClassID, notBefore routes.Time) {
	class, cost := &p.in.Classes[id], from.cost-p.worth[id]
	if cost >= p.best[class.To].cost || p.rationed && p.exhausted(from.node, class) {
		return
	}
	start, end := p.stint.Earliest(&class.Activity, notBefore)
	if start > class.LastStart || end > p.span.Until {
		return
	}
	cost += p.delivering(class, ready, end)
	if p.room != nil {
		toll, _ := p.toll(p.in, class, start)
		cost += toll
	}
	p.reach(int(class.To), end, cost, p.carrying(from.node, id))
}

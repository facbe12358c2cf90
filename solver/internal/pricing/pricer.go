package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// pricer finds shortest paths over (minute, terminal, duty). A truck is either
// free, having just delivered, or has arrived for a pickup. It knows no limit
// that counts from the driver's own start, and so relaxes those.
type pricer struct {
	paths
	duties int
	// cost[node] is the least reduced cost found, reached by via[node].
	cost []float64
	// best holds, for each state, the cheapest node at any time so far.
	best []champion
	// former has the champions of each state in this shift, in order.
	former [][]champion
	open   [][]routes.ClassID
	// cheaper has, for each minute of the shift, the classes whose toll falls then.
	cheaper [][]routes.ClassID
	// Nodes come in a row for each minute of each shift. times has the minute of each row so far, and offset is this shift's row less its minute.
	times  []routes.Time
	offset int

	// After a search, a node's cost is the least by its time, which since reached. rowAt has each minute's first node.
	since, rowAt []int32
	// plain says that the search may take its short cut, for which offers stand in for open.
	plain  bool
	offers [][]offer
}

type champion struct {
	cost float64
	node int32
}

// improvement is the least saving that makes a later node worth following.
const improvement = 1e-9

func newPricer(in *routes.Instance, classes []routes.ClassID) *pricer {
	p := &pricer{paths: newPaths(in, in.Rules.Unlimited(), classes), duties: 1, open: make([][]routes.ClassID, in.Places)}
	if p.rules.Any() {
		p.duties = int(timing.Duties)
	}
	p.best, p.former = make([]champion, p.states()), make([][]champion, p.states())
	p.offers = make([][]offer, in.Places)
	p.timeOf = func(node int32) routes.Time { return p.times[int(node)/p.states()] }
	return p
}

// states counts the nodes of one minute: the free ones, then the arrived ones.
func (p *pricer) states() int { return 2 * p.in.Places * p.duties }

func (p *pricer) state(spot int, duty timing.Duty) int {
	if p.duties == 1 {
		return spot
	}
	return spot*p.duties + int(duty)
}

func (p *pricer) decode(node int32) (routes.Place, timing.Clock) {
	row, state := int(node)/p.states(), int(node)%p.states()
	return routes.Place(state / p.duties % p.in.Places), timing.Clock{At: p.times[row], Duty: timing.Duty(state % p.duties)}
}

func (p *pricer) reach(state int, t routes.Time, cost float64, via link) {
	if t > p.span.Until || cost >= p.best[state].cost-improvement {
		return
	}
	if node := (int(t)+p.offset)*len(p.best) + state; cost < p.cost[node] {
		p.cost[node], p.via[node] = cost, via
	}
}

// search leaves in p.endings ever cheaper routes, the cheapest last.
func (p *pricer) search(r request) {
	clock, ok := p.begin(r)
	if !ok {
		return
	}
	nodes := int(p.end-clock.At+model.MostShifts) * p.states()
	p.cost, p.via, p.times = slices.Grow(p.cost[:0], nodes)[:nodes], slices.Grow(p.via[:0], nodes)[:nodes], p.times[:0]
	p.since = slices.Grow(p.since[:0], nodes)[:nodes]
	// Doubling copies are several times as quick as a loop.
	p.cost[0] = math.MaxFloat64
	for filled := 1; filled < nodes; filled *= 2 {
		copy(p.cost[filled:], p.cost[:filled])
	}
	for place := range p.open {
		p.open[place] = p.open[place][:0]
	}
	p.plain = p.duties == 1 && p.room == nil && !p.rationed
	for place := range p.offers {
		p.offers[place] = p.offers[place][:0]
	}
	waiting := p.classes
	for s := range r.kind.slot.Day.Shifts {
		if p.enter(s) {
			waiting = p.searchShift(clock, waiting)
		}
	}
	p.indexRows()
	p.work += int64(nodes) * 3
}

// indexRows gives a minute between two shifts the last row of the first.
func (p *pricer) indexRows() {
	p.rowAt = slices.Grow(p.rowAt[:0], int(p.end-p.start)+1)[:p.end-p.start+1]
	for row, t := range p.times {
		until := p.end
		if row+1 < len(p.times) {
			until = p.times[row+1]
		}
		for ; t <= until; t++ {
			p.rowAt[t-p.start] = int32(row * p.states())
		}
	}
}

// costBy returns the least that the last search paid to be in a state by a time.
func (p *pricer) costBy(t routes.Time, state int) float64 {
	if t < p.start {
		return math.MaxFloat64
	}
	return p.cost[int(p.rowAt[t-p.start])+state]
}

// reachedBy returns when it got there.
func (p *pricer) reachedBy(t routes.Time, state int) routes.Time {
	return p.timeOf(p.since[int(p.rowAt[t-p.start])+state])
}

// searchShift returns those of the waiting classes that are released later.
func (p *pricer) searchShift(first timing.Clock, waiting []routes.ClassID) []routes.ClassID {
	states := len(p.best)
	p.offset = len(p.times) - int(p.span.From)
	for i := range p.best {
		p.best[i], p.former[i] = champion{math.MaxFloat64, -1}, p.former[i][:0]
	}
	p.eachStart(first, func(spot int, clock timing.Clock, cost float64, via link) {
		p.reach(p.state(spot, clock.Duty), clock.At, cost, via)
	})
	for len(p.cheaper) <= int(p.span.Length()) && p.room != nil {
		p.cheaper = append(p.cheaper, nil)
	}
	for _, open := range p.open {
		for _, id := range open {
			p.watchTolls(id)
		}
	}
	for t := p.span.From; t <= p.span.Until; t++ {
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
		row := len(p.times) * states
		p.times = append(p.times, t)
		best, costs, since := p.best, p.cost[row:][:states], p.since[row:][:states]
		for state := range best {
			cost := costs[state]
			if cost >= best[state].cost-improvement {
				costs[state], since[state] = best[state].cost, best[state].node
				continue
			}
			best[state], since[state] = champion{cost, int32(row + state)}, int32(row+state)
			if p.plain {
				p.extendPlainly(state, t, best[state])
				continue
			}
			if p.handOver(int32(row+state), state/p.duties, t, cost); state < states/2 {
				p.driveOn(p.best[state])
			} else {
				p.former[state] = append(p.former[state], p.best[state])
				p.loadAny(p.best[state])
			}
		}
	}
	return waiting
}

func (p *pricer) driveOn(from champion) {
	in := p.in
	place, clock := p.decode(from.node)
	scale, empty := p.prices.Goal.distance()/float64(routes.Km), p.kind.slot.Day.Empty[in.Arc(place, 0):]
	via := link{from.node, noClass, p.via[from.node].carried}
	for _, to := range p.pickups {
		cost, length := from.cost+scale*float64(empty[to]), in.Drive(place, to)
		if p.duties == 1 {
			p.reach(in.Places+int(to), length.End(clock.At), cost, via)
			continue
		}
		drive := timing.Drive(length)
		for _, step := range p.stepsOf(clock, &drive) {
			p.reach(p.state(in.Places+int(to), step.After.Duty), step.After.At, cost, via)
		}
	}
	p.work += int64(10 * len(p.pickups))
	p.driveHome(from.node, place, clock, from.cost)
}

// release opens a class, and offers it to the trucks that are already waiting for it.
func (p *pricer) release(id routes.ClassID, t routes.Time) {
	class := &p.in.Classes[id]
	if class.LastStart < t || !p.offer(id) {
		return
	}
	if p.plain {
		p.offers[class.From] = append(p.offers[class.From], offer{p.worth[id], class.Pace, id, class.LastStart, class.Duration, class.To, len(class.Closed) == 0})
	} else {
		p.open[class.From] = append(p.open[class.From], id)
	}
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
	for duty := range timing.Duty(p.duties) {
		// One that came earlier cost more, but may run less risk, or have had its break while it waited.
		for _, from := range slices.Backward(p.former[p.state(p.in.Places+int(class.From), duty)]) {
			_, clock := p.decode(from.node)
			if p.load(from, clock, id, t); t-clock.At >= p.rules.Break && class.Waited(clock.At, class.End(t)) >= class.Absorbs() {
				break
			}
		}
	}
}

func (p *pricer) loadAny(from champion) {
	place, clock := p.decode(from.node)
	open := p.open[place][:0]
	for _, id := range p.open[place] {
		if p.in.Classes[id].LastStart >= clock.At {
			open = append(open, id)
			p.load(from, clock, id, clock.At)
		}
	}
	p.open[place] = open
	p.work += int64(20*len(open)) + 100
}

func (p *pricer) load(from champion, clock timing.Clock, id routes.ClassID, notBefore routes.Time) {
	class, cost := &p.in.Classes[id], from.cost-p.worth[id]
	if p.duties == 1 && cost >= p.best[class.To].cost || p.rationed && p.exhausted(from.node, class) {
		return
	}
	activity := &class.Activity
	if notBefore > max(clock.At, class.Release) {
		later := class.Activity
		later.Release, activity = notBefore, &later
	}
	for _, step := range p.stepsOf(clock, activity) {
		total := cost + p.delivering(class, clock.At, step.After.At)
		if p.room != nil {
			toll, _ := p.toll(p.in, class, step.Start)
			total += toll
		}
		p.reach(p.state(int(class.To), step.After.Duty), step.After.At, total, p.carrying(from.node, id))
	}
}

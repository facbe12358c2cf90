package pricing

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// request asks for the cheapest route of one kind of vehicle.
type request struct {
	kind *kind
	// shifts, if any, are those that the route works and pays for. With none, the search chooses.
	shifts routes.Shifts
	duals  *Duals
	// stock is what there is to carry of each class.
	stock []int32
	room  routes.Room
	// rationed keeps a route within the stock. The route is then good, but no longer provably the cheapest.
	rationed bool
}

// paths is what a search for the cheapest route leaves, by whichever method.
type paths struct {
	in    *routes.Instance
	rules timing.Rules
	// classes are those in play, in order of release, and pickups their origins.
	classes []routes.ClassID
	pickups []routes.Place

	request
	start, end routes.Time
	// A search goes shift by shift. The present one has a number and a stint, and is worked during span.
	shift int
	stint *timing.Stint
	span  timing.Span
	// A sheet that ends by safeEnd risks no overrun.
	safeEnd routes.Time
	// relieved has, for each place, the cheapest way to leave a later driver free there, and then arrived there.
	relieved []relief
	via      []link
	// firstNode has that of each shift. Nodes are numbered in the order of their shifts.
	firstNode [model.MostShifts]int32
	// worth is, by class, what a load that has been offered earns.
	worth []float64
	// endings are ever cheaper routes, the cheapest last.
	endings []ending
	// timeOf returns when the truck is at a node.
	timeOf func(node int32) routes.Time

	steps []timing.Step
	work  int64
}

type link struct {
	// from is the node before; for a path's first node it is -1 less its waypoint's number.
	from  int32
	class routes.ClassID
	// carried has a bit for each class on the path so far, shared with other classes.
	carried uint64
}

type relief struct {
	cost float64
	via  link
}

const noClass routes.ClassID = -1

// ending is a free node from which the truck can get home, and the whole route's reduced cost.
type ending struct {
	cost float64
	node int32
}

func newPaths(in *routes.Instance, classes []routes.ClassID) paths {
	p := paths{in: in, rules: in.Rules, classes: slices.Clone(classes), worth: make([]float64, len(in.Classes)), relieved: make([]relief, 2*in.Places)}
	for id := len(in.Classes) - 1; id >= 0 && in.Classes[id].IsPair(); id-- {
		_, first := slices.BinarySearch(classes, in.Classes[id].Boxes[0])
		if _, second := slices.BinarySearch(classes, in.Classes[id].Boxes[1]); first && second {
			p.classes = append(p.classes, routes.ClassID(id))
		}
	}
	slices.SortStableFunc(p.classes, func(a, b routes.ClassID) int { return int(in.Classes[a].Release - in.Classes[b].Release) })
	for _, id := range classes {
		if from := in.Classes[id].From; !slices.Contains(p.pickups, from) {
			p.pickups = append(p.pickups, from)
		}
	}
	return p
}

// begin takes a request, and reports whether its truck has any time.
func (p *paths) begin(r request) bool {
	vehicle := r.kind.vehicle
	_, clock, end := vehicle.Day.Within(r.allowed(), vehicle.Clock, vehicle.End)
	p.request, p.start, p.end, p.endings = r, clock.At, end, p.endings[:0]
	for i := range p.relieved {
		p.relieved[i].cost = math.MaxFloat64
	}
	for s := range p.firstNode {
		p.firstNode[s] = math.MaxInt32
	}
	return end >= clock.At
}

func (r *request) allowed() routes.Shifts { return cmp.Or(r.shifts, r.kind.vehicle.Day.All()) }

// enter turns to shift number s, and reports whether the request has any of it.
func (p *paths) enter(s int) bool {
	p.shift, p.stint = s, p.kind.vehicle.Day.Only(s)
	p.span = timing.Span{From: max(p.start, p.stint.Start), Until: min(p.end, p.stint.End)}
	p.safeEnd = max(p.span.From, p.kind.vehicle.Day.SafeEnd(s))
	return p.allowed().Has(s) && p.span.From <= p.span.Until
}

// hiring is what a route pays for its drivers up to and in the present shift, if it has worked some others.
func (p *paths) hiring(worked routes.Shifts) float64 {
	return p.duals.hiring(p.kind.vehicle, p.shifts|worked|1<<p.shift)
}

// relieving is what a route that has begun pays to go on in the present shift.
func (p *paths) relieving() float64 { return p.duals.hiring(p.kind.vehicle, 1<<p.shift&^p.shifts) }

// eachStart calls yield with each state in which the shift's driver may find the truck. A spot is a place, or Places more once arrived there.
func (p *paths) eachStart(yield func(spot int, clock timing.Clock, cost float64, via link)) {
	relieving := p.relieving()
	for spot, r := range p.relieved {
		if r.cost < math.MaxFloat64 {
			yield(spot, timing.Clock{At: p.span.From}, r.cost+relieving, r.via)
		}
	}
	vehicle := p.kind.vehicle
	yield(int(vehicle.From), p.inShift(vehicle.Clock), p.hiring(routes.NoShift), link{from: -1, class: noClass})
	for i, way := range p.kind.waypoints {
		if way.Shifts&^p.allowed() != 0 || way.Clock.At < p.start || p.rationed {
			continue
		}
		cost := p.hiring(way.Shifts) + p.duals.Goal.cost(km(way.Driving), p.duals.Goal.ifAllDelivered(p.in, way.Deliveries)) + p.duals.tolls(p.in, way.Loads, way.Starts)
		for _, id := range p.in.BoxesOf(way.Loads) {
			cost -= p.duals.Class[id]
		}
		yield(int(way.At), p.inShift(way.Clock), cost, link{from: int32(-2 - i), class: noClass})
	}
}

// inShift gives a truck that is free before the present shift to that shift's driver.
func (p *paths) inShift(clock timing.Clock) timing.Clock {
	if clock.At < p.span.From {
		return timing.Clock{At: p.span.From}
	}
	return clock
}

// handOver notes what it would cost to end the sheet at a node.
func (p *paths) handOver(node int32, spot int, t routes.Time, cost float64) {
	cost += p.overrun(t)
	if cost < p.relieved[spot].cost {
		p.relieved[spot] = relief{cost, link{node, noClass, p.via[node].carried}}
	}
}

func (p *paths) overrun(end routes.Time) float64 {
	if end <= p.safeEnd {
		return 0
	}
	return p.duals.Goal.distance() * km(p.kind.vehicle.Day.Overrun(end))
}

// delivering is what its time adds to the cost of a load.
func (p *paths) delivering(class *routes.Class, ready, finish routes.Time) float64 {
	if finish <= class.Soft && (finish <= class.Safe || !p.in.Risky) {
		return 0
	}
	return p.duals.Goal.cost(km(class.Risk(ready, finish)), p.duals.Goal.ifDelivered(class, finish))
}

// offer reports whether the request's truck may carry a load of the class, and notes its worth.
func (p *paths) offer(id routes.ClassID) bool {
	class := &p.in.Classes[id]
	p.worth[id] = p.duals.worth(class)
	return timesWithin(class.Boxes, p.stock) > 0 && p.kind.vehicle.MayCarry(class)
}

// stepsOf is good until the next call.
func (p *paths) stepsOf(clock timing.Clock, a *timing.Activity) []timing.Step {
	p.steps = p.rules.Steps(p.stint, clock, a, p.steps[:0])
	return p.steps
}

// driveHome notes a free node as an ending, if it is the cheapest yet and the truck can get home.
func (p *paths) driveHome(node int32, place routes.Place, clock timing.Clock, cost float64) {
	vehicle := p.kind.vehicle
	cost += p.duals.Goal.distance() * km(vehicle.Day.Empty[p.in.Arc(place, vehicle.Home)])
	if n := len(p.endings); n > 0 && cost >= p.endings[n-1].cost {
		return
	}
	home := timing.Drive(p.in.Drive(place, vehicle.Home))
	for _, step := range p.stepsOf(clock, &home) {
		total := cost
		// A printed sheet's own overrun is in its cost already.
		if home.Duration > 0 || p.via[node].from >= 0 {
			total += p.overrun(step.After.At)
		}
		if best, found := p.cheapest(); step.After.At <= p.end && (!found || total < best.cost) {
			p.endings = append(p.endings, ending{total, node})
		}
	}
}

// exhausted reports whether the path to the node has left too little for a load of the class.
func (p *paths) exhausted(node int32, class *routes.Class) bool {
	for _, id := range class.Boxes {
		left, bit := p.stock[id]-occurrences(class.Boxes, id), uint64(1)<<(id&63)
		for at := node; at >= 0 && p.via[at].carried&bit != 0; at = p.via[at].from {
			if load := p.via[at].class; load != noClass {
				left -= occurrences(p.in.Classes[load].Boxes, id)
				if left < 0 {
					return true
				}
			}
		}
	}
	return false
}

// carrying returns the link from a node by a load.
func (p *paths) carrying(node int32, id routes.ClassID) link {
	via := link{node, id, p.via[node].carried}
	for _, box := range p.in.Classes[id].Boxes {
		via.carried |= 1 << (box & 63)
	}
	return via
}

// trace turns an ending of the last search into a column.
func (p *paths) trace(e ending) column {
	vehicle := p.kind.vehicle
	c := column{kind: p.kind.index, shifts: p.shifts}
	node := e.node
	for ; node >= 0; node = p.via[node].from {
		c.shifts |= 1 << p.shiftOf(node)
		if id := p.via[node].class; id != noClass {
			c.loads = append(c.loads, id)
			if p.room != nil {
				c.starts = append(c.starts, p.startOf(node))
			}
			c.shortfall += p.duals.Goal.ifDelivered(&p.in.Classes[id], p.timeOf(node))
		}
	}
	slices.Reverse(c.loads)
	slices.Reverse(c.starts)
	if node < -1 {
		way := &p.kind.waypoints[-2-node]
		c.loads, c.starts = slices.Concat(way.Loads, c.loads), slices.Concat(way.Starts, c.starts)
		c.shifts |= way.Shifts
		c.shortfall += p.duals.Goal.ifAllDelivered(p.in, way.Deliveries)
	}
	c.boxes = p.in.BoxesOf(c.loads)
	// Its cost is its reduced cost with the duals taken out again.
	c.km = e.cost - p.duals.scarcity(vehicle, c.shifts) - p.duals.tolls(p.in, c.loads, c.starts) - p.duals.Goal.cost(0, c.shortfall)
	for _, id := range c.boxes {
		c.km += p.duals.Class[id]
	}
	return c
}

func (p *paths) shiftOf(node int32) (s int) {
	for i, first := range p.firstNode {
		if first <= node {
			s = i
		}
	}
	return s
}

func (p *paths) cheapest() (ending, bool) {
	if len(p.endings) == 0 {
		return ending{}, false
	}
	return p.endings[len(p.endings)-1], true
}

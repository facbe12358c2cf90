package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// backtracker draws many routes from one search. It works back from the yard, and each time takes the load for which
// the search's cost of getting there, less the load's worth, is least. Lowering a worth turns later routes elsewhere.
type backtracker struct {
	*paths
	trail *trail
	// byFinish has the classes, those that may be delivered latest first.
	byFinish []routes.ClassID
	drops    []drop
	present  *shiftTrail
	// sheet is the end of the present shift's, as far as it has been traced.
	sheet sheetEnd
	// loads, starts and worked are the last route's.
	loads  []routes.ClassID
	starts []routes.Time
	worked routes.Shifts
}

// drop is a place at which the load before may end.
type drop struct {
	// loads are in the order of byFinish, and widest is the longest of their windows.
	loads  []candidate
	widest routes.Time
	// The truck must leave by a time, at the cost of a drive. No route that ends here then costs less than least.
	by           routes.Time
	drive, least float64
}

type candidate struct {
	id                                 routes.ClassID
	from                               routes.Place
	release, lastStart, lastEnd, least routes.Time
}

// choice is what comes before the part of a route that has been traced.
type choice struct {
	cost float64
	// id is a load's class, or else the sheet starts at a spot: with the truck handed over there, or with the route.
	id     routes.ClassID
	spot   int
	handed bool
	shift  int
	// need is the clock that the truck must have when it is ready for the load, which may start from notBefore.
	need      timing.Clock
	notBefore routes.Time
	start     routes.Time
	// A break comes before the load, or before the drive that follows it.
	restsBefore, restsAfter bool
}

// noWay is less than the cost of a node that was not reached, whatever worth is taken off that.
const noWay = math.MaxFloat64 / 2

// anywhere lets the load before end at any place.
const anywhere routes.Place = -1

func newBacktracker(p *paths, t *trail) *backtracker {
	lastFinish := func(id routes.ClassID) routes.Time { return p.in.Classes[id].End(p.in.Classes[id].LastStart) }
	byFinish := slices.SortedStableFunc(slices.Values(p.classes), func(a, b routes.ClassID) int { return int(lastFinish(b) - lastFinish(a)) })
	return &backtracker{paths: p, trail: t, byFinish: byFinish, drops: make([]drop, p.in.Places)}
}

// prepare follows a search, and returns how many classes its truck might carry.
func (r *backtracker) prepare() (classes int) {
	for place := range r.drops {
		r.drops[place] = drop{loads: r.drops[place].loads[:0]}
	}
	for _, id := range r.byFinish {
		if c := &r.in.Classes[id]; c.Release < r.end && c.LastStart >= r.start && r.offer(id) {
			d := &r.drops[c.To]
			d.loads = append(d.loads, candidate{id, c.From, c.Release, c.LastStart, c.End(c.LastStart), c.Duration})
			d.widest = max(d.widest, c.End(c.LastStart)-c.End(c.Release))
			classes++
		}
	}
	return classes
}

// backtrack leaves a route in loads, starts and worked, and reports whether it found one.
func (r *backtracker) backtrack() bool {
	r.loads, r.starts, r.worked = r.loads[:0], r.starts[:0], r.shifts
	at := r.kind.vehicle.Home
	best := r.lastOfSheet(len(r.kind.vehicle.Day.Shifts), at, anywhere)
	for best.cost < noWay {
		r.worked |= 1 << best.shift
		switch {
		case best.id != noClass:
			class := &r.in.Classes[best.id]
			r.loads, r.starts = append(r.loads, best.id), append(r.starts, best.start)
			r.turnTo(best.shift)
			r.sheet.prepend(r.paths, &best, r.in.Drive(class.To, at))
			need := best.need
			at, best = class.From, choice{cost: noWay}
			r.lastBefore(at, anywhere, need, &best)
		case best.handed && best.spot < r.in.Places:
			at = routes.Place(best.spot)
			best = r.lastOfSheet(best.shift, at, at)
		case best.handed:
			best = r.lastOfSheet(best.shift, at, anywhere)
		default:
			slices.Reverse(r.loads)
			slices.Reverse(r.starts)
			return true
		}
	}
	return false
}

func (r *backtracker) turnTo(shift int) bool {
	r.present = &r.trail.shifts[shift]
	return r.enter(shift)
}

// lastOfSheet returns the cheapest way to end a sheet at a place, in a shift before some other.
func (r *backtracker) lastOfSheet(before int, at, droppedAt routes.Place) choice {
	best := choice{cost: noWay}
	r.sheet.clear()
	for s := before - 1; s >= 0; s-- {
		if !r.turnTo(s) {
			continue
		}
		r.sheet.forget()
		needs, n := r.rules.NeedsAtEnd(timing.Span{From: r.stint.Start, Until: r.stint.End}, r.span.Until)
		for _, need := range needs[:n] {
			r.lastBefore(at, droppedAt, need, &best)
		}
	}
	return best
}

// lastBefore looks for a cheaper way than best to be at a place with the clock that is needed.
func (r *backtracker) lastBefore(at, droppedAt routes.Place, need timing.Clock, best *choice) {
	in, empty := r.in, r.kind.vehicle.Day.Empty
	scale, likeliest := r.duals.Goal.distance()/float64(routes.Km), -1
	for place := range r.drops {
		d := &r.drops[place]
		d.by, d.drive = in.Drive(routes.Place(place), at).LatestStart(need.At), scale*float64(empty[in.Arc(routes.Place(place), at)])
		d.least = d.drive + r.trail.costBy(r.present, d.by, place)
		if droppedAt != anywhere && place != int(droppedAt) {
			d.least = math.MaxFloat64
		}
		if len(d.loads) > 0 && (likeliest < 0 || d.least < r.drops[likeliest].least) {
			likeliest = place
		}
	}
	r.work += int64(6 * len(r.drops))
	if likeliest >= 0 && r.drops[likeliest].least < best.cost {
		r.tryDrop(routes.Place(likeliest), at, need, best)
	}
	for place := range r.drops {
		if place != likeliest && r.drops[place].least < best.cost {
			r.tryDrop(routes.Place(place), at, need, best)
		}
	}
	r.tryStarts(at, droppedAt, need, best)
}

// tryStarts tries each way for the sheet to begin with no further load.
func (r *backtracker) tryStarts(at, droppedAt routes.Place, need timing.Clock, best *choice) {
	vehicle, fresh := r.kind.vehicle, timing.Clock{At: r.span.From}
	try := func(from routes.Place, clock timing.Clock, c choice) {
		if c.cost >= best.cost {
			return
		}
		drive := timing.Drive(r.in.Drive(from, at))
		for _, step := range r.stepsOf(clock, &drive) {
			if cost := c.cost + r.sheet.timeCost(r.paths, step.After.At); cost < best.cost && step.After.Covers(need) {
				*best = c
				best.cost, best.id, best.shift = cost, noClass, r.shift
			}
		}
	}
	if len(r.loads) > 0 && (droppedAt == anywhere || droppedAt == vehicle.From) {
		try(vehicle.From, r.inShift(vehicle.Clock), choice{cost: r.hiring(routes.NoShift) + r.drops[vehicle.From].drive})
	}
	if r.firstNode[r.shift] == 0 {
		return
	}
	relieving, arrived := r.relieving(), r.in.Places+int(at)
	if droppedAt == anywhere && len(r.sheet.loads) > 0 {
		try(at, fresh, choice{cost: r.present.handed[arrived] + relieving, spot: arrived, handed: true})
	}
	for place := range r.drops {
		if d := &r.drops[place]; d.least < best.cost && (place != int(at) || len(r.sheet.loads) > 0) {
			try(routes.Place(place), fresh, choice{cost: r.present.handed[place] + relieving + d.drive, spot: place, handed: true})
		}
	}
}

// onward is what a load must leave the truck with, for the drive that follows it.
type onward struct {
	drive timing.Length
	// needs are for going on at once, and after a break.
	needs [2]timing.Clock
	n     int
}

func (r *backtracker) tryDrop(place, at routes.Place, need timing.Clock, best *choice) {
	d, trail, shift := &r.drops[place], r.trail, r.present
	next := onward{drive: r.in.Drive(place, at), n: -1}
	first, _ := slices.BinarySearchFunc(d.loads, d.by+d.widest, func(c candidate, t routes.Time) int { return int(t - c.lastEnd) })
	for i := first; i < len(d.loads); i++ {
		c := &d.loads[i]
		start := min(c.lastStart, d.by-c.least)
		if c.lastEnd < d.by && d.drive+trail.costBy(shift, c.lastEnd, int(place)) >= best.cost {
			return
		}
		r.work += 3
		if start < c.release || d.drive+trail.costBy(shift, start, r.in.Places+int(c.from))-r.worth[c.id] >= best.cost {
			continue
		}
		if next.n < 0 {
			r.needsBefore(need, &next)
		}
		for k := range next.n {
			r.tryLoad(choice{cost: d.drive - r.worth[c.id], id: c.id, shift: r.shift, restsAfter: k > 0}, next.needs[k], next.drive, best)
		}
	}
}

func (r *backtracker) needsBefore(need timing.Clock, next *onward) {
	drive := timing.Drive(next.drive)
	var ok bool
	next.needs[0], ok = r.rules.NeedBefore(r.stint, need, &drive)
	if !ok {
		next.n = 0
		return
	}
	next.n = 1
	next.needs[1], ok = r.rules.NeedBeforeBreak(r.stint, next.needs[0])
	if ok && drive.Duration > 0 {
		next.n = 2
	}
}

// tryLoad tries the latest start and, where that pays a toll, earlier hours.
func (r *backtracker) tryLoad(c choice, after timing.Clock, drive timing.Length, best *choice) {
	class, untolled := &r.in.Classes[c.id], c.cost
	if r.rationed && r.usedUp(class) {
		return
	}
	for {
		need, ok := r.rules.NeedBefore(r.stint, after, &class.Activity)
		if !ok || untolled+r.trail.costBy(r.present, need.At, r.in.Places+int(class.From)) >= best.cost {
			return
		}
		toll := 0.0
		c.start, c.notBefore = need.At, class.Release
		if r.in.Gated(class) {
			toll, _ = r.toll(r.in, class, c.start)
			c.notBefore = max(c.notBefore, r.in.BookingAt(class, c.start).Starts.From)
		}
		c.cost, c.need, c.restsBefore = untolled+toll, need, false
		r.tryArrivals(&c, drive, best)
		c.need, c.restsBefore = r.rules.NeedBeforeBreak(r.stint, need)
		if c.restsBefore {
			r.tryArrivals(&c, drive, best)
		}
		if toll == 0 {
			return
		}
		after.At = class.End(c.notBefore) - 1
	}
}

// tryArrivals looks among the search's ways to the load for one that meets the need. An earlier one costs more, but may run less risk.
func (r *backtracker) tryArrivals(c *choice, drive timing.Length, best *choice) {
	class := &r.in.Classes[c.id]
	if !r.in.Detailed {
		*best = *c
		best.cost += r.trail.costBy(r.present, c.need.At, r.in.Places+int(class.From))
		return
	}
	arrivals, needed := r.present.arrivedBy(class.From, c.need.At), standingOf(&c.need, 0, r.start, 0)
	// No arrival's times cost less than the first one's could.
	floor := -1.0
	for i := len(arrivals) - 1; i >= 0 && c.cost+arrivals[i].least+max(0, floor) < best.cost; i-- {
		a := &arrivals[i]
		r.work += 2
		if c.cost+a.cost+max(0, floor) >= best.cost || a.may != isFresh && !a.covers(needed) {
			continue
		}
		r.work += 30
		timeCost := r.sheet.timeCostWith(r.paths, c, drive, a.at)
		if cost := c.cost + a.cost + timeCost; cost < best.cost {
			*best = *c
			best.cost = cost
		}
		if floor < 0 && timeCost > 0 {
			floor = r.sheet.timeCostWith(r.paths, c, drive, r.span.From)
		}
	}
}

// usedUp reports whether the route so far has left too little for a load of the class.
func (r *backtracker) usedUp(class *routes.Class) bool {
	for _, id := range class.Boxes {
		left := r.stock[id] - occurrences(class.Boxes, id)
		for _, load := range r.loads {
			left -= occurrences(r.in.Classes[load].Boxes, id)
		}
		if left < 0 {
			return true
		}
	}
	return false
}

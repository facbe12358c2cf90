package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// retracer draws many routes from one search. It works back from the yard, and each time takes the load for which
// the search's cost of getting there, less the load's worth, is least. Lowering a worth turns later routes elsewhere.
type retracer struct {
	*pricer
	// byFinish has the classes, those that may be delivered latest first.
	byFinish []routes.ClassID
	drops    []drop
	stint    *timing.Stint
	// loads and starts are the last route's.
	loads  []routes.ClassID
	starts []routes.Time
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

// choice is a load with its latest start, or noClass for the start of the route.
type choice struct {
	cost  float64
	id    routes.ClassID
	start routes.Time
}

// noWay is less than the cost of a node that was not reached, whatever worth is taken off that.
const noWay = math.MaxFloat64 / 2

func newRetracer(p *pricer) *retracer {
	lastFinish := func(id routes.ClassID) routes.Time { return p.in.Classes[id].End(p.in.Classes[id].LastStart) }
	byFinish := slices.SortedStableFunc(slices.Values(p.classes), func(a, b routes.ClassID) int { return int(lastFinish(b) - lastFinish(a)) })
	return &retracer{pricer: p, byFinish: byFinish, drops: make([]drop, p.in.Places)}
}

// prepare follows a search, and returns how many classes its truck might carry.
func (r *retracer) prepare() (classes int) {
	slot := r.kind.slot
	r.stint, _, _ = slot.Day.Within(r.shifts, slot.Clock, slot.End)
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

// retrace leaves a route in loads and starts, and reports whether it has any load.
func (r *retracer) retrace() bool {
	r.loads, r.starts = r.loads[:0], r.starts[:0]
	for at, due := r.kind.slot.Home, r.end; ; {
		best := r.lastBefore(at, due)
		if best.id == noClass {
			slices.Reverse(r.loads)
			slices.Reverse(r.starts)
			return best.cost < noWay
		}
		r.loads, r.starts = append(r.loads, best.id), append(r.starts, best.start)
		at, due = r.in.Classes[best.id].From, best.start
	}
}

// lastBefore returns the cheapest way to be at a place by a time.
func (r *retracer) lastBefore(at routes.Place, due routes.Time) choice {
	in, slot := r.in, r.kind.slot
	scale, best, likeliest := r.prices.Goal.distance()/float64(routes.Km), choice{cost: noWay, id: noClass}, -1
	for place := range r.drops {
		d := &r.drops[place]
		d.by, d.drive = r.stint.LeaveBy(due, in.Drive(routes.Place(place), at)), scale*float64(slot.Day.Empty[in.Arc(routes.Place(place), at)])
		if d.least = d.drive + r.costBy(d.by, place); len(d.loads) > 0 && (likeliest < 0 || d.least < r.drops[likeliest].least) {
			likeliest = place
		}
	}
	r.work += int64(4 * len(r.drops))
	if d := &r.drops[slot.From]; len(r.loads) > 0 && d.by >= r.start {
		best.cost = r.prices.hiring(slot, r.shifts) + d.drive
	}
	if likeliest >= 0 {
		r.tryDrop(likeliest, &best)
	}
	for place := range r.drops {
		if place != likeliest && r.drops[place].least < best.cost {
			r.tryDrop(place, &best)
		}
	}
	return best
}

func (r *retracer) tryDrop(place int, best *choice) {
	d := &r.drops[place]
	first, _ := slices.BinarySearchFunc(d.loads, d.by+d.widest, func(c candidate, t routes.Time) int { return int(t - c.lastEnd) })
	for i := first; i < len(d.loads); i++ {
		c := &d.loads[i]
		start := min(c.lastStart, d.by-c.least)
		if c.lastEnd < d.by && d.drive+r.costBy(c.lastEnd, place) >= best.cost {
			return
		}
		if r.work += 3; start >= c.release && d.drive+r.costBy(start, r.in.Places+int(c.from))-r.worth[c.id] < best.cost {
			r.tryLoad(c.id, d, best)
		}
	}
}

// tryLoad tries the latest start and, where that pays a toll, earlier hours.
func (r *retracer) tryLoad(id routes.ClassID, d *drop, best *choice) {
	class := &r.in.Classes[id]
	spot := r.in.Places + int(class.From)
	for by := d.by; ; {
		start := r.stint.StartBy(&class.Activity, by)
		cost, toll := d.drive+r.costBy(start, spot)-r.worth[id], 0.0
		if start < class.Release || cost >= best.cost {
			return
		}
		earliest := class.Release
		if r.room != nil {
			toll, _ = r.toll(r.in, class, start)
			earliest = max(earliest, r.in.BookingAt(class, start).Starts.From)
		}
		if r.in.Detailed {
			ready := r.reachedBy(start, spot)
			_, finish := r.stint.Earliest(&class.Activity, max(ready, earliest))
			cost += r.delivering(class, ready, finish)
		}
		if cost+toll < best.cost && (!r.rationed || !r.usedUp(class)) {
			*best = choice{cost + toll, id, start}
		}
		if by = class.End(earliest) - 1; toll == 0 {
			return
		}
	}
}

// usedUp reports whether the route so far has left too little for a load of the class.
func (r *retracer) usedUp(class *routes.Class) bool {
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

package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// The cheapest routes all want the same few containers. The LP needs routes that fit together, and these are two ways to find them.

const (
	// A search is retraced at most so often for each class that it has, and until so many routes in a row are of no use.
	retracesPerClass = 0.5
	mostMisses       = 5
	// cooling is the share of a route's profit that then comes off the worth of its loads.
	cooling = 0.7

	complementsPerRow = 0.02
	// With so few containers left, a search that ignores the stock is a poor guide.
	fewLeft = 80
)

// addRetraced follows a search. With rationed, each route keeps within the stock.
func (m *Master) addRetraced(rationed bool, stop func() bool) {
	r := m.retracer
	best, found := r.cheapest()
	if !found {
		return
	}
	r.rationed = rationed
	slot, truck := r.kind.slot, m.lp.Prices()[m.kindRow(r.kind.index)]
	leastProfit := max(0.1*(truck-best.cost), 1e-3)
	tries := 2 + int(retracesPerClass*float64(r.prepare())*m.shareOfDay(r.kind))
	for misses := 0; tries > 0 && misses < mostMisses && (tries%64 > 0 || !stop()) && r.retrace(); tries-- {
		c, drivable := m.columnOf(r.kind, r.worked, r.loads, r.starts)
		profit := truck - m.prices.Goal.cost(c.km, c.shortfall) - m.prices.scarcity(slot, r.worked) - m.prices.tolls(m.in, c.loads, c.starts)
		for _, id := range c.loads {
			profit += r.worth[id] + m.prices.Goal.distance()*km(m.in.Classes[id].Carry)
		}
		if misses++; drivable && profit > 0 && m.addIfUseful(c) {
			misses = 0
		}
		m.cool(c.loads, cooling*max(profit, leastProfit))
	}
}

// cool takes most off the classes of which there is least.
func (m *Master) cool(loads []routes.ClassID, by float64) {
	scarcity := func(id routes.ClassID) float64 { return 1 / math.Sqrt(float64(m.stock[m.in.Classes[id].Boxes[0]])) }
	total := 0.0
	for _, id := range loads {
		total += scarcity(id)
	}
	for _, id := range loads {
		m.retracer.worth[id] -= by * scarcity(id) / total
	}
}

// shareOfDay is that of the trucks of its day which are of the kind.
func (m *Master) shareOfDay(k *kind) float64 {
	all := int32(0)
	for i := range m.kinds {
		if m.kinds[i].slot.Day.Index == k.slot.Day.Index {
			all += m.kinds[i].trucks
		}
	}
	return float64(k.trucks) / float64(max(all, 1))
}

// addWithinStock adds routes that a dive could take.
func (m *Master) addWithinStock(stop func() bool) {
	if m.containers() < fewLeft {
		m.addComplements(stop)
		return
	}
	for _, i := range m.rng.Perm(len(m.kinds)) {
		if m.kinds[i].trucks > 0 && !stop() {
			m.search(request{&m.kinds[i], routes.NoShift, m.prices, m.stock, m.visits, false}, usualBlur)
			m.addRetraced(true, stop)
		}
	}
}

// addComplements serves where retracing cannot. It searches again and again, each
// time without the containers that the routes before would take.
func (m *Master) addComplements(stop func() bool) {
	stock, trucks, rows := slices.Clone(m.stock), make([]int32, len(m.kinds)), 0
	for _, id := range m.classes {
		rows += int(min(1, stock[id]))
	}
	var queue []int
	for _, k := range m.rng.Perm(len(m.kinds)) {
		if trucks[k] = m.kinds[k].trucks; trucks[k] > 0 {
			queue = append(queue, k)
		}
	}
	for tries := len(queue) + int(complementsPerRow*float64(rows)); tries > 0 && len(queue) > 0 && !stop(); tries-- {
		k := queue[0]
		queue = queue[1:]
		paths := m.search(request{&m.kinds[k], routes.NoShift, m.prices, stock, m.visits, true}, usualBlur)
		if !m.harvest(paths) {
			continue
		}
		best, _ := paths.cheapest()
		boxes := paths.trace(best).boxes
		times := min(trucks[k], timesWithin(boxes, stock))
		for _, id := range boxes {
			stock[id] -= times
		}
		if trucks[k] -= times; trucks[k] > 0 {
			queue = append(queue, k)
		}
	}
}

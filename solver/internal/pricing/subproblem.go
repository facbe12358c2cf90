package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/lp"
	"drayd/solver/internal/routes"
)

// subproblem finds columns for one goroutine. It only reads the master.
type subproblem struct {
	*backtracker
	master *Master
	// search is the pricer's, or the labeller's where drivers have breaks or limits.
	search  func(request, blur)
	timer   *routes.Timer
	entries []lp.Entry
	// found are the useful columns of the last search.
	found []column
}

func newSubproblem(m *Master) *subproblem {
	s := &subproblem{master: m, timer: m.in.NewTimer()}
	if m.in.Rules.Any() {
		l := newLabeller(m.in, m.classes)
		s.backtracker, s.search = newBacktracker(&l.paths, &l.trail), l.search
	} else {
		p := newPricer(m.in, m.classes)
		s.backtracker, s.search = newBacktracker(&p.paths, &p.trail), func(r request, _ blur) { p.search(r) }
	}
	return s
}

// keepIfUseful keeps a column that would lower the LP's cost.
func (s *subproblem) keepIfUseful(c column) bool {
	const tolerance = 1e-4
	m := s.master
	c.kind = m.takerOf(s.kind, c.loads).index
	var known bool
	s.entries, known = m.describe(&c, s.entries[:0])
	useful := known && m.duals.Goal.cost(c.km, c.shortfall)-m.lp.Worth(s.entries) < -tolerance*km(m.in.TypicalLeg)
	if useful {
		s.found = append(s.found, c)
	}
	return useful
}

// endingsUsed is how many of a search's own routes are tried as columns.
const endingsUsed = 2

// harvest keeps the last search's best routes, and reports whether any was useful.
func (s *subproblem) harvest() (useful bool) {
	for _, e := range slices.Backward(s.endings[max(0, len(s.endings)-endingsUsed):]) {
		if !s.keepIfUseful(s.trace(e)) {
			break
		}
		useful = true
	}
	return useful
}

// The cheapest routes all want the same few containers, and the LP needs routes that fit together.
const (
	// One search gives at most so many routes for each of its classes, and none after so many in a row that are of no use.
	backtracksPerClass = 0.5
	mostMisses         = 5
	// fading is the share of a route's profit that then comes off the worth of its loads.
	fading = 0.7
)

// backtrackMany follows a search. With rationed, each route keeps within the stock.
func (s *subproblem) backtrackMany(rationed bool, stop func() bool) {
	best, found := s.cheapest()
	if !found {
		return
	}
	m := s.master
	s.rationed = rationed
	truck := m.truckDual(s.kind)
	leastProfit := max(0.1*(truck-best.cost), 1e-3)
	tries := 2 + int(backtracksPerClass*float64(s.prepare())*m.shareOfDay(s.kind))
	for misses := 0; tries > 0 && misses < mostMisses && (tries%64 > 0 || !stop()) && s.backtrack(); tries-- {
		c, drivable := m.columnOf(s.timer, s.kind, s.worked, s.loads, s.starts)
		profit := truck - m.duals.Goal.cost(c.km, c.shortfall) - m.duals.scarcity(s.kind.vehicle, s.worked) - m.duals.tolls(m.in, c.loads, c.starts)
		for _, id := range c.loads {
			profit += s.worth[id] + m.duals.Goal.distance()*km(m.in.Classes[id].Carry)
		}
		misses++
		if drivable && profit > 0 && s.keepIfUseful(c) {
			misses = 0
		}
		s.fade(c.loads, fading*max(profit, leastProfit))
	}
}

// fade takes most off the classes of which there is least.
func (s *subproblem) fade(loads []routes.ClassID, by float64) {
	scarcity := func(id routes.ClassID) float64 { return 1 / math.Sqrt(float64(s.stock[s.in.Classes[id].Boxes[0]])) }
	total := 0.0
	for _, id := range loads {
		total += scarcity(id)
	}
	for _, id := range loads {
		s.worth[id] -= by * scarcity(id) / total
	}
}

// shareOfDay is that of the trucks of its day which a kind's search serves.
func (m *Master) shareOfDay(searcher *kind) float64 {
	var served, all int32
	for i := range m.kinds {
		k := &m.kinds[i]
		if k.vehicle.Day.Index == searcher.vehicle.Day.Index {
			all += k.trucks
		}
		if k.searcher == searcher.index {
			served += k.trucks
		}
	}
	return float64(served) / float64(max(all, 1))
}

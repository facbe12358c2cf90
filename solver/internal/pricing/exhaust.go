package pricing

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// A plan costs the duals' bound, plus each route's excess over the cheapest of its kind, plus more for what it leaves
// unused. So only routes of little excess can be in a plan near the bound. A small day has few, and all their combinations can be tried.

const (
	// mostExhausted containers is about where there come to be too many routes.
	mostExhausted = 60
	// mostExhaustWork ends a try that is getting nowhere.
	mostExhaustWork = 3 << 30
	// The reach above the bound grows to the whole gap in so many steps, each by widening.
	widenings, widening = 8, 1.5
)

// Verdict is what trying all plans has shown.
type Verdict struct {
	// Bound is the least that any plan costs.
	Bound float64
	// Better, unless nil, is a plan that costs that, if the quotas allow it.
	Better []routes.Itinerary
	Work   int64
}

// Exhaustible reports whether the programme is small enough for Exhaust.
func (m *Master) Exhaustible() bool { return m.containers() <= mostExhausted }

// Exhaust raises the bound under a goal, as far as the cost of a known plan if there is time. until makes a stop function from a measure of work.
func (m *Master) Exhaust(goal Goal, known float64, until func(work func() int64) func() bool) Verdict {
	m = m.Clone(m.rng)
	m.duals, m.best = m.best.clone(), nil
	m.duals.Goal = goal
	for _, id := range m.classes {
		m.duals.Class[id] = min(m.duals.Class[id], m.leaving(id))
	}
	c, fits := newCombiner(m)
	work := func() int64 { return m.Work() + c.lister.work }
	began, outOfTime := work(), until(work)
	c.stop = func() bool { return work()-began > mostExhaustWork || outOfTime() }

	base := m.evaluate(c.stop, exact)
	verdict := Verdict{Bound: base}
	for step := widenings; step >= 0 && fits && base < known && !math.IsInf(base, -1); step-- {
		ceiling := base + (known-base)/math.Pow(widening, float64(step))
		cost, plan, complete := c.cheapestBelow(base, ceiling)
		if complete {
			verdict.Bound = cost
		}
		verdict.Better = plan
		if !complete || plan != nil {
			break
		}
	}
	verdict.Work = work() - began
	return verdict
}

// list returns every route whose excess is below reach, and the cost of the plan in which all trucks carry nothing.
func (c *combiner) list(reach float64) (options []*option, idle float64, complete bool) {
	m, l := c.master, c.lister
	for i := range m.kinds {
		k, first := &m.kinds[i], len(options)
		least, idling := m.duals.Truck[k.vehicle.Kind], m.idling(k)
		for _, shifts := range m.shiftChoices(k) {
			if !l.search(request{k, shifts, m.duals, m.stock, nil, false}, least+reach, c.stop) {
				return nil, 0, false
			}
			for _, e := range l.routes {
				route := l.trace(e)
				o := &option{kind: k.vehicle.Kind, loads: route.loads, cost: m.duals.Goal.cost(0, route.shortfall) + route.km, excess: max(0, e.cost-least)}
				if len(o.loads) == 0 {
					idling = min(idling, o.cost)
					continue
				}
				o.takes, o.size = c.takenBy(&route), float64(len(route.boxes))
				options = append(options, o)
			}
		}
		for _, o := range options[first:] {
			o.cost -= idling
		}
		idle += float64(k.trucks) * idling
	}
	for _, id := range m.classes {
		options = append(options, &option{takes: c.lister.takes[id], size: 1, cost: m.leaving(id), excess: m.leaving(id) - m.duals.Class[id]})
	}
	slices.SortStableFunc(options, func(a, b *option) int { return cmp.Compare(a.excess, b.excess) })
	return options, idle, true
}

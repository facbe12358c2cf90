package pricing

import (
	"math"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// option is a route, or with no loads the leaving of a container.
type option struct {
	kind  int32
	loads []routes.ClassID
	takes basket
	// size counts its containers. cost is what it adds to an idle fleet's.
	size, cost, excess float64
}

type outlay struct{ cost, excess float64 }

// combiner finds the cheapest set of options that accounts for every container, within the trucks and drivers.
type combiner struct {
	master *Master
	lister *lister
	stop   func() bool
	layout
	// Trucks and drivers that cannot run out have the zero cell.
	classes, trucks []cell
	drivers         [][model.MostShifts]cell

	base, ceiling float64
	// seen has the last way in which each basket was left.
	seen         map[basket]outlay
	chosen, best []*option
}

const (
	// mostSeen bounds the memory of a search.
	mostSeen = 500_000
	// leastGain is above the error in a sum of costs, and far below any real difference.
	leastGain = 1e-7
)

func newCombiner(m *Master) (c *combiner, fits bool) {
	c, fits = &combiner{master: m}, true
	add := func(most int32) cell {
		added, ok := c.add(most)
		fits = fits && ok
		return added
	}
	c.lister = &lister{paths: newPaths(m.in, m.classes), takes: make([]basket, len(m.in.Classes))}
	c.lister.timeOf = func(node int32) routes.Time { return c.lister.labels[node].clock.At }
	for _, id := range m.classes {
		c.classes = append(c.classes, add(m.stock[id]))
	}
	for _, id := range c.lister.classes {
		for _, box := range m.in.Classes[id].Boxes {
			c.lister.takes[id] = c.lister.takes[id].plus(c.classes[m.rowOf[box]].one)
		}
	}
	containersOnly := c.layout
	c.lister.layout = &containersOnly
	// Where there is no room for a limit, the bound does without it.
	ifScarce := func(most int32) (added cell) {
		if float64(most) < m.containers() {
			added, _ = c.add(max(0, most))
		}
		return added
	}
	for i := range m.kinds {
		c.trucks = append(c.trucks, ifScarce(m.kinds[i].trucks))
	}
	c.drivers = make([][model.MostShifts]cell, len(m.spare))
	for d, spare := range m.spare {
		for s, drivers := range spare {
			c.drivers[d][s] = ifScarce(drivers)
		}
	}
	return c, fits
}

func (c *combiner) takenBy(route *column) basket {
	taken, vehicle := c.trucks[route.kind].one, c.master.kinds[route.kind].vehicle
	for _, id := range route.loads {
		taken = taken.plus(c.lister.takes[id])
	}
	for s, drivers := range c.drivers[vehicle.Day.Index] {
		if hires(vehicle, route.shifts, s) {
			taken = taken.plus(drivers.one)
		}
	}
	return taken
}

// cheapestBelow returns the cheapest plan that costs less than the ceiling, or else the ceiling and nil. base is the duals' bound.
func (c *combiner) cheapestBelow(base, ceiling float64) (cost float64, plan []routes.Itinerary, complete bool) {
	options, idle, complete := c.list(ceiling - base)
	if !complete {
		return 0, nil, false
	}
	c.base, c.ceiling, c.seen, c.best = base, ceiling, map[basket]outlay{}, nil
	complete = c.complete(c.full, options, idle, 0)
	if c.best != nil {
		plan = []routes.Itinerary{}
	}
	for _, o := range c.best {
		if len(o.loads) > 0 {
			plan = append(plan, routes.Itinerary{Kind: o.kind, Loads: o.loads})
		}
	}
	return c.ceiling, plan, complete
}

// complete tries every way to account for what is left, and reports whether it had the time.
func (c *combiner) complete(left basket, options []*option, cost, excess float64) bool {
	if before, known := c.seen[left]; known && before.cost <= cost+leastGain/100 && before.excess <= excess+leastGain/100 {
		return true
	}
	if len(c.seen) < mostSeen {
		c.seen[left] = outlay{cost, excess}
	}
	options = c.usable(left, options, excess)
	scarcest, least := c.scarcest(left, options)
	switch {
	case scarcest == nil && cost < c.ceiling-leastGain:
		c.ceiling, c.best = cost, append([]*option{}, c.chosen...)
		return true
	case scarcest == nil || c.base+excess+least >= c.ceiling:
		return true
	case c.stop():
		return false
	}
	for _, o := range options {
		if !scarcest.in(o.takes) || c.base+excess+o.excess >= c.ceiling {
			continue
		}
		rest, _ := c.take(left, o.takes)
		c.chosen = append(c.chosen, o)
		done := c.complete(rest, options, cost+o.cost, excess+o.excess)
		c.chosen = c.chosen[:len(c.chosen)-1]
		if !done {
			return false
		}
	}
	return true
}

// usable returns those of the options, which are in order of excess, that could still be added.
func (c *combiner) usable(left basket, options []*option, excess float64) (usable []*option) {
	c.lister.work += 300
	for _, o := range options {
		c.lister.work += 8
		if c.base+excess+o.excess >= c.ceiling {
			break
		}
		if _, fits := c.take(left, o.takes); fits {
			usable = append(usable, o)
		}
	}
	return usable
}

// scarcest returns the class that is left which has the fewest options, or nil, and the least excess that is still to come.
func (c *combiner) scarcest(left basket, options []*option) (scarcest *cell, excess float64) {
	fewest, shares := math.MaxInt, 0.0
	for i := range c.classes {
		class, n, share := &c.classes[i], 0, math.Inf(1)
		if !class.in(left) {
			continue
		}
		for _, o := range options {
			if class.in(o.takes) {
				n++
				if n == 1 {
					excess = max(excess, o.excess)
				}
				share = min(share, o.excess/o.size)
			}
		}
		c.lister.work += int64(4 * len(options))
		if n == 0 {
			return class, share
		}
		shares += share
		if n < fewest {
			scarcest, fewest = class, n
		}
	}
	return scarcest, max(excess, shares)
}

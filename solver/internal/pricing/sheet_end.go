package pricing

import (
	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
)

// sheetEnd is the part of a sheet that the backtracker has so far. Its risks and lateness cost more the later the truck comes to it.
type sheetEnd struct {
	// loads has the last one first.
	loads []tracedLoad
	// floor is what its times cost at the least.
	floor float64
	// known remembers time costs by the minute. Only those of the present stamp hold.
	known [1024]knownCost
	stamp uint32
}

type tracedLoad struct {
	choice
	// drive follows the load.
	drive timing.Length
}

type knownCost struct {
	cost   float64
	minute routes.Time
	stamp  uint32
}

func (e *sheetEnd) clear() { e.loads, e.floor = e.loads[:0], 0 }

func (e *sheetEnd) forget() { e.stamp++ }

func (e *sheetEnd) prepend(p *paths, c *choice, drive timing.Length) {
	e.loads, e.floor = append(e.loads, tracedLoad{*c, drive}), 0
	e.forget()
	e.floor = e.timeCost(p, p.span.From)
}

// timeCost is what its times cost, above the floor, if the truck is ready for it at a minute.
func (e *sheetEnd) timeCost(p *paths, ready routes.Time) float64 {
	if !p.in.Detailed {
		return 0
	}
	known := &e.known[uint32(ready)%uint32(len(e.known))]
	if known.stamp == e.stamp && known.minute == ready {
		return known.cost - e.floor
	}
	*known = knownCost{minute: ready, stamp: e.stamp}
	for i := len(e.loads) - 1; i >= 0; i-- {
		var cost float64
		cost, ready = e.loads[i].carry(p, e.loads[i].drive, ready)
		known.cost += cost
	}
	known.cost += p.overrun(min(ready, p.span.Until))
	return known.cost - e.floor
}

// timeCostWith is timeCost with one more load before it.
func (e *sheetEnd) timeCostWith(p *paths, c *choice, drive timing.Length, ready routes.Time) float64 {
	cost, ready := c.carry(p, drive, ready)
	return cost + e.timeCost(p, ready)
}

// carry returns what the load's times cost, and when the drive after it ends.
func (c *choice) carry(p *paths, drive timing.Length, ready routes.Time) (float64, routes.Time) {
	class, free := &p.in.Classes[c.id], ready
	if c.restsBefore {
		free = max(free, p.stint.Start+p.rules.Earliest) + p.rules.Break
	}
	_, free = p.stint.Earliest(&class.Activity, max(free, c.notBefore))
	cost := p.delivering(class, ready, free)
	if c.restsAfter {
		free = max(free, p.stint.Start+p.rules.Earliest) + p.rules.Break
	}
	return cost, drive.End(free)
}

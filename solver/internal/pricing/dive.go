package pricing

import (
	"cmp"
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// Between two steps of a dive that has time, pricing runs for usualRounds, and on up to
// mostRounds while more than settledUnmet containers are unaccounted for.
const (
	usualRounds  = 3
	mostRounds   = 8
	settledUnmet = 0.5
)

const (
	// nearlyWhole is the least value that counts as a whole truck-day.
	nearlyWhole = 0.95
	// pickNoise makes each dive take a different way.
	pickNoise = 0.1
	// A step fixes at least pickShare of the fractions.
	pickShare = 0.01
	// Pricing may keep finding a route that a quota has room for only half of. After mostFruitless steps that fix nothing, the LP may not use such routes.
	mostFruitless = 3
)

// A dive's pace.
const (
	// It aims to be down to lastRoutes at diveEnds of its time.
	lastRoutes, diveEnds = 2, 0.9
	// Short of time, it gives up rounds before it has fewer than enoughSteps. With none, it rounds what it has in leastSteps.
	enoughSteps, leastSteps = 15, 4
	// quickening allows for rounds taking less as less is left.
	quickening = 1.5
)

// Dive rounds the LP to whole truck-days: it fixes a few, prices again for what is left, and repeats. It uses the master up.
// used gives the share of its time that is gone. The dive takes steps large enough to end in time, and at 1 it prices no more.
func (m *Master) Dive(used func() float64) []routes.Itinerary {
	var fixed []routes.Itinerary
	stop := func() bool { return used() >= 1 }
	for rounds, spare, fruitless := 1, false, 0; ; {
		m.dropUndrivable()
		began, done := used(), 0
		for ; done < mostRounds && (done < rounds || spare && m.lp.Unmet() > settledUnmet) && !stop(); done++ {
			m.step()
			m.addWithinStock(stop)
			if fruitless >= mostFruitless {
				m.dropUndrivable()
			}
		}
		m.step()
		now := used()
		roundsLeft := quickening * max(0, diveEnds-now) / max((now-began)/float64(max(done, 1)), 1e-9)
		rounds, spare = max(1, min(usualRounds, int(roundsLeft/enoughSteps))), roundsLeft > 2*mostRounds*enoughSteps
		picks := m.pick(max(leastSteps, roundsLeft/float64(rounds)))
		if len(picks) == 0 {
			return fixed
		}
		fruitless++
		for _, p := range picks {
			c := &m.columns[p.column]
			for range min(p.times, m.room(c)) {
				m.take(p.column)
				fruitless = 0
				if len(c.loads) > 0 {
					fixed = append(fixed, routes.Itinerary{Kind: m.kinds[c.kind].vehicle.Kind, Loads: c.loads, Starts: c.starts})
				}
			}
		}
	}
}

func (m *Master) dropUndrivable() {
	m.dropColumns(func(j int) bool { return m.room(&m.columns[j]) == 0 })
}

type pick struct {
	column int
	times  int32
	merit  float64
}

// pick returns the whole parts of the LP's solution, or else its largest fractions: enough to end in so many steps.
func (m *Master) pick(steps float64) []pick {
	const negligible = 0.02
	var whole, fractions []pick
	var all, wholes float64
	for j := range m.columns {
		value := m.lp.Value(m.rows + j)
		// A truck that is left idle stays free for the later steps.
		if value < negligible || m.columns[j].shifts == routes.NoShift {
			continue
		}
		all += value
		if value >= nearlyWhole {
			whole = append(whole, pick{column: j, times: int32(value + 1 - nearlyWhole)})
			wholes += math.Floor(value + 1 - nearlyWhole)
		}
		fractions = append(fractions, pick{j, max(1, int32(value)), value * (1 + pickNoise*m.rng.Float64())})
	}
	// Each step takes the same share of what is left, since the first have most choice.
	wanted := all * (1 - math.Pow(min(1, lastRoutes/all), 1/steps))
	if wholes >= max(1, wanted) {
		return whole
	}
	slices.SortFunc(fractions, func(a, b pick) int { return cmp.Compare(b.merit, a.merit) })
	n := min(len(fractions), 1+int(pickShare*float64(len(fractions))))
	for i := range fractions {
		wanted -= float64(fractions[i].times)
		if wanted < 0 {
			break
		}
		n = max(n, i+1)
	}
	return fractions[:n]
}

// room returns how often the column can still be driven.
func (m *Master) room(c *column) int32 {
	k := &m.kinds[c.kind]
	times := min(k.trucks, timesWithin(c.boxes, m.stock), m.visitsAllow(c))
	switch {
	case c.usedUp:
		return 0
	case c.printed:
		times = min(times, 1)
	}
	for s, drivers := range m.spare[k.vehicle.Day.Index] {
		if hires(k.vehicle, c.shifts, s) {
			times = min(times, drivers)
		}
	}
	return times
}

func (m *Master) take(j int) {
	c := &m.columns[j]
	k := &m.kinds[c.kind]
	k.trucks--
	c.usedUp = c.printed
	m.spare[k.vehicle.Day.Index].Add(c.shifts&^k.vehicle.OnDuty, -1)
	for _, id := range c.boxes {
		m.stock[id]--
	}
	m.visits.Add(m.in, c.loads, c.starts, -1)
	m.lp.Fix(m.rows + j)
}

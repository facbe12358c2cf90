package pricing

import (
	"cmp"
	"slices"

	"drayd/solver/internal/routes"
)

var (
	diveRounds = int(knob("DR", 3))
	diveMost   = int(knob("DM", 15))
	diveUnmet  = knob("DU", 0.5)
	diveNoise  = knob("DN", 0.1)
	diveSure   = knob("DS", 0.95)
	diveShare  = knob("DSH", 0.01)
)

// Dive rounds the LP to whole truck-days: it fixes a few, prices again for what
// is left, and repeats. It uses the master up. If stopped, it returns those fixed so far.
func (m *Master) Dive(stop func() bool) []routes.Itinerary {
	var fixed []routes.Itinerary
	for {
		m.dropColumns(func(j int) bool { return m.room(&m.columns[j]) == 0 })
		for round := 0; round < diveMost && (round < diveRounds || m.lp.Unmet() > diveUnmet) && !stop(); round++ {
			m.step()
			m.addComplements(stop)
		}
		if stop() {
			return fixed
		}
		m.step()
		picks := m.pick()
		if len(picks) == 0 {
			return fixed
		}
		for _, p := range picks {
			c := &m.columns[p.column]
			for range min(p.times, m.room(c)) {
				m.take(p.column)
				if len(c.loads) > 0 {
					fixed = append(fixed, routes.Itinerary{Kind: m.kinds[c.kind].slot.Kind, Loads: c.loads})
				}
			}
		}
	}
}

type pick struct {
	column int
	times  int32
	merit  float64
}

// pick returns the whole parts of the LP's solution, or else its largest fractions.
func (m *Master) pick() []pick {
	const negligible = 0.02
	var whole, fractions []pick
	for j := range m.columns {
		value := m.lp.Value(m.rows + j)
		if value < negligible {
			continue
		}
		if value >= diveSure {
			whole = append(whole, pick{column: j, times: int32(value + 1 - diveSure)})
		}
		fractions = append(fractions, pick{j, 1, value * (1 + diveNoise*m.rng.Float64())})
	}
	if len(whole) > 0 {
		return whole
	}
	slices.SortFunc(fractions, func(a, b pick) int { return cmp.Compare(b.merit, a.merit) })
	return fractions[:min(len(fractions), 1+int(diveShare*float64(len(fractions))))]
}

// room returns how often the column can still be driven.
func (m *Master) room(c *column) int32 {
	k := &m.kinds[c.kind]
	times := min(k.trucks, timesWithin(c.loads, m.stock))
	for s, drivers := range m.spare[k.slot.Day.Index] {
		if hires(k.slot, c.shifts, s) {
			times = min(times, drivers)
		}
	}
	return times
}

func (m *Master) take(j int) {
	c := &m.columns[j]
	k := &m.kinds[c.kind]
	k.trucks--
	m.spare[k.slot.Day.Index].Add(c.shifts&^k.slot.OnDuty, -1)
	for _, id := range c.loads {
		m.stock[id]--
	}
	m.lp.Fix(m.rows + j)
}

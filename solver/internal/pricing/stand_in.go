package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// Trucks that differ only in equipment or pins need not each have a search. That of the best equipped finds the others'
// routes too, and none of theirs is cheaper than its cheapest. That is a close bound for as long as it is no scarcer than they are.

// findStandIns notes, for each kind, the others that can drive all its routes.
func (m *Master) findStandIns() {
	for i := range m.kinds {
		k := &m.kinds[i]
		for j := range m.kinds {
			// A route that goes on from a printed sheet is its own truck's alone.
			if other := &m.kinds[j]; j != i && len(k.waypoints)+len(other.waypoints) == 0 && other.vehicle.StandsInFor(k.vehicle) {
				k.standIns = append(k.standIns, j)
			}
		}
	}
}

// chooseSearchers says, for each kind that has trucks, whose search is to serve it in this round, and returns those that search.
func (m *Master) chooseSearchers() (searchers []*kind) {
	kinds, trucks := make([]*kind, 0, len(m.kinds)), 0.0
	for i := range m.kinds {
		if k := &m.kinds[i]; k.trucks > 0 {
			kinds, trucks = append(kinds, k), trucks+float64(k.trucks)
		}
		m.kinds[i].searcher = noKind
	}
	// What the bound loses by this is never more than what it still lacks.
	margin := min(math.Abs(m.lp.Objective()-m.estimate)/trucks, widestMargin*km(m.in.TypicalLeg))
	slices.SortStableFunc(kinds, func(a, b *kind) int { return len(a.standIns) - len(b.standIns) })
	for _, k := range kinds {
		k.searcher = k.index
		for _, j := range k.standIns {
			if other := &m.kinds[j]; other.searcher == j && m.truckDual(other) >= m.truckDual(k)-margin {
				k.searcher = j
			}
		}
		if k.searcher == k.index {
			searchers = append(searchers, k)
		}
	}
	return searchers
}

// widestMargin is, in typical legs, how much scarcer a stand-in may be.
const widestMargin = 0.1

const noKind = -1

// truckDual is the LP's, and lower for a kind that is scarce.
func (m *Master) truckDual(k *kind) float64 { return m.lp.Duals()[m.kindRow(k.index)] }

// takerOf returns the kind, of those that a search serves, which can best spare a truck for the loads.
func (m *Master) takerOf(searcher *kind, loads []routes.ClassID) *kind {
	spare := func(k *kind) float64 { return m.lp.Value(int(m.kindRow(k.index))) + m.truckDual(k) }
	taker := searcher
	for i := range m.kinds {
		k := &m.kinds[i]
		if k.searcher == searcher.index && spare(k) > spare(taker) &&
			!slices.ContainsFunc(loads, func(id routes.ClassID) bool { return !k.vehicle.MayCarry(&m.in.Classes[id]) }) {
			taker = k
		}
	}
	return taker
}

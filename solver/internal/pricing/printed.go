package pricing

import (
	"slices"

	"drayd/solver/internal/routes"
)

const (
	// Once printed sheets are cheaper, the duals get printedRounds of pricing to settle again, with printedSteps of the LP before each.
	printedRounds, printedSteps = 3, 10
	// mostSaved caps what a printed sheet saves, in units of shortfall. A frozen one's own cost would swamp the LP.
	mostSaved = 2
	// lpNoise is a shortfall that an LP may show before it has settled.
	lpNoise Shortfall = 0.05
)

// FavourPrinted makes the routes that keep the plan's printed sheets cheaper, by what changing those would cost.
// The master then proves nothing, and is good only for a dive.
func (m *Master) FavourPrinted(plan *routes.Plan, stop func() bool) {
	unavoidable := m.Shortfall()
	if !m.addPrinted(plan) {
		return
	}
	for round := 0; ; round++ {
		m.dropUndrivable()
		for range printedSteps {
			m.step()
		}
		if round == printedRounds || stop() {
			return
		}
		m.addWithinStock(stop)
		// No container is to be late for the sake of a sheet. Duals that have not settled point nowhere, so none is extrapolated.
		if m.Shortfall() > unavoidable+lpNoise {
			m.dualsAtHalf = nil
			m.DoubleShortfall()
		}
	}
}

// addPrinted adds each printed sheet with the later work that the plan gives its truck, and with none. It reports whether there are any.
func (m *Master) addPrinted(plan *routes.Plan) (added bool) {
	timer, bare := m.in.NewTimer(), plan.AsPrinted()
	for r := range plan.Routes {
		choices := []*routes.Route{&plan.Routes[r], &bare.Routes[r]}
		if slices.Equal(choices[0].Loads, choices[1].Loads) {
			choices = choices[:1]
		}
		for _, route := range choices {
			saved := min(km(m.in.ChangeCostSaved(route)), mostSaved*m.ShortfallKm())
			if saved == 0 {
				continue
			}
			if c, ok := m.columnOfRoute(timer, route); ok {
				c.km, c.printed, added = km(plan.DistanceOf(route))-saved, true, true
				m.add(c, 0)
			}
		}
	}
	return added
}

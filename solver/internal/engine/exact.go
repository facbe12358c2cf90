package engine

import (
	"math/rand/v2"

	"drayd/solver/internal/pricing"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
)

// unthinkable is a cost of shortfall, in typical legs, that no saving on a small day makes up for.
const unthinkable = 2000

// exhaust tries all plans of a small day that might beat this one. It returns any that seems to, and its work.
func (p *proof) exhaust(plan *routes.Plan, rng *rand.Rand, until limiter) (better *routes.Plan, work int64) {
	shortfall := float64(pricing.ShortfallOf(plan))
	// A lower cost keeps the gap narrow where there is a shortfall, but may not tell the tiers apart.
	costs := []float64{unthinkable * typicalKm(p.in)}
	if shortfall > 0 {
		costs = []float64{p.master.ShortfallKm(), costs[0]}
	}
	for _, cost := range costs {
		known := float64(plan.Distance())/float64(routes.Km) + cost*shortfall
		verdict := p.master.Exhaust(pricing.Goal{ShortfallKm: cost}, known, until)
		work += verdict.Work
		if verdict.Bound > p.lines[cost] {
			p.lines[cost] = verdict.Bound
		}
		if verdict.Better == nil {
			break
		}
		better = plan.Clone()
		better.Seat(verdict.Better, plan)
		vnts.RandomInsertion(better, rng)
		if better.Score.Cost < plan.Score.Cost {
			break
		}
	}
	return better, work
}

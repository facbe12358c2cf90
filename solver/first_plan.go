package solver

import (
	"math/rand/v2"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
)

// complete makes the first plan from what fits of the warm start: with the printed sheets, or with its changes to them if that is better.
func complete(adopted *routes.Plan, options Options, isRolling bool, rng *rand.Rand) *routes.Plan {
	if len(options.WarmStart) == 0 && !options.Mend {
		return completeCold(adopted, options, isRolling, rng)
	}
	best := mendAlwaysAlike(adopted)
	if options.Mend {
		return best
	}
	for _, plan := range []*routes.Plan{adopted, routes.AdoptChanges(adopted.In, options.WarmStart)} {
		if plan == nil {
			continue
		}
		mend(plan, heuristics[options.Initial], rng)
		if !best.Score.Less(plan.Score) {
			best = plan
		}
	}
	return best
}

// completeCold uses the heuristic that was asked for. In a rolling plan it must miss no more than Mend would.
func completeCold(empty *routes.Plan, options Options, isRolling bool, rng *rand.Rand) *routes.Plan {
	cold := empty.Clone()
	heuristics[options.Initial](cold, rng)
	if !isRolling || !cold.Misses() {
		return cold
	}
	if mended := mendAlwaysAlike(empty); mended.Score.Less(cold.Score) {
		return mended
	}
	return cold
}

// mendAlwaysAlike gives the same plan in every run, so that no run does worse than Mend says.
func mendAlwaysAlike(adopted *routes.Plan) *routes.Plan {
	best := adopted.Clone()
	mend(best, vnts.UrgencyFirst, rand.New(rand.NewPCG(0, 0)))
	if waiting := adopted.Unserved(); waiting == 0 || waiting > routes.MostSuggested || !best.Misses() {
		return best
	}
	// A deadline that was put off also lets its task's other containers give way, so the first to choose may take another's place.
	for soonest := range vnts.Soonest(adopted) {
		mend(soonest, vnts.UrgencyFirst, rand.New(rand.NewPCG(0, 0)))
		if soonest.Score.Less(best.Score) {
			best = soonest
		}
		if !best.Misses() {
			break
		}
	}
	return best
}

func mend(plan *routes.Plan, insert vnts.Heuristic, rng *rand.Rand) {
	vnts.Rescue(plan, rng)
	insert(plan, rng)
}

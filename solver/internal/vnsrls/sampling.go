package vnsrls

import (
	"math/rand/v2"
	"slices"
)

// The paper's settings.
const (
	samples     = 10
	leastWeight = 0.05
	// A move's merit mixes how often it is no worse, how much it gains, and how often it is possible.
	forNoWorse, forGain, forPossible = 0.5, 0.2 * 10, 0.3
)

// weights are by move.
type weights [len(moves)]float64

// sample tries each move a few times from the plan, which it leaves as it is.
func (s *search) sample() weights {
	var merits weights
	before := s.Plan.Score.Cost
	distance := 0.0
	for r := range s.Plan.Routes {
		distance += float64(s.Plan.Routes[r].Driving)
	}
	for i, move := range moves {
		possible, noWorse, added := 0.0, 0.0, 0.0
		for range samples {
			if move(&s.Editor, anyCost) {
				change := s.Plan.Score.Cost - before
				possible, added = possible+1, added+float64(change)
				if change <= 0 {
					noWorse++
				}
			}
			s.Plan.Rollback()
		}
		merits[i] = forNoWorse*noWorse/samples + forGain*(distance/max(1, distance+added/samples)-1) + forPossible*possible/samples
	}
	return weightsFor(merits)
}

// weightsFor shares out what the least weights leave, by each merit's lead over the lowest.
func weightsFor(merits weights) (w weights) {
	lowest, leads := slices.Min(merits[:]), 0.0
	for _, merit := range merits {
		leads += merit - lowest
	}
	for i, merit := range merits {
		w[i] = 1 / float64(len(w))
		if leads > 0 {
			w[i] = leastWeight + (1-float64(len(w))*leastWeight)*(merit-lowest)/leads
		}
	}
	return w
}

func (w *weights) draw(rng *rand.Rand) int {
	total := 0.0
	for _, weight := range w {
		total += weight
	}
	spin := total * rng.Float64()
	for i, weight := range w {
		spin -= weight
		if spin < 0 {
			return i
		}
	}
	return len(w) - 1
}

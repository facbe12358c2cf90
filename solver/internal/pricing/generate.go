package pricing

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// Effort in one round of column generation.
const (
	stepsPerRound = 3
	sweepsPerStep = 10
	endingsUsed   = 2
	// Exact labels are quick for so few classes.
	fewClasses = 30
	usualBlur  = 60
)

// smoothing is how far the prices that are searched lean towards the best so far. The LP's own swing, and one
// class that is priced too high costs the bound that much for every truck.
const smoothing = 0.7

// stages say by how many minutes labels are blurred until the prices are within some tolerance.
var stages = []struct {
	blur           routes.Time
	tolerance      float64
	roundsPerProof int
}{{usualBlur, 4e-3, 25}, {15, 2e-3, 6}}

// Bound returns what the best prices so far prove: under their goal, no plan
// costs less. It is minus infinity until one round is complete.
func (m *Master) Bound() (float64, *Prices) { return m.bound, m.best }

// Converge improves the prices until their bound is within tolerance, as a share,
// of the LP's optimum, and reports whether it got there before stop said so.
func (m *Master) Converge(tolerance float64, stop func() bool) bool {
	// Exact labels are dear, so they are kept for the last rounds, and for one now and then in case time runs out.
	for ; m.labeller != nil && len(m.classes) > fewClasses && m.stage < len(stages); m.stage++ {
		if s := stages[m.stage]; !m.improve(max(tolerance, s.tolerance), stop, s.blur, s.roundsPerProof) {
			return false
		}
	}
	return m.improve(tolerance, stop, 0, 1)
}

// Approach is Converge for prices that need prove nothing.
func (m *Master) Approach(tolerance float64, stop func() bool) {
	const mostRounds = 80
	m.improve(tolerance, func() bool { return m.rounds >= mostRounds || stop() }, usualBlur, math.MaxInt)
}

func (m *Master) improve(tolerance float64, stop func() bool, blur routes.Time, roundsPerProof int) bool {
	const patience = 300
	if blur != m.blur {
		m.estimate, m.blur, m.rounds = m.bound, blur, 0
	}
	stalled, mark := 0, m.bound
	for !stop() {
		m.step()
		if m.rounds++; m.estimate > math.Inf(-1) {
			m.prices.mix(m.best, smoothing)
		}
		exact := m.labeller == nil || m.rounds%roundsPerProof == 0
		value := m.evaluate(stop, map[bool]routes.Time{false: blur}[exact])
		if value > m.estimate {
			m.estimate, m.best = value, m.prices.clone()
		}
		if exact {
			m.bound = max(m.bound, value)
		}

		if stalled++; m.estimate > mark+tolerance*m.scale()/10 {
			stalled, mark = 0, m.estimate
		}
		if m.Within(tolerance) || stalled > patience {
			return true
		}
	}
	return false
}

// ProofLags reports whether the prices are good enough for dives, while exact labels have yet to prove as much.
func (m *Master) ProofLags() bool {
	const lag = 3e-3
	return m.labeller != nil && m.stage > 0 && m.lp.Objective()-m.bound > lag*m.scale() && m.Shortfall() < 0.01
}

// Within reports whether the bound is within tolerance, as a share, of the LP's optimum.
func (m *Master) Within(tolerance float64) bool {
	return m.lp.Objective()-m.estimate < tolerance*m.scale() && m.lp.Unmet() < 2*tolerance*max(m.containers(), 1)
}

// scale is the part of the objective that is distance.
func (m *Master) scale() float64 {
	return max(math.Abs(m.lp.Objective()-m.prices.Goal.cost(0, m.Shortfall())), km(m.in.TypicalLeg))
}

func (m *Master) containers() float64 {
	total := 0.0
	for _, id := range m.classes {
		total += float64(m.stock[id])
	}
	return total
}

func (m *Master) step() {
	for range stepsPerRound {
		m.lp.Step(sweepsPerStep)
	}
	m.prune()
	m.readPrices()
}

// evaluate returns the Lagrangian bound of the prices, and adds the routes that it finds.
//
// Any plan's cost is the sum of its routes' reduced costs, plus the price of each
// container it moves, plus the cost of each it leaves, less the price of the
// drivers and visits it uses. The bound takes the least of each term, so it holds for any
// prices at all: a poor LP solution can weaken it, but never make it false. With a blur it is only an estimate.
func (m *Master) evaluate(stop func() bool, blur routes.Time) float64 {
	bound := 0.0
	for _, id := range m.classes {
		bound += float64(m.stock[id]) * min(m.prices.Class[id], m.leaving(id))
	}
	for d, spare := range m.spare {
		for s, drivers := range spare {
			bound -= float64(drivers) * m.prices.Driver[d][s]
		}
	}
	for hour, visits := range m.visits {
		bound -= float64(visits) * m.prices.Visit[hour]
	}
	for i := range m.kinds {
		if stop() {
			return math.Inf(-1)
		}
		k := &m.kinds[i]
		least := m.idling(k)
		paths := m.search(request{k, routes.NoShift, m.prices, m.stock, m.visits, false}, blur)
		if best, found := paths.cheapest(); found {
			least = min(least, best.cost)
		}
		m.harvest(paths)
		m.addRetraced(false, stop)
		m.prices.Truck[k.slot.Kind] = least
		bound += float64(k.trucks) * least
	}
	return bound
}

func (m *Master) shiftChoices(k *kind) []routes.Shifts {
	if m.in.ChoosesShifts {
		return k.slot.Day.Choices()
	}
	return []routes.Shifts{k.slot.Day.All()}
}

// harvest adds the last search's best routes, and reports whether any was useful.
func (m *Master) harvest(paths *paths) bool {
	useful, endings := false, paths.endings
	for _, e := range slices.Backward(endings[max(0, len(endings)-endingsUsed):]) {
		if !m.addIfUseful(paths.trace(e)) {
			break
		}
		useful = true
	}
	return useful
}

func (m *Master) search(r request, blur routes.Time) *paths {
	if m.labeller == nil {
		m.pricer.search(r)
		return &m.pricer.paths
	}
	m.labeller.search(r, blur)
	return &m.labeller.paths
}

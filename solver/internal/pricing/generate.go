package pricing

import (
	"math"

	"drayd/solver/internal/routes"
)

// Effort in one round of column generation.
const (
	stepsPerRound = 3
	sweepsPerStep = 10
	// Exact labels are quick for so few classes.
	fewClasses = 30
)

// smoothing is how far the duals that are searched lean towards the best so far. The LP's own swing, and one
// class that is priced too high costs the bound that much for every truck.
const smoothing = 0.7

// Under limits, labels are blurred by roughMinutes until the duals are within roughTolerance.
const (
	roughMinutes   = 60
	roughTolerance = 4e-3
	// Their costs are blurred by at most widestBlur typical legs, which may lose a proof blurShare of what it still lacks.
	widestBlur, blurShare = 0.006, 0.4
)

// Bound returns what the best duals so far prove: under their goal, no plan
// costs less. It is minus infinity until one round is complete.
func (m *Master) Bound() (float64, *Duals) { return m.bound, m.best }

// Rounds counts those of pricing since labels last became rough or fine.
func (m *Master) Rounds() int { return m.rounds }

// Settle improves the duals until they are within tolerance, as a share, of the LP's optimum, and reports whether
// it got there before stop said so. Under limits on a driver's time it takes rough labels, and so proves nothing.
func (m *Master) Settle(tolerance float64, stop func() bool) bool {
	if !m.hasManyLabels() {
		return m.improve(tolerance, stop, true)
	}
	m.roughed = m.roughed || m.improve(max(tolerance, roughTolerance), stop, false)
	return m.roughed
}

// Converge is Settle that goes on until it has proved as much.
func (m *Master) Converge(tolerance float64, stop func() bool) bool {
	return m.Settle(tolerance, stop) && (!m.roughed || m.improve(tolerance, stop, true))
}

// EndRoughLabels has each further round prove something, though the duals have not settled.
func (m *Master) EndRoughLabels() { m.roughed = m.hasManyLabels() }

func (m *Master) hasManyLabels() bool { return m.in.Rules.Limited() && len(m.classes) > fewClasses }

// Approach is Converge for duals that need prove nothing.
func (m *Master) Approach(tolerance float64, stop func() bool) {
	const mostRounds = 80
	m.improve(tolerance, func() bool { return m.rounds >= mostRounds || stop() }, !m.in.Rules.Limited())
}

func (m *Master) roughBlur() blur { return blur{roughMinutes, widestBlur * km(m.in.TypicalLeg)} }

// provingBlur narrows as the bound closes in.
func (m *Master) provingBlur() blur {
	if !m.hasManyLabels() {
		return exact
	}
	lacking := max(0, m.lp.Objective()-m.bound)
	return blur{km: min(m.roughBlur().km, blurShare*lacking/max(1, m.containers()))}
}

func (m *Master) improve(tolerance float64, stop func() bool, proving bool) bool {
	const patience = 300
	if proving != m.proving {
		m.estimate, m.proving, m.rounds = m.bound, proving, 0
	}
	stalled, mark := 0, m.bound
	for !stop() {
		m.step()
		m.rounds++
		if m.estimate > math.Inf(-1) {
			m.duals.mix(m.best, smoothing)
		} else if m.roughed {
			m.duals = m.best.clone()
		}
		b := m.roughBlur()
		if proving {
			b = m.provingBlur()
		}
		value := m.evaluate(stop, b)
		if proving {
			value -= b.km * m.containers()
			m.bound = max(m.bound, value)
		}
		if value > m.estimate {
			m.estimate, m.best = value, m.duals.clone()
		}

		stalled++
		if m.estimate > mark+tolerance*m.scale()/10 {
			stalled, mark = 0, m.estimate
		}
		if m.Within(tolerance) || stalled > patience {
			return true
		}
	}
	return false
}

// ProofLags reports whether rough labels have found much more than has been proved.
func (m *Master) ProofLags() bool {
	const lag = 3e-3
	return m.hasManyLabels() && m.lp.Objective()-m.bound > lag*m.scale()
}

// Within reports whether the bound is within tolerance, as a share, of the LP's optimum.
func (m *Master) Within(tolerance float64) bool {
	return m.lp.Objective()-m.estimate < tolerance*m.scale() && m.lp.Unmet() < 2*tolerance*max(m.containers(), 1)
}

// scale is the part of the objective that is distance.
func (m *Master) scale() float64 {
	return max(math.Abs(m.lp.Objective()-m.duals.Goal.cost(0, m.Shortfall())), km(m.in.TypicalLeg))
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
	m.readDuals()
}

// evaluate returns the Lagrangian bound of the duals, and adds the routes that it finds.
//
// Any plan's cost is the sum of its routes' reduced costs, plus the dual of each
// container it moves, plus the cost of each it leaves, less the dual of the
// drivers and visits it uses. The bound takes the least of each term, so it holds for any
// duals at all: a poor LP solution can weaken it, but never make it false. See blur for what that takes from it.
func (m *Master) evaluate(stop func() bool, b blur) float64 {
	bound := 0.0
	for _, id := range m.classes {
		bound += float64(m.stock[id]) * min(m.duals.Class[id], m.leaving(id))
	}
	for d, spare := range m.spare {
		for s, drivers := range spare {
			bound -= float64(drivers) * m.duals.Driver[d][s]
		}
	}
	for hour, visits := range m.visits {
		bound -= float64(visits) * m.duals.Visit[hour]
	}
	complete := m.eachKind(stop, func(s *subproblem, k *kind) {
		s.search(request{k, routes.NoShift, m.duals, m.stock, m.visits, false}, b)
		least := m.idling(k)
		if best, found := s.cheapest(); found {
			least = min(least, best.cost)
		}
		m.duals.Truck[k.vehicle.Kind] = least
		s.harvest()
		s.backtrackMany(false, stop)
	})
	if !complete {
		return math.Inf(-1)
	}
	for _, k := range m.kinds {
		if k.trucks > 0 {
			m.duals.Truck[k.vehicle.Kind] = m.duals.Truck[m.kinds[k.searcher].vehicle.Kind]
			bound += float64(k.trucks) * m.duals.Truck[k.vehicle.Kind]
		}
	}
	return bound
}

func (m *Master) shiftChoices(k *kind) []routes.Shifts {
	if m.in.ChoosesShifts {
		return k.vehicle.Day.Choices()
	}
	return []routes.Shifts{k.vehicle.Day.All()}
}

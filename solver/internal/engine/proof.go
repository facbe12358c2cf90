package engine

import (
	"math"
	"math/rand/v2"

	"drayd/solver/internal/pricing"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// What a unit of shortfall costs, in typical legs. It starts low, where duals
// settle fast, and doubles for as long as the LP would rather pay it.
const (
	cheapShortfall = 8
	dearShortfall  = 64
)

// Tolerances, as shares of the objective.
const (
	crudeTolerance = 1e-2
	roughTolerance = 5e-4
	fineTolerance  = 2e-5
	closedGap      = 1e-4
)

// proof is the programme for the whole problem, and all that it has proved.
type proof struct {
	in     *routes.Instance
	master *pricing.Master
	rng    *rand.Rand
	// lines has the best bound for each cost of shortfall tried.
	lines map[float64]float64
	// duals are nil until something is proved.
	duals *pricing.Duals
	// cheaper is the programme as it settled at half the cost of shortfall, if it ever did. rising says that master has yet to settle since.
	cheaper *pricing.Master
	rising  bool
	// settled says that the duals have settled at some cost of shortfall.
	settled bool
	// pastWork is that of programmes which are no longer kept.
	pastWork      int64
	leastUnserved int
	weighed       bool
	gates         []model.FullGate
}

func newProof(plan *routes.Plan, rng *rand.Rand) *proof {
	start := pricing.NoDuals(plan.In, pricing.Goal{ShortfallKm: cheapShortfall * typicalKm(plan.In)})
	return &proof{in: plan.In, master: pricing.NewMaster(plan, start, rng), rng: rng, lines: map[float64]float64{}}
}

func typicalKm(in *routes.Instance) float64 { return float64(in.TypicalLeg) / float64(routes.Km) }

func (p *proof) work() int64 {
	if p.cheaper == nil {
		return p.pastWork + p.master.Work()
	}
	return p.pastWork + p.master.Work() + p.cheaper.Work()
}

// settle finds duals that are good enough for dives.
func (p *proof) settle(stop func() bool) { p.raiseShortfall(p.master.Settle, roughTolerance, stop) }

// lags reports whether the duals are worth much more than has been proved.
func (p *proof) lags() bool { return p.master.ProofLags() || p.cheaper != nil && p.cheaper.ProofLags() }

// isCrude reports whether pricing was cut short so early that the bound would widen the gap more than a second dive could narrow it.
func (p *proof) isCrude() bool { return !p.settled && !p.master.Within(crudeTolerance) }

// couldMend reports whether sheets are out, and the plan has a container late or unserved that the LP has on time.
func (p *proof) couldMend(plan *routes.Plan) bool {
	// A late container counts for more than this, and the LP's noise for less.
	const clearly = 0.5
	return p.in.HasPrinted && pricing.ShortfallOf(plan) >= p.master.Shortfall()+clearly
}

// converge proves what the duals are worth. For a plan that leaves more than the LP does, the cheaper programme may prove more.
func (p *proof) converge(stop func() bool) {
	if p.cheaper == nil || !p.lags() {
		p.raiseShortfall(p.master.Converge, fineTolerance, stop)
		return
	}
	for _, master := range []*pricing.Master{p.master, p.cheaper} {
		master.Converge(fineTolerance, func() bool { return stop() || !master.ProofLags() })
		p.takeBound(master)
	}
}

// raiseShortfall improves the duals, at a higher cost of shortfall each time that the LP would rather pay it.
func (p *proof) raiseShortfall(improve func(float64, func() bool) bool, tolerance float64, stop func() bool) {
	for {
		settled := improve(tolerance, stop)
		p.takeBound(p.master)
		if !settled {
			return
		}
		p.settled, p.rising = true, false
		if p.master.Shortfall() < 0.01 || p.master.ShortfallKm() >= dearShortfall*typicalKm(p.in) {
			return
		}
		p.pastWork = p.work() - p.master.Work()
		p.cheaper, p.rising = p.master.Clone(p.rng), true
		p.master.DoubleShortfall()
	}
}

func (p *proof) takeBound(master *pricing.Master) {
	bound, duals := master.Bound()
	if math.IsInf(bound, -1) {
		return
	}
	p.lines[master.ShortfallKm()] = bound
	if master == p.master {
		p.duals = duals
	}
}

// forDives returns a programme of their own, and its duals. One that is caught between two costs of shortfall would mislead them,
// and prove little, so the proof too goes back to the last that settled.
func (p *proof) forDives() (*pricing.Master, *pricing.Duals) {
	if p.rising {
		p.pastWork += p.master.Work()
		p.master, p.cheaper, p.rising = p.cheaper, nil, false
		p.takeBound(p.master)
	}
	p.master.EndRoughLabels()
	_, duals := p.master.Bound()
	return p.master.Clone(nil), duals
}

// countUnserved proves how many containers must be left, whatever the km.
func (p *proof) countUnserved(plan *routes.Plan, rng *rand.Rand, until limiter) int64 {
	goal := pricing.Goal{ShortfallKm: cheapShortfall * typicalKm(p.in), CountOnly: true}
	master := pricing.NewMaster(plan, pricing.NoDuals(p.in, goal), rng)
	stop := until(master.Work)
	count := func(bound float64) int { return int(math.Ceil(max(0, bound/goal.ShortfallKm-roundingMargin))) }
	least := func() int {
		bound, _ := master.Bound()
		return count(bound)
	}
	master.Converge(fineTolerance, func() bool { return least() >= plan.Unserved() || stop() })
	p.leastUnserved = least()
	if p.leastUnserved >= plan.Unserved() || !master.Exhaustible() {
		return master.Work()
	}
	verdict := master.Exhaust(goal, goal.ShortfallKm*(float64(plan.Unserved())-0.9), until)
	p.leastUnserved = max(p.leastUnserved, count(verdict.Bound))
	return master.Work() + verdict.Work
}

// roundingMargin is far above the floating-point error in a bound.
const roundingMargin = 1e-5

// bound returns the least Distance of any plan with no more shortfall than this one.
func (p *proof) bound(plan *routes.Plan) routes.Cost {
	km, shortfall := 0.0, float64(pricing.ShortfallOf(plan))
	for cost, bound := range p.lines {
		km = max(km, bound-cost*shortfall-roundingMargin)
	}
	// No plan's distance lies between two multiples of the costs' common divisor.
	grain := p.in.CostGrain()
	return routes.Cost(math.Ceil(km*float64(routes.Km)/float64(grain))) * grain
}

// gap is the share of the plan's distance that is not proved necessary, or 1 if it may be possible to serve more.
func (p *proof) gap(plan *routes.Plan) float64 {
	if plan.Unserved() > p.leastUnserved || float64(pricing.ShortfallOf(plan)) > float64(plan.Unserved()) {
		return 1
	}
	distance := plan.Distance()
	return float64(distance-p.bound(plan)) / float64(max(distance, 1))
}

func (p *proof) outcome(plan *routes.Plan) Outcome {
	return Outcome{Plan: plan, Duals: p.duals, Converged: p.settled && p.duals != nil, Bound: p.bound(plan), LeastUnserved: p.leastUnserved, Gates: p.gates}
}

package engine

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"

	"drayd/solver/internal/pricing"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// gatesWeighed is how many terminals get advice.
const gatesWeighed = 3

// weighGates finds what one more visit an hour would save at the terminals with the highest tolls, under
// the duals' goal. Their sum overstates it, since they fall as room is made, so the programme is solved again.
func (p *proof) weighGates(shortfall pricing.Shortfall, rng *rand.Rand, until func(share float64, work func() int64) func() bool) (work int64) {
	tolls := map[model.TerminalCode]float64{}
	for hour, toll := range p.duals.Visit {
		if toll > 0 {
			gate, _ := p.in.GateOf(routes.Hour(hour))
			tolls[gate] += toll
		}
	}
	gates := slices.SortedFunc(maps.Keys(tolls), func(a, b model.TerminalCode) int { return cmp.Or(cmp.Compare(tolls[b], tolls[a]), cmp.Compare(a, b)) })
	gates = gates[:min(len(gates), gatesWeighed)]
	before, _ := p.master.Bound()
	for i, gate := range gates {
		wider := p.master.Clone(rng)
		wider.Widen(gate)
		began := wider.Work()
		// It starts close, so the work that the first programme took is enough.
		stop := until(float64(i+1)/float64(len(gates)), wider.Work)
		wider.Converge(roughTolerance, func() bool { return stop() || wider.Work()-began > p.master.Work() })
		after, _ := wider.Bound()
		work += wider.Work() - began
		switch saved := min(tolls[gate], before-after); {
		// With a shortfall, a part of a container might pass for km.
		case shortfall == 0:
			p.gates = append(p.gates, model.FullGate{Terminal: gate, Saving: model.Kilometres(saved)})
		case saved > p.master.ShortfallKm()/2:
			p.gates = append(p.gates, model.FullGate{Terminal: gate, ServesMore: true})
		}
	}
	return work
}

// gatesAside returns weighGates as a job with its share of the time, or nil if there is nothing to weigh, or it is done.
func (e *engine) gatesAside(p *proof) func() int64 {
	if p.in.Room == nil || p.weighed || !p.settled || p.duals == nil {
		return nil
	}
	p.weighed = true
	from, rng, shortfall := e.budget.progress(), e.fork(), pricing.ShortfallOf(e.search.Best())
	return func() int64 {
		return p.weighGates(shortfall, rng, func(share float64, work func() int64) func() bool {
			if e.budget.repeatable() {
				share = 1.0 / gatesWeighed
			}
			return e.budget.until(min(searchEnds, from+share*weighingShare), work)
		})
	}
}

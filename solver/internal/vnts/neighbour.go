package vnts

import (
	"math/rand/v2"

	"drayd/solver/internal/operators"
	"drayd/solver/internal/routes"
)

// repertoire lists the operators, each as often as it should be drawn.
func repertoire(in *routes.Instance) []operators.Operator {
	var list []operators.Operator
	add := func(times int, op operators.Operator) {
		for range times {
			list = append(list, op)
		}
	}
	add(6, operators.Reinsert)
	add(12, operators.TwoOptStar(operators.WithinShift))
	add(1, operators.TwoOptStar(operators.WithinRoute))
	add(1, operators.TwoOptStar(operators.AcrossShifts))
	add(2, operators.OrOpt(operators.WithinShift))
	add(1, operators.OrOpt(operators.WithinRoute))
	add(2, operators.OrOpt(operators.AcrossShifts))
	add(4, operators.Cross(operators.WithinShift))
	add(1, operators.Cross(operators.WithinRoute))
	add(2, operators.Cross(operators.AcrossShifts))
	if in.HasPrinted {
		add(1, operators.Restore)
	}
	return list
}

// neighbour is the current plan with one share of it changed.
type neighbour struct {
	plan   routes.Plan
	before routes.Score
	// hashChange is what the neighbour adds to the current plan's hash.
	hashChange uint64

	source rand.PCG
	editor operators.Editor
	tabu   tabuList
}

func newNeighbour() *neighbour {
	n := &neighbour{}
	n.editor = operators.Editor{Plan: &n.plan, Rand: rand.New(&n.source)}
	return n
}

// build shakes the share with one operator for each layer, then improves it by local search.
func (n *neighbour) build(s *Search, share *routes.Share, heat Heat) {
	n.plan.Extract(s.current, share)
	n.before, n.hashChange = n.plan.Score, -n.plan.Hash
	n.editor.Early = heat.Polishing
	if len(share.Routes) > 0 {
		if !heat.Polishing {
			for range s.layers {
				n.shake(s, heat)
			}
		}
		for range n.steps() {
			n.step(s, heat)
		}
	}
	n.hashChange += n.plan.Hash
}

// steps gives each container a few chances to move.
func (n *neighbour) steps() int {
	containers := n.plan.Moved() + min(len(n.plan.Left), len(n.plan.Routes))
	return 16 + stepsPerLoad*containers
}

const (
	stepsPerLoad = 3
	// shakeHeat is how much hotter than the local search a shake is.
	shakeHeat = 6
)

func (n *neighbour) shake(s *Search, heat Heat) {
	const tries = 8
	heat.Temperature *= shakeHeat
	for range tries {
		if n.step(s, heat) {
			return
		}
	}
}

// step tries one operator, and reports whether the plan changed.
func (n *neighbour) step(s *Search, heat Heat) bool {
	p, rng := &n.plan, n.editor.Rand
	before, hash, allowance := p.Score, p.Hash, heat.allowance(rng)
	applied := s.operators[rng.IntN(len(s.operators))](&n.editor, allowance.Cost)
	if !applied || p.Hash == hash && p.Score == before || !heat.accepts(before, p.Score, allowance) ||
		!s.settings.NoTabu && n.tabu.has(p.Hash) && !p.Score.Less(before) {
		p.Rollback()
		return false
	}
	p.Commit()
	n.tabu.add(hash)
	return true
}

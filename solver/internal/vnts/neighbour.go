package vnts

import (
	"math/rand/v2"

	"drayd/solver/internal/operators"
	"drayd/solver/internal/routes"
)

// neighbour is the current plan with one subset of it changed.
type neighbour struct {
	plan       routes.Plan
	before     routes.Score
	hashBefore uint64

	source  rand.PCG
	editor  operators.Editor
	tabu    tabuList
	records records
	steps   int
}

const (
	// shakeTemperature is how much hotter than the local search a shake is.
	shakeTemperature = 6
	// stepWork is what a step costs beyond the gaps that it looks at.
	stepWork = 60
	// stepsPerLook is how often it looks at the clock.
	stepsPerLook = 32
	// anyChange is the gain put down to a move for being made at all, since those that cost nothing open the way for others.
	anyChange = 0.02
)

func newNeighbour() *neighbour {
	n := &neighbour{}
	n.editor = operators.Editor{Plan: &n.plan, Rand: rand.New(&n.source)}
	return n
}

// shakeUp takes a subset, and makes one rough move on it for each layer. Deeper layers also remove more at a time.
func (n *neighbour) shakeUp(s *Search, subset *routes.Subset, acceptance Acceptance) {
	const tries = 8
	n.plan.Extract(s.current, subset)
	n.before, n.hashBefore, n.records, n.steps = n.plan.Score, n.plan.Hash, records{}, 0
	n.editor.Early, n.editor.Reach, n.editor.Work = acceptance.Polishing, max(0, s.layers-1), 0
	if acceptance.Polishing || len(subset.Routes) == 0 {
		return
	}
	acceptance.Temperature *= shakeTemperature
	for range s.layers {
		for i := 0; i < tries && !n.step(s, acceptance); {
			i++
		}
	}
}

// improve is the local search. It goes on until the round has had so much work, if goOn lets it.
func (n *neighbour) improve(s *Search, acceptance Acceptance, work int, goOn func() bool) {
	for len(n.plan.Routes) > 0 && n.editor.Work < work && goOn() {
		if n.steps%stepsPerLook == 0 && s.settings.Interrupted != nil && s.settings.Interrupted() {
			return
		}
		n.step(s, acceptance)
	}
}

// step tries one operator, and reports whether the plan changed.
func (n *neighbour) step(s *Search, acceptance Acceptance) bool {
	p, rng := &n.plan, n.editor.Rand
	before, hash, allowance := p.Score, p.Hash, acceptance.allowance(rng)
	op, work := s.repertoire.draw(rng), n.editor.Work
	applied := s.repertoire.operators[op](&n.editor, allowance.Cost)
	n.steps, n.editor.Work = n.steps+1, n.editor.Work+stepWork
	n.records[op].work += float64(n.editor.Work - work)
	if !applied || p.Hash == hash && p.Score == before || !acceptance.accepts(before, p.Score, allowance) ||
		!s.settings.NoTabu && n.tabu.has(p.Hash) && !p.Score.Less(before) {
		p.Rollback()
		return false
	}
	n.records[op].gain += anyChange + min(1, max(0, float64(before.Cost-p.Score.Cost))/float64(p.In.TypicalLeg))
	p.Commit()
	n.tabu.add(hash)
	return true
}

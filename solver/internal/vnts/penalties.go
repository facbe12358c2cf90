package vnts

import (
	"math"
	"slices"

	"drayd/solver/internal/routes"
)

// Where routes are full, few moves lead from one complete plan to another. So the search may leave a container for a
// while, at a penalty far below the true one. A class's penalty rises for each of its containers that is left, and otherwise falls.

// These are in typical legs.
const (
	firstPenalty = 1.5
	// A round's rise is stride times the root of its share of the cooling, so that long coolings take finer steps.
	stride = 0.6
	// overtimeRise is a round's rise once the cooling is over.
	overtimeRise = 0.3
	// overDual keeps a seeded penalty high enough that a load gives way only to another.
	overDual = 3
)

// At first a penalty falls by fallShare of a rise. That dwindles to nothing at closingFrom, from where
// rises grow: gently, since a jump undoes the plan, and then steeply. From closedFrom the true ones count.
const (
	fallShare                          = 0.35
	closingFrom, steepFrom, closedFrom = 0.8, 0.95, 0.985
	gently, steeply                    = 5, 200
)

// penalties is the search's long memory of which containers are hard to place.
type penalties struct {
	byClass []routes.Cost
	// counting says that the current plan's score has them, since a round at some progress.
	counting bool
	progress float64
}

// charge moves the penalties on by one round, and has the plan count them.
func (d *penalties) charge(p *routes.Plan, acceptance Acceptance) {
	leg, progress := float64(p.In.TypicalLeg), acceptance.progress
	if d.byClass == nil {
		d.byClass = slices.Repeat([]routes.Cost{routes.Cost(firstPenalty * leg)}, len(p.In.Classes))
	}
	step := leg * stride * math.Sqrt(max(0, progress-d.progress))
	fall := routes.Cost(step * fallShare * max(0, 1-progress/closingFrom))
	rise := routes.Cost(step * (1 + gently*max(0, progress-closingFrom) + steeply*max(0, progress-steepFrom)))
	if acceptance.overtime {
		fall, rise = 0, routes.Cost(leg*overtimeRise)
	}
	p.Reweigh(nil)
	for _, id := range p.Left {
		d.byClass[id] += rise
	}
	for id, penalty := range d.byClass {
		class := &p.In.Classes[id]
		d.byClass[id] = min(penalty-fall, class.Penalty)
		if class.Optional {
			d.byClass[id] = class.Penalty
		}
	}
	p.Reweigh(d.byClass)
	d.counting, d.progress = true, progress
}

// SeedPenalties starts the penalties from each class's dual in km, which says at once what a cooling would take long to learn.
func (s *Search) SeedPenalties(duals []float64) {
	s.penalties.byClass = make([]routes.Cost, len(duals))
	for id, dual := range duals {
		s.penalties.byClass[id] = routes.Cost(dual*float64(routes.Km)) + overDual*s.current.In.TypicalLeg
	}
}

// Behind reports whether the search leaves more containers than its best plan does.
func (s *Search) Behind() bool { return s.current.Unserved() > s.best.Unserved() }

// Complete ends any leniency, and places what it can of what is left.
func (s *Search) Complete() {
	if s.penalties.counting {
		s.penalties.counting = false
		s.current.Reweigh(nil)
		RandomInsertion(s.current, s.rng)
		s.keepIfBest()
	}
}

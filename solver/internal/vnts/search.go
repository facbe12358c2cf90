// Package vnts is variable neighbourhood search with a tabu list.
package vnts

import (
	"math/rand/v2"
	"sync/atomic"

	"drayd/solver/internal/parallel"
	"drayd/solver/internal/routes"
)

// Settings steer a search.
type Settings struct {
	// These switch parts off, to measure what each contributes.
	NoTabu, NoLayers, FixedPenalties, NoLearning bool
	// Timed gives up repeating exactly, so that a worker that is done first can go on.
	Timed bool
	// Interrupted, if set, cuts a round short. Any goroutine may call it.
	Interrupted func() bool
}

// Limits within which the search adapts.
const (
	mostLayers = 4
	// A round has between one and mostSpread times the fewest neighbours.
	mostSpread = 2
	// A subset has at most about largestSubset containers, and at least smallestSubset.
	largestSubset  = 1000
	smallestSubset = 60
	// patience is how many rounds without progress make the search diversify.
	patience = 3
	// A neighbour is many steps away, so it may be roundTemperature times as much worse as one step may.
	roundTemperature = 5
)

// A round's work for each container. Penalties move once a round, so lenient ones are short.
const lenientWork, strictWork = 140, 500

// Search improves a plan round by round. Unless it is Timed, a given seed and
// sequence of calls gives the same plans, however the goroutines are scheduled.
type Search struct {
	// Steps counts the moves that have been tried.
	Steps int

	current, best *routes.Plan
	settings      Settings
	rng           *rand.Rand
	repertoire    repertoire
	tabu          tabuList
	penalties     penalties

	layers, spread, stalled int

	crew       parallel.Crew
	partition  Partition
	neighbours []*neighbour
	chosen     []*routes.Plan
}

// New starts a search from a plan, which it takes over.
func New(start *routes.Plan, rng *rand.Rand, settings Settings) *Search {
	s := &Search{current: start, best: start.Clone(), settings: settings, rng: rng, repertoire: newRepertoire(start.In)}
	s.intensify()
	return s
}

// Best returns the best plan so far. It changes with later rounds.
func (s *Search) Best() *routes.Plan { return s.best }

// Restart goes on from a copy of the plan, which may be the best one.
func (s *Search) Restart(from *routes.Plan) {
	s.current.CopyFrom(from)
	s.penalties.counting = false
	s.keepIfBest()
}

func (s *Search) keepIfBest() {
	if s.current.TrueScore().Less(s.best.Score) {
		s.best.CopyFrom(s.current)
		s.best.Reweigh(nil)
	}
}

// Round builds neighbours in parallel, each on a subset of the plan, and moves to
// the plan that combines the best acceptable one for each subset.
func (s *Search) Round(acceptance Acceptance, workers int) {
	work := strictWork
	if acceptance.Lenient && acceptance.progress < closedFrom && !s.settings.FixedPenalties {
		work = lenientWork
		s.penalties.charge(s.current, acceptance)
	} else {
		s.Complete()
	}
	containers := s.current.Moved()
	count := (containers/largestSubset/workers + 1) * workers * s.spread
	subsets := s.partition.Deal(s.current, max(1, min(count, containers/smallestSubset)), s.rng, nil)
	if len(subsets) < count {
		count = max(len(subsets), workers)
	}
	s.build(subsets, count, workers, acceptance, work*(containers+16)/len(subsets))

	before := s.current.Score
	s.tabu.add(s.current.Hash)
	s.chosen = s.chosen[:0]
	for k := range subsets {
		s.chosen = append(s.chosen, s.choose(subsets, k, count, acceptance))
	}
	s.current.Merge(s.chosen, subsets)
	s.keepIfBest()
	s.adapt(s.current.Score.Less(before))
}

func (s *Search) build(subsets []routes.Subset, count, workers int, acceptance Acceptance, work int) {
	for len(s.neighbours) < count {
		s.neighbours = append(s.neighbours, newNeighbour())
	}
	neighbours := s.neighbours[:count]
	for _, n := range neighbours {
		n.source.Seed(s.rng.Uint64(), s.rng.Uint64())
	}
	var building atomic.Int32
	building.Store(int32(count))
	s.crew.Each(count, workers, func(i int) {
		n := neighbours[i]
		n.shakeUp(s, &subsets[i%len(subsets)], acceptance)
		n.improve(s, acceptance, work, func() bool { return true })
		building.Add(-1)
		if s.settings.Timed && workers > 1 && i >= count-workers {
			n.improve(s, acceptance, 2*work, func() bool { return building.Load() > 0 })
		}
	})
	for _, n := range neighbours {
		s.Steps += n.steps
	}
	if !s.settings.NoLearning {
		s.repertoire.learn(neighbours)
	}
}

// choose returns the best acceptable neighbour on subset k, or else the subset as it was.
func (s *Search) choose(subsets []routes.Subset, k, count int, acceptance Acceptance) *routes.Plan {
	var best *neighbour
	for i := k; i < count; i += len(subsets) {
		n := s.neighbours[i]
		tabu := !s.settings.NoTabu && s.tabu.has(s.current.Hash+n.plan.Hash-n.hashBefore) && !n.plan.Score.Less(n.before)
		if !tabu && (best == nil || n.plan.Score.Less(best.plan.Score)) {
			best = n
		}
	}
	acceptance.Temperature *= roundTemperature
	if best != nil && acceptance.accepts(best.before, best.plan.Score, acceptance.allowance(s.rng)) {
		return &best.plan
	}
	unchanged := &s.neighbours[k].plan
	unchanged.Extract(s.current, &subsets[k])
	return unchanged
}

func (s *Search) adapt(improved bool) {
	if improved {
		s.intensify()
		return
	}
	s.stalled++
	if s.stalled%patience == 0 && !s.settings.NoLayers {
		s.layers = min(s.layers+1, mostLayers)
		s.spread = min(s.spread+1, mostSpread)
	}
}

func (s *Search) intensify() {
	s.layers, s.spread, s.stalled = 1, 1, 0
	if s.settings.NoLayers {
		s.layers = 0
	}
}

// Package vnsrls is the published method that VNTS is measured against, on our routes and operators. Only benchmarks use it.
//
// Chen, Qu, Bai and Laesanklang, "A variable neighborhood search algorithm with reinforcement learning for a real-life periodic
// vehicle routing problem with time windows and open routes", RAIRO-OR 54 (2020). docs/benchmarks.md says where this departs from it.
package vnsrls

import (
	"math/rand/v2"

	"drayd/solver/internal/operators"
	"drayd/solver/internal/parallel"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnts"
)

// The paper's settings.
const (
	// A local search ends after so many moves with no new record.
	mostIdleMoves = 150
	// deviation is how much worse a move may make the plan.
	deviation       = 2 * routes.Km
	reward, penalty = 1.1, 0.9
)

const anyCost = 1_000_000 * routes.Km

// moves begins with the four that shake, in their order.
var moves = [...]operators.Operator{
	operators.TwoOptStar(operators.AcrossShifts), operators.TwoOptStar(operators.WithinShift),
	operators.OrOpt(operators.AcrossShifts), operators.Cross(operators.AcrossShifts),
	operators.OrOpt(operators.WithinRoute), operators.OrOpt(operators.WithinShift),
	operators.Cross(operators.WithinRoute), operators.Cross(operators.WithinShift),
}

const shakers = 4

// Solve runs one search for each worker from the paper's first plan, and returns the best plan. stop is given a search's iterations so far.
func Solve(in *routes.Instance, seed uint64, workers int, stop func(iterations int) bool) *routes.Plan {
	first := firstPlan(in)
	records := make([]*routes.Plan, workers)
	parallel.Each(workers, workers, func(worker int) {
		s := search{record: first.Clone(), Editor: operators.Editor{Plan: first.Clone(), Rand: rand.New(rand.NewPCG(seed, uint64(worker)))}}
		for i := 0; len(in.Vehicles) > 0 && !stop(i); i++ {
			s.shake()
			s.improve(s.sample())
		}
		records[worker] = s.record
	})
	best := records[0]
	for _, record := range records {
		if record.Score.Cost < best.Score.Cost {
			best = record
		}
	}
	return best
}

type search struct {
	operators.Editor
	record *routes.Plan
}

func (s *search) shake() {
	s.Plan.CopyFrom(s.record)
	for _, move := range moves[:shakers] {
		s.settle(move(&s.Editor, anyCost))
	}
	// The paper's first plans serve everything. Ours may not, and no move of its own adds a container.
	if len(s.Plan.Left) > 0 {
		vnts.UrgencyFirst(s.Plan, s.Rand)
	}
}

func (s *search) settle(keep bool) {
	if keep {
		s.Plan.Commit()
	} else {
		s.Plan.Rollback()
	}
}

// improve is record-to-record travel, with each move drawn by a weight that its results reinforce.
func (s *search) improve(w weights) {
	for idle := 0; idle < mostIdleMoves; idle++ {
		i, before := w.draw(s.Rand), s.Plan.Score.Cost
		made := moves[i](&s.Editor, deviation) && s.Plan.Score.Cost-before < deviation
		s.settle(made)
		switch {
		case !made:
			w[i] *= penalty
		case s.Plan.Score.Cost < s.record.Score.Cost:
			s.record.CopyFrom(s.Plan)
			w[i], idle = w[i]*reward, -1
		}
	}
}

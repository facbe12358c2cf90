package solver

import (
	"time"

	"drayd/solver/internal/vnts"
	"drayd/solver/model"
)

// Initial names a heuristic for the first plan.
type Initial string

// The initial heuristics.
const (
	RandomInsertion Initial = "random"
	UrgencyFirst    Initial = "urgency"
	Greedy          Initial = "greedy"
)

var heuristics = map[Initial]vnts.Heuristic{
	"":              vnts.RandomInsertion,
	RandomInsertion: vnts.RandomInsertion,
	UrgencyFirst:    vnts.UrgencyFirst,
	Greedy:          vnts.Greedy,
}

// Known reports whether there is a heuristic of this name.
func (i Initial) Known() bool { return heuristics[i] != nil }

// Options steer a run. With neither Time nor Iterations there is no search, and
// the result is the warm start, or the first plan.
type Options struct {
	// Time limits the run.
	Time time.Duration `json:"time,omitempty"`
	// Patience, unless zero, ends a run before Time once neither plan nor proof has gained 0.02% for so long.
	Patience time.Duration `json:"patience,omitempty"`
	// Iterations limits the run by work done. Unless Time cuts it short, the same
	// Seed, Workers and Iterations always give the same plan.
	Iterations int    `json:"iterations,omitempty"`
	Seed       uint64 `json:"seed"`
	// Workers defaults to the number of cores.
	Workers int     `json:"workers,omitempty"`
	Initial Initial `json:"initial,omitempty"`
	// Plain runs VNTS alone, with no duals and so no proof.
	Plain bool `json:"plain,omitempty"`
	// Mend, with no search, fits what is late or left into the warm start. No run from the same start does worse.
	Mend bool `json:"-"`
	// NoTabu and NoLayers switch parts of VNTS off, to measure them.
	NoTabu   bool `json:"no_tabu,omitempty"`
	NoLayers bool `json:"no_layers,omitempty"`

	// WarmStart is an earlier plan to start from. What no longer fits is repaired.
	WarmStart []model.Leg `json:"-"`
	// Progress, if set, is called as the run goes, never twice at once.
	Progress func(Progress) `json:"-"`
}

// Progress describes the best plan so far.
type Progress struct {
	Elapsed   time.Duration
	Objective model.Metres
	Unserved  int
}

// Result is a verified plan, and what is known about it.
type Result struct {
	Plan model.Plan
	// Proof is nil if none was sought, or the time was too short for one.
	Proof  *model.Proof
	Advice model.Advice
}

package trip

import (
	"math"
	"math/rand/v2"
	"sync"
)

// faces are equally likely multiples of a usual time. Picking one takes a third as long as working one out.
type faces [2048]float64

// facesBySpread has a *faces for each of the few spreads that a port has.
var facesBySpread sync.Map

func facesOf(spread float64) *faces {
	if known, found := facesBySpread.Load(spread); found {
		return known.(*faces)
	}
	var f faces
	for i := range f {
		quantile := (float64(i) + 0.5) / float64(len(f))
		f[i] = lognormal(spread, math.Sqrt2*math.Erfinv(2*quantile-1))
	}
	facesBySpread.Store(spread, &f)
	return &f
}

// Dice draws the times that a step really takes.
type Dice struct {
	usual float64
	faces *faces
	rush  rush
}

// Dice returns the step's.
func (s Step) Dice() Dice { return Dice{float64(s.usual), facesOf(s.spread), s.rush} }

// End returns when the step is over this time, in minutes since the epoch.
func (d Dice) End(start float64, rng *rand.Rand) float64 {
	if d.usual == 0 {
		return start
	}
	drawn := d.usual * d.faces[rng.IntN(len(d.faces))]
	if d.rush.network != nil {
		return d.rush.exactEnd(start, drawn)
	}
	return start + drawn
}

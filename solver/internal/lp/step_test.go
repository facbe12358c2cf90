package lp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/lp"
)

func TestOneSweepTakesALoneColumnToItsMinimum(t *testing.T) {
	// Six are unmet, so the dual rises by 3 to 13. The column then gains 26 - 10, and each unit of it takes 2 off that.
	p := lp.New([]lp.Row{{RHS: 6, Dual: 10, Stiffness: 0.5}})
	p.Add(10, []lp.Entry{0, 0}, 0)
	stiffer := p.Clone()
	p.Step(1)
	assert.Equal(t, []float64{8, 5, 0, 10, 30}, []float64{p.Value(0), p.Duals()[0], p.Reduced(0), p.Unmet(), p.Objective()})
	assert.Positive(t, p.Work)

	// The dual rises by 6, and each unit takes 4 off a gain of 22.
	stiffer.Stiffen(2)
	stiffer.Step(1)
	assert.Equal(t, []float64{5.5, 5}, []float64{stiffer.Value(0), stiffer.Duals()[0]})
	// Ten too many take the dual to 0, and the column back by 10 / 2.
	p.Step(1)
	assert.InDelta(t, 3, p.Value(0), 1e-12, "the original keeps its own stiffness")
}

func TestTheSolutionFollowsChangesToCostsAndRows(t *testing.T) {
	p := lp.New([]lp.Row{{RHS: 2, Stiffness: 1}})
	p.Add(5, []lp.Entry{0}, 0)
	p.Add(7, []lp.Entry{0}, 0)
	solution := func() []float64 {
		for range 200 {
			p.Step(5)
		}
		return []float64{p.Value(0), p.Value(1), p.Duals()[0], p.Objective()}
	}
	assert.InDeltaSlice(t, []float64{2, 0, 5, 10}, solution(), 1e-9)
	p.SetCost(0, 9)
	p.Raise(0, 1)
	assert.InDeltaSlice(t, []float64{0, 3, 7, 21}, solution(), 1e-9)
	p.Fix(1)
	p.SetDual(0, 4)
	assert.InDeltaSlice(t, []float64{2, 8}, []float64{p.Value(1), p.Worth([]lp.Entry{0, 0})}, 1e-9)
	p.Remove([]bool{true, false})
	assert.InDeltaSlice(t, []float64{2, 7 - 4}, []float64{p.Value(0), p.Reduced(0)}, 1e-9)
}

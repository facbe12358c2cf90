package engine

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

// pass moves a budget's clock on. In a synctest bubble, nothing else does.
func pass(b *Budget, d time.Duration) { b.began = b.began.Add(-d) }

func timedBudget(t *testing.T) *Budget {
	b := NewBudget(t.Context(), 100*time.Second, 0)
	b.enough = 1000
	return b
}

func TestProgressIsByIterationsIfTheyAreLimitedAndOtherwiseByTimeOrRounds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for name, c := range map[string]struct {
			iterations, spent int
			elapsed           time.Duration
			withheld, want    float64
		}{
			"iterations":           {200, 50, 99 * time.Second, 0, 0.25},
			"iterations, withheld": {200, 50, 0, 0.5, 0.5},
			"out of time":          {200, 50, 100 * time.Second, 0, 1},
			"time":                 {0, 100, 25 * time.Second, 0, 0.25},
			"time, withheld":       {0, 100, 25 * time.Second, 0.5, 0.5},
			"enough rounds":        {0, 750, 25 * time.Second, 0, 0.75},
		} {
			b := timedBudget(t)
			b.iterations, b.spent, b.withheld = c.iterations, c.spent, c.withheld
			pass(b, c.elapsed)
			assert.InDelta(t, c.want, b.progress(), 1e-12, name)
		}
	})
}

func TestOnlyATimedRunIsPastAPointBeforeItIsInterrupted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		timed, counted := NewBudget(ctx, 100*time.Second, 0), NewBudget(ctx, 0, 10)
		pass(timed, 50*time.Second)
		pass(counted, time.Hour)
		assert.Equal(t, []bool{true, false, false}, []bool{timed.isPast(0.5), timed.isPast(0.51), counted.isPast(0)})
		used := counted.allow(1, func() int64 { return 0 })
		cancel()
		assert.Equal(t, []any{true, true, 1.0, 1.0}, []any{timed.isPast(0.9), counted.isPast(0.9), counted.progress(), used()})
	})
}

func TestPricingGetsTheIterationsUpToAPointAsWork(t *testing.T) {
	b, work := NewBudget(t.Context(), 0, 200), int64(7*workPerIteration)
	b.spent, b.withheld = 10, 0.5
	measure := func() int64 { return work }
	used, stop, share := b.allow(0.5, measure), b.until(0.5, measure), b.share(0.4)(measure)
	b.spent = 99
	work += 40*workPerIteration - 1
	assert.Equal(t, []bool{false, false}, []bool{stop(), share()})
	work++
	assert.Equal(t, []any{1.0, true, true}, []any{used(), stop(), share()})

	b.spent = 50
	assert.InDelta(t, 1, b.allow(0.5, measure)(), 0, "that point has come")
	b.spent = 94
	assert.True(t, b.share(0.5)(measure)(), "no share runs into the tie-breaks")
}

func TestPricingGetsTheTimeUpToAPoint(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := timedBudget(t)
		pass(b, 10*time.Second)
		used := b.allow(0.5, nil)
		pass(b, 10*time.Second)
		assert.InDelta(t, 0.25, used(), 1e-12)
	})
}

func TestWorkCostsAtLeastAnIterationAndOnlyATimedRunForgetsItsRounds(t *testing.T) {
	counted, timed := NewBudget(t.Context(), 0, 200), timedBudget(t)
	for _, b := range []*Budget{counted, timed} {
		b.spendWork(0)
		b.spendWork(3*workPerIteration - 1)
	}
	assert.Equal(t, []int{200, 496}, []int{counted.roundsUntil(0.5), timed.roundsUntil(0.5)})
	counted.forgetRounds()
	timed.forgetRounds()
	assert.Equal(t, []int{4, 0}, []int{counted.spent, timed.spent})
}

func TestRoundsAreSpentUpToTheirNumberOrAPointAndAreToldHowFarTheyAre(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for name, c := range map[string]struct {
			iterations, rounds int
			each               time.Duration
			want               []float64
		}{
			"their number":     {100, 4, 0, []float64{0.25, 0.5, 0.75, 1}},
			"the iterations":   {16, 4, 0, []float64{0.5, 1}},
			"the limit":        {100, 4, 40 * time.Second, []float64{0.25, 0.5}},
			"quick and timed":  {0, 2, time.Second, []float64{0.5, 1}},
			"slow and timed":   {0, 10, 20 * time.Second, []float64{0.1, 0.4, 0.8}},
			"just up to there": {0, 10, 25 * time.Second, []float64{0.1, 0.5}},
		} {
			b := timedBudget(t)
			b.iterations, b.spent = c.iterations, 10
			pass(b, 25*time.Second)
			var told []float64
			b.spendRounds(c.rounds, 0.75, func(progress float64) {
				told = append(told, progress)
				pass(b, c.each)
			})
			if assert.Len(t, told, len(c.want), name) {
				assert.InDeltaSlice(t, c.want, told, 1e-12, name)
			}
		}
	})
}

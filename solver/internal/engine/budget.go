package engine

import (
	"context"
	"time"
)

// workPerIteration makes pricing work count about as much as a round of VNTS that takes as long.
const workPerIteration = 2 << 20

// Budget measures a run's progress: by iterations if they are limited, so that
// the run repeats exactly, and otherwise by the clock.
type Budget struct {
	done       <-chan struct{}
	began      time.Time
	limit      time.Duration
	iterations int
	// enough ends a timed run on a small problem, which more time would not improve.
	enough int
	spent  int
	// withheld is a share that progress does not count, for a last phase.
	withheld float64
}

// NewBudget starts the clock. A zero limit is no limit.
func NewBudget(ctx context.Context, limit time.Duration, iterations int) *Budget {
	return &Budget{done: ctx.Done(), began: time.Now(), limit: limit, iterations: iterations}
}

// Elapsed returns the time since the run began.
func (b *Budget) Elapsed() time.Duration { return time.Since(b.began) }

func (b *Budget) repeatable() bool { return b.iterations > 0 }

// interrupted is safe to call from any goroutine.
func (b *Budget) interrupted() bool {
	select {
	case <-b.done:
		return true
	default:
		return b.limit > 0 && b.Elapsed() >= b.limit
	}
}

func (b *Budget) timeUsed() float64 {
	return float64(b.Elapsed()) / float64(b.limit) / (1 - b.withheld)
}

// isPast reports whether a run has had its time up to some progress. It is safe to call from any goroutine.
func (b *Budget) isPast(progress float64) bool {
	return b.interrupted() || !b.repeatable() && b.timeUsed() >= progress
}

func (b *Budget) usableIterations() float64 { return float64(b.iterations) * (1 - b.withheld) }

// progress runs from 0 to 1.
func (b *Budget) progress() float64 {
	switch {
	case b.interrupted():
		return 1
	case b.repeatable():
		return float64(b.spent) / b.usableIterations()
	}
	return max(b.timeUsed(), float64(b.spent)/float64(b.enough))
}

// allow gives pricing the time from now up to some progress, and returns a function
// that says what share of that is gone. It may be called while other goroutines spend iterations.
func (b *Budget) allow(progress float64, work func() int64) func() float64 {
	position, end := b.timeUsed, progress
	if b.repeatable() {
		position = func() float64 { return float64(work()) / workPerIteration }
		end = position() + progress*b.usableIterations() - float64(b.spent)
	}
	start := position()
	return func() float64 {
		if b.interrupted() || end <= start {
			return 1
		}
		return (position() - start) / (end - start)
	}
}

// until is allow as a stop function.
func (b *Budget) until(progress float64, work func() int64) func() bool {
	used := b.allow(progress, work)
	return func() bool { return used() >= 1 }
}

// limiter makes a stop function for a job that has yet to start, from its measure of work.
type limiter = func(work func() int64) func() bool

// share gives jobs so much of the run from now on.
func (b *Budget) share(share float64) limiter {
	end := min(searchEnds, b.progress()+share)
	return func(work func() int64) func() bool { return b.until(end, work) }
}

func (b *Budget) spendWork(work int64) { b.spent += 1 + int(work/workPerIteration) }

// windUp brings the limit forward, so that the run is now at some progress. Nothing may run beside it.
func (b *Budget) windUp(progress float64) {
	b.limit = min(b.limit, time.Duration(float64(b.Elapsed())/progress/(1-b.withheld)))
}

// forgetRounds has a timed run count its rounds afresh. A tiny problem has had enough before its duals are ready.
func (b *Budget) forgetRounds() {
	if !b.repeatable() {
		b.spent = 0
	}
}

// roundsUntil is the most that could be of use before some progress.
func (b *Budget) roundsUntil(progress float64) int {
	if b.repeatable() {
		return b.iterations
	}
	return int(progress*float64(b.enough)) - b.spent
}

// spendRounds runs at most so many, and none past some progress. Each is told how far through them it is.
func (b *Budget) spendRounds(rounds int, until float64, round func(progress float64)) {
	if b.repeatable() {
		rounds = min(rounds, int(until*float64(b.iterations))-b.spent)
	}
	from := b.timeUsed()
	for i := 0; i < rounds && !b.interrupted(); i++ {
		progress := float64(i+1) / float64(rounds)
		if !b.repeatable() {
			progress = max(progress, (b.timeUsed()-from)/(until-from))
			if b.timeUsed() >= until {
				return
			}
		}
		round(progress)
	}
}

// Package parallel runs independent jobs side by side.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// Each calls job for 0 to n-1 on so many goroutines, and returns when all are
// done. A job's panic is raised again in the caller, who can then recover it.
func Each(n, workers int, job func(i int)) { new(Crew).Each(n, workers, job) }

// Crew is for batches that follow each other closely. Waking a core takes a good part of a
// millisecond, so its helpers stay awake for a moment after one batch, and then end by themselves.
type Crew struct {
	batch   atomic.Pointer[batch]
	helpers atomic.Int32
}

// patience is how often a goroutine with nothing to do yields before it gives up its core.
const patience = 4000

type batch struct {
	n                 int64
	job               func(i int)
	next, done, seats atomic.Int64
	ended             chan struct{}
	failure           atomic.Pointer[string]
}

// Each is as the function. One goroutine calls it at a time.
func (c *Crew) Each(n, workers int, job func(i int)) {
	b, wanted := &batch{n: int64(n), job: job, ended: make(chan struct{})}, min(n, workers)-1
	b.seats.Store(int64(wanted))
	c.batch.Store(b)
	for range wanted - int(c.helpers.Load()) {
		c.helpers.Add(1)
		go c.help()
	}
	b.work()
	for i := 0; b.done.Load() < b.n; i++ {
		runtime.Gosched()
		if i == patience {
			<-b.ended
		}
	}
	if report := b.failure.Load(); report != nil {
		panic(*report)
	}
}

func (c *Crew) help() {
	defer c.helpers.Add(-1)
	var last *batch
	for idle := 0; idle < patience; idle++ {
		if b := c.batch.Load(); b != last {
			last = b
			if b.seats.Add(-1) < 0 {
				return
			}
			b.work()
			idle = 0
		}
		runtime.Gosched()
	}
}

func (b *batch) work() {
	for i := b.next.Add(1) - 1; i < b.n; i = b.next.Add(1) - 1 {
		b.run(int(i))
	}
}

func (b *batch) run(i int) {
	defer func() {
		if cause := recover(); cause != nil {
			report := fmt.Sprintf("%v\n%s", cause, debug.Stack())
			b.failure.Store(&report)
		}
		if b.done.Add(1) == b.n {
			close(b.ended)
		}
	}()
	b.job(i)
}

// Package parallel runs independent jobs side by side.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each calls job for 0 to n-1 on so many goroutines, and returns when all are
// done. A job's panic is raised again in the caller, who can then recover it.
func Each(n, workers int, job func(i int)) {
	var (
		next    atomic.Int64
		failure atomic.Pointer[string]
		group   sync.WaitGroup
	)
	work := func() {
		defer func() {
			if cause := recover(); cause != nil {
				report := fmt.Sprintf("%v\n%s", cause, debug.Stack())
				failure.Store(&report)
			}
		}()
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			job(i)
		}
	}
	for range min(n, workers) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
	if report := failure.Load(); report != nil {
		panic(*report)
	}
}

// Package stall bounds the wait for a file system that may have stopped answering.
package stall

import (
	"sync"
	"time"

	"drayd/internal/say"
)

// Patience is far more than a share that works needs, and little enough for a person to wait.
const Patience = 2 * time.Second

// ErrStalled says that a call has not come back.
var ErrStalled error = say.Of("folder.no_answer")

// overdue counts, for each path, the calls that were given up on and are still out.
var overdue = struct {
	sync.Mutex
	calls map[string]int
}{calls: map[string]int{}}

func countOverdue(path string, change int) int {
	overdue.Lock()
	defer overdue.Unlock()
	overdue.calls[path] += change
	return overdue.calls[path]
}

// Call returns what fn does, or ErrStalled once its patience ends. A system call cannot
// be stopped, so no other is made on the same path until that one has come back.
func Call[T any](path string, fn func() (T, error)) (T, error) {
	var (
		none, value T
		err         error
	)
	if countOverdue(path, 0) > 0 {
		return none, ErrStalled
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		value, err = fn()
	}()
	select {
	case <-done:
		return value, err
	case <-time.After(Patience):
		countOverdue(path, 1)
		go func() {
			<-done
			countOverdue(path, -1)
		}()
		return none, ErrStalled
	}
}

package daemon

import (
	"context"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"drayd/internal/say"
)

// safely turns a panic into an error, so that one bad run or file never ends the service.
func safely(log *slog.Logger, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Error("panic", "cause", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("panic: %.200s", fmt.Sprint(cause))
		}
	}()
	return work()
}

// chore is work that is done again and again, in a loop of its own.
type chore struct {
	// name follows "cannot".
	name  say.Message
	work  func(context.Context) error
	pause time.Duration
	clock func() time.Time
	reporter

	// retryAt is zero unless the work is failing.
	retryAt time.Time
}

func (c *chore) loop(ctx context.Context) {
	for ctx.Err() == nil {
		c.turn(ctx)
		select {
		case <-time.After(c.pause):
		case <-ctx.Done():
		}
	}
}

// turn does the work once, and reports only when its fortune changes.
func (c *chore) turn(ctx context.Context) {
	now, failing := c.clock(), !c.retryAt.IsZero()
	if failing && waiting(now, c.retryAt) {
		return
	}
	err := safely(c.log, func() error { return c.work(ctx) })
	switch {
	case ctx.Err() != nil:
	case err == nil:
		c.retryAt = (time.Time{})
		if failing {
			c.log.Info("working again", "chore", c.name.String())
		}
	default:
		c.retryAt = now.Add(backOff(1))
		if !failing {
			c.log.Error("cannot "+c.name.String()+"; will keep trying", "error", err)
			c.alert(alertFault, say.Of("service.chore_failed", "chore", c.name, "error", err))
		}
	}
}

// backOff is the wait after so many failures in a row.
func backOff(failures int) time.Duration {
	const first, longest = 2 * time.Second, 5 * time.Minute
	return min(first<<min(failures-1, 10), longest)
}

// waiting reports whether a retry's time is still to come. A clock that was set back does not prolong the wait.
func waiting(now, retryAt time.Time) bool {
	left := retryAt.Round(0).Sub(now.Round(0))
	return left > 0 && left <= backOff(100)
}

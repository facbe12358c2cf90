package main

import (
	"fmt"
	"io"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/config"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/internal/timelimit"
	"drayd/solver"
)

// searchFlags override the config's settings for the solver.
type searchFlags struct {
	cmd   *cobra.Command
	given solver.Options
}

func addSearchFlags(cmd *cobra.Command, defaultTime string) *searchFlags {
	s, flags := &searchFlags{cmd: cmd}, cmd.Flags()
	flags.DurationVar(&s.given.Time, "time", 0, "time limit, such as 10s (default: "+defaultTime+")")
	flags.IntVar(&s.given.Iterations, "iterations", 0, "limit the work to this `number` of rounds, so that a run repeats exactly; 0 skips the search")
	flags.Uint64Var(&s.given.Seed, "seed", 0, "the `number` that seeds the random choices (default: [planning] seed)")
	flags.IntVar(&s.given.Workers, "workers", 0, "the `number` of parallel workers (default: one for each core)")
	flags.StringVar((*string)(&s.given.Initial), "initial", "", "first plan by `heuristic`: random, urgency or greedy")
	flags.BoolVar(&s.given.Plain, "plain", false, "search alone, which is weaker and proves nothing")
	return s
}

const configuredTime = "[planning] time_limit"

func (s *searchFlags) options(base solver.Options) (solver.Options, error) {
	set, given := s.cmd.Flags().Changed, s.given
	switch {
	case given.Time < 0 || given.Iterations < 0:
		return base, badUsage(say.Of("solver.negative_limit"))
	case given.Workers < 0 || given.Workers > config.MostWorkers:
		return base, badUsage(say.Of("solver.bad_workers", "most", config.MostWorkers))
	case !given.Initial.Known():
		return base, badUsage(say.Of("solver.bad_initial", "name", strconv.Quote(string(given.Initial))))
	}
	if set("time") {
		base.Time = given.Time
	}
	base.Iterations = given.Iterations
	if set("iterations") && given.Iterations == 0 {
		base.Time = 0
	}
	if set("seed") {
		base.Seed = given.Seed
	}
	if set("workers") {
		base.Workers = given.Workers
	}
	if set("initial") {
		base.Initial = given.Initial
	}
	if set("plain") {
		base.Plain = given.Plain
	}
	return base, nil
}

// checkTime refuses a --time that cannot be kept. The configured limit is never refused, since a shift needs its plan.
func (s *searchFlags) checkTime(p timelimit.Overhead, size timelimit.Size) error {
	if err := p.Check(s.given.Time, size); err != nil {
		return badFlag("time", err)
	}
	return nil
}

// showProgress keeps a line on the terminal up to date until stop is called.
func (a *app) showProgress(options *solver.Options) (stop func()) {
	var best atomic.Pointer[solver.Progress]
	best.Store(&solver.Progress{})
	if isTerminal(a.stderr) {
		options.Progress = func(p solver.Progress) { best.Store(&p) }
	}
	began, limit := time.Now(), options.Time
	return a.statusLine(func() say.Message {
		p := best.Load()
		return say.Of("solver.progress", "seconds", fmt.Sprintf("%.0f", time.Since(began).Seconds()), "limit", limit, "km", view.Km(p.Objective.Km()), "unserved", p.Unserved)
	})
}

func (a *app) statusLine(describe func() say.Message) (stop func()) {
	const clearLine = "\r\x1b[K"
	if !isTerminal(a.stderr) {
		return func() {}
	}
	quit, done := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(done)
		for {
			select {
			case <-time.After(200 * time.Millisecond):
				_, _ = io.WriteString(a.stderr, clearLine+describe().In(a.language))
			case <-quit:
				_, _ = io.WriteString(a.stderr, clearLine)
				return
			}
		}
	}()
	return func() {
		close(quit)
		<-done
	}
}

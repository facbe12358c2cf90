package planner

import (
	"context"
	"errors"
	"fmt"
	"time"

	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// Why versions are made.
const (
	Manual     store.Trigger = "manual"
	Scheduled  store.Trigger = "schedule"
	CatchUp    store.Trigger = "catch-up"
	Changed    store.Trigger = "change"
	Disruption store.Trigger = "running-shift"
	rolledBack store.Trigger = "rollback"
)

// Request asks for a run.
type Request struct {
	Trigger store.Trigger
	// Running replans the rest of the running shift too, not only from the next one.
	Running bool
	Options solver.Options
}

// Limits on a run that has to be repeated because the database changed under it.
const (
	retryShare   = 4
	lockedSolve  = time.Second
	storeTimeout = 3 * time.Second
)

var errStale = errors.New("the database changed during the run")

// Plan makes and stores a version. If ctx ends during the search, the best plan so far is stored.
func (p *Planner) Plan(ctx context.Context, request Request) (*store.Version, error) {
	var warm []model.Leg
	for attempt := 0; attempt < 2 && ctx.Err() == nil; attempt++ {
		s, err := read(ctx, p, func(tx *store.Tx) (*snapshot, error) { return p.takeSnapshot(tx, p.startFor(request)) })
		if err != nil {
			return nil, err
		}
		version, err := p.solve(ctx, s, request, warm)
		if err != nil {
			return nil, err
		}
		err = p.finish(ctx, func(tx *store.Tx) error { return p.commitIfCurrent(tx, s, version) })
		if !errors.Is(err, errStale) {
			return version, err
		}
		warm, request.Options.Time = version.Plan.Legs, request.Options.Time/retryShare
	}
	// Under a stream of changes, or with no time left, only holding the lock makes sure of an end.
	request.Options.Time = min(request.Options.Time, lockedSolve)
	var version *store.Version
	err := p.finish(ctx, func(tx *store.Tx) error {
		s, err := p.takeSnapshot(tx, p.startFor(request))
		if err != nil {
			return err
		}
		if version, err = p.solve(ctx, s, request, warm); err != nil {
			return err
		}
		return p.commit(tx, s, version)
	})
	return version, err
}

// finish runs a write that is worth a short wait even after ctx has ended.
func (p *Planner) finish(ctx context.Context, fn func(*store.Tx) error) error {
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(storeTimeout, cancel) })()
	return p.Store.Write(patient, fn)
}

func (p *Planner) startFor(request Request) model.Instant {
	now := p.Now()
	next := p.Config.Calendar.NextShift(now).Start
	if request.Running {
		return min(now.Add(p.Config.Planning.Notice.Minutes()), next)
	}
	return next
}

// timeLimit leaves time to write and print the sheets before the plan starts.
func (p *Planner) timeLimit(wanted time.Duration, start model.Instant) time.Duration {
	const printing, least = 5 * time.Minute, 100 * time.Millisecond
	left := start.In(time.UTC).Sub(p.Clock())
	return min(wanted, max(left-printing, left/10, least))
}

func (p *Planner) solve(ctx context.Context, s *snapshot, request Request, warm []model.Leg) (*store.Version, error) {
	options := request.Options
	options.Time = p.timeLimit(options.Time, s.problem.Start)
	if options.WarmStart = warm; warm == nil {
		options.WarmStart = s.warmStart()
	}
	began := time.Now()
	result, err := solver.Solve(ctx, s.problem, options)
	if err != nil {
		return nil, err
	}
	version, err := p.newVersion(s, request.Trigger, options, result.Plan)
	if err != nil {
		return nil, err
	}
	version.Took, version.Proof, version.Advice = time.Since(began), result.Proof, result.Advice
	return version, nil
}

func (p *Planner) commitIfCurrent(tx *store.Tx, s *snapshot, version *store.Version) error {
	state, err := tx.State()
	if err != nil {
		return err
	}
	latest, err := tx.Latest()
	if err != nil {
		return err
	}
	if state.Revision != s.revision || latest.ID != s.parent.ID || p.Now() >= s.problem.Start {
		return errStale
	}
	return p.commit(tx, s, version)
}

// RecordFailure notes that a run failed, so that status can say so.
func (p *Planner) RecordFailure(ctx context.Context, trigger store.Trigger, cause error) error {
	return p.finish(ctx, func(tx *store.Tx) error {
		return tx.Log(p.entry(actionRunFailed, "", fmt.Sprintf("%s run: %v", trigger, cause)))
	})
}

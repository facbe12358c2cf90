// Package runs makes plan versions: it takes a snapshot, solves, verifies and stores.
package runs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/internal/pace"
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
	retryShare  = 4
	lockedSolve = time.Second
)

var errStale = errors.New("the database changed during the run")

// Plan makes and stores a version. If ctx ends during the search, the best plan so far is stored.
func Plan(ctx context.Context, o desk.Office, request Request) (*store.Version, error) {
	if err := backUpIfAhead(ctx, o, request); err != nil && ctx.Err() == nil {
		return nil, err
	}
	var warm []model.Leg
	for attempt := 0; attempt < 2 && ctx.Err() == nil; attempt++ {
		s, err := desk.Read(ctx, o, func(d *desk.Desk) (*snapshot, error) { return takeSnapshot(d, request) })
		if err != nil {
			return nil, err
		}
		version, err := solve(ctx, o, s, request, warm)
		if err != nil {
			return nil, err
		}
		err = desk.Finish(ctx, o, func(d *desk.Desk) error { return commitIfCurrent(d, s, version) })
		if !errors.Is(err, errStale) {
			return version, err
		}
		warm, request.Options.Time = version.Plan.Legs, request.Options.Time/retryShare
	}
	// Under a stream of changes, or with no time left, only holding the lock makes sure of an end.
	request.Options.Time = min(request.Options.Time, lockedSolve)
	var version *store.Version
	err := desk.Finish(ctx, o, func(d *desk.Desk) error {
		s, err := takeSnapshot(d, request)
		if err != nil {
			return err
		}
		if version, err = solve(ctx, o, s, request, warm); err != nil {
			return err
		}
		return commit(d, s, version)
	})
	return version, err
}

func startFor(d *desk.Desk, request Request) model.Instant {
	if soon := d.Now.Add(d.Config.Planning.Notice.Minutes()); request.Running && soon < d.RunningShift().End {
		return soon
	}
	return d.NextShift().Start
}

// timeLimit leaves time to write and print the sheets before the plan starts.
func timeLimit(wanted time.Duration, now time.Time, start model.Instant) time.Duration {
	const printing, least = 5 * time.Minute, 100 * time.Millisecond
	left := start.In(time.UTC).Sub(now)
	return min(wanted, max(left-printing, left/10, least))
}

func solve(ctx context.Context, o desk.Office, s *snapshot, request Request, warm []model.Leg) (*store.Version, error) {
	options := request.Options
	options.Time = pace.Planning.ForSearch(timeLimit(options.Time, o.Clock(), s.problem.Start), pace.SizeOf(s.problem.Tasks))
	if options.WarmStart = warm; warm == nil {
		options.WarmStart = s.openLegs()
	}
	began := time.Now()
	result, err := solver.Solve(ctx, s.problem, options)
	if err != nil {
		return nil, err
	}
	version, err := newVersion(s, request.Trigger, options, result.Plan)
	if err != nil {
		return nil, err
	}
	version.Took, version.Proof, version.Advice = time.Since(began), result.Proof, result.Advice
	return version, nil
}

// overtakenAt reports whether a move that the run replaces has begun by the instant.
func (s *snapshot) overtakenAt(now model.Instant) bool {
	return slices.ContainsFunc(s.open, func(m *ledger.Move) bool { return m.Expected.Start <= now })
}

func commitIfCurrent(d *desk.Desk, s *snapshot, version *store.Version) error {
	state, err := d.State()
	if err != nil {
		return err
	}
	if state.Revision != s.state.Revision || state.LastFact != s.state.LastFact || d.Latest.ID != s.parent.ID || d.Now >= s.problem.Start || s.overtakenAt(d.Now) {
		return errStale
	}
	return commit(d, s, version)
}

// RecordFailure notes that a run failed, so that status can say so.
func RecordFailure(ctx context.Context, o desk.Office, trigger store.Trigger, cause error) error {
	return desk.Finish(ctx, o, func(d *desk.Desk) error {
		return d.Note(desk.ActionRunFailed, "", fmt.Sprintf("%s run: %v", trigger, cause))
	})
}

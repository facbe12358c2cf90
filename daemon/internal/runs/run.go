// Package runs makes plan versions: it takes a snapshot, solves, verifies and stores.
package runs

import (
	"context"
	"errors"
	"time"

	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/internal/timelimit"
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
	// OnlyIfNeeded returns ErrNotNeeded in place of a version that would tell nobody anything new.
	OnlyIfNeeded bool

	transfer *Transfer
}

// ErrNotNeeded says that a run has found the plan in force to be as good as any, and has stored no version.
var ErrNotNeeded = errors.New("the plan in force stays")

// Limits on a run that the port has moved on from.
const (
	// repairTime is for fitting the news into its plan, with the write lock held so that no more can come.
	repairTime = time.Second
	// News of more than fewContainers, and of more than one in newsShare, first gets one part in retryShare of the time again.
	fewContainers, newsShare, retryShare = 20, 20, 4
)

var errMuchNews = errors.New("too much has changed during the run for a repair")

// Plan makes and stores a version. If ctx ends during the search, the best plan so far is stored.
func Plan(ctx context.Context, env txn.Env, request Request) (*store.Version, error) {
	if err := backUpIfAhead(ctx, env, request); err != nil && ctx.Err() == nil {
		return nil, err
	}
	var found *Proposal
	for attempt := 0; ; attempt++ {
		var (
			version *store.Version
			err     error
		)
		if ctx.Err() == nil {
			found, err = search(ctx, env, request, found)
			if err != nil {
				return nil, err
			}
		}
		err = txn.Finish(ctx, env, func(tx *txn.Txn) error {
			current, err := bringUpToDate(ctx, tx, request, found, attempt == 0)
			if err != nil {
				return err
			}
			version, err = commitIfNeeded(tx, current)
			return err
		})
		if err == nil && version == nil {
			return nil, ErrNotNeeded
		}
		if !errors.Is(err, errMuchNews) {
			return version, err
		}
		request.Options.Time /= retryShare
	}
}

// search solves with no lock held, from an earlier try if there is one.
func search(ctx context.Context, env txn.Env, request Request, earlier *Proposal) (*Proposal, error) {
	var now time.Time
	began := time.Now()
	s, err := txn.Read(ctx, env, func(tx *txn.Txn) (*snapshot, error) {
		now = tx.Time
		return takeSnapshot(tx, request)
	})
	if err != nil {
		return nil, err
	}
	request.Options.Time = timelimit.Less(request.Options.Time, time.Since(began))
	return solve(ctx, now, s, request, earlier)
}

// bringUpToDate returns what a search has found, if what has happened since leaves that sound, and otherwise a repair of it.
func bringUpToDate(ctx context.Context, tx *txn.Txn, request Request, found *Proposal, mayRetry bool) (*Proposal, error) {
	if found != nil {
		current, err := found.carriedOver(tx)
		// A repair also proves again what the news has left unproved.
		if lostProof := err == nil && current.Version.Proof != found.Version.Proof; !lostProof && !errors.Is(err, ErrStale) {
			return current, err
		}
	}
	s, err := takeSnapshot(tx, request)
	if err != nil {
		return nil, err
	}
	if mayRetry && ctx.Err() == nil && s.hasMuchNews(found.snapshot) {
		return nil, errMuchNews
	}
	request.Options.Time = min(request.Options.Time, repairTime)
	return solve(ctx, tx.Time, s, request, found)
}

func (s *snapshot) hasMuchNews(since *snapshot) bool {
	known, news, all := model.TasksByID(since.problem.Tasks), 0, 0
	for _, task := range s.problem.Tasks {
		old := known[task.ID]
		all += task.Containers
		if old.From != task.From || old.To != task.To || old.Shape != task.Shape || old.Deadline != task.Deadline {
			old.Containers = 0
		}
		news += max(0, task.Containers-old.Containers)
	}
	return s.firstShift != since.firstShift || news > max(fewContainers, all/newsShare)
}

func startFor(tx *txn.Txn, request Request) model.Instant {
	if soon := tx.Now.Add(tx.Config.Planning.Notice.Minutes()); request.Running && soon < tx.RunningShift().End {
		return soon
	}
	return tx.NextShift().Start
}

// timeLimit leaves time to write and print the sheets before the plan starts.
func timeLimit(wanted time.Duration, now time.Time, start model.Instant) time.Duration {
	const printing, least = 5 * time.Minute, 100 * time.Millisecond
	left := start.In(time.UTC).Sub(now)
	return min(wanted, max(left-printing, left/10, least))
}

func solve(ctx context.Context, now time.Time, s *snapshot, request Request, earlier *Proposal) (*Proposal, error) {
	options, began := request.Options, time.Now()
	options.Time = timelimit.Planning.ForSearch(timeLimit(options.Time, now, s.problem.Start), timelimit.SizeOf(s.problem.Tasks), len(s.problem.Fleet))
	options.WarmStart = s.openLegs()
	if earlier != nil {
		options.WarmStart, began = earlier.Version.Plan.Legs, began.Add(-earlier.Version.Took)
	}
	result, err := s.solve(ctx, options)
	if err != nil {
		return nil, err
	}
	version, err := newVersion(s, request.Trigger, options, result.Plan)
	if err != nil {
		return nil, err
	}
	version.Took, version.Proof, version.Advice = time.Since(began), result.Proof, result.Advice
	if earlier != nil {
		version.Settings = earlier.Version.Settings
	}
	return &Proposal{version, request, s}, nil
}

// RecordFailure notes that a run failed, so that status can say so.
func RecordFailure(ctx context.Context, env txn.Env, trigger store.Trigger, cause error) error {
	return txn.Finish(ctx, env, func(tx *txn.Txn) error {
		return tx.Note(txn.ActionRunFailed, "", say.Of("run.failed", "trigger", say.Named("run.trigger.", trigger), "cause", cause))
	})
}

package daemon

import (
	"context"
	"errors"
	"fmt"
	"time"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// scheduler starts runs, one at a time. It trusts the cron schedule to say when,
// but the database to say whether the due shift has a plan, which covers downtime,
// suspend and a clock that steps.
type scheduler struct {
	planner func() *planner.Planner
	reporter
	plan func(context.Context, *planner.Planner, planner.Request) (*store.Version, error)

	// nextRun was worked out at lookedAt, from timetable; fired says that a scheduled run is owed.
	nextRun, lookedAt time.Time
	timetable         string
	fired             bool

	repairs repairs

	running     *run
	lastTrigger store.Trigger
	failures    int
	retryAt     time.Time
	latest      store.VersionID
	// missed is the last shift, and unserved the last containers, that an alert went out for.
	missed   model.Instant
	unserved string
}

// run is a run under way.
type run struct {
	request  planner.Request
	deadline time.Time
	done     chan struct{}
	version  *store.Version
	err      error
}

func (r *run) failed() bool { return r.err != nil && !errors.Is(r.err, planner.ErrNotNeeded) }

// A run that outlasts twice its time limit by hangMargin has hung.
const hangMargin = 2 * time.Minute

// catchUpTime limits a run that drivers are waiting for.
const catchUpTime = 10 * time.Second

func newScheduler(current func() *planner.Planner, r reporter) *scheduler {
	plan := func(ctx context.Context, p *planner.Planner, request planner.Request) (*store.Version, error) {
		return p.Plan(ctx, request)
	}
	return &scheduler{planner: current, reporter: r, plan: plan}
}

func (s *scheduler) poll(ctx context.Context) error {
	p := s.planner()
	now := p.Clock().Round(0)
	needs, err := s.look(ctx, p, now)
	if err != nil || s.running != nil {
		return err
	}
	s.latest = needs.Latest.ID
	if err := s.repairs.update(ctx, p, needs); err != nil {
		// The scheduled runs must go on whatever is wrong here.
		s.log.Error("cannot tell whether the sheets still hold", "error", err)
	}
	request, wanted := s.choose(p, needs)
	if !wanted {
		s.failures = 0
	} else if !waiting(now, s.retryAt) && ctx.Err() == nil {
		s.start(ctx, p, request)
	}
	return nil
}

// look takes in a run that has ended, asks the database, and notes whether the schedule has fired.
func (s *scheduler) look(ctx context.Context, p *planner.Planner, now time.Time) (planner.Needs, error) {
	if s.running != nil {
		select {
		case <-s.running.done:
			s.finished(now)
		default:
		}
	}
	needs, err := p.Needs(ctx)
	if err != nil {
		return needs, err
	}
	timetable := fmt.Sprint(p.Config.Timezone, p.Config.Shifts.Day, p.Config.Shifts.Night, p.Config.Calendar.Pattern, p.Config.Planning.Cron)
	due := !s.nextRun.IsZero() && !now.Before(s.nextRun)
	if due || timetable != s.timetable || now.Before(s.lookedAt) {
		s.nextRun, s.fired = needs.NextRun, s.fired || due
	}
	s.lookedAt, s.timetable = now, timetable
	return needs, nil
}

func (s *scheduler) choose(p *planner.Planner, needs planner.Needs) (planner.Request, bool) {
	request := planner.Request{Options: p.Config.SolverOptions()}
	changed := (needs.Changed || s.repairs.next) && needs.NextIsOut && p.Config.Planning.ReplanOnChange
	// Repairs go first, since drivers wait for them. But they may never end, so they take turns with the next shift's run.
	nextShiftsTurn := s.lastTrigger == planner.Disruption && (s.fired || needs.NextDue || changed)
	switch {
	case needs.RunningMissed && needs.Salvageable:
		request.Trigger, request.Running, request.Options.Time = planner.CatchUp, true, min(request.Options.Time, catchUpTime)
	case s.repairs.running && needs.Idle:
		request.Trigger, request.Running, request.Options.Time = planner.CatchUp, true, min(request.Options.Time, catchUpTime)
	case s.repairs.running && p.Config.Planning.MendsRunningShift() && !nextShiftsTurn:
		request.Trigger, request.Running, request.Options.Time = planner.Disruption, true, min(request.Options.Time, planner.RunningTime)
		request.OnlyIfNeeded = true
	case s.fired:
		request.Trigger = planner.Scheduled
	case needs.NextDue || needs.First || needs.Ahead:
		request.Trigger = planner.CatchUp
	case changed:
		request.Trigger, request.OnlyIfNeeded = planner.Changed, true
	default:
		return request, false
	}
	if needs.RunningMissed && s.missed != needs.Running.Start {
		s.missed = needs.Running.Start
		s.alert(alertMissed, say.Of("service.run_missed", "shift", p.Config.Calendar.Format(s.missed)))
	}
	return request, true
}

func (s *scheduler) start(ctx context.Context, p *planner.Planner, request planner.Request) {
	r := &run{request: request, deadline: time.Now().Add(2*request.Options.Time + hangMargin), done: make(chan struct{})}
	// A replan of the running shift does not make the next one's sheets, so a scheduled run is still owed.
	s.running, s.lastTrigger, s.fired = r, request.Trigger, s.fired && request.Trigger == planner.Disruption
	s.log.Info("planning", "trigger", request.Trigger)
	go func() {
		defer close(r.done)
		r.err = safely(s.log, func() (err error) {
			r.version, err = s.plan(ctx, p, request)
			return err
		})
		if r.failed() && ctx.Err() == nil {
			r.err = errors.Join(r.err, p.RecordFailure(ctx, request.Trigger, r.err))
		}
	}()
}

func (s *scheduler) finished(now time.Time) {
	r := s.running
	s.running = nil
	if r.failed() {
		s.failures++
		s.retryAt, s.fired = now.Add(backOff(s.failures)), s.fired || r.request.Trigger == planner.Scheduled
		s.log.Error("run failed; the last plan stays in force", "error", r.err, "retry_in", backOff(s.failures))
		if s.failures == 1 {
			s.alert(alertFailed, say.Of("service.run_failed", "error", r.err))
		}
		return
	}
	s.failures = 0
	s.repairs.tried(r.request)
	v := r.version
	if v == nil {
		s.log.Info("nothing to change", "trigger", r.request.Trigger)
		return
	}
	s.log.Info("planned", "version", v.ID, "empty_km", v.Figures.Empty.Km(), "ldr", fmt.Sprintf("%.3f", v.Figures.LDR()),
		"unserved", v.Figures.Unserved, "reprint", len(v.Reprint), "took", v.Took.Round(time.Millisecond))
	if len(v.Supersedes) > 0 {
		s.alert(alertFault, say.Of("service.superseded", "version", v.ID, "count", len(v.Supersedes), "status", showStatus))
	}
	if unserved := fmt.Sprint(v.FirstShift, v.Figures.Unserved); v.Figures.Unserved > 0 && unserved != s.unserved {
		s.unserved = unserved
		s.alert(alertUnserved, say.Of("service.unserved", "count", v.Figures.Unserved, "version", v.ID, "show", say.Show))
	}
}

func (s *scheduler) publish(ctx context.Context) error {
	published, err := s.planner().Publish(ctx, s.failing())
	for _, shift := range published {
		s.log.Info("sheets written", "version", shift.Version, "folder", shift.Folder)
		for _, warning := range shift.Warnings {
			s.log.Warn(warning)
		}
	}
	return err
}

// wait lets a run under way store its plan.
func (s *scheduler) wait() {
	if s.running != nil {
		<-s.running.done
	}
}

// failing is true once a retry has failed too. The draft in force is then all that drivers will get.
func (s *scheduler) failing() bool { return s.failures > 1 }

func (s *scheduler) hung() bool { return s.running != nil && time.Now().After(s.running.deadline) }

func (s *scheduler) statusLine() string {
	switch {
	case s.running != nil:
		return fmt.Sprintf("planning (%s)", s.running.request.Trigger)
	case s.failures > 0:
		return "the last run failed; see drayd status"
	case s.latest == 0:
		return "no plan yet; next run " + s.nextRun.Format(time.DateTime)
	}
	return fmt.Sprintf("version %d in force; next run %s", s.latest, s.nextRun.Format(time.DateTime))
}

// Package replay tries the planning cycle on past work.
package replay

import (
	"cmp"
	"context"
	"os"
	"slices"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// Replay feeds tasks through the planning cycle as they were announced, on a simulated clock.
type Replay struct {
	Config  *config.Config
	Options solver.Options
	// Start is the first shift; zero means the one in which the first container is available.
	Start model.Instant
	// Delays drives the sheets through random delays, which drivers report. The running shift is then replanned as need be, unless HandsOff.
	Delays, HandsOff bool
	// Progress, if set, is called before each shift is planned.
	Progress func(shift model.Instant, done float64)
}

// Replayed is how a replay turned out. Unserved counts every container that was never moved.
type Replayed struct {
	model.Figures
	History      []store.Leg
	Shifts, Runs int
	// SheetsChanged counts sheets that were reprinted after they were out.
	SheetsChanged int
	// With delays, Figures are what really happened. Overruns counts sheets, and Refused those of the Reports that fitted no move.
	Overruns, Reports, Refused int
}

// Run replays a file of tasks in a scratch database.
func (r Replay) Run(ctx context.Context, file importers.File) (Replayed, error) {
	stream, err := importers.ReadStream(file, r.Config.ImportOptions(time.Now()), r.Config.Directory())
	if err != nil {
		return Replayed{}, err
	}
	if r.Config.Tell != nil {
		r.Config.Tell(stream.Account())
	}
	if len(stream.Bad) > 0 {
		return Replayed{}, stream.Bad
	}
	return r.RunRows(ctx, file.Name, stream.Rows)
}

// RunRows is Run for tasks that have been read from a source.
func (r Replay) RunRows(ctx context.Context, source string, rows []importers.TaskRow) (Replayed, error) {
	if len(rows) == 0 {
		return Replayed{}, say.Of("run.nothing_to_replay", "source", source)
	}
	scratch, err := os.MkdirTemp("", "drayd-replay-")
	if err != nil {
		return Replayed{}, err
	}
	defer os.RemoveAll(scratch)
	sim := &simulation{Replay: r, name: source, waiting: rows}
	sim.env = txn.Env{Config: r.Config, Dir: datadir.Dir(scratch), Clock: func() time.Time { return sim.now }, Actor: "replay"}
	sim.env.Store, err = store.Open(ctx, sim.env.Dir.Database(), nil)
	if err != nil {
		return Replayed{}, err
	}
	defer sim.env.Store.Close()
	if r.Delays {
		sim.takeTheRoad()
	}
	return sim.run(ctx)
}

type simulation struct {
	Replay
	env     txn.Env
	now     time.Time
	name    string
	waiting []importers.TaskRow
	result  Replayed
	// road is nil if everything goes as printed.
	road *road
}

func (s *simulation) run(ctx context.Context) (Replayed, error) {
	calendar := s.Config.Calendar
	first, last, containers := model.Never, model.Instant(0), 0
	for _, row := range s.waiting {
		first, last, containers = min(first, row.Available), max(last, row.Deadline, row.Announced), containers+row.Containers
	}
	first = calendar.ShiftFrom(cmp.Or(s.Start, first)).Start
	slices.SortStableFunc(s.waiting, func(a, b importers.TaskRow) int { return cmp.Compare(a.Announced, b.Announced) })

	for shift := calendar.ShiftAt(first); ctx.Err() == nil; shift = calendar.NextShift(shift.Start) {
		if s.Progress != nil {
			s.Progress(shift.Start, min(1, float64(shift.Start-first)/float64(max(1, last-first))))
		}
		v, err := s.planShift(ctx, shift)
		if err != nil {
			return Replayed{}, err
		}
		if len(s.waiting) == 0 && len(v.Plan.Legs)+len(v.Plan.Deferred) == 0 {
			break
		}
		s.result.Shifts++
	}
	err := s.liveUntil(ctx, model.InstantOf(s.now).Add(model.Day), false)
	if err != nil {
		return Replayed{}, err
	}
	s.result.History, err = txn.Read(ctx, s.env, questions.History)
	if err != nil {
		return Replayed{}, err
	}
	s.result.Figures = model.Plan{Legs: store.Driven(s.result.History)}.Figures()
	if s.road != nil {
		s.result.Figures, s.result.Overruns = s.road.figures, s.road.overruns()
		s.result.DriverShifts = len(s.road.finished)
	}
	s.result.Unserved = containers - s.result.Moved
	return s.result, nil
}

// planShift makes the scheduled run and, as the daemon would, one more for what arrives after it.
func (s *simulation) planShift(ctx context.Context, shift model.Shift) (*store.Version, error) {
	v, err := s.runAt(ctx, s.Config.Schedule.Due(shift), runs.Scheduled)
	lastCall := shift.Start - 1
	if err == nil && s.Config.Planning.ReplanOnChange && len(s.waiting) > 0 && s.waiting[0].Announced <= lastCall {
		return s.runAt(ctx, lastCall.In(time.UTC), runs.Changed)
	}
	return v, err
}

func (s *simulation) runAt(ctx context.Context, at time.Time, trigger store.Trigger) (*store.Version, error) {
	if err := s.liveUntil(ctx, model.InstantOf(at), trigger == runs.Scheduled); err != nil {
		return nil, err
	}
	s.now = at
	if err := s.importAnnounced(ctx); err != nil {
		return nil, err
	}
	return s.plan(ctx, runs.Request{Trigger: trigger, Options: s.Options})
}

func (s *simulation) importAnnounced(ctx context.Context) error {
	known := 0
	for known < len(s.waiting) && s.waiting[known].Announced <= model.InstantOf(s.now) {
		known++
	}
	if known == 0 {
		return nil
	}
	_, err := txn.Write(ctx, s.env, func(tx *txn.Txn) ([]edits.Imported, error) {
		return edits.Import(tx, []*importers.TaskFile{{Name: s.name, Rows: s.waiting[:known:known]}}, edits.ImportMode{})
	})
	s.waiting = s.waiting[known:]
	return err
}

func (s *simulation) plan(ctx context.Context, request runs.Request) (*store.Version, error) {
	v, err := runs.Plan(ctx, s.env, request)
	if err != nil {
		return nil, err
	}
	s.result.Runs++
	s.result.SheetsChanged += len(v.Reprint)
	return v, s.handOutSheets(ctx, v.PrintedUntil)
}

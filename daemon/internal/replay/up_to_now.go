package replay

import (
	"context"
	"time"

	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
)

// UpToNow plans and drives the shifts that have begun since the first task was available. What it reports is made up,
// and goes in the environment's own database, so that must have no plan yet.
func UpToNow(ctx context.Context, env txn.Env, file importers.File, options solver.Options) error {
	cfg, now := env.Config, model.InstantOf(env.Clock())
	tasks, err := importers.ReadTasks(file, cfg.ImportOptions(env.Clock()), cfg.Directory())
	if err != nil {
		return err
	}
	first := model.Never
	for _, row := range tasks.Rows {
		first = min(first, row.Available)
	}
	s := &simulation{Replay: Replay{Config: cfg, Options: options, HandsOff: true}, env: env, name: file.Name, waiting: tasks.Rows}
	s.env.Clock = func() time.Time { return s.now }
	s.takeTheRoad()
	for shift := cfg.Calendar.ShiftFrom(min(first, now+1)); shift.Start <= now; shift = cfg.Calendar.NextShift(shift.Start) {
		if _, err := s.runAt(ctx, cfg.Schedule.Due(shift), runs.Scheduled); err != nil {
			return err
		}
	}
	return s.liveUntil(ctx, now, false)
}

package replay

import (
	"context"
	"errors"
	"time"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/solver/model"
)

const (
	// tick is how often the reports are taken in, and the sheets judged.
	tick model.Minutes = 10
	// mendingTime limits a run for the running shift.
	mendingTime = time.Second
)

func (s *simulation) takeTheRoad() {
	port := s.Config.Problem(0, nil)
	port.Rules.Delays = s.Config.DelaysOrUsual()
	s.road = newRoad(port, s.waiting, s.Options.Seed)
}

// liveUntil drives on to a time, as the daemon would see it. With orders, it also takes those in as they are announced.
func (s *simulation) liveUntil(ctx context.Context, end model.Instant, orders bool) error {
	for s.road != nil && !s.now.IsZero() && model.InstantOf(s.now) < end && ctx.Err() == nil {
		now := min(end, model.InstantOf(s.now).Add(tick))
		s.now = now.In(time.UTC)
		reports, waiting := s.road.driveUntil(now), len(s.waiting)
		if err := s.report(ctx, reports); err != nil {
			return err
		}
		if orders {
			if err := s.importAnnounced(ctx); err != nil {
				return err
			}
		}
		if changed := len(reports) > 0 || len(s.waiting) < waiting; changed && !s.HandsOff {
			if err := s.mend(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *simulation) report(ctx context.Context, reports []importers.Report) error {
	if len(reports) == 0 {
		return nil
	}
	refused, err := txn.Write(ctx, s.env, func(tx *txn.Txn) (int, error) { return edits.ReportWhatFits(tx, reports) })
	s.result.Reports, s.result.Refused = s.result.Reports+len(reports), s.result.Refused+refused
	return err
}

func (s *simulation) mend(ctx context.Context) error {
	repair, err := txn.Read(ctx, s.env, func(tx *txn.Txn) (runs.Repair, error) {
		l, err := runs.LedgerOfToday(tx, nil)
		if err != nil {
			return runs.Repair{}, err
		}
		return runs.RepairOf(tx, l)
	})
	request := runs.Request{Trigger: runs.Changed, Running: repair.Running, Options: s.Options, OnlyIfNeeded: true}
	if repair.Running {
		request.Trigger, request.Options.Time = runs.Disruption, min(request.Options.Time, mendingTime)
	}
	if err == nil && (repair.Running || repair.Next && s.Config.Planning.ReplanOnChange) {
		_, err = s.plan(ctx, request)
	}
	if errors.Is(err, runs.ErrNotNeeded) {
		return nil
	}
	return err
}

// handOutSheets gives the drivers what has been printed.
func (s *simulation) handOutSheets(ctx context.Context, printedUntil model.Instant) error {
	if s.road == nil {
		return nil
	}
	_, err := txn.Read(ctx, s.env, func(tx *txn.Txn) (bool, error) {
		legs, err := tx.Legs(model.Period{Start: tx.Now.Add(-2 * model.Day), End: printedUntil})
		s.road.handOut(legs, tx.Now)
		return true, err
	})
	return err
}

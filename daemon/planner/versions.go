package planner

import (
	"context"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// ErrNoPlan says that no version has been made yet.
var ErrNoPlan = txn.ErrNoPlan

// Version returns a version, or the latest if id is zero.
func (p *Planner) Version(ctx context.Context, id store.VersionID) (*store.Version, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (*store.Version, error) { return tx.VersionOrLatest(id) })
}

// Summaries returns the last so many versions, oldest first; all of them if limit is negative.
func (p *Planner) Summaries(ctx context.Context, limit int) ([]store.Summary, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]store.Summary, error) { return tx.Summaries(limit) })
}

// DayTotals returns the figures of the last so many working days, up to the running shift.
func (p *Planner) DayTotals(ctx context.Context, days int) (starts []model.Instant, figures []model.Figures, err error) {
	figures, err = txn.Read(ctx, p.env(), func(tx *txn.Txn) (figures []model.Figures, err error) {
		calendar := tx.Config.Calendar
		first := calendar.WorkingDayAt(tx.Now.Add(-model.Minutes(days-1) * model.Day))
		shifts, err := tx.ShiftTotals(model.Period{Start: first.Start, End: tx.NextShift().Start})
		for _, shift := range shifts {
			if day := calendar.WorkingDayAt(shift.Shift).Start; len(starts) == 0 || starts[len(starts)-1] != day {
				starts, figures = append(starts, day), append(figures, model.Figures{})
			}
			figures[len(figures)-1].Loaded += shift.Loaded
			figures[len(figures)-1].Empty += shift.Empty
		}
		return figures, err
	})
	return starts, figures, err
}

// Log returns the last so many audit entries about the subject, or about anything if it is empty.
func (p *Planner) Log(ctx context.Context, subject string, limit int) ([]store.Entry, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]store.Entry, error) { return tx.Entries(subject, limit) })
}

// Timeline returns the legs that start in the period: those driven, and those of the plan in force.
func (p *Planner) Timeline(ctx context.Context, period model.Period) ([]store.Leg, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]store.Leg, error) { return tx.Legs(period) })
}

package planner

import (
	"context"

	"drayd/daemon/internal/calibration"
	"drayd/daemon/internal/txn"
)

// Calibration is what reports say of the port's times.
type Calibration = calibration.Calibration

// MeasuredTime is one of those times.
type MeasuredTime = calibration.Time

// Calibrate reads the reports of so many days up to now. It changes nothing.
func (p *Planner) Calibrate(ctx context.Context, days int) (Calibration, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) (Calibration, error) { return calibration.Of(tx, days) })
}

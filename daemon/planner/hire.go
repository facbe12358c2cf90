package planner

import (
	"context"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/txn"
)

// Hire is the change that gives containers to another haulier.
type Hire = changes.Hire

// HiredBox is a container that waits for word from one.
type HiredBox = questions.HiredBox

// Hired is the concern with those that are past their deadline.
const Hired = Concern(questions.Hired)

// HiredOut returns them all, by carrier and deadline.
func (p *Planner) HiredOut(ctx context.Context) ([]HiredBox, error) {
	return txn.Read(ctx, p.env(), questions.HiredOut)
}

// Carriers returns the hauliers that were hired of late, the latest first.
func (p *Planner) Carriers(ctx context.Context) ([]string, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]string, error) { return tx.Carriers() })
}

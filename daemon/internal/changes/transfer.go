package changes

import (
	"context"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/store"
)

// Accept stores a proposal. If that gives a move to another truck, the container is pinned there with it, so that no replan takes it back.
func Accept(ctx context.Context, env txn.Env, proposal *runs.Proposal) (*store.Version, error) {
	return runs.Accept(ctx, env, proposal, func(tx *txn.Txn) error {
		t := proposal.Transfer()
		if t == nil {
			return nil
		}
		pin := onTargets([]string{t.Subject}, func(tx *txn.Txn, targets []edits.Target) ([]edits.Line, error) { return edits.Pin(tx, targets, t.Pin) })
		return (&attempt{Txn: tx, Terms: Terms{Unwatched: true}}).carryOut(ctx, env, pin)
	})
}

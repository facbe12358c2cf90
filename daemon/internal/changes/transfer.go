package changes

import (
	"context"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/runs"
	"drayd/store"
)

// Accept stores a proposal. If that gives a move to another truck, the container is pinned there with it, so that no replan takes it back.
func Accept(ctx context.Context, o desk.Office, proposal *runs.Proposal) (*store.Version, error) {
	return runs.Accept(ctx, o, proposal, func(d *desk.Desk) error {
		t := proposal.Transfer()
		if t == nil {
			return nil
		}
		pin := onTargets([]string{t.Subject}, func(d *desk.Desk, targets []edits.Target) ([]edits.Line, error) { return edits.Pin(d, targets, t.Pin) })
		return (&attempt{Desk: d, Terms: Terms{Unwatched: true}}).carryOut(ctx, o, pin)
	})
}

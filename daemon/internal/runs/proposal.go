package runs

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// Proposal is a run that is not stored until it is accepted.
type Proposal struct {
	// Version has no ID.
	Version *store.Version

	request  Request
	snapshot *snapshot
}

// ErrStale refuses a proposal that the port has moved on from.
var ErrStale = errors.New("the proposal is out of date")

// Propose solves, and changes nothing.
func Propose(ctx context.Context, o desk.Office, request Request) (*Proposal, error) {
	s, err := desk.Read(ctx, o, func(d *desk.Desk) (*snapshot, error) { return takeSnapshot(d, request) })
	if err != nil {
		return nil, err
	}
	v, err := solve(ctx, o, s, request, nil)
	if err != nil {
		return nil, err
	}
	_, err = desk.Read(ctx, o, func(d *desk.Desk) (none struct{}, err error) { return none, markChanges(d, s, v) })
	return &Proposal{v, request, s}, err
}

// Accept stores a proposal, if it still holds. Reports keep coming while somebody reads it, so only those that break it count against it.
func Accept(ctx context.Context, o desk.Office, p *Proposal) (*store.Version, error) {
	if err := backUpIfAhead(ctx, o, p.request); err != nil {
		return nil, err
	}
	return desk.Write(ctx, o, func(d *desk.Desk) (*store.Version, error) {
		old, proposed := p.snapshot, p.Version
		stale := func(why string) (*store.Version, error) {
			return nil, fmt.Errorf("%w: %s; ask for a new one", ErrStale, why)
		}
		if d.Now >= old.problem.Start {
			return stale("the time from which it plans has come")
		}
		s, err := snapshotFrom(d, p.request, old.problem.Start, old.problem.Now)
		switch {
		case err != nil:
			return nil, err
		case s.parent.ID != old.parent.ID:
			return stale("another plan has been made")
		case s.state.Revision != old.state.Revision || s.setup != old.setup:
			return stale("tasks, trucks or the port have changed")
		case !slices.EqualFunc(s.open, old.open, func(a, b *ledger.Move) bool { return a.ID == b.ID }):
			return stale("a truck has begun a leg that it would change")
		case model.Verify(s.problem, proposed.Plan) != nil:
			return stale("what has been reported since leaves no time for it")
		}
		v, err := newVersion(s, p.request.Trigger, p.request.Options, proposed.Plan)
		if err != nil {
			return nil, err
		}
		v.Took, v.Advice = proposed.Took, proposed.Advice
		// A proof is of the problem as it was.
		if reflect.DeepEqual(s.problem.Fleet, old.problem.Fleet) && slices.Equal(s.problem.Tasks, old.problem.Tasks) {
			v.Proof = proposed.Proof
		}
		return v, commit(d, s, v)
	})
}

package runs

import (
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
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
func Propose(ctx context.Context, env txn.Env, request Request) (*Proposal, error) {
	p, err := search(ctx, env, request, nil)
	if err != nil {
		return nil, err
	}
	return p, p.markChanges(ctx, env)
}

func (p *Proposal) markChanges(ctx context.Context, env txn.Env) error {
	_, err := txn.Read(ctx, env, func(tx *txn.Txn) (none struct{}, err error) { return none, markChanges(tx, p.snapshot, p.Version) })
	return err
}

// Accept stores a proposal, if it still holds. Reports keep coming while somebody reads it, so only those that break it count against it.
// The change that the proposal has supposed is made first.
func Accept(ctx context.Context, env txn.Env, p *Proposal, supposed func(*txn.Txn) error) (*store.Version, error) {
	if err := backUpIfAhead(ctx, env, p.request); err != nil {
		return nil, err
	}
	return txn.Write(ctx, env, func(tx *txn.Txn) (*store.Version, error) {
		current, err := p.carriedOver(tx)
		if err != nil {
			return nil, err
		}
		if err := supposed(tx); err != nil {
			return nil, err
		}
		state, err := tx.State()
		if err != nil {
			return nil, err
		}
		current.Version.Revision = state.Revision
		return current.Version, commit(tx, current.snapshot, current.Version)
	})
}

// Check returns ErrStale if Accept would.
func (p *Proposal) Check(tx *txn.Txn) error {
	_, err := p.carriedOver(tx)
	return err
}

// carriedOver returns the same plan as a new version of the port as it now stands, or ErrStale.
func (p *Proposal) carriedOver(tx *txn.Txn) (*Proposal, error) {
	s, plan := p.snapshot, p.Version.Plan
	state, err := tx.State()
	switch {
	case err != nil:
		return nil, err
	case tx.Now >= s.problem.Start:
		return nil, stale(say.Of("run.stale_start_has_come"))
	case tx.Latest.ID != s.parent.ID:
		return nil, stale(say.Of("run.stale_other_plan"))
	case state.Revision != s.state.Revision || tx.Config.Digest != s.setup:
		return nil, stale(say.Of("run.stale_port_changed"))
	case state.LastFact != s.state.LastFact || slices.ContainsFunc(s.open, func(m *ledger.Move) bool { return m.Expected.Start <= tx.Now }):
		s, plan, err = p.afterReports(tx)
		if err != nil {
			return nil, err
		}
	}
	v, err := newVersion(s, p.request.Trigger, p.request.Options, plan)
	if err != nil {
		return nil, err
	}
	v.Settings, v.Took, v.Advice = p.Version.Settings, p.Version.Took, p.Version.Advice
	if s.allowsNoMoreThan(p.snapshot) {
		v.Proof = p.Version.Proof
	}
	return &Proposal{v, p.request, s}, nil
}

func stale(why say.Message) error { return say.Of("run.stale", "why", why).OfKind(ErrStale) }

// afterReports holds the plan against the trucks as they now stand. The sheets that it keeps follow their expected times.
func (p *Proposal) afterReports(tx *txn.Txn) (*snapshot, model.Plan, error) {
	old, plan := p.snapshot, p.Version.Plan
	s, err := snapshotFrom(tx, p.request, old.problem.Start, old.problem.Now)
	if err != nil {
		return nil, plan, err
	}
	if !slices.EqualFunc(s.open, old.open, func(a, b *ledger.Move) bool { return a.ID == b.ID }) {
		return nil, plan, stale(say.Of("run.stale_leg_begun"))
	}
	sheets, were, are := model.BySheet(plan.Legs), model.BySheet(old.problem.Printed.Legs), model.BySheet(s.problem.Printed.Legs)
	for id, legs := range were {
		if slices.Equal(sheets[id], legs) {
			sheets[id] = are[id]
		}
	}
	plan.Legs = slices.SortedStableFunc(slices.Values(slices.Concat(slices.Collect(maps.Values(sheets))...)), model.CompareLegs)
	newTrouble := false
	for i, m := range s.open {
		newTrouble = newTrouble || !m.Draft && s.ledger.WantsReplan(m) && !old.ledger.WantsReplan(old.open[i])
	}
	if newTrouble || model.Verify(s.problem, plan) != nil {
		return nil, plan, stale(say.Of("run.stale_no_time_left"))
	}
	return s, plan, nil
}

// allowsNoMoreThan reports whether every plan for it is one for the other too, so that a bound for the other holds.
func (s *snapshot) allowsNoMoreThan(other *snapshot) bool {
	return slices.Equal(s.problem.Tasks, other.problem.Tasks) && slices.Equal(s.problem.Printed.Legs, other.problem.Printed.Legs) &&
		slices.EqualFunc(s.problem.Fleet, other.problem.Fleet, func(truck, was model.Truck) bool {
			truck.FreeFrom = min(truck.FreeFrom, was.FreeFrom)
			return reflect.DeepEqual(truck, was)
		})
}

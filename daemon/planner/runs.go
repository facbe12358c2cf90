package planner

import (
	"context"
	"time"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/internal/timelimit"
	"drayd/solver/model"
	"drayd/store"
)

// Why versions are made.
const (
	Manual     = runs.Manual
	Scheduled  = runs.Scheduled
	CatchUp    = runs.CatchUp
	Changed    = runs.Changed
	Disruption = runs.Disruption
)

// ErrPast refuses to plan a shift that, by the database, has begun already.
var ErrPast = runs.ErrPast

// ErrNotNeeded says that a run with OnlyIfNeeded has stored no version, since the plan in force is as good.
var ErrNotNeeded = runs.ErrNotNeeded

// Request asks for a run.
type Request runs.Request

// Needs says which runs the database calls for, whatever the schedule has or has not done.
type Needs runs.Needs

// Plan makes and stores a version. If ctx ends during the search, the best plan so far is stored.
func (p *Planner) Plan(ctx context.Context, request Request) (*store.Version, error) {
	return runs.Plan(ctx, p.env(), runs.Request(request))
}

// OpenWork counts, quickly and roughly, the containers that a run would plan, and their terminals.
func (p *Planner) OpenWork(ctx context.Context) (containers, terminals int, err error) {
	size, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (size timelimit.Size, err error) {
		size.Containers, size.Terminals, err = tx.CountOpenWork(tx.Now)
		return size, err
	})
	return size.Containers, size.Terminals, err
}

// Rollback makes a new version with an earlier one's legs from the next shift on.
func (p *Planner) Rollback(ctx context.Context, id store.VersionID) (*store.Version, error) {
	return runs.Rollback(ctx, p.env(), id)
}

// RecordFailure notes that a run failed, so that status can say so.
func (p *Planner) RecordFailure(ctx context.Context, trigger store.Trigger, cause error) error {
	return runs.RecordFailure(ctx, p.env(), trigger, cause)
}

// Needs asks the database.
func (p *Planner) Needs(ctx context.Context) (Needs, error) {
	needs, err := txn.Read(ctx, p.env(), runs.NeedsOf)
	return Needs(needs), err
}

// CheckNetwork makes sure that the config's network has every terminal that is still needed.
func (p *Planner) CheckNetwork(ctx context.Context) error {
	_, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (none struct{}, err error) { return none, runs.CheckNetwork(tx) })
	return err
}

// RunningTime is the usual limit for a replan that drivers on the road are waiting for. It starts from a good plan.
const RunningTime = time.Second

// Repairs says whether the sheets that are out need a replan of the running shift, and whether a plain run.
func (p *Planner) Repairs(ctx context.Context) (running, next bool, err error) {
	repair, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (runs.Repair, error) {
		l, err := runs.LedgerOfToday(tx, nil)
		if err != nil {
			return runs.Repair{}, err
		}
		return runs.RepairOf(tx, l)
	})
	return repair.Running, repair.Next, err
}

// Proposal is a run that is not stored until it is accepted.
type Proposal = runs.Proposal

// ErrStale refuses a proposal that the port has moved on from.
var ErrStale = runs.ErrStale

// Propose is Plan, but stores nothing.
func (p *Planner) Propose(ctx context.Context, request Request) (*Proposal, error) {
	return runs.Propose(ctx, p.env(), runs.Request(request))
}

// Accept stores a proposal as a version, or returns ErrStale.
func (p *Planner) Accept(ctx context.Context, proposal *Proposal) (*store.Version, error) {
	return changes.Accept(ctx, p.env(), proposal)
}

// Check returns ErrStale if Accept would.
func (p *Planner) Check(ctx context.Context, proposal *Proposal) error {
	_, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (none struct{}, err error) { return none, proposal.Check(tx) })
	return err
}

// ProposeTransfer proposes to give one container's move to another truck, or says why that cannot be.
func (p *Planner) ProposeTransfer(ctx context.Context, container, truck string) (*Proposal, error) {
	id, err := txn.FindTruck(p.Config, p.Now(), truck)
	if err != nil {
		return nil, err
	}
	return runs.ProposeTransfer(ctx, p.env(), container, id)
}

// Takers returns the shift of a container's move, and the other trucks that have room for it then, best first.
func (p *Planner) Takers(ctx context.Context, container string) (shift model.Instant, trucks []model.TruckID, err error) {
	transfer, err := txn.Read(ctx, p.env(), func(tx *txn.Txn) (transfer runs.Transfer, err error) {
		transfer, trucks, err = runs.Takers(tx, container)
		return transfer, err
	})
	return transfer.Pin.Shift, trucks, err
}

// Reprints says how each sheet that was out differs in a version, stored or only proposed.
func (p *Planner) Reprints(ctx context.Context, v *store.Version) ([]questions.Reprint, error) {
	return txn.Read(ctx, p.env(), func(tx *txn.Txn) ([]questions.Reprint, error) { return questions.ReprintsOf(tx, v) })
}

package board

import (
	"context"
	"net/http"
	"slices"
	"sync"
	"time"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/store"
)

const (
	// Somebody is waiting, so a run takes no longer than this unless it is asked to.
	usualRunTime, longestRunTime = 10 * time.Second, 10 * time.Minute
	proposalsKept                = 8
)

type planRequest struct {
	Running bool    `json:"running,omitempty" doc:"Replan the rest of the running shift too"`
	Seconds float64 `json:"seconds,omitempty" minimum:"0" doc:"At most the config's time_limit. The default is 10, or 1 for the running shift"`
}

// solve has at most one of the board's runs go on at a time.
func (b *board) solve(c *call, in planRequest, run func(planner.Request) error) error {
	request, limit := planner.Request{Trigger: planner.Manual, Running: in.Running, Options: c.planner.Config.SolverOptions()}, usualRunTime
	if in.Running {
		request.Trigger, limit = planner.Disruption, planner.RunningTime
	}
	if in.Seconds > 0 {
		limit = time.Duration(min(in.Seconds, longestRunTime.Seconds()) * float64(time.Second))
	}
	request.Options.Time = min(request.Options.Time, limit)
	if !b.solving.CompareAndSwap(nil, &c.key) {
		c.header.Set("Retry-After", "5")
		if other := b.solving.Load(); other != nil && c.key.Name != "" && other.Name == c.key.Name {
			return refuse(http.StatusConflict, say.Of("request.still_running"))
		}
		return refuse(http.StatusTooManyRequests, say.Of("request.another_run"))
	}
	defer b.solving.Store(nil)
	return run(request)
}

func (b *board) makePlan(c *call, in planRequest) (plan view.Plan, err error) {
	err = b.solve(c, in, func(request planner.Request) error {
		v, err := c.planner.Plan(c.Context(), request)
		if err == nil {
			plan = b.publish(c, v)
		}
		return err
	})
	return plan, err
}

// publish leaves any sheets that it cannot write to the daemon, which tries again.
func (b *board) publish(c *call, v *store.Version) view.Plan {
	if _, err := c.planner.As(c.name, "").Publish(context.WithoutCancel(c.Context()), false); err != nil {
		b.log.Error("the sheets are not written yet", "version", v.ID, "error", err)
	}
	return view.PlanOf(v)
}

// Proposal is a plan that is not stored yet.
type Proposal struct {
	ID   string    `json:"id"`
	Plan view.Plan `json:"plan" doc:"Its version is 0. It can be accepted until its start"`
	Diff view.Diff `json:"diff" doc:"From the plan in force"`

	proposed *planner.Proposal
}

// proposals are lost with a restart, which is no worse than their going stale.
type proposals struct {
	mutex sync.Mutex
	open  []Proposal
}

func (p *proposals) add(proposal Proposal) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.open = append(p.open[max(0, len(p.open)-proposalsKept+1):], proposal)
}

func (p *proposals) find(id string) (Proposal, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if i := slices.IndexFunc(p.open, func(proposal Proposal) bool { return proposal.ID == id }); i >= 0 {
		return p.open[i], nil
	}
	return Proposal{}, refuse(http.StatusNotFound, say.Of("request.no_proposal"))
}

func (p *proposals) drop(id string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.open = slices.DeleteFunc(p.open, func(proposal Proposal) bool { return proposal.ID == id })
}

func (b *board) propose(c *call, in planRequest) (Proposal, error) {
	return b.offerProposal(c, in, func(request planner.Request) (*planner.Proposal, error) {
		return c.planner.Propose(c.Context(), request)
	})
}

// offerProposal makes one, and keeps it for somebody to accept.
func (b *board) offerProposal(c *call, in planRequest, propose func(planner.Request) (*planner.Proposal, error)) (proposal Proposal, err error) {
	err = b.solve(c, in, func(request planner.Request) (err error) {
		proposal.proposed, err = propose(request)
		return err
	})
	if err != nil {
		return proposal, err
	}
	v := proposal.proposed.Version
	inForce := &store.Version{Summary: store.Summary{FirstShift: v.FirstShift}}
	if v.Parent != 0 {
		inForce, err = c.planner.Version(c.Context(), v.Parent)
		if err != nil {
			return proposal, err
		}
	}
	diff, err := c.planner.Diff(c.Context(), inForce, v)
	proposal.ID, proposal.Plan, proposal.Diff = accounts.NewSecret(), view.PlanOf(v), view.DiffOf(diff, c.calendar())
	if err == nil {
		b.proposals.add(proposal)
	}
	return proposal, err
}

func (b *board) accept(c *call, _ nothing) (view.Plan, error) {
	proposal, err := b.proposals.find(c.PathValue("id"))
	if err != nil {
		return view.Plan{}, err
	}
	v, err := c.planner.Accept(c.Context(), proposal.proposed)
	if err == nil {
		b.proposals.drop(proposal.ID)
		return b.publish(c, v), nil
	}
	return view.Plan{}, err
}

func (b *board) discard(c *call, _ nothing) (Changed, error) {
	b.proposals.drop(c.PathValue("id"))
	return changed(c, outcome{}), nil
}

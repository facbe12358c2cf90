package board

import (
	"errors"
	"slices"

	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/runs"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

const rowsShown = 200

type proposalPage struct {
	frame
	Proposal
	// Stale says why it can no longer be accepted, if that is so.
	Stale    say.Message
	Transfer *runs.Transfer
	Unserved []model.Unserved
	// MoreKm and Served are the empty km and the containers beyond those of the plan in force.
	MoreKm float64
	Served int
	// LateInForce counts those that were planned late, and those that delays have made so since.
	LateInForce int
	// Saved are the tasks that are in trouble now, and that it moves in time.
	Saved    []model.TaskID
	Reprints []questions.Reprint
	// Late are its moves that miss their deadlines. Unmended are the troubles of moves that have begun, which no plan changes.
	Late     []store.Leg
	Unmended []questions.MoveTrouble
}

func (b *board) proposalPage(c *call) (err error) {
	var page proposalPage
	page.frame, err = b.liveFrame(c)
	if err != nil {
		return err
	}
	page.Proposal, err = b.proposals.find(c.PathValue("id"))
	if err != nil {
		return err
	}
	diff, proposed := &page.Diff, page.proposed
	page.Transfer, page.Unserved = proposed.Transfer(), proposed.Version.Plan.Unserved
	if page.Transfer != nil {
		if err := page.narrowToTransfer(c); err != nil {
			return err
		}
	}
	diff.Tasks = diff.Tasks[:min(len(diff.Tasks), rowsShown)]
	page.MoreKm, page.Served = diff.After.EmptyKm-diff.Before.EmptyKm, diff.After.Moved-diff.Before.Moved
	page.LateInForce = diff.Before.Late
	page.Late = slices.DeleteFunc(proposed.Version.NamedLegs(), func(leg store.Leg) bool { return leg.Late == 0 || leg.Start < proposed.Version.Start })
	page.Late = page.Late[:min(len(page.Late), rowsShown)]
	page.Reprints, err = c.planner.Reprints(c.Context(), proposed.Version)
	if err != nil {
		return err
	}
	switch err := c.planner.Check(c.Context(), proposed); {
	case errors.Is(err, planner.ErrStale):
		page.Stale = say.From(err)
	case err != nil:
		return err
	default:
		overview, err := c.planner.Overview(c.Context())
		if err != nil {
			return err
		}
		page.LateInForce += madeLate(proposed, overview.Troubles)
		page.Saved = savedBy(proposed, overview.Troubles)
		page.Unmended = slices.DeleteFunc(overview.Troubles, func(t questions.MoveTrouble) bool { return !t.Begun || t.Kind != questions.Conflict })
	}
	return render(c, "proposal", page)
}

// narrowToTransfer counts km and containers in its own shift. Any run rearranges later drafts, which is no cost of the transfer.
func (p *proposalPage) narrowToTransfer(c *call) error {
	shift := c.calendar().ShiftAt(p.Transfer.Pin.Shift).Period
	driven, err := c.planner.Progress(c.Context(), shift)
	var inForce []model.Leg
	for _, leg := range driven {
		if leg.Shift == shift.Start && (leg.Kind != model.Loaded || leg.Outcome != store.Failed) {
			inForce = append(inForce, leg.Leg.Leg)
		}
	}
	for figures, legs := range map[*view.Figures][]model.Leg{&p.Diff.Before: inForce, &p.Diff.After: model.LegsIn(p.proposed.Version.StandingLegs(), shift)} {
		own := view.FiguresOf(model.Plan{Legs: legs}.Figures())
		figures.Moved, figures.EmptyKm = own.Moved, own.EmptyKm
	}
	p.Diff.Tasks = slices.DeleteFunc(slices.Clone(p.Diff.Tasks), func(t planner.TaskDiff) bool { return t.Task != p.Transfer.Task })
	return err
}

func savedBy(proposed *planner.Proposal, troubles []questions.MoveTrouble) (saved []model.TaskID) {
	plan := proposed.Version.Plan
	for _, t := range troubles {
		lost := slices.ContainsFunc(plan.Unserved, func(u model.Unserved) bool { return u.Task == t.Task }) ||
			slices.ContainsFunc(plan.Legs, func(leg model.Leg) bool { return leg.Task == t.Task && leg.Late > 0 })
		if reached := !t.Running || proposed.Version.Trigger == planner.Disruption; !t.Begun && reached && !lost && !slices.Contains(saved, t.Task) {
			saved = append(saved, t.Task)
		}
	}
	return saved
}

// madeLate counts the moves within the proposal's reach that were planned on time, and are now expected late.
func madeLate(proposed *planner.Proposal, troubles []questions.MoveTrouble) (n int) {
	for _, t := range troubles {
		if t.Kind == questions.WillBeLate && !t.Begun && t.Late == 0 && t.Shift >= proposed.Version.FirstShift {
			n++
		}
	}
	return n
}

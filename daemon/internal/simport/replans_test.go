package simport

import (
	"regexp"
	"slices"

	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// propose returns what a replan would store, and leaves the walk as it was.
func (w *world) propose(running bool, iterations int) *store.Version {
	proposal, err := w.Propose(w.t.Context(), planner.Request{Running: running, Options: solver.Options{Iterations: iterations, Workers: 1, Seed: w.seed}})
	w.require(err == nil, "a proposal fails: %v", err)
	return proposal.Version
}

func missed(v *store.Version) int { return v.Figures.Late + v.Figures.Unserved }

// checkSecondReplan holds that a longer search, with no news, changes no sheet and ends no worse.
func (w *world) checkSecondReplan(first *store.Version, running bool) {
	second := w.propose(running, 8)
	printed := func(v *store.Version) []model.Leg {
		return model.LegsIn(v.Legs(), model.Period{End: first.PrintedUntil})
	}
	w.require(len(second.Reprint) == 0 && slices.Equal(printed(first), printed(second)), "a second replan changes %v:\n%+v\n%+v", second.Reprint, printed(first), printed(second))
	w.require(missed(second) <= missed(first), "a second replan misses more: %+v, %+v", first.Figures, second.Figures)
	punctual := missed(first) == 0 && first.Figures.Deferred == second.Figures.Deferred && !first.Problem.Rules.SpareLastDay
	if a, b := first.Proof, second.Proof; punctual && a != nil && b != nil && !a.Staged && !a.CountsRisk {
		w.require(b.Objective <= a.Objective, "a second replan is worse: %+v, %+v", a, b)
	}
}

// outlook is what drayd expects of the open work before a replan.
type outlook struct {
	// sure counts each task's containers that are gone or on a sheet.
	sure map[model.TaskID]int
	// inDoubt counts those that no move will have on time, and calm says that every move holds at its printed times.
	inDoubt int
	calm    bool
}

func (w *world) look() outlook {
	tasks, err := w.Tasks(w.t.Context())
	require.NoError(w.t, err)
	o := outlook{sure: map[model.TaskID]int{}, calm: len(w.trouble()) == 0}
	for _, task := range tasks {
		o.inDoubt += task.Late + task.Counts[planner.StatePending] + task.Counts[planner.StateUnserved] + task.Counts[planner.StateDeferred]
		for _, m := range task.Moves {
			onSheet := slices.ContainsFunc(w.sheets[m.Truck], func(leg store.Leg) bool { return leg.ID == m.ID })
			if m.State != "failed" && m.State != "void" && (onSheet || m.State != "planned") {
				o.sure[task.ID]++
			}
			o.calm = o.calm && (m.State == "done" || m.Expected == model.Period{Start: m.Start, End: m.End})
		}
	}
	trucks, err := w.Trucks(w.t.Context())
	require.NoError(w.t, err)
	o.calm = o.calm && !slices.ContainsFunc(trucks, func(t planner.TruckStatus) bool { return t.Behind > 0 })
	return o
}

// checkAgainst holds a replan to what was in force before it.
func (w *world) checkAgainst(before outlook, v *store.Version) {
	w.require(!before.calm || missed(v) <= before.inDoubt, "a replan misses %d where its start missed %d", missed(v), before.inDoubt)
	for _, left := range v.Plan.Unserved {
		o := w.orderOf(v.Tasks()[left.Task].Whole())
		hasTruck := slices.ContainsFunc(w.trucks, func(t *truck) bool { return !t.broken && t.can.Covers(o.Requires) })
		// A slot, a pin, a container that is elsewhere and a fleet with no fit truck are other causes than lateness.
		if o.PickupBy == 0 && o.ViaBy == 0 && !o.pinned && left.Reason.Cause != model.EarlierMove && left.Reason.Cause != model.SameMove && hasTruck {
			w.require(o.Containers-left.Containers >= min(o.Containers, before.sure[o.ID]), "a move of %s was on a sheet, and is dropped: %+v", o.ID, left)
		}
	}
	w.tally.lateMovesKept.Add(int64(v.Figures.Late))
	w.tally.sheetsBehind.Add(int64(len(model.BySheet(v.Behind))))
}

var promise = regexp.MustCompile("^task (\\S+) .*(?:`drayd plan( --running)?` has it delivered on time|(nothing can) have it on time)")

// checkRemedies follows each replan that status advises, and holds it to what was said.
func (w *world) checkRemedies() {
	proposals := map[bool]*store.Version{}
	for _, item := range w.trouble() {
		said := promise.FindStringSubmatch(item.Text)
		if said == nil {
			continue
		}
		id, hopeless := model.TaskID(said[1]), said[3] != ""
		running := said[2] != "" || hopeless
		if proposals[running] == nil {
			proposals[running] = w.propose(running, 5)
		}
		v := proposals[running]
		tasks := v.Tasks()
		late := slices.ContainsFunc(v.Plan.Legs, func(leg model.Leg) bool { return tasks[leg.Task].Whole() == id && leg.Late > 0 })
		left := slices.ContainsFunc(v.Plan.Unserved, func(u model.Unserved) bool { return tasks[u.Task].Whole() == id })
		w.require(hopeless == (late || left), "status says %q, but the replan gives %+v", item.Text, v.Plan)
		w.tally.remedies.Add(1)
	}
}

// takeSuggestedDeadlines agrees them all with the customers, and holds the next replan to them.
func (w *world) takeSuggestedDeadlines(v *store.Version, running bool) {
	agreed := 0
	for _, left := range v.Plan.Unserved {
		if o := w.orderOf(v.Tasks()[left.Task].Whole()); left.Reason.Deadline != 0 && o.ID == left.Task && o.Container == "" {
			w.require(left.Reason.Deadline > w.Now(), "a deadline in the past is suggested: %+v", left)
			o.Deadline, o.warnedAt, agreed = left.Reason.Deadline, 0, agreed+left.Containers
			w.importOrder(o)
		}
	}
	if agreed == 0 {
		return
	}
	again := w.propose(running, 20)
	w.require(missed(again) <= missed(v)-agreed, "the suggested deadlines do not work:\n%+v\n%+v", v.Plan, again.Plan)
	w.tally.deadlinesAgreed.Add(int64(agreed))
}

package changes_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

// morning has T001 take J1.1 at 09:00, T002 J1.2, and T003 J2. It is 09:30.
func morning(t *testing.T) day {
	d := day{Port: porttest.MustOpen(t), t: t}
	d.MustImport("J1,A,B,2,2026-03-02 09:00,2026-03-02 10:00", "J2,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "J3,C,A,1,2026-03-03 09:00,2026-03-03 18:00")
	for box, truck := range map[string]string{"J1.1": "T001", "J1.2": "T002", "J2": "T003"} {
		d.must(changes.Pin{Subject: box, Truck: truck})
	}
	d.MustPlan()
	d.SetTime("2026-03-02 09:30")
	return d
}

func (d day) must(change changes.Change) changes.Receipt {
	d.t.Helper()
	receipt, err := d.Send(d.t.Context(), change, changes.Terms{})
	require.NoError(d.t, err)
	return receipt
}

func reported(subject string, step store.FactKind) changes.Change {
	return changes.Report{Subjects: []string{subject}, Outcome: step}
}

func amended(task, column, value string) changes.Change {
	return changes.Amend{Task: task, Set: changes.Row{column: value}}
}

func delayed(truck string) changes.Change {
	return changes.Delay{Truck: truck, Minutes: new(model.Minutes(10))}
}

func TestOnlyNewsOfWhatAChangeTouchesRefusesIt(t *testing.T) {
	closed := changes.Close{Terminal: "A", For: "1h"}
	for name, c := range map[string]struct {
		news, change changes.Change
		refused      bool
	}{
		"the same order":                {amended("J3", "note", "x"), amended("J3", "priority", "1"), true},
		"another order":                 {amended("J2", "note", "x"), amended("J3", "note", "y"), false},
		"the same container":            {reported("J1.1", store.FactDone), reported("J1.1", store.FactFailed), true},
		"another truck's container":     {reported("J1.2", store.FactLoaded), reported("J1.1", store.FactLoaded), false},
		"any, if the task is named":     {reported("J1.2", store.FactDone), reported("J1", store.FactDone), true},
		"the last report, twice":        {reported("J1.2", store.FactDone), changes.Retract{Subject: "J1"}, true},
		"a report, against its order":   {reported("J2", store.FactLoaded), amended("J2", "note", "x"), true},
		"an order, against its report":  {amended("J2", "note", "x"), reported("J2", store.FactLoaded), true},
		"the same truck":                {delayed("T001"), changes.TakeOut{Truck: "T001"}, true},
		"another truck":                 {changes.TakeOut{Truck: "T003"}, delayed("T001"), false},
		"the same gate":                 {closed, changes.Close{All: true, For: "2h"}, true},
		"another gate":                  {closed, changes.Close{Terminal: "B", For: "2h"}, false},
		"one of many":                   {amended("J3", "note", "x"), changes.Cancel{Where: []string{"from=c"}}, true},
		"the latest change, to undo it": {closed, changes.Undo{}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := morning(t)
			seen := d.must(c.news).ID - 1
			before := d.views()
			_, err := d.Send(t.Context(), c.change, changes.Terms{Seen: &seen})
			if !c.refused {
				assert.NoError(t, err)
				return
			}
			require.ErrorAs(t, err, &changes.Overtaken{})
			assert.ErrorContains(t, err, fmt.Sprintf("change %d (by tester at 2026-03-02 09:30)", seen+1))
			d.requireViews(before, "after refusing", c.change)
			seen++
			_, err = d.Send(t.Context(), c.change, changes.Terms{Seen: &seen})
			assert.NoError(t, err)
		})
	}
}

func TestAChangeThatWasTakenBackIsNoNews(t *testing.T) {
	d := morning(t)
	id := d.must(amended("J3", "note", "x")).ID
	d.undo(id)
	_, err := d.Send(t.Context(), amended("J3", "note", "y"), changes.Terms{Seen: new(id - 1)})
	assert.NoError(t, err)
}

func TestAnUndoIsRefusedOnlyForWhatRestsOnTheChange(t *testing.T) {
	added := changes.Add{ID: "J4", Row: changes.Row{"from": "A", "to": "B", "deadline": "18:00"}}
	for name, c := range map[string]struct {
		change, later changes.Change
		refused       bool
	}{
		"an amendment of a new task":     {added, amended("J4", "note", "x"), true},
		"a report of a new task":         {added, reported("J4", store.FactDone), true},
		"a report after a new note":      {amended("J2", "note", "x"), reported("J2", store.FactLoaded), false},
		"a report after a new route":     {amended("J2", "to", "A"), reported("J2", store.FactLoaded), true},
		"the container's next step":      {reported("J1.1", store.FactLoaded), reported("J1.1", store.FactDone), true},
		"another container's":            {reported("J1.1", store.FactLoaded), reported("J1.2", store.FactDone), false},
		"the truck's return":             {changes.TakeOut{Truck: "T001"}, changes.BringBack{Truck: "T001"}, true},
		"another truck's outage":         {changes.TakeOut{Truck: "T001"}, changes.TakeOut{Truck: "T002"}, false},
		"one of the gates opening again": {changes.Close{All: true, For: "1h"}, changes.Reopen{Terminal: "B"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := morning(t)
			id, later := d.must(c.change).ID, d.must(c.later).ID
			if c.refused {
				_, err := d.Send(t.Context(), changes.Undo{ID: id}, changes.Terms{})
				require.ErrorContains(t, err, fmt.Sprintf("rests on it: change %d ", later))
				d.undo(later)
			}
			d.undo(id)
			assert.Zero(t, d.must(changes.Undo{ID: id}).ID, "sent twice, it is done once")
		})
	}
}

func TestAReceiptListsOnlyTheMovesThatStopHolding(t *testing.T) {
	d := morning(t)
	breaks := func(change changes.Change) []string {
		return view.Each(d.must(change).Breaks, func(b changes.Break) string { return fmt.Sprint(b.Kind, " ", b.Box, " ", b.Draft) })
	}
	assert.Equal(t, []string{"conflict J2.1 false"}, breaks(changes.Close{Terminal: "C", For: "1h"}))
	assert.Equal(t, []string{"will_be_late J1.1 false"}, breaks(delayed("T001")))
	assert.Empty(t, breaks(amended("J2", "note", "x")))
	assert.Equal(t, []string{"conflict J3.1 true"}, breaks(amended("J3", "to", "B")))
	task, err := d.Explain(t.Context(), "J3")
	require.NoError(t, err)
	assert.Contains(t, breaks(changes.TakeOut{Truck: string(task.Moves[0].Truck)}), "taken_off J3.1 true")
}

func TestAnOldChangeStaysInTheLogButCannotBeUndone(t *testing.T) {
	d := morning(t)
	cancelled := d.must(changes.Cancel{Subjects: []string{"J3"}}).ID
	undo := d.undo(cancelled)
	d.Advance(80 * 24 * time.Hour)
	recent := d.must(amended("J2", "note", "x")).ID
	d.Advance(11 * 24 * time.Hour)
	before := d.views()
	require.NoError(t, d.Upkeep(t.Context()))
	d.requireViews(before, "after forgetting", nil)
	_, err := d.Send(t.Context(), changes.Undo{ID: undo}, changes.Terms{})
	assert.ErrorContains(t, err, "over 90 days old")
	log, err := d.Log(t.Context(), "J3", 10)
	require.NoError(t, err)
	assert.Equal(t, "1 container cancelled", log[0].Said.In("zh"))
	d.undo(recent)
}

func TestAnAmendmentAsksAboutAMoveThatIsOnlyPresumedBegun(t *testing.T) {
	for answer, want := range map[string]planner.State{"no": planner.StatePending, "yes": planner.StatePlanned} {
		d := morning(t)
		putOff := changes.Amend{Task: "J2", Set: changes.Row{"available": "2026-03-03 08:00", "deadline": "2026-03-03 18:00"}}
		_, err := d.Send(t.Context(), putOff, changes.Terms{})
		require.ErrorContains(t, err, "--was-moved no")
		putOff.WasMoved = answer
		d.must(putOff)
		task, err := d.Explain(t.Context(), "J2")
		require.NoError(t, err)
		assert.Equal(t, want, task.State, answer)
	}
}

func TestAChangeToManyNamesThoseThatItLeavesAsPresumedDone(t *testing.T) {
	d := morning(t)
	d.SetTime("2026-03-02 15:00")
	d.must(reported("J2", store.FactDone))
	receipt := d.must(changes.Amend{Where: []string{"priority=0"}, Set: changes.Row{"note": "x"}})
	require.Len(t, receipt.Presumes, 1)
	assert.Contains(t, receipt.Presumes[0].String(), "only presumed done: J1;")
}

func TestAnUndoInPartSaysWhatItLeftAndHowToTakeBackAll(t *testing.T) {
	d := morning(t)
	id := d.must(changes.Amend{Where: []string{"priority=0"}, Set: changes.Row{"note": "x"}}).ID
	later := d.must(amended("J3", "priority", "1")).ID
	part := d.must(changes.Undo{ID: id, Partly: true}).ID
	d.undo(later)
	undoneBy := func(task string) store.EntryID {
		log, err := d.Log(t.Context(), task, 20)
		require.NoError(t, err)
		assert.Equal(t, store.Action("import"), log[0].Action, "the file that added it")
		return log[slices.IndexFunc(log, func(e store.Entry) bool { return e.Change == id })].UndoneBy
	}
	assert.Equal(t, []store.EntryID{part, 0}, []store.EntryID{undoneBy("J2"), undoneBy("J3")})
	assert.Contains(t, d.must(changes.Undo{ID: id}).Lines[0].Said.String(), fmt.Sprintf("left J3; to take back all of it, `drayd undo %d` and then `drayd undo %d`", part, id))
	d.undo(part)
	all := d.undo(id)
	assert.Equal(t, all, undoneBy("J3"))
}

func TestALineThatTheLogDoesNotHaveCannotHaveBeenSeen(t *testing.T) {
	d := morning(t)
	_, err := d.Send(t.Context(), amended("J3", "note", "x"), changes.Terms{Seen: new(store.EntryID(9999))})
	assert.ErrorAs(t, err, &changes.Overtaken{})
}

func TestOnceAClosureIsOffWhatItMadeLateAsksForTheRunningShift(t *testing.T) {
	d := morning(t)
	d.must(changes.Add{ID: "J4", Row: changes.Row{"from": "A", "to": "B", "available": "14:00", "deadline": "18:00"}})
	replan := func() {
		_, err := d.Plan(t.Context(), planner.Request{Running: true, Trigger: planner.Manual, Options: d.Config.SolverOptions()})
		require.NoError(t, err)
	}
	replan()
	closed := d.must(changes.Close{All: true, From: "13:00", For: "18h"}).ID
	replan()
	d.undo(closed)
	status, err := d.Status(t.Context())
	require.NoError(t, err)
	for _, item := range status.Attention {
		assert.NotContains(t, item.Text, "`drayd plan`")
	}
	assert.Contains(t, fmt.Sprint(status.Attention), "`drayd plan --running`")
}

package changes_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

func TestAChangeToManyNamesThoseThatItLeavesAsPresumedDone(t *testing.T) {
	d := morning(t)
	d.setTime("2026-03-02 15:00")
	d.must(reported("J2", store.FactDone))
	receipt := d.must(changes.Amend{Where: []string{"priority=0"}, Set: changes.Row{"note": "x"}})
	require.Len(t, receipt.Presumes, 1)
	assert.Contains(t, receipt.Presumes[0].String(), "only presumed done: J1;")
}

func (d day) filter(conditions ...string) changes.Filter {
	filter, err := changes.FilterOf(txn.Env{Config: d.Config, Clock: d.Clock}, conditions)
	require.NoError(d.t, err)
	return filter
}

func TestAConditionTakesAnyNameOrCaseAndADateForItsWholeDay(t *testing.T) {
	d := dawn(t)
	task := model.Task{ID: "J1", From: "A", To: "B", Container: "CSQU3054383", Deadline: d.instant("2026-03-03 18:00")}
	task.Details = task.Details.With("vessel", "Ever Far")
	for condition, want := range map[string]bool{
		" VESSEL = ever  far": true, "vessel=Ever": false, "vessel=": false, "note=": true, "pickup_by=": true,
		"to=bravo": true, "from=alpha 北仑": true, "from=bravo": false, "to=Nowhere": false, "container=csqu 305438-3": true,
		"deadline=2026-03-03": true, "deadline=2026-03-02": false, "deadline=18:00": true, "deadline=2026-03-03T18:00": true, "deadline=2026-03-03 18:01": false,
		"id=j1": true, `id=["J2","J1"]`: true, `id=["j1"]`: false, `to=["C","b"]`: true, "note=[]": false,
		"state=Planned": true, "state=done": false, `state=["done","planned"]`: true,
	} {
		assert.Equal(t, want, d.filter(condition).Chooses(task, ledger.StatePlanned), condition)
	}
	assert.False(t, d.filter("to=B", "from=C").Chooses(task, ledger.StatePlanned), "all must hold")
}

func TestAFilterNarrowsAListByStateAndByATextThatASearchFinds(t *testing.T) {
	d := dawn(t)
	narrowed := func(conditions ...string) questions.TaskQuery {
		query := questions.TaskQuery{States: ledger.States()}
		d.filter(conditions...).Narrow(&query)
		return query
	}
	assert.Equal(t, questions.TaskQuery{States: []ledger.State{ledger.StateDone}}, narrowed("state=done"))
	query := narrowed("Vessel=Far", "to=B")
	assert.Equal(t, "Far", query.Text)
	assert.False(t, query.Fits(model.Task{To: "B"}))
	assert.Empty(t, narrowed(`vessel=["Far","Near"]`, "to=B").Text)
}

func TestAChangeToManyTakesOnlyOpenTasksAndRefusesToFindNone(t *testing.T) {
	d := morning(t)
	where := func(conditions ...string) changes.Change { return changes.Cancel{Where: conditions} }
	d.would(where("priority=0"), "J1: is moved or under way, and stays so", "J2: is moved or under way, and stays so", "J3: 1 container cancelled")
	d.would(where(`id=["J3","J9"]`), "J3: 1 container cancelled")
	d.would(where("to=A", "state=pending"), "refused: no open task has to=A, state=pending; `drayd tasks` lists them")
	d.setTime("2026-03-02 15:00")
	d.would(where(`id=["J2","J1"]`), "refused: none of these is an open task: J1, J2; these match too, and are left as they are, being only presumed done: J1, J2; …`drayd report failed J1`")
}

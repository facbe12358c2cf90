package edits_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
	"drayd/store"
)

func undo(id store.EntryID) changes.Undo { return changes.Undo{ID: id} }

func (d *dispatcher) taskIDs() (ids []model.TaskID) {
	tasks, err := d.Tasks(d.t.Context())
	require.NoError(d.t, err)
	for _, task := range tasks {
		ids = append(ids, task.ID)
	}
	slices.Sort(ids)
	return ids
}

func TestAnUndoIsItselfAChangeThatCanBeUndone(t *testing.T) {
	t.Parallel()
	const change = "J1: change 2 (by dispatcher at 06:00) "
	d := blank.at(t, "06:00")
	d.must(tasks(window, "J1,A,B,09:00,18:00", "J2,A,B,09:00,18:00"), cancel("J1", "J2"))
	d.at("06:30").does(undo(3), change+"is taken back; it was: 1 container cancelled", "J2: taken back: 1 container cancelled")
	d.does(undo(2), "J1: change 2 was taken back already, by change 4", noChange)
	d.does(undo(4), change+"stands again: 1 container cancelled", "J2: stands again: 1 container cancelled")
	d.has("J2", "cancelled")
	d.does(undo(6), change+"is taken back; it was: 1 container cancelled", "J2: taken back: 1 container cancelled")
	d.does(undo(1), "tasks.csv: change 1 (by dispatcher at 06:00) is taken back; it was: 2 tasks added…")
	assert.Empty(t, d.taskIDs())
	d.would(undo(99), "refused: the log has no entry 99; `log` lists them")
}

func TestAnUndoLeavesPlansAsTheyAreAndSaysSo(t *testing.T) {
	t.Parallel()
	d, file := blank.at(t, "06:00"), tasks(window, "W1,A,B,10:00,12:00", "W2,B,C,12:00,18:00")
	d.must(file)
	d.at("07:00").plan()
	d.would(undo(2), "refused: entry 2 is a plan, which is never taken back; …")
	d.would(undo(1), "tasks.csv: …; the sheets of version 1 stay as they are until `plan`")
	d.at("08:10").must(amend("W2", "note", "right"))
	d.would(undo(1), "refused: change 1 cannot be taken back, since something later rests on it: change 3 (by dispatcher at 08:10), W2: note none → right; "+
		"take that back first with `undo 3`; or leave W2 and take back the rest with `undo 1 --partly`")
	part := d.does(changes.Undo{ID: 1, Partly: true}, "tasks.csv: change 1 …; but 1 is left as it is; the sheets of version 1 stay as they are until `plan --running`",
		"W2: stays as it is, since a later change rests on it")
	d.does(undo(1), "tasks.csv: change 1 was taken back in part by change 4, which left W2; to take back all of it, `undo 4` and then `undo 1`", noChange)
	d.attention("task W1 on … does not hold: the task is cancelled…")
	d.would(file, "1 task added (1 container), 0 amended, 1 unchanged", "W1: added")
	d.replan()
	assert.Equal(t, []model.TaskID{"W2"}, d.taskIDs())
	d.does(undo(part), "tasks.csv: change 1 … stands again…")
	d.has("W1", "pending")
}

func TestUndoingAnOutcomeThatAPlanHasCountedOnLeavesThatPlanOutOfDate(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:40")
	loading, delivery := d.must(loaded("second")), d.must(done("first"))
	d.replan()
	assert.False(t, d.revises(undo(loading)))
	assert.True(t, d.revises(undo(delivery)))
	d.logged("undo first: change … is taken back; it was: the move by T001 at 08:30 done")
	assert.False(t, d.revises(undo(d.must(done("first")))))
	d.would(undo(d.must(done("first"), retract("first"))), "first: change … is taken back; it was: the withdrawal of a report")
}

func TestALineOfTheLogThatChangedNothingCannotBeUndone(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.must(changes.Tell{Truck: "T001", Version: 1})
	d.would(undo(store.EntryID(stored(d, (*store.Tx).LastEntry))), "refused: entry … cannot be taken back: it changed no order, report, truck or gate, or is over 90 days old, …")
}

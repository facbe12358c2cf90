package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/internal/say"
)

func TestAFileChangesOnlyTheColumnsInWhichItDiffersFromTheLast(t *testing.T) {
	t.Parallel()
	d, first := blank.at(t, "06:00"), tasks(window+",containers,note,customer", "J1,A,B,09:00,18:00,2,,Acme", "J2,A,B,09:00,18:00,1,,Acme", "J3,A,B,09:00,18:00,3,,Acme")
	d.must(first, amend("J1", "deadline", "16:00", "note", "gate 4"), amend("J2", "deadline", "16:00"), amend("J3", "containers", "5"))
	d.does(first, "0 tasks added (0 containers), 0 amended, 3 unchanged, 3 with edits by hand that stay", noChange)
	second := tasks(window, "J1,A,B,09:00,17:00", "J2,A,C,09:00,18:00", "J3,A,B,09:00,18:00")
	d.does(second, "… 2 amended, 1 unchanged, 1 with an edit by hand that stays", "J1: deadline 16:00 → 17:00", "J2: to B → C",
		"warning on J1: this was edited by hand, and the file has changed it too, so the file's value holds: deadline 16:00 → 17:00; if the edit was right: `amend J1 --deadline '16:00'`",
		"warning on J2: this row has changed, and so has the task, whose edit by hand stays: deadline 18:00 → 16:00; if the file is right: `amend J2 --deadline '18:00'`")
	d.does(second, "… 0 amended, 3 unchanged, 1 with an edit by hand that stays", noChange)
	one := d.task("J1")
	assert.Equal(t, []any{"gate 4", "Acme", 2, 5}, []any{one.Note, one.Details.Of("customer"), one.Containers, d.task("J3").Containers}, "columns that the file lacks")
	d.would(tasks("id,customer", "J3,"), "… 1 amended…", "J3: customer Acme → none")
}

func TestAFileThatCatchesUpWithAnEditEndsIt(t *testing.T) {
	t.Parallel()
	d, due := blank.at(t, "06:00"), func(deadline string) changes.Import { return tasks(window, "J1,A,B,09:00,"+deadline) }
	d.must(due("18:00"), amend("J1", "deadline", "16:00"))
	d.does(due("16:00"), "… 0 amended, 1 unchanged")
	d.does(due("18:00"), "… 1 amended, 0 unchanged", "J1: deadline 16:00 → 18:00")
}

func TestAnEditThatDoesNotGoWithTheNewRowGivesWay(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",pickup_by", "J1,A,B,09:00,18:00,", "J2,A,B,09:00,18:00,10:00"), amend("J1", "deadline", "12:00"))
	d.does(tasks(window, "J1,A,B,13:00,18:00", "J2,A,B,13:00,18:00"), "… 2 amended, 0 unchanged",
		"J1: available 09:00 → 13:00, deadline 12:00 → 18:00", "J2: available 09:00 → 13:00, pickup_by 10:00 → none", "warning on J1: this was edited by hand…")
	assert.Zero(t, d.task("J2").AsImported().PickupBy)
}

func TestACancelledTaskComesBackOnlyIfItIsChangedInEarnest(t *testing.T) {
	t.Parallel()
	const stays = "the task stays cancelled; `cancel --undo J…` brings it back"
	d, rows := blank.at(t, "06:00"), []string{"J1,A,B,09:00,18:00", "J2,A,B,09:00,18:00"}
	d.must(tasks(window, rows[0], rows[1]), cancel("J1"), tasks("id,status", "J2,cancelled"))
	d.would(tasks(window, rows[0]), "… 1 unchanged", "warning on J1: "+stays)
	d.does(amend("J2", "note", "why"), "J2: note none → why", "warning on J2: "+stays)
	d.does(tasks("id,priority", "J1,1", "J2,1"), "… 2 amended…", "J1: priority 0 → 1", "J2: priority 0 → 1", "warning on J1: "+stays, "warning on J2: "+stays)
	d.would(amend("J1", "deadline", "19:00"), "J1: deadline 18:00 → 19:00, no longer cancelled")
	listedOpen := tasks(window+",status", rows[0]+",open", rows[1]+",open")
	d.would(listedOpen, "… 1 amended, 1 unchanged", "J2: no longer cancelled", "warning on J1: "+stays)
	d.must(cancel("J2"))
	d.would(listedOpen, "… 0 amended, 2 unchanged", "warning on J1: "+stays, "warning on J2: "+stays)
	d.must(reinstate("J1"))
	d.has("J1", "pending")
}

func TestAValueIsSetByItsOwnFlagIfItHasOne(t *testing.T) {
	setting := func(column, value string) string {
		return edits.Setting(say.Do(say.Amend, "J1"), column, value).Command()
	}
	assert.Equal(t, "drayd amend J1 --weight-kg 900", setting("weight_kg", "900"))
	assert.Equal(t, "drayd amend J1 --set 'note='", setting("note", ""))
	assert.Equal(t, "drayd amend J1 --set 'Seal=7'", setting("Seal", "7"))
}

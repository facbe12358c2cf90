package edits_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
)

// listOf has an open task for each letter.
func listOf(ids string, mode edits.ImportMode) changes.Import {
	rows := []string{window}
	for _, id := range ids {
		rows = append(rows, string(id)+",A,B,03 09:00,04 18:00")
	}
	return inMode(mode, tasks(rows...))
}

func TestAWholeListCancelsWhatItLacksButNotWhatWasTypedIn(t *testing.T) {
	t.Parallel()
	const gone = ": the whole list no longer has it; 1 container cancelled"
	d, whole, confirmed := blank.at(t, "06:00"), edits.ImportMode{WholeList: true}, edits.ImportMode{WholeList: true, Confirmed: true}
	d.must(listOf("abcdef", edits.ImportMode{}), add("phoned", "from", "A", "to", "C", "deadline", "18:00"), amend("phoned", "note", "x"))
	d.does(listOf("abcde", edits.ImportMode{}), "… 5 unchanged", noChange)
	d.does(listOf("abcde", whole), "… 5 unchanged, 1 cancelled", "f"+gone)
	d.logged("cancel f" + gone + " (tasks.csv)")
	d.does(listOf("a", whole), "refused: tasks.csv: as a whole list, this would cancel 4 of 5 open tasks (b, c, d, e); …`import --whole-list --confirm`")
	d.has("b", "pending")
	d.does(listOf("a", confirmed), "… 4 cancelled", "b"+gone, "c"+gone, "d"+gone, "e"+gone)
	d.must(cancel("a"))
	d.does(listOf("abcdef", whole), "… 5 amended, 1 unchanged", "b: no longer cancelled", "c: …", "d: …", "e: …", "f: no longer cancelled", "warning on a: the task stays cancelled…")
	d.would(inMode(whole, tasks("id,deadline", "b,04 19:00")), "refused: tasks.csv: this is not a whole list, …")
	d.would(inMode(edits.ImportMode{WholeList: true, SkipBad: true}, tasks(window, badRow)), "refused: tasks.csv, line 2…", "tasks.csv: this is not a whole list, …")
	d.would(changes.Import{Mode: whole})
}

func TestAListThatCancelsOverTwoTasksAndOverAQuarterMayBeCutShort(t *testing.T) {
	t.Parallel()
	whole := edits.ImportMode{WholeList: true}
	for _, c := range []struct {
		open, list string
		doubted    bool
	}{
		{"abc", "a", false},
		{"abcd", "a", true},
		{"abcdefghijkl", "abcdefghi", false},
		{"abcdefghijk", "abcdefghxyz", true},
		{"a", "", true},
		{"", "", false},
	} {
		d := blank.at(t, "06:00")
		d.must(listOf(c.open, edits.ImportMode{}))
		receipt, err := d.Send(t.Context(), listOf(c.list, whole), changes.Terms{DryRun: true, Unwatched: true})
		require.NoError(t, err)
		assert.Equal(t, c.doubted, strings.Contains(receipt.Warnings().Error(), "cut short"), "%+v", c)
	}
}

func TestAWholeListLeavesATaskThatALaterFileHasNamed(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(listOf("ab", edits.ImportMode{Written: d.time("05:00")}), listOf("c", edits.ImportMode{Written: d.time("05:30")}))
	d.does(listOf("a", edits.ImportMode{WholeList: true, Written: d.time("05:15")}), "… 1 cancelled", "b: the whole list no longer has it…")
}

func TestAStatusWithdrawsATaskButOnlyHintsThatItIsDone(t *testing.T) {
	t.Parallel()
	d, status := round.at(t, "10:00"), func(row string) changes.Import { return tasks("id,status", row) }
	d.would(status("first,cancelled"), "… 0 unchanged")
	d.would(status("second,cancelled"), "… 0 unchanged", "warning on second: this is cancelled, but is under way; call the driver")
	d.would(status("second,delivered"), "… 0 unchanged")
	d.would(status("third,delivered"), "… 0 unchanged", "warning on third: the file says that this is done, but drayd still plans 1 container of it; `report done third --outside --containers 1` if that is so")
	receipt, err := d.Send(t.Context(), status("third,on hold"), changes.Terms{Unwatched: true})
	require.NoError(t, err)
	assert.Empty(t, receipt.Files[0].Account.Skipped, "a row that has cancelled a task is not passed over")
	d.logged("cancel third: the file has it as on hold; 1 container cancelled; 1 still on sheets … (tasks.csv)")
	d.has("first", "done T001")
}

func TestAClosedRowIsOfATaskOnlyIfItsStartOrItsTimeAgrees(t *testing.T) {
	t.Parallel()
	const passedOver, withdrawn = "0 tasks added (0 containers), 0 amended, 0 unchanged", "… 1 cancelled"
	d, row := chain.at(t, "07:30"), func(row string) changes.Import { return tasks(window+",status", row) }
	d.would(row("out,B,C,05 09:00,05 18:00,cancelled"), withdrawn, "out: …")
	d.would(row("out,A,C,12:00,13:30,cancelled"), withdrawn, "out: …")
	d.would(row("out,A,C,05 09:00,05 18:00,cancelled"), passedOver)
	d.would(row("out,B,C,05 09:00,05 18:00,delivered"), passedOver)
	d.would(row("out,B,C,12:00,13:30,delivered"), passedOver, "warning on out: the file says that this is done…")

	const header = "container,from,to,available,deadline,status"
	d.must(tasks(header, msku+",A,B,09:00,18:00,", msku+",B,A,10:00,03 18:00,"))
	d.would(tasks(header, msku+",A,B,09:00,18:00,cancelled"), withdrawn, msku+": the file has it as cancelled…")
}

package edits_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/importers"
	"drayd/store"
)

const badRow = "bad,A,Q,09:00,12:00"

func inMode(mode edits.ImportMode, file changes.Import) changes.Import {
	file.Mode = mode
	return file
}

func TestAnImportIsAllOrNothingAcrossItsFiles(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.does(changes.Import{Files: []importers.File{csv("good.csv", window, "x,A,B,09:00,10:00"), csv("mixed.csv", window, "y,B,C,09:00,10:00", badRow)}}, "refused: mixed.csv, line 3, column to…")
	assert.Empty(t, d.taskIDs())
}

func TestSkippedRowsGoToAFileThatCanBeMendedAndImported(t *testing.T) {
	t.Parallel()
	var saved bytes.Buffer
	d, mode := blank.at(t, "06:00"), edits.ImportMode{SkipBad: true, SaveBad: func(f *importers.TaskFile) error { return f.WriteBad(&saved) }}
	mixed := inMode(mode, tasks(window, "y,B,C,09:00,10:00", badRow))
	d.must(inMode(mode, tasks(window, "x,A,B,09:00,10:00")))
	d.would(mixed, "… 1 bad row skipped", "y: added")
	assert.Empty(t, saved.String(), "neither a good file nor a dry run saves any")
	d.does(mixed, "1 task added (1 container), 0 amended, 0 unchanged, 1 bad row skipped", "y: added")
	mended := importers.File{Name: "mended.csv", Data: bytes.Replace(saved.Bytes(), []byte(",Q,"), []byte(",C,"), 1)}
	d.does(changes.Import{Files: []importers.File{mended}}, "1 task added…", "bad: added")
	mixed.Mode.SaveBad = func(*importers.TaskFile) error { return errors.New("the disk is full") }
	d.does(mixed, "refused: the disk is full")
}

func TestADryRunAndARepeatChangeNothing(t *testing.T) {
	t.Parallel()
	d, first := blank.at(t, "06:00"), tasks(window, "x,A,B,09:00,10:00", "y,B,C,09:00,10:00")
	d.must(first)
	d.at("07:00").plan()
	next := tasks(window, "x,A,B,09:00,10:00", "y,B,C,09:00,11:00", "z,C,A,09:00,10:20")
	d.would(next, "1 task added (1 container), 1 amended, 1 unchanged", "z: added", "y: deadline 10:00 → 11:00")
	d.does(first, "0 tasks added (0 containers), 0 amended, 2 unchanged", noChange)
	d.attention()
	assert.EqualValues(t, 2, stored(d, (*store.Tx).LastEntry))
	d.must(next, add("w", "from", "A", "to", "B", "deadline", "18:00"), amend("x", "note", "n"))
	d.logged("import tasks.csv: 1 task added (1 container), 1 amended, 1 unchanged", "amend y: deadline 10:00 → 11:00 (tasks.csv)", "add w: added", "amend x: note none → n")
}

func TestADeliveryIsAppliedOnceAndALayoutIsNewOnce(t *testing.T) {
	t.Parallel()
	d, file := blank.at(t, "06:00"), tasks(window, "x,A,B,09:00,10:00")
	isNew := func(change changes.Change) bool {
		receipt, err := d.Send(t.Context(), change, changes.Terms{Unwatched: true})
		require.NoError(t, err)
		return receipt.Files[0].NewLayout
	}
	once := inMode(edits.ImportMode{Token: "inbox 1"}, file)
	assert.Equal(t, []bool{false, true, false}, []bool{isNew(inMode(edits.ImportMode{ByHand: true}, file)), isNew(once), isNew(file)})
	d.does(once, "refused: this file was applied before")
}

func TestAFileChangesNoTaskThatOneWrittenLaterHasNamed(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	written := func(at, row string) changes.Import {
		return inMode(edits.ImportMode{Written: d.time(at)}, tasks(window+",status", row))
	}
	// A date to come counts as now.
	d.must(written("09:00", "x,A,B,09:00,12:00,"))
	d.does(written("05:59", "x,A,B,09:00,13:00,"), "… 0 amended, 1 unchanged", "warning on x: a file that was written later has this task too, and stands; …", noChange)
	d.would(written("05:59", "x,A,B,09:00,12:00,cancelled"), "… 0 amended, 0 unchanged")
	d.at("06:01").does(written("06:01", "x,A,B,09:00,13:00,"), "… 1 amended, 0 unchanged", "x: deadline 12:00 → 13:00")
}

package inbox_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/inbox"
	"drayd/importers"
	"drayd/internal/say"
)

func TestAReportBesideAFileSaysWhatBecameOfIt(t *testing.T) {
	problems := importers.Problems{importers.Problem{File: "tasks.csv"}.Saying(say.Advise("inbox.forbidden"))}
	problem, result, remarks := problems[0].String(), say.Text("1 added"), []say.Message{say.Text("a new layout")}
	for name, c := range map[string]struct {
		receipt  inbox.Receipt
		err      error
		folder   func(datadir.Dir) string
		want     string
		rejected []string
	}{
		"remarks":  {inbox.Receipt{Result: result, Remarks: remarks}, nil, datadir.Dir.Done, "tasks.csv was imported.\n\n1 added\na new layout\n", nil},
		"warnings": {inbox.Receipt{Result: result, Warnings: problems}, nil, datadir.Dir.Done, "tasks.csv was imported, with warnings.\n\n" + problem + "\n", nil},
		"refused": {
			inbox.Receipt{}, problems, datadir.Dir.Rejected,
			"tasks.csv was rejected, and nothing in it was imported.\nCorrect it and put it in the inbox again, then delete it and this report from here.\n\n" + problem + "\n",
			[]string{"tasks.csv was rejected: " + problem},
		},
	} {
		f := newFolder(t)
		f.answer = func() (inbox.Receipt, error) { return c.receipt, c.err }
		f.drop("tasks.csv", "x\n")
		f.after(settled)
		assert.Equal(t, "x\n", contentOf(t, c.folder(f.Dir), "tasks.csv"), name)
		assert.Equal(t, c.want, contentOf(t, c.folder(f.Dir), "tasks.csv.report.txt"), name)
		assert.Equal(t, c.rejected, f.rejected, name)
	}
}

func TestAFileThatCannotBeMovedIsAppliedOnceAndHoldsUpNoOther(t *testing.T) {
	f := newFolder(t)
	// A folder of its name stops the move even for root.
	obstacle := filepath.Join(f.Dir.Inbox(), ".importing", "stuck.csv")
	require.NoError(t, os.MkdirAll(obstacle, 0o770))
	stuck := f.write("stuck.csv", "x,1\n", time.Hour)
	f.drop("later.csv", "x,5\n")
	f.after(settled)
	f.after(time.Minute)
	assert.Regexp(t, `stuck.csv cannot be moved out of the inbox \(an earlier file of its name is in the way\), though it was imported`, f.troubles())

	require.NoError(t, os.Remove(obstacle))
	f.after(9 * time.Second)
	assert.FileExists(t, stuck, "a share is spared a try at every poll")
	f.after(time.Second)
	assert.NoFileExists(t, stuck)
	assert.Equal(t, []string{"stuck.csv: x,1\n", "later.csv: x,5\n"}, f.applied)
	assert.Empty(t, f.troubles())
}

package daemon

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

const settled = 2 * time.Second

func appendTo(t *testing.T, path, text string) {
	f, err := os.OpenFile(path, os.O_APPEND|os.O_WRONLY, 0)
	require.NoError(t, err)
	_, err = f.WriteString(text)
	require.NoError(t, err)
	require.NoError(t, f.Close())
}

func TestAFileIsTakenOnlyOnceItIsWhole(t *testing.T) {
	h := newHarness(t)
	path := h.drop("tasks.csv", porttest.Header+row("x", "1"))
	h.Advance(time.Second)
	appendTo(t, path, row("y", "2")[:10])
	h.settle()
	h.after(settled)
	assert.Empty(t, h.containers(), "it ends in the middle of a line")

	appendTo(t, path, row("y", "2")[10:])
	h.settle()
	h.after(settled)
	assert.Equal(t, map[string]int{"x": 1, "y": 2}, h.containers())
	assert.NoFileExists(t, path)
	assert.FileExists(t, filepath.Join(h.Dir.Done(), "tasks.csv"))
}

func TestAFileStillOpenForWritingIsWaitedFor(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs file leases")
	}
	h := newHarness(t)
	writer, err := os.OpenFile(h.drop("tasks.csv", porttest.Header+row("x", "1")), os.O_WRONLY, 0)
	require.NoError(t, err)
	h.after(time.Minute)
	assert.Empty(t, h.containers())
	require.NoError(t, writer.Close())
	h.settle()
	assert.Len(t, h.containers(), 1)
}

func TestRowsWrittenAfterALongPauseAreNotLost(t *testing.T) {
	h := newHarness(t)
	h.drop("tasks.csv", porttest.Header+row("x", "1"))
	h.after(settled)
	appendTo(t, filepath.Join(h.Dir.Done(), "tasks.csv"), row("y", "1"))
	h.settle()
	h.after(settled)
	assert.Len(t, h.containers(), 2)
}

func TestTemporaryFilesAndLinksAreLeftAlone(t *testing.T) {
	h := newHarness(t)
	var paths []string
	for _, name := range []string{"~$tasks.xlsx", ".~lock.tasks.csv#", "tasks.csv.part", "tasks.TMP", "Thumbs.db", "tasks.csv~"} {
		paths = append(paths, h.drop(name, porttest.Header+row("x", "1")))
	}
	require.NoError(t, os.Symlink(paths[0], filepath.Join(h.Dir.Inbox(), "link.csv")))
	h.settle()
	h.after(time.Minute)
	assert.Empty(t, h.containers())
	for _, path := range paths {
		assert.FileExists(t, path)
	}
}

func TestAnArchivedFileIsNeverOverwritten(t *testing.T) {
	h := newHarness(t)
	for _, containers := range []string{"1", "2"} {
		h.drop("tasks.csv", porttest.Header+row("x", containers))
		h.after(settled)
	}
	for name, containers := range map[string]string{"tasks.csv": "1", "tasks-2.csv": "2"} {
		content, err := os.ReadFile(filepath.Join(h.Dir.Done(), name))
		require.NoError(t, err)
		assert.Equal(t, porttest.Header+row("x", containers), string(content))
	}
}

func TestARejectedFileGetsAReportAndShowsInStatus(t *testing.T) {
	h := newHarness(t)
	h.drop("bad.csv", porttest.Header+row("x", "1")+row("y", "many"))
	h.after(settled)
	assert.Empty(t, h.containers())
	report, err := os.ReadFile(filepath.Join(h.Dir.Rejected(), "bad.csv.report.txt"))
	require.NoError(t, err)
	assert.Contains(t, string(report), `bad.csv, line 3, column containers ("many"): not a number`)
	assert.Equal(t, []planner.Concern{planner.RejectedFile}, h.Concerns())
	assert.Equal(t, []alertKind{alertRejected}, h.alerts())
}

func TestReportsAndAlertsAreInThePortsLanguage(t *testing.T) {
	h := newHarness(t, "[sheets]\nlanguage = \"zh\"")
	h.drop("bad.csv", porttest.Header+row("y", "many"))
	h.after(settled)
	report, err := os.ReadFile(filepath.Join(h.Dir.Rejected(), "bad.csv.report.txt"))
	require.NoError(t, err)
	assert.Contains(t, string(report), "bad.csv 被拒，其中的内容均未导入。\n")
	assert.Contains(t, (<-h.d.alerts).message, "drayd: bad.csv 被拒：")
}

func TestACrashBetweenCommitAndMoveDoesNotUndoALaterAmendment(t *testing.T) {
	h := newHarness(t)
	// With a link to nothing in the archive's place, the daemon gets as far as the commit and no further.
	require.NoError(t, os.Remove(h.Dir.Done()))
	require.NoError(t, os.Symlink("nothing", h.Dir.Done()))
	h.drop("tasks.csv", porttest.Header+row("x", "1"))
	h.after(settled)
	require.Equal(t, map[string]int{"x": 1}, h.containers())

	h.MustImport(row("x", "5"))
	require.NoError(t, os.Remove(h.Dir.Done()))
	h.boot()
	h.settle()
	assert.Equal(t, map[string]int{"x": 5}, h.containers())
	assert.FileExists(t, filepath.Join(h.Dir.Done(), "tasks.csv"))
}

func TestAControlCharacterInAFilesNameIsEscaped(t *testing.T) {
	const name, shown = "a\x1b[2J\nb.csv", `a\x1b[2J\nb.csv`
	h := newHarness(t)
	h.drop(name, "nonsense\n")
	h.after(settled)
	report, err := os.ReadFile(filepath.Join(h.Dir.Rejected(), name+".report.txt"))
	require.NoError(t, err)
	status, err := h.Status(t.Context())
	require.NoError(t, err)
	for _, text := range []string{string(report), status.Attention[0].Text, (<-h.d.alerts).message} {
		assert.Contains(t, text, shown)
		assert.NotContains(t, text, "\x1b")
	}
}

func TestAFileWithTheNameOfAWholeListCancelsWhatItLacks(t *testing.T) {
	h := newHarness(t, `import.whole_list = "open-*.csv"`)
	for _, file := range [][2]string{{"open-1.csv", row("x", "1") + row("y", "1")}, {"extra.csv", row("z", "1")}, {"Open-2.CSV", row("x", "1") + row("z", "1")}} {
		h.drop(file[0], porttest.Header+file[1])
		h.settle()
		h.after(settled)
	}
	report, err := os.ReadFile(filepath.Join(h.Dir.Done(), "Open-2.CSV.report.txt"))
	require.NoError(t, err)
	assert.Contains(t, string(report), "cancel y: the whole list no longer has it")
	assert.Equal(t, []bool{false, true, false}, []bool{h.explain("x").Cancelled, h.explain("y").Cancelled, h.explain("z").Cancelled})
}

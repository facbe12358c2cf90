package daemon

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

const settled = 2 * time.Second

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

package inbox_test

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestRowsWrittenAfterALongPauseAreNotLost(t *testing.T) {
	for pause, want := range map[time.Duration][]string{
		15 * time.Minute:             {"tasks.csv: x\n", "tasks.csv: x\ny\n"},
		15*time.Minute + time.Second: {"tasks.csv: x\n"},
	} {
		f := newFolder(t)
		f.drop("tasks.csv", "x\n")
		f.after(settled)
		f.after(time.Minute)
		appendTo(t, filepath.Join(f.Dir.Done(), "tasks.csv"), "y\n")
		f.after(pause - time.Minute)
		f.after(settled)
		assert.Equal(t, want, f.applied)
	}
}

func TestAnArchivedFileIsNeverOverwritten(t *testing.T) {
	f := newFolder(t)
	for _, content := range []string{"1\n", "2\n"} {
		f.drop("tasks.csv", content)
		f.after(settled)
	}
	assert.Equal(t, "1\n", contentOf(t, f.Dir.Done(), "tasks.csv"))
	assert.Equal(t, "2\n", contentOf(t, f.Dir.Done(), "tasks-2.csv"))
	assert.NoFileExists(t, filepath.Join(f.Dir.Done(), "tasks.csv.report.txt"), "there is nothing to tell")
}

package inbox_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFileIsTakenOnlyOnceItIsWhole(t *testing.T) {
	f := newFolder(t)
	path := f.drop("tasks.csv", "x\n")
	f.now = f.now.Add(time.Second)
	appendTo(t, path, "y,")
	f.after(0)
	f.after(settled)
	assert.Empty(t, f.applied, "it ends in the middle of a line")

	appendTo(t, path, "2\n")
	f.after(0)
	f.after(settled)
	assert.Equal(t, []string{"tasks.csv: x\ny,2\n"}, f.applied)
	assert.NoFileExists(t, path)
	assert.FileExists(t, filepath.Join(f.Dir.Done(), "tasks.csv"))
}

func TestAFileThatDoesNotEndProperlyWaitsThreeTimesAsLong(t *testing.T) {
	workbookEnd := "PK\x05\x06" + strings.Repeat("\x00", 18)
	for content, wait := range map[string]time.Duration{
		"x\n": settled, "x\r": settled, "x\x00\n\x00": settled, "sheets" + workbookEnd: settled,
		"x": 3 * settled, "": 3 * settled, "sheets" + workbookEnd[:10]: 3 * settled,
	} {
		f := newFolder(t)
		path := f.drop("tasks", content)
		f.after(wait - time.Millisecond)
		assert.FileExists(t, path, "%q", content)
		f.after(time.Millisecond)
		assert.NoFileExists(t, path, "%q", content)
	}
}

func TestAFileStillOpenForWritingIsWaitedFor(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs file leases")
	}
	f := newFolder(t)
	writer, err := os.OpenFile(f.write("closed.csv", "x\n", time.Hour), os.O_WRONLY, 0)
	require.NoError(t, err)
	keeper, err := os.OpenFile(f.write("kept open.csv", "y\n", time.Minute), os.O_WRONLY, 0)
	require.NoError(t, err)
	defer keeper.Close()
	f.drop("later.csv", "z\n")
	f.after(5*time.Minute - time.Second)
	assert.Equal(t, []string{"later.csv: z\n"}, f.applied)
	require.NoError(t, writer.Close())
	f.after(0)
	assert.Equal(t, []string{"closed.csv: x\n"}, f.applied[1:])
	f.after(time.Second)
	assert.Equal(t, []string{"kept open.csv: y\n"}, f.applied[2:], "but not for ever")
}

func TestTemporaryFilesAndLinksAreLeftAlone(t *testing.T) {
	f := newFolder(t)
	var paths []string
	for _, name := range []string{"~$tasks.xlsx", ".~lock.tasks.csv#", "tasks.csv.part", "tasks.TMP", "Thumbs.db", "tasks.csv~"} {
		paths = append(paths, f.drop(name, "x\n"))
	}
	require.NoError(t, os.Symlink(paths[0], filepath.Join(f.Dir.Inbox(), "link.csv")))
	f.after(0)
	f.after(time.Minute)
	assert.Empty(t, f.applied)
	for _, path := range paths {
		assert.FileExists(t, path)
	}
}

func TestFilesApplyInTheOrderInWhichTheyWereWritten(t *testing.T) {
	f := newFolder(t)
	f.write("z-original.csv", "x,2", time.Hour)
	f.drop("amendment.csv", "x,9\n")
	f.after(settled)
	assert.Empty(t, f.applied, "the older file has no line end, and so a longer wait")
	f.after(2 * settled)
	assert.Equal(t, []string{"z-original.csv: x,2", "amendment.csv: x,9\n"}, f.applied)
}

func TestAClockThatIsSetBackDoesNotProlongTheWait(t *testing.T) {
	f := newFolder(t)
	f.drop("tasks.csv", "x\n")
	f.after(-time.Hour)
	f.after(settled)
	assert.Len(t, f.applied, 1)
}

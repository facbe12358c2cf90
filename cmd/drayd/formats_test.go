package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/view"
)

// Each folder testdata/format* holds a database as a release wrote it, and what
// that release read from it. A database there is never rewritten; a new format adds a folder.
func TestEveryReleasedFormatOpensWhole(t *testing.T) {
	folders, err := filepath.Glob("testdata/format*")
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	slices.SortStableFunc(folders, func(a, b string) int { return len(a) - len(b) })
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			const now = " --now 2026-03-02T21:00"
			s := &site{t: t, folder: t.TempDir()}
			require.NoError(t, os.CopyFS(s.folder, os.DirFS(folder)))
			assertSameButForNewColumns(t, s.read("history.csv"), s.must("export --history"+now), ",")
			assertSameButForNewColumns(t, s.read("tasks.txt"), s.must("tasks"+now), "  ")
			assert.Equal(t, cellsOf(s.read("log.txt")), cellsOf(s.must("log")))
			backups, err := filepath.Glob(filepath.Join(s.folder, "backups", "before-migration-*.db"))
			require.NoError(t, err)
			assert.Equal(t, folder != folders[len(folders)-1], len(backups) == 1, "an older format is backed up, once, and the newest is not")
			exported := ""
			for _, v := range decode[[]view.Version](s, "plans") {
				exported += s.must(fmt.Sprint("export --version ", v.Version))
				assert.Contains(t, s.must(fmt.Sprint("sheets --version ", v.Version)), "LOADED")
			}
			assertSameButForNewColumns(t, s.read("versions.csv"), exported, ",")
			assert.Contains(t, s.must("status"+now), "truck T001 is out of service")
			assert.Contains(t, s.must("plan --iterations 5"+now), "from 2026-03-03 08:00")
		})
	}
}

// assertSameButForNewColumns lets each line go on after a separator.
func assertSameButForNewColumns(t *testing.T, want, got, separator string) {
	wanted, lines := strings.Split(want, "\n"), strings.Split(got, "\n")
	require.Len(t, lines, len(wanted))
	for i, line := range lines {
		assert.True(t, line == wanted[i] || strings.HasPrefix(line, wanted[i]+separator), "%q is not %q", line, wanted[i])
	}
}

// cellsOf reads the columns of a log that every release has.
func cellsOf(log string) (cells []string) {
	var names []string
	for line := range strings.Lines(log) {
		row := regexp.MustCompile(`  +`).Split(strings.TrimSpace(line), -1)
		if names == nil {
			names = row
		}
		for i, cell := range row {
			if i >= len(names) || names[i] != "CHANGE" && names[i] != "HOW" {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

package backups_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/backups"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/store"
)

func TestARestoreListsWhatHasHappenedSinceAndAResetStartsEmpty(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("dropped,A,B,1,2026-03-05 09:00,2026-03-05 10:00")
	backup, err := backups.Backup(t.Context(), envOf(p), "")
	require.NoError(t, err)
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00")
	p.MustPlan()
	shift := filepath.Join(p.Dir.Sheets(), "2026-03-02_0800")
	require.NoError(t, errors.Join(datadir.MakeFolder(shift), datadir.WriteFile(filepath.Join(shift, "sheets.txt"), []byte(printed(t, p)))))
	p.SetTime("2026-03-02 09:00")
	for _, change := range []planner.Edit{
		planner.Cancel{Subjects: []string{"dropped"}},
		planner.TakeOut{Truck: "T002", At: "C"},
		planner.TakeOut{Truck: "T003", From: "2026-03-03 08:00", Until: "2026-03-03 12:00"},
	} {
		_, err := p.Send(t.Context(), change, planner.Terms{Unwatched: true})
		require.NoError(t, err)
	}
	require.NoError(t, p.Close())

	now := p.Clock().In(p.Config.Calendar.Zone)
	kept, err := backups.Restore(t.Context(), p.Dir, backup, now, say.English)
	require.NoError(t, err)
	note, err := os.ReadFile(p.Dir.RestoreNote())
	require.NoError(t, err)
	assert.Regexp(t, `^Since the backup .*manual-2026-03-02_070000.db:
Import these files again, in this order:
  tasks.csv, from 2026-03-02 07:00: .*
Then run these, .*
  .drayd cancel dropped.
  .drayd report done x --outside --containers 1.: last loaded by T001 at 2026-03-02 09:00
  .drayd truck out T002 --at C --no-replan.
  .drayd truck out T003 --from 2026-03-03T08:00:00\+01:00 --until 2026-03-03T12:00:00\+01:00 --no-replan.
The log had these changes too:
  2026-03-02 09:00 cancel dropped: .*
  2026-03-02 09:00 truck-out T002: .*
  2026-03-02 09:00 truck-out T003: .*
These sheets went out, .*before-restore-2026-03-02_090000-sheets:
  2026-03-02_0800, version 1, with the tasks: x

$`, string(note))
	assert.FileExists(t, filepath.Join(strings.TrimSuffix(kept, ".db")+"-sheets", "2026-03-02_0800.txt"))

	kept, err = backups.Reset(t.Context(), p.Dir, now)
	require.NoError(t, err)
	assert.NoError(t, store.CheckBackup(t.Context(), kept))
	assert.Equal(t, []string{"2026-03-02_0800"}, namesIn(t, strings.TrimSuffix(kept, ".db")+"-sheets"))
	assert.Empty(t, namesIn(t, p.Dir.Sheets()))
	assert.NoFileExists(t, p.Dir.RestoreNote())
	database, err := os.Stat(p.Dir.Database())
	require.NoError(t, err)
	assert.Zero(t, database.Size())
}

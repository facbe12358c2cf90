package backups_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

func taskCount(t *testing.T, p *porttest.Port) int {
	tasks, err := p.Tasks(t.Context())
	require.NoError(t, err)
	return len(tasks)
}

func TestRestoreChecksTheBackupAndKeepsWhatItReplaces(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[0])
	backup, err := p.Backup(t.Context(), "")
	require.NoError(t, err)
	p.MustImport(morningRush[1])
	require.NoError(t, p.Close())

	p.WriteFile("junk.db", "not a database, though long enough to be taken for one")
	_, err = planner.Restore(t.Context(), p.Dir, filepath.Join(p.Folder, "junk.db"), p.Clock())
	require.ErrorContains(t, err, "nothing has changed")

	unlock, err := p.Dir.Lock()
	require.NoError(t, err)
	_, err = planner.Restore(t.Context(), p.Dir, backup, p.Clock())
	require.ErrorContains(t, err, "the daemon is running")
	unlock()

	for _, want := range []int{1, 2} {
		backup, err = planner.Restore(t.Context(), p.Dir, backup, p.Clock())
		require.NoError(t, err)
		p.Restart()
		assert.Equal(t, want, taskCount(t, p))
		require.NoError(t, p.Close())
	}
	info, err := os.Stat(p.Dir.Database())
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o660), info.Mode())
}

func TestRestoreReadsTheLogBesideItsFileAndKeepsAWholeOne(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[0])
	backup, err := p.Backup(t.Context(), "")
	require.NoError(t, err)
	p.MustImport(morningRush[1])
	// A copy of an open database is what a crash leaves: its last changes are only in the log.
	crashed := filepath.Join(p.Folder, "crashed")
	require.NoError(t, exec.CommandContext(t.Context(), "cp", "-a", string(p.Dir), crashed).Run())

	_, err = planner.Restore(t.Context(), p.Dir, backup, p.Clock())
	require.ErrorIs(t, err, datadir.ErrInUse)
	require.NoError(t, p.Close())
	_, err = planner.Restore(t.Context(), p.Dir, datadir.Dir(crashed).Database(), p.Clock())
	require.NoError(t, err)
	p.Restart()
	assert.Equal(t, 2, taskCount(t, p))
	require.NoError(t, p.Close())

	kept, err := planner.Restore(t.Context(), datadir.Dir(crashed), backup, p.Clock())
	require.NoError(t, err)
	assert.NoFileExists(t, kept+"-wal")
	_, err = planner.Restore(t.Context(), p.Dir, kept, p.Clock())
	require.NoError(t, err)
	p.Restart()
	assert.Equal(t, 2, taskCount(t, p))
}

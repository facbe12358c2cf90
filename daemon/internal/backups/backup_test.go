package backups_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/backups"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/txn"
)

func envOf(p *porttest.Port) txn.Env {
	return txn.Env{Config: p.Config, Dir: p.Dir, Store: p.Store, Clock: p.Clock}
}

func namesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestABackupIsNamedForItsKindAndOverwritesNothing(t *testing.T) {
	p := porttest.MustOpen(t)
	env, named := envOf(p), filepath.Join(p.Dir.Backups(), "mine.db")
	for _, path := range []string{"", p.Dir.Backups(), named} {
		made, err := backups.Backup(t.Context(), env, path)
		require.NoError(t, err)
		assert.FileExists(t, made)
	}
	_, err := backups.Backup(t.Context(), env, named)
	assert.ErrorContains(t, err, "exists already")
	require.NoError(t, errors.Join(backups.BeforeMigration(t.Context(), env, p.Store), backups.BeforeSuperseding(t.Context(), env, 7)))
	assert.Equal(t, []string{
		"before-migration-2026-03-02_070000.db", "before-superseding-v7.db", "manual-2026-03-02_070000-2.db", "manual-2026-03-02_070000.db", "mine.db",
	}, namesIn(t, p.Dir.Backups()))
}

package porttest

import (
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
	"drayd/store"
)

var emptyDatabase struct {
	once    sync.Once
	content []byte
}

// copyEmptyDatabase saves a port the migrations, which take longer than most tests.
func copyEmptyDatabase(t testing.TB, to datadir.Dir) {
	emptyDatabase.once.Do(func() {
		path := filepath.Join(t.TempDir(), "empty.db")
		db, err := store.Open(t.Context(), path, nil)
		require.NoError(t, err)
		require.NoError(t, db.Close())
		emptyDatabase.content, err = os.ReadFile(path)
		require.NoError(t, err)
	})
	require.NoError(t, to.Prepare())
	require.NoError(t, datadir.WriteFile(to.Database(), emptyDatabase.content))
}

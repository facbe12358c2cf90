package datadir_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
)

func TestARestoreIsRefusedWhileACommandWorksAndCommandsWaitForIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := prepared(t)
		first, err := dir.Use(t.Context())
		require.NoError(t, err)
		second, err := dir.Use(t.Context())
		require.NoError(t, err)
		first()
		_, err = dir.Monopolise()
		require.ErrorIs(t, err, datadir.ErrInUse)
		assert.False(t, dir.DaemonRunning(), "a refusal leaves no lock behind")
		second()

		release, err := dir.Monopolise()
		require.NoError(t, err)
		_, err = dir.Lock()
		require.ErrorIs(t, err, datadir.ErrDaemonRunning)
		_, err = dir.Use(t.Context())
		require.ErrorContains(t, err, "wait for a restore")

		time.AfterFunc(time.Second, release)
		third, err := dir.Use(t.Context())
		require.NoError(t, err)
		third()
		synctest.Wait()
		assert.False(t, dir.DaemonRunning())
	})
}

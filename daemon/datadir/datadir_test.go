package datadir_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
)

func prepared(t *testing.T) datadir.Dir {
	dir := datadir.Dir(filepath.Join(t.TempDir(), "new", "data"))
	require.NoError(t, dir.Prepare())
	return dir
}

func modeOf(t *testing.T, path string) fs.FileMode {
	t.Helper()
	info, err := os.Stat(path)
	require.NoError(t, err)
	return info.Mode()
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

func TestANewDataFolderIsOpenToTheGroup(t *testing.T) {
	dir := prepared(t)
	for _, folder := range dir.Folders() {
		assert.Equal(t, fs.ModeDir|fs.ModeSetgid|0o770, modeOf(t, folder), folder)
	}
	assert.Equal(t, fs.FileMode(0o660), modeOf(t, dir.Database()))

	require.NoError(t, os.WriteFile(dir.Database(), []byte("kept"), 0))
	require.NoError(t, dir.Prepare())
	assert.Equal(t, "kept", contentOf(t, dir.Database()))
}

func TestEachThingHasItsPlaceInTheFolder(t *testing.T) {
	dir := datadir.Dir("data")
	assert.Equal(t, []string{"data", "data/inbox", "data/inbox/done", "data/inbox/rejected", "data/sheets", "data/backups"}, dir.Folders())
	assert.Equal(t,
		[]string{"data/drayd.db", "data/access.json", "data/last-good", "data/since-backup.txt"},
		[]string{dir.Database(), dir.Access(), dir.GoodCopies(), dir.RestoreNote()})
}

func TestARestoreIsWarnedOfUntilItsNoteIsDeleted(t *testing.T) {
	dir := prepared(t)
	assert.Empty(t, dir.RestoreWarning())
	require.NoError(t, datadir.WriteFile(dir.RestoreNote(), nil))
	assert.Contains(t, dir.RestoreWarning(), "read "+dir.RestoreNote())
}

func TestOnlyOneDaemonHoldsAFolder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := prepared(t)
		assert.False(t, dir.DaemonRunning())
		unlock, err := dir.Lock()
		require.NoError(t, err)
		assert.True(t, dir.DaemonRunning())
		_, err = dir.Lock()
		require.ErrorIs(t, err, datadir.ErrDaemonRunning)

		time.AfterFunc(50*time.Millisecond, unlock)
		unlockNext, err := dir.Lock()
		require.NoError(t, err, "a brief hold is outlasted")
		unlockNext()
		assert.False(t, dir.DaemonRunning())
	})
}

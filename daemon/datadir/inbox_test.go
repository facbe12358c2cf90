package datadir_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnInboxWhoseShareIsGoneIsNotTakenForAnEmptyOne(t *testing.T) {
	dir := prepared(t)
	require.NoError(t, dir.CheckInbox())
	require.NoError(t, os.WriteFile(filepath.Join(string(dir), "inbox-is-a-share"), nil, 0o644))
	assert.ErrorContains(t, dir.CheckInbox(), "its share is not mounted")

	require.NoError(t, errors.Join(os.RemoveAll(dir.Inbox()), os.Symlink("nothing", dir.Inbox())))
	require.NoError(t, dir.Prepare())
	assert.ErrorIs(t, dir.CheckInbox(), fs.ErrNotExist)
	names, err := dir.RejectedFiles()
	require.NoError(t, err)
	assert.Empty(t, names)
}

func TestRejectedFilesAreListedUntilTheyAreDismissed(t *testing.T) {
	dir := prepared(t)
	for _, name := range []string{"a.csv", "a.csv.report.txt", "b.csv", "c.csv"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir.Rejected(), name), []byte(name), 0o644))
	}
	rejected := func() []string {
		names, err := dir.RejectedFiles()
		require.NoError(t, err)
		return names
	}
	assert.Equal(t, []string{"a.csv", "b.csv", "c.csv"}, rejected())
	require.NoError(t, dir.DismissRejected([]string{"a.csv", "b.csv"}))
	assert.Equal(t, []string{"c.csv"}, rejected())
	for _, name := range []string{"a.csv", "a.csv.report.txt", "b.csv"} {
		assert.Equal(t, name, contentOf(t, filepath.Join(dir.Rejected(), ".dismissed", name)))
	}
	assert.ErrorIs(t, dir.DismissRejected([]string{"a.csv"}), fs.ErrNotExist)
}

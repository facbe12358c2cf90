package datadir_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
)

func TestAFileIsReplacedWhollyOrNotAtAll(t *testing.T) {
	folder := t.TempDir()
	path, full := filepath.Join(folder, "sheets.txt"), errors.New("the disk is full")
	require.NoError(t, datadir.WriteFile(path, []byte("old")))
	err := datadir.Replace(path, func(temp string) error {
		assert.True(t, datadir.IsPartial(filepath.Base(temp)))
		return errors.Join(os.WriteFile(temp, []byte("ne"), 0), full)
	})
	assert.ErrorIs(t, err, full)
	assert.Equal(t, "old", contentOf(t, path))

	require.NoError(t, datadir.WriteFile(path, []byte("new")))
	assert.Equal(t, "new", contentOf(t, path))
	assert.Equal(t, fs.FileMode(0o660), modeOf(t, path))
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, left, 1)
	assert.False(t, datadir.IsPartial(left[0].Name()))

	scratch, err := datadir.Scratch(folder)
	require.NoError(t, err)
	assert.True(t, datadir.IsPartial(filepath.Base(scratch)), "so that upkeep removes it after a crash")
}

func TestWhatRootCreatesGoesToTheFoldersOwner(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("needs root")
	}
	folder := t.TempDir()
	require.NoError(t, os.Chown(folder, 1234, 5678))
	dir := datadir.Dir(filepath.Join(folder, "data"))
	require.NoError(t, errors.Join(dir.Prepare(), datadir.WriteFile(dir.Access(), nil)))
	for _, path := range append(dir.Folders(), dir.Database(), dir.Access()) {
		var stat syscall.Stat_t
		require.NoError(t, syscall.Stat(path, &stat))
		assert.Equal(t, []uint32{1234, 5678}, []uint32{stat.Uid, stat.Gid}, path)
	}
}

func TestAFreeNameIsAsNearAsCanBeAndLeavesRoomForAReport(t *testing.T) {
	folder, times := t.TempDir(), strings.Repeat
	for _, c := range [][2]string{
		{"tasks.csv", "tasks.csv"}, {"tasks.csv", "tasks-2.csv"}, {"tasks.csv", "tasks-3.csv"},
		{times("a", 201) + ".csv", times("a", 200) + ".csv"},
		{times("港", 70) + ".csv", times("港", 66) + ".csv"},
		{"b." + times("x", 15), "b." + times("x", 15)}, {"b." + times("x", 15), "b-2." + times("x", 15)},
		{"b." + times("x", 16), "b." + times("x", 16)}, {"b." + times("x", 16), "b." + times("x", 16) + "-2"},
	} {
		path := datadir.FreeName(folder, c[0])
		assert.Equal(t, filepath.Join(folder, c[1]), path)
		require.NoError(t, os.WriteFile(path, nil, 0o644))
	}
}

package publishing_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/publishing"
	"drayd/daemon/internal/txn"
)

// Three containers that must move at the same time, and so on three trucks.
var morningRush = []string{"x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20"}

func TestPublishingWritesEachVersionOnceAndOnlyChangedSheetsToPrint(t *testing.T) {
	p := porttest.MustOpen(t, `sheets.print_command = ["lp"]`)
	publish := func() int {
		p.MustPlan()
		published, err := p.Publish(t.Context(), false)
		require.NoError(t, err)
		again, err := p.Publish(t.Context(), false)
		require.NoError(t, err)
		require.Empty(t, again)
		return len(published)
	}
	p.MustImport(morningRush...)
	assert.Equal(t, 1, publish())
	assert.Equal(t, 1, publish())
	p.MustImport(morningRush[0] + ",,use gate 4")
	assert.Equal(t, 1, publish())

	jobs, err := p.PrintJobs(t.Context())
	require.NoError(t, err)
	require.Len(t, jobs, 2)
	assert.Equal(t, []string{"2026-03-02_0800/print-v1.pdf", "2026-03-02_0800/reprint-v3.pdf"}, []string{jobs[0].ToPrint, jobs[1].ToPrint})
	text, err := os.ReadFile(filepath.Join(p.Dir.Sheets(), "2026-03-02_0800", "sheets.txt"))
	require.NoError(t, err)
	assert.Contains(t, string(text), "REVISED 1")
}

func envOf(p *porttest.Port) txn.Env {
	return txn.Env{Config: p.Config, Dir: p.Dir, Store: p.Store, Clock: p.Clock}
}

func TestADraftIsPublishedOnlyWhenAskedAndCanBeWithdrawn(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("night,A,B,1,2026-03-02 22:00,2026-03-02 23:00")
	p.MustPlan()
	publish := func(now string, drafts bool) (folders []string) {
		p.SetTime(now)
		published, err := publishing.Publish(t.Context(), envOf(p), drafts)
		require.NoError(t, err)
		for _, shift := range published {
			folders = append(folders, filepath.Base(shift.Folder))
		}
		return folders
	}
	assert.Equal(t, []string{"2026-03-02_0800"}, publish("2026-03-02 19:00", false))
	assert.Equal(t, []string{"2026-03-02_2000"}, publish("2026-03-02 19:00", true))
	assert.Empty(t, publish("2026-03-04 08:00", true), "the plan has ended")
	night := filepath.Join(p.Dir.Sheets(), "2026-03-02_2000")
	files, err := fs.Glob(os.DirFS(night), "*")
	require.NoError(t, err)
	assert.Equal(t, []string{"sheets.html", "sheets.pdf", "sheets.txt"}, files)

	p.SetTime("2026-03-02 19:00")
	jobs, err := publishing.PrintJobs(t.Context(), envOf(p))
	require.NoError(t, err)
	assert.Empty(t, jobs, "there is no print command")
	withdrawn, err := txn.Write(t.Context(), envOf(p), func(tx *txn.Txn) ([]string, error) { return publishing.Withdraw(tx, tx.NextShift().Start) })
	require.NoError(t, err)
	assert.Equal(t, []string{"2026-03-02 20:00"}, withdrawn)
	assert.NoDirExists(t, night)
	assert.Equal(t, []string{"2026-03-02_2000"}, publish("2026-03-02 19:00", true))
}

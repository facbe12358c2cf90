package publishing_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/publishing"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
)

// Three containers that must move at the same time, and so on three trucks.
var morningRush = []string{"x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20"}

func portInASCII(t *testing.T, settings ...string) *porttest.Port {
	p := porttest.MustOpen(t, settings...)
	// With no Chinese names, a PDF need not load a large font.
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,20,20\nA,20,20\nB,20,20\nC,20,20\n")
	p.Restart()
	return p
}

func TestPublishingWritesEachVersionOnceAndOnlyChangedSheetsToPrint(t *testing.T) {
	p := portInASCII(t, `sheets.print_command = ["lp"]`)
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
	p := portInASCII(t)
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

func TestAReprintHasOnlyTheChangedAndWithdrawnSheets(t *testing.T) {
	pdftotext, p := porttest.NeedTool(t, "pdftotext"), portInASCII(t, `sheets.print_command = ["lp"]`)
	printed := func() (pages []string) {
		p.MustPlan()
		_, err := publishing.Publish(t.Context(), envOf(p), false)
		require.NoError(t, err)
		jobs, err := publishing.PrintJobs(t.Context(), envOf(p))
		require.NoError(t, err)
		text, err := exec.CommandContext(t.Context(), pdftotext, "-raw", filepath.Join(p.Dir.Sheets(), jobs[len(jobs)-1].ToPrint), "-").Output()
		require.NoError(t, err)
		for page := range strings.SplitSeq(strings.TrimSuffix(string(text), "\f"), "\f") {
			pages = append(pages, strings.Join(strings.Fields(page), " "))
		}
		return pages
	}
	send := func(change planner.Edit) {
		_, err := p.Send(t.Context(), change, planner.Terms{})
		require.NoError(t, err)
	}
	p.MustImport("stays,A,B,1,2026-03-02 11:00,2026-03-02 12:05", "rerouted,A,B,1,2026-03-02 11:00,2026-03-02 12:05", "dropped,A,B,1,2026-03-02 11:00,2026-03-02 12:05")
	for task, truck := range map[string]string{"stays": "T001", "rerouted": "T002", "dropped": "T003"} {
		send(planner.Pin{Subject: task, Truck: truck})
	}
	assert.Regexp(t, "Truck T001.*Truck T002.*Truck T003", strings.Join(printed(), " "))

	p.SetTime("2026-03-02 07:30")
	send(planner.Cancel{Subjects: []string{"dropped"}})
	send(planner.Amend{Task: "rerouted", Set: map[string]string{"to": "C", "deadline": "15:00"}})
	pages := printed()
	require.Len(t, pages, 3)
	assert.Contains(t, pages[0], "T002, T003 (withdrawn)")
	assert.Regexp(t, "REVISED 1 Truck T002.*Task rerouted", pages[1])
	assert.Regexp(t, "WITHDRAWN Truck T003", pages[2])
	assert.NotContains(t, pages[2], "dropped")
}

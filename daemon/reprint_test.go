package daemon

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

func TestAnAutomaticReplanPrintsOnlyItsChangedAndWithdrawnSheets(t *testing.T) {
	porttest.NeedTool(t, "pdftotext")
	h := newHarness(t, `sheets.print_command = ["sh", "-c", "pdftotext -raw \"$1\" - > printed", "sh"]`)
	printed := func() (pages []string) {
		require.NoError(t, h.d.printing.work(t.Context()))
		text, err := os.ReadFile(filepath.Join(h.Folder, "printed"))
		require.NoError(t, err)
		for page := range strings.SplitSeq(strings.TrimSuffix(string(text), "\f"), "\f") {
			pages = append(pages, strings.Join(strings.Fields(page), " "))
		}
		return pages
	}
	send := func(change planner.Edit) {
		_, err := h.Send(t.Context(), change, planner.Terms{})
		require.NoError(t, err)
	}
	h.settle()
	h.SetTime("2026-03-02 07:00")
	h.MustImport("stays,A,B,1,2026-03-02 11:00,2026-03-02 12:05", "rerouted,A,B,1,2026-03-02 11:00,2026-03-02 12:05", "dropped,A,B,1,2026-03-02 11:00,2026-03-02 12:05")
	for task, truck := range map[string]string{"stays": "T001", "rerouted": "T002", "dropped": "T003"} {
		send(planner.Pin{Subject: task, Truck: truck})
	}
	h.at("2026-03-02 07:00")
	assert.Regexp(t, "Truck T001.*Truck T002.*Truck T003", strings.Join(printed(), " "))

	h.SetTime("2026-03-02 07:30")
	send(planner.Cancel{Subjects: []string{"dropped"}})
	send(planner.Amend{Task: "rerouted", Set: map[string]string{"to": "C", "deadline": "15:00"}})
	require.Equal(t, triggers{planner.Changed}, h.at("2026-03-02 07:30"))
	pages := printed()
	require.Len(t, pages, 3)
	assert.Contains(t, pages[0], "T002, T003 (withdrawn)")
	assert.Regexp(t, "REVISED 1 Truck T002.*Task rerouted", pages[1])
	assert.Regexp(t, "WITHDRAWN Truck T003", pages[2])
	assert.NotContains(t, pages[2], "dropped")
}

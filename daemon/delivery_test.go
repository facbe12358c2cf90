package daemon

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/store"
)

func TestTheInboxReadsAFileAsItsLayoutIsRemembered(t *testing.T) {
	h := newHarness(t)
	const header, times = "id,from,to,Stk,available,deadline\n", ",2026-03-02 09:00,2026-03-03 18:00\n"
	chosen := importers.Reading{Columns: importers.Meanings{"Stk": "containers"}, Terminals: importers.Meanings{"Kai": "A"}}
	first := importers.File{Name: "first.csv", Data: []byte(header + "x,Kai,B,2" + times)}
	_, err := h.Send(t.Context(), changes.Import{Files: []importers.File{first}, Chosen: changes.Chosen{Reading: &chosen, Remember: true}}, planner.Terms{})
	require.NoError(t, err)

	h.drop("second.csv", header+"y,Kai,B,3"+times)
	h.drop("third.csv", header+"z,Kai,B,3"+times+"w,Nowhere,B,3"+times)
	h.settle()
	h.after(settled)
	assert.Equal(t, map[string]int{"x": 2, "y": 3}, h.containers(), "the inbox takes all of a file or nothing")
	reports, err := filepath.Glob(filepath.Join(h.Dir.Done(), "second*.txt"))
	require.NoError(t, err)
	require.Len(t, reports, 1)
	report, err := os.ReadFile(reports[0])
	require.NoError(t, err)
	assert.Contains(t, string(report), `read as was chosen for "first.csv"`)

	uploads, err := h.Uploads(t.Context(), 0, 10)
	require.NoError(t, err)
	require.Len(t, uploads, 2)
	assert.Equal(t, []any{"second.csv", store.ViaInbox, true}, []any{uploads[0].File, uploads[0].Via, uploads[0].Undoable})
}

package changes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/view"
	"drayd/importers"
)

func TestRowsBecomeAFileWithEveryColumnThatAnyHas(t *testing.T) {
	file, err := changes.FileOf("rows", []changes.Row{{"id": "J1", "to": "B"}, {"id": "J2", "note": "a, b"}})
	require.NoError(t, err)
	assert.Equal(t, []string{"id,note,to", "J1,,B", `J2,"a, b",`}, strings.Split(strings.TrimSpace(strings.ReplaceAll(string(file.Data), "\r", "")), "\n"))
}

func places(problems importers.Problems) []string {
	return view.Each(problems, func(p importers.Problem) string { return fmt.Sprint(p.File, " ", p.Line) })
}

func TestAProblemNamesItsRowCountedFromOne(t *testing.T) {
	d := morning(t)
	// The port's settings for its own files would have the rows misread.
	d.Config.Import.Ignore = []string{"to"}
	_, err := d.Send(t.Context(), changes.TaskRows{Source: "sent", Rows: []changes.Row{
		{"id": "J3", "note": "two\nlines", "to": "A"}, {"id": "J1", "priority": "soon"}, {"id": "J2", "note": "", "to": "Nowhere"},
	}}, changes.Terms{})
	var problems importers.Problems
	require.ErrorAs(t, err, &problems)
	assert.Equal(t, []string{"sent 2", "sent 3"}, places(problems))

	receipt := d.must(changes.TaskRows{Source: "sent", Rows: []changes.Row{{"id": "J1", "note": "x"}, {"id": "J3", "deadline": "2026-03-03 09:10"}}})
	assert.Equal(t, []string{"sent 2"}, places(receipt.Warnings()))
	assert.Equal(t, []string{"sent (1)", "sent (2)"}, view.Each(receipt.Files, func(f edits.Imported) string { return f.File }))
	assert.Equal(t, "sent", d.must(changes.TaskRows{Source: "sent", Rows: []changes.Row{{"id": "J1", "note": "y"}}}).Files[0].File)
	assert.Len(t, d.uploads(), 1, "only the morning's own file")
}

func TestRowsOfReportsAreAllOursAndCorrectOnlyIfTyped(t *testing.T) {
	d := morning(t)
	rows := func(id, time string) changes.ReportRows {
		return changes.ReportRows{Source: "sent", Rows: []changes.Row{{"id": id, "outcome": "loaded", "time": time}}}
	}
	d.would(changes.ReportRows{})
	d.would(rows("TGHU1234567", "09:20"), `refused: sent, line 1: task or container "TGHU1234567" not found…`)
	d.would(rows("J2", "soon"), "refused: sent, line 1, column time…")
	d.must(rows("J2", "08:50"))
	again := rows("J2", "09:25")
	d.would(again, "J2: …one step is reported at two times…")
	again.Typed = true
	d.would(again, "J2: the move by T003 at 09:00 loaded, 09:25; delivery is expected at 10:05, 5 min late")
	assert.Len(t, d.uploads(), 1, "only the morning's own file")
}

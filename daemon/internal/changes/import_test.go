package changes_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/store"
)

const (
	header  = "id,from,to,available,deadline"
	goodRow = "J1,A,B,2026-03-02 09:00,2026-03-02 18:00"
	badRow  = "J2,A,Nowhere,2026-03-02 09:00,2026-03-02 18:00"
)

// uploads lists them, the latest first.
func (d day) uploads() []string {
	uploads, err := d.Uploads(d.t.Context(), 0, 10)
	require.NoError(d.t, err)
	return view.Each(uploads, func(u store.Upload) string { return fmt.Sprintf("%s: %s (%d bad)", u.File, u.Summary, u.BadRows) })
}

func TestAnImportHasALineForEachTaskThatItChanges(t *testing.T) {
	d := morning(t)
	d.would(imported(csv("one.csv", "id,note,status", "J3,,cancelled", "J2,x,"), csv("two.csv", header, "J5"+goodRow[2:])),
		"J2: note none → x", "J3: the file has it as cancelled; 1 container cancelled", "J5: added")
}

func TestAFileThatCannotBeReadIsRefusedWithTheBadRowsOfTheOthers(t *testing.T) {
	_, err := dawn(t).Send(t.Context(), imported(csv("mixed.csv", header, badRow), csv("empty.csv")), changes.Terms{})
	var problems importers.Problems
	require.ErrorAs(t, err, &problems)
	assert.Equal(t, []string{"empty.csv", "mixed.csv"}, view.Each(problems, func(p importers.Problem) string { return p.File }))
}

func TestOnlyAFileThatIsTakenIsListedAmongTheUploads(t *testing.T) {
	var shown []string
	d, saved := dawn(t), 0
	mixed := changes.Import{Files: []importers.File{csv("mixed.csv", header, goodRow, badRow)}, Mode: edits.ImportMode{SkipBad: true}}
	mixed.Show = func(file *importers.TaskFile) { shown = append(shown, file.Name) }
	d.must(mixed)
	assert.Equal(t, []string{"mixed.csv"}, shown)
	mixed.Mode.SaveBad = func(*importers.TaskFile) error { saved++; return nil }
	d.would(mixed)
	d.must(mixed)
	assert.Equal(t, 1, saved, "a dry run saves no rows")
	mixed.Mode.ByHand = true
	d.must(mixed)
	assert.Equal(t, []string{
		"mixed.csv: 0 tasks added (0 containers), 0 amended, 1 unchanged, 1 bad row skipped (0 bad)",
		"mixed.csv: 1 task added (1 container), 0 amended, 0 unchanged, 1 bad row skipped (1 bad)",
	}, d.uploads())
}

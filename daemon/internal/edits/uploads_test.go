package edits_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

func TestAReadingIsRememberedUntilItIsForgotten(t *testing.T) {
	t.Parallel()
	d, reading := blank.at(t, "06:00"), importers.Reading{Kind: importers.OfTasks, Titles: []string{"job", "due"}}
	d.does(changes.Checked(func(tx *txn.Txn) ([]edits.Line, error) { return edits.Remember(tx, "orders.csv", reading) }), "orders.csv: files of this layout are read in the same way from now on")
	reading.From = "orders.csv"
	assert.Equal(t, []edits.Layout{{Reading: reading, At: d.now.Unix(), Actor: "dispatcher"}}, stored(d, edits.Layouts))
	d.would(changes.Forget{Layout: "another"}, "refused: nothing is remembered for that layout")
	d.does(changes.Forget{Layout: reading.Layout()}, "orders.csv: how files of this layout are read is forgotten")
	assert.Empty(t, stored(d, edits.Layouts))
}

func (d *dispatcher) lastUpload() (upload store.Upload, account store.UploadAccount) {
	require.NoError(d.t, d.Store.Read(d.t.Context(), func(tx *store.Tx) error {
		uploads, err := tx.Uploads(0, 1)
		require.NoError(d.t, err)
		upload, account, err = tx.UploadWithID(uploads[0].ID)
		return err
	}))
	return upload, account
}

func TestAnUploadIsKeptWithItsWarningsAndBadRows(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(inMode(edits.ImportMode{SkipBad: true}, tasks(window, "short,A,B,09:00,09:45", badRow)))
	upload, account := d.lastUpload()
	assert.Equal(t, "tasks.csv", upload.File)
	require.Len(t, account.Bad, 1)
	assert.Equal(t, strings.Split(dated(badRow), ","), account.Bad[0].Cells)
	d.reads([]string{account.Remarks[len(account.Remarks)-1].Message().String()}, `line 2, column id ("short"): this task can never be on time…`)
}

func TestAnUploadKeepsTwoThousandWarningsAndCountsTheRest(t *testing.T) {
	t.Parallel()
	d, warning := blank.at(t, "06:00"), importers.Problem{}.Saying(say.Advice{Cause: say.Text("odd")})
	for count, last := range map[int]string{2000: "odd", 2001: "and 1 more warning…"} {
		d.must(changes.Checked(func(tx *txn.Txn) ([]edits.Line, error) {
			return nil, edits.NoteUpload(tx, say.Text("taken"), importers.Account{}, slices.Repeat(importers.Problems{warning}, count), importers.BadRows{})
		}))
		_, account := d.lastUpload()
		d.reads([]string{account.Remarks[len(account.Remarks)-1].Message().String()}, last)
	}
}

package edits

import (
	"encoding/json"
	"errors"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/store"
)

// actionLayout is that of the log's lines about how files are read.
const actionLayout store.Action = "layout"

// Layout is a remembered reading, with who chose it and when.
type Layout struct {
	importers.Reading
	At    int64
	Actor string
}

// Layouts returns them all, the latest first.
func Layouts(t *store.Tx) ([]Layout, error) {
	stored, err := t.Readings()
	layouts := make([]Layout, len(stored))
	for i, r := range stored {
		layouts[i].At, layouts[i].Actor = r.At, r.Actor
		err = errors.Join(err, json.Unmarshal([]byte(r.Reading), &layouts[i].Reading))
	}
	return layouts, err
}

// Remember has later files with a reading's titles read as this file was.
func Remember(tx *txn.Txn, file string, r importers.Reading) ([]Line, error) {
	r.From = file
	coded, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	lines := []Line{{file, say.Of("reading.now_remembered")}}
	return lines, errors.Join(tx.Remember(r.Layout(), string(coded)), logLines(tx, actionLayout, lines))
}

// Forget has files of a layout speak for themselves again.
func Forget(tx *txn.Txn, layout string) ([]Line, error) {
	all, err := Layouts(tx.Tx)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(all, func(l Layout) bool { return l.Layout() == layout })
	if i < 0 {
		return nil, say.Of("reading.unknown").OfKind(store.ErrNotFound)
	}
	lines := []Line{{all[i].From, say.Of("reading.forgotten")}}
	return lines, errors.Join(tx.Remember(layout, ""), logLines(tx, actionLayout, lines))
}

// NoteUpload lists a file among the past uploads, for as long as it can be taken back.
func NoteUpload(tx *txn.Txn, summary say.Message, account importers.Account, warnings importers.Problems, bad importers.BadRows) error {
	const mostRemarks = 2000
	kept := store.UploadAccount{Titles: bad.Titles}
	remarks := account.Messages(true, mostRemarks)
	for _, warning := range warnings[:min(len(warnings), mostRemarks)] {
		warning.File = ""
		remarks = append(remarks, warning.Message())
	}
	if more := len(warnings) - mostRemarks; more > 0 {
		remarks = append(remarks, say.Of("import.more_warnings", "count", more))
	}
	for _, remark := range remarks {
		kept.Remarks = append(kept.Remarks, store.SaidOf(remark))
	}
	for _, row := range bad.Rows {
		kept.Bad = append(kept.Bad, store.BadRow{Cells: row.Cells, Why: store.SaidOf(row.Why())})
	}
	upload := store.Upload{At: tx.Time.Unix(), Actor: tx.Actor, Via: tx.Via, File: usertext.Line(account.File), Summary: summary}
	return tx.AddUpload(upload, kept, tx.Time.AddDate(0, 0, -txn.UndoDays).Unix())
}

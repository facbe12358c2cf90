// Package publishing writes sheets out, and queues them for the printer.
package publishing

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/txn"
	"drayd/daemon/sheets"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Published is a shift whose sheets were written out.
type Published struct {
	Version  store.VersionID
	Folder   string
	Warnings []string

	warnings []say.Message
}

// WarningMessages is Warnings in any language.
func (p Published) WarningMessages() []say.Message { return p.warnings }

// warn adds, in order, those that are new: a reprint repeats the warnings of the whole book.
func (p *Published) warn(warnings []say.Message) {
	for _, warning := range warnings {
		if i, known := slices.BinarySearch(p.Warnings, warning.String()); !known {
			p.Warnings, p.warnings = slices.Insert(p.Warnings, i, warning.String()), slices.Insert(p.warnings, i, warning)
		}
	}
}

// Publish writes the running and the next shift's sheets where that is still to do; with drafts, from a draft too.
func Publish(ctx context.Context, env txn.Env, drafts bool) ([]Published, error) {
	var all []Published
	for _, which := range []func(*txn.Txn) model.Shift{(*txn.Txn).RunningShift, (*txn.Txn).NextShift} {
		due, err := txn.Read(ctx, env, func(tx *txn.Txn) (*edition, error) { return unwritten(tx, which(tx), drafts) })
		if err != nil {
			return all, err
		}
		if due == nil {
			continue
		}
		published, err := publish(ctx, env, due.version, due.shift, due.earlier)
		if err != nil {
			return all, say.Of("print.cannot_write", "version", due.version.ID, "error", err).OfKind(err)
		}
		all = append(all, published)
	}
	return all, nil
}

// edition is a version's sheets for a shift, with what was published for that shift before.
type edition struct {
	version *store.Version
	shift   model.Shift
	earlier []store.Publication
}

// unwritten returns nil if the shift has no sheets that wait to be written.
func unwritten(tx *txn.Txn, shift model.Shift, drafts bool) (*edition, error) {
	summary, err := tx.InForce(shift.Start)
	if err != nil || summary.End <= shift.Start || summary.PrintedUntil <= shift.Start && !drafts {
		return nil, err
	}
	earlier, err := publicationsOf(tx, shift.Start)
	if err != nil || len(earlier) > 0 && earlier[len(earlier)-1].Version >= summary.ID {
		return nil, err
	}
	v, err := tx.Version(summary.ID)
	// A draft for other shift times is no sheet for this shift.
	if err != nil || v.Problem.Calendar.ShiftAt(shift.Start) != shift {
		return nil, err
	}
	return &edition{v, shift, earlier}, nil
}

func publicationsOf(tx *txn.Txn, shift model.Instant) ([]store.Publication, error) {
	all, err := tx.Publications(shift)
	return slices.DeleteFunc(all, func(p store.Publication) bool { return p.Shift != shift }), err
}

func publish(ctx context.Context, env txn.Env, v *store.Version, shift model.Shift, earlier []store.Publication) (Published, error) {
	folder := folderOf(v.Problem.Calendar, shift.Start)
	published := Published{Version: v.ID, Folder: filepath.Join(env.Dir.Sheets(), folder)}
	book, err := sheets.New(v, shift.Start, sheetOptions(env.Config))
	if err != nil {
		return published, err
	}
	book = book.WithLinks(Links(ctx, env))
	files := map[string][]byte{}
	render := func(name string, book *sheets.Book, format sheets.Format) error {
		var out bytes.Buffer
		warnings, err := book.Render(&out, format)
		files[name] = out.Bytes()
		published.warn(warnings)
		return err
	}
	for _, format := range sheets.Formats() {
		if err := render("sheets"+format.Extension(), book, format); err != nil {
			return published, err
		}
	}

	// What goes to the printer has a name of its own, so that a later version cannot take its place.
	record, name := store.Publication{Version: v.ID, Shift: shift.Start}, fmt.Sprintf("print-v%d.pdf", v.ID)
	fresh, err := changedSince(ctx, env, v, shift, earlier)
	switch {
	case err != nil:
		return published, err
	case len(fresh) > 0 && len(earlier) > 0:
		name = fmt.Sprintf("reprint-v%d.pdf", v.ID)
		if err := render(name, book.Reprint(fresh), sheets.PDF); err != nil {
			return published, err
		}
	case len(fresh) > 0 && len(env.Config.Sheets.PrintCommand) > 0:
		files[name] = files["sheets.pdf"]
	}
	if len(fresh) > 0 && len(env.Config.Sheets.PrintCommand) > 0 {
		record.ToPrint = filepath.Join(folder, name)
	}

	// The lock keeps two publishers from leaving the older one's files on top.
	return published, txn.Finish(ctx, env, func(tx *txn.Txn) error {
		if current, err := publicationsOf(tx, shift.Start); err != nil || len(current) != len(earlier) {
			return err
		}
		if err := datadir.MakeFolder(published.Folder); err != nil {
			return err
		}
		for name, data := range files {
			if err := datadir.WriteFile(filepath.Join(published.Folder, name), data); err != nil {
				return err
			}
		}
		return tx.PutPublication(record)
	})
}

// changedSince lists the trucks whose sheet for the shift is not the one last published.
func changedSince(ctx context.Context, env txn.Env, v *store.Version, shift model.Shift, earlier []store.Publication) ([]model.TruckID, error) {
	var old map[model.SheetID]store.SheetMark
	if len(earlier) > 0 {
		last, err := txn.Read(ctx, env, func(tx *txn.Txn) (*store.Version, error) { return tx.Version(earlier[len(earlier)-1].Version) })
		if err != nil {
			return nil, err
		}
		old = last.Marks()
	}
	var trucks []model.TruckID
	for _, mark := range v.Sheets {
		if mark.Shift == shift.Start && mark != old[mark.SheetID] {
			trucks = append(trucks, mark.Truck)
		}
	}
	return trucks, nil
}

func folderOf(calendar model.Calendar, shift model.Instant) string {
	return shift.In(calendar.AsAt(shift).Zone).Format(sheets.ShiftLayout)
}

// Withdraw takes back the sheets of shifts from some time on, and names those shifts.
func Withdraw(tx *txn.Txn, from model.Instant) (shifts []string, err error) {
	published, err := tx.Publications(from)
	for _, publication := range published {
		shifts = append(shifts, tx.Format(publication.Shift))
		// Files that will not go are no reason to go without a plan; the shift's own run overwrites them.
		_ = os.RemoveAll(filepath.Join(tx.Dir.Sheets(), folderOf(tx.Config.Calendar, publication.Shift)))
	}
	return slices.Compact(shifts), errors.Join(err, tx.DropPublications(from))
}

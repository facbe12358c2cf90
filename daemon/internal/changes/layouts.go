package changes

import (
	"context"
	"errors"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

// Recall returns what is remembered for a file's layout.
func Recall(ctx context.Context, env txn.Env, file importers.File) (importers.Reading, error) {
	var remembered []importers.Reading
	err := env.Store.Read(ctx, func(t *store.Tx) error {
		layouts, err := edits.Layouts(t)
		for _, layout := range layouts {
			remembered = append(remembered, layout.Reading)
		}
		return err
	})
	return importers.Recall(file, env.Config.ImportOptions(env.Clock()), remembered), err
}

// Chosen is how a file is to be read. The zero value goes by what is remembered for its layout.
type Chosen struct {
	Reading *importers.Reading
	// Remember has later files of the layout read so too, if this one is taken.
	Remember bool
	// ofRows says that the file only carries rows that were typed or sent, and so has no layout and is no upload.
	ofRows bool
}

func (c Chosen) readingOf(env txn.Env, file importers.File, kind importers.Kind) (importers.Reading, error) {
	switch {
	case c.Reading != nil:
		return *c.Reading, nil
	case c.ofRows:
		return importers.Reading{}, nil
	}
	// This read is short, and waits for no writer.
	r, err := Recall(context.Background(), env, file)
	if err != nil || r.Kind == "" || r.Kind == kind {
		return r, err
	}
	other := say.Advise("reading.of_tasks", "file", r.From, "take", say.Do(say.Import, file.Name))
	if r.Kind == importers.OfReports {
		other = say.Advise("reading.of_reports", "file", r.From, "take", say.Do(say.ReportFile, file.Name))
	}
	return r, importers.Problems{importers.Problem{File: file.Name}.Saying(other)}
}

// remember says so first in the receipt, where a page that shows only a few lines has it.
func (c Chosen) remember(a *attempt, file string, r importers.Reading) error {
	if !c.Remember {
		return nil
	}
	lines, err := edits.Remember(a.Txn, file, r)
	a.receipt.Lines = append(lines, a.receipt.Lines...)
	return err
}

// forPage rewords the problems in the receipt and the error, if a page has sent the file.
func (c Chosen) forPage(env txn.Env, receipt *Receipt, err error) error {
	if c.ofRows || env.Via != store.ViaPage {
		return err
	}
	receipt.Reports.Warnings = receipt.Reports.Warnings.ForPage()
	for i, file := range receipt.Files {
		receipt.Files[i].Warnings = file.Warnings.ForPage()
	}
	if problems, refused := errors.AsType[importers.Problems](err); refused {
		return problems.ForPage()
	}
	return err
}

// Forget drops what is remembered for a layout.
type Forget struct {
	Layout string `json:"-"`
}

func (c Forget) check(txn.Env) (step, error) {
	return func(a *attempt) error { return a.did(edits.Forget(a.Txn, c.Layout)) }, nil
}

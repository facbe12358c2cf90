package main

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/sheets"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
)

func (a *app) sheetsCommand() *cobra.Command {
	var (
		shift, version, truck, out string
		format                     sheets.Format
		running                    bool
	)
	cmd := &cobra.Command{
		Use:   "sheets",
		Short: "Print route sheets",
		Long: "Print a shift's route sheets, with the dispatcher's cover sheet and the terminals' lists.\n" +
			"With --out they are written to a folder, in every format unless one is chosen.",
		Example: "  drayd sheets --truck T017\n  drayd sheets --running --truck T017\n  drayd sheets --format pdf --out .\n  drayd sheets --shift 2026-03-02T20:00 --version 12 --format pdf | lp",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			if format != "" && !slices.Contains(sheets.Formats(), format) {
				return badUsage(say.Of("summary.bad_format", "format", strconv.Quote(string(format)), "formats", sheets.Formats()))
			}
			id, err := parseVersion(version)
			if err != nil {
				return err
			}
			at, err := a.timeFlag("shift", shift, 0)
			if err != nil {
				return err
			}
			if running {
				at = a.now()
			}
			book, err := p.Book(ctx, id, at, truck)
			if at == 0 && id == 0 && (err != nil || len(book.Trucks()) == 0) {
				a.pointToRunningShift(ctx, p, truck)
			}
			if err != nil {
				return err
			}
			if out != "" || a.json || format == sheets.PDF && isTerminal(a.stdout) {
				return a.saveSheets(book, format, cmp.Or(out, "."))
			}
			return a.writeSheets(a.stdout, book, cmp.Or(format, sheets.Text))
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&shift, "shift", "", "a `time` in the shift (default: the next shift)")
	flags.StringVar(&version, "version", "", "the version's `number` (default: the one in force for the shift)")
	flags.StringVar(&truck, "truck", "", "only this `truck`'s sheet")
	flags.StringVar((*string)(&format), "format", "", "the `format`: html, text or pdf (default: text)")
	flags.StringVar(&out, "out", "", "write files to this `folder` (default: standard output)")
	flags.BoolVar(&running, "running", false, "the shift that is being driven now")
	cmd.MarkFlagsMutuallyExclusive("shift", "running")
	return cmd
}

// pointToRunningShift is for somebody who has got the next shift, with nothing in it, and may have meant this one.
func (a *app) pointToRunningShift(ctx context.Context, p *planner.Planner, truck string) {
	if book, err := p.Book(ctx, 0, a.now(), truck); err == nil && len(book.Trucks()) > 0 {
		a.noteThat(say.Of("print.try_running"))
	}
}

func (a *app) writeSheets(w io.Writer, book *sheets.Book, format sheets.Format) error {
	warnings, err := book.Render(w, format)
	a.warnOf(warnings...)
	return err
}

func (a *app) saveSheets(book *sheets.Book, only sheets.Format, folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var paths []string
	for _, format := range sheets.Formats() {
		if only != "" && format != only {
			continue
		}
		path := filepath.Join(folder, book.FileName(format))
		if err := writeFile(path, func(w io.Writer) error { return a.writeSheets(w, book, format) }); err != nil {
			return err
		}
		paths = append(paths, path)
	}
	return result(a, struct {
		Files  []string        `json:"files"`
		Trucks []model.TruckID `json:"trucks"`
	}{paths, view.List(book.Trucks())}, func(t *text) {
		for _, path := range paths {
			t.line("%s", path)
		}
	})
}

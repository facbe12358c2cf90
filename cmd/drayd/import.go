package main

import (
	"context"
	"math"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/solver/model"
)

type importJSON struct {
	Added     int              `json:"added"`
	Amended   int              `json:"amended"`
	Unchanged int              `json:"unchanged"`
	Cancelled int              `json:"cancelled"`
	Files     []importFileJSON `json:"files"`
	Changes   []planner.Change `json:"changes"`
	view.Receipt
}

type importFileJSON struct {
	File       string              `json:"file"`
	Added      []model.TaskID      `json:"added"`
	Amended    []planner.Amendment `json:"amended"`
	Unchanged  int                 `json:"unchanged"`
	Skipped    importers.Problems  `json:"skipped"`
	Warnings   importers.Problems  `json:"warnings"`
	BadRowFile string              `json:"bad_rows_file,omitempty"`
	Cancelled  []planner.Amendment `json:"cancelled"`
	Account    importers.Account   `json:"account"`
}

func (a *app) importCommand() *cobra.Command {
	var mode planner.ImportMode
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Add or amend tasks from CSV or .xlsx files",
		Long: "Add or amend tasks. A row with a known id amends that task, or cancels it if its status says so.\n" +
			"If any row is bad, every bad row is listed and nothing is imported.",
		Example: "  drayd import monday.csv\n  drayd import --dry-run bookings.xlsx\n  drayd import --skip-bad export.csv\n  drayd import --whole-list all-open-orders.csv",
		Args:    cobra.MinimumNArgs(1),
	}
	cmd.Flags().BoolVar(&mode.WholeList, "whole-list", false, "the files list all open work, so cancel the open tasks that they do not have")
	cmd.Flags().BoolVar(&mode.Confirmed, "confirm", false, "with --whole-list, cancel them however many they are")
	cmd.Flags().BoolVar(&mode.SkipBad, "skip-bad", false, "take the good rows, and write the others to a file to mend and import again")
	saved := map[string]string{}
	mode.SaveBad = func(file *importers.TaskFile) (err error) {
		saved[file.Name], err = saveBadRows(file, a.dataDir())
		return err
	}
	a.changing(cmd, func(paths []string) (planner.Edit, error) {
		if mode.Confirmed && !mode.WholeList {
			return nil, badUsage(say.Of("command.confirm_what"))
		}
		files := make([]importers.File, len(paths))
		for i, path := range paths {
			var err error
			files[i], err = openInput(path)
			if err != nil {
				return nil, err
			}
		}
		return planner.Import(files, mode), nil
	}, func(ctx context.Context, p *planner.Planner, receipt planner.Receipt) error {
		a.accountForOwnFiles(ctx, p, receipt.DryRun)
		a.warnOfRows(receipt)
		return result(a, a.importJSON(receipt, saved), func(t *text) { t.imported(receipt, saved) })
	})
	send := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		// A large file is held whole, and by default the heap would grow to twice that.
		defer debug.SetGCPercent(debug.SetGCPercent(50))
		return send(cmd, paths)
	}
	return cmd
}

// saveBadRows writes beside the file or, where it may not, among the rejected files.
func saveBadRows(file *importers.TaskFile, dir datadir.Dir) (path string, err error) {
	name := strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name)) + ".bad.csv"
	for _, folder := range []string{filepath.Dir(file.Name), dir.Rejected()} {
		path = datadir.FreeName(folder, name)
		err = writeFile(path, file.WriteBad)
		if err == nil {
			return path, nil
		}
	}
	return "", say.Of("command.cannot_save_bad", "error", err)
}

// rowsShown is how many of a file's warnings and amendments are listed. A dry run lists all.
const rowsShown = 20

func shownOf(receipt planner.Receipt) int {
	if receipt.DryRun {
		return math.MaxInt
	}
	return rowsShown
}

func (a *app) warnOfRows(receipt planner.Receipt) {
	for _, file := range receipt.Files {
		for _, problem := range file.Skipped {
			a.tellOf(say.Of("receipt.skipped", "text", problem))
		}
		a.warnOfSome(file.Warnings, shownOf(receipt))
	}
}

func (a *app) warnOfSome(warnings importers.Problems, shown int) {
	for _, warning := range warnings[:min(len(warnings), shown)] {
		a.warnOf(warning.Message())
	}
	if more := len(warnings) - shown; more > 0 {
		a.warnOf(say.Of("join.more", "count", more))
	}
}

func (a *app) importJSON(receipt planner.Receipt, saved map[string]string) (total importJSON) {
	if !a.json {
		return total
	}
	total.Receipt, total.Changes = view.ReceiptOf(receipt, a.calendar()), view.List(planner.ChangesOf(receipt))
	for _, file := range planner.FilesOf(receipt) {
		total.Added, total.Amended, total.Unchanged = total.Added+len(file.Added), total.Amended+len(file.Amended), total.Unchanged+file.Unchanged
		total.Cancelled += len(file.Cancelled)
		total.Files = append(total.Files, importFileJSON{
			file.File, view.List(file.Added), view.List(file.Amended), file.Unchanged, view.List(file.Skipped), view.List(file.Warnings), saved[file.File],
			view.List(file.Cancelled), file.Account,
		})
	}
	return total
}

func (t *text) imported(receipt planner.Receipt, saved map[string]string) {
	shown := shownOf(receipt)
	for _, file := range receipt.Files {
		t.say(say.Labelled(usertext.Line(file.File), file.Summary()))
		details := file.Account.Messages(file.NewLayout || receipt.DryRun, shown)
		for _, cancelled := range file.Cancelled {
			details = append(details, say.Of("receipt.cancel", "task", cancelled.Task, "what", cancelled.Said))
		}
		for _, id := range file.Added {
			if receipt.DryRun {
				details = append(details, say.Of("receipt.add", "task", id))
			}
		}
		for _, amendment := range file.Amended[:min(len(file.Amended), shown)] {
			details = append(details, say.Of("receipt.amend", "task", amendment.Task, "what", amendment.Said))
		}
		for _, detail := range details {
			t.line("  %s", usertext.Line(t.words(detail)))
		}
		if path := saved[file.File]; path != "" {
			t.say(say.Of("command.bad_rows_saved", "path", path))
		}
	}
	t.dryRun(receipt)
}

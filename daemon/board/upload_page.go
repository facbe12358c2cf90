package board

import (
	"errors"
	"slices"

	"drayd/daemon/internal/edits"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

const rowsShown = 200

func (b *board) uploadPage(c *call) error { return render(c, "upload", frameOf(c)) }

type previewPage struct {
	frame
	Upload
	// Unread says that the header would not do, so that Account has only the columns' titles.
	Unread   bool
	Choices  []string
	Rows     []previewRow
	Lines    []edits.Line
	MoreRows int
	Problems importers.Problems
	Breaks   []say.Message
}

type previewRow struct {
	importers.TaskRow
	// Change is empty if nothing would change, or the file is refused.
	Change say.Message
}

// previewFile shows as much as it can find out, even of a file that is refused.
func (b *board) previewFile(c *call) error {
	f, err := b.liveFrame(c)
	if err != nil {
		return err
	}
	change, err := takeFile(c)
	if err != nil {
		return err
	}
	page := previewPage{frame: f, Choices: importers.TaskColumns()}
	var account importers.Account
	c.planner.Config.Tell = func(read importers.Account) { account = read }
	receipt, err := c.planner.Send(c.Context(), change, planner.Terms{DryRun: true})
	problems, listed := errors.AsType[importers.Problems](err)
	switch {
	case store.IsFault(err):
		return err
	case err != nil && !listed:
		problems = importers.Problems{importers.Problem{}.Saying(say.Advice{Cause: say.From(err)})}
	}
	page.Upload, page.Problems, page.Breaks = uploaded(c, outcome{Receipt: receipt}), firstRows(problems), view.BreakLines(receipt.Breaks)
	if _, isReports := change.(planner.ReportFile); isReports {
		page.Choices, page.Account = importers.ReportColumns(), account
		page.Lines, page.MoreRows = firstRows(receipt.Lines), max(0, len(receipt.Lines)-rowsShown)
	} else {
		page.Kind = ofTasks
		page.addRows(c, receipt)
	}
	if len(page.Account.Columns) == 0 {
		page.Unread, page.Account.Columns = true, titlesIn(c)
	}
	page.Warnings, page.Skipped = firstRows(page.Warnings), firstRows(page.Account.Skipped)
	return render(c, "preview", page)
}

func firstRows[S ~[]E, E any](rows S) S { return rows[:min(len(rows), rowsShown)] }

func (p *previewPage) addRows(c *call, receipt planner.Receipt) {
	read, err := importers.ReadTasksOrChanges(c.file(), c.importOptions(), c.planner.Config.Directory())
	if err != nil {
		return
	}
	if p.MoreRows = max(0, len(read.Rows)-rowsShown); len(receipt.Files) == 0 {
		p.Account = read.Account()
	}
	for _, row := range firstRows(read.Rows) {
		shown := previewRow{TaskRow: row}
		if i := slices.IndexFunc(receipt.Lines, func(line edits.Line) bool { return line.Subject == string(row.ID) }); i >= 0 {
			shown.Change = receipt.Lines[i].Said
		}
		p.Rows = append(p.Rows, shown)
	}
}

func titlesIn(c *call) []importers.ColumnUse {
	return view.Each(importers.Titles(c.file(), c.importOptions()), func(title string) importers.ColumnUse {
		use := importers.ColumnUse{Header: title}
		for name, chosen := range c.planner.Config.Import.Columns {
			if chosen == title {
				use.As = name
			}
		}
		return use
	})
}

// IsChoice is false of a reading that cannot be chosen, such as a count by size.
func (p previewPage) IsChoice(column string) bool { return slices.Contains(p.Choices, column) }

type problemList struct {
	frame
	Problems importers.Problems
}

// List pairs problems with the frame, for the template that lists them.
func (p previewPage) List(problems importers.Problems) problemList {
	return problemList{p.frame, problems}
}

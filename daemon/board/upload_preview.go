package board

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// trial is all that a dry run finds out about a file, even one that is refused.
type trial struct {
	fileRequest
	receipt planner.Receipt
	// At most one of tasks and reports is set, if the file could be read.
	tasks   *importers.TaskFile
	reports *importers.ReportFile
	// refusal is why not even the good rows can be taken.
	refusal error
}

func tryFile(c *call) (t trial, err error) {
	t.fileRequest, err = fileRequestOf(c)
	if err != nil {
		return t, err
	}
	t.mode.SkipBad, t.chosen.Remember = true, false
	change := t.change()
	switch shown := change.(type) {
	case changes.Import:
		shown.Show = func(f *importers.TaskFile) { t.tasks = f }
		change = shown
	case changes.ReportFile:
		shown.Show = func(f *importers.ReportFile) { t.reports = f }
		change = shown
	}
	t.receipt, t.refusal = c.planner.Send(c.Context(), change, planner.Terms{DryRun: true})
	if store.IsFault(t.refusal) {
		return t, t.refusal
	}
	return t, nil
}

// read returns what is known of the file's rows.
func (t trial) read() (importers.Account, importers.Problems) {
	switch {
	case t.tasks != nil:
		return t.tasks.Account(), t.tasks.Bad
	case t.reports != nil:
		return t.reports.Account(), t.reports.Bad
	}
	return importers.Account{}, nil
}

func badRowsOfFile(c *call) error {
	t, err := tryFile(c)
	var bad importers.BadRows
	switch {
	case err != nil:
		return err
	case t.tasks != nil:
		bad = t.tasks.BadRows()
	case t.reports != nil:
		bad = t.reports.BadRows()
	default:
		return t.refusal
	}
	return writeBadRows(c, t.file.Name, bad, func(i int) say.Message { return bad.Rows[i].Why() })
}

type previewPage struct {
	frame
	Upload
	paging
	File    string
	Reading importers.Reading
	Survey  importers.Survey
	// IsNew says that there is something to remember.
	IsNew bool
	// Unread says that the header would not do, and Refused that no row can be taken. Repeat says that this is since it was taken before.
	Unread, Refused, Repeat bool
	Problems                importers.Problems
	Breaks                  []say.Message
	Rows                    []previewRow
	// Lines are the changes that are in none of Rows.
	Lines []planner.Line
}

type previewRow struct {
	importers.TaskRow
	// Change is empty if nothing would change.
	Change say.Message
}

func (b *board) previewFile(c *call) error {
	f, err := b.liveFrame(c)
	if err != nil {
		return err
	}
	t, err := tryFile(c)
	if err != nil {
		return err
	}
	page := previewPage{
		frame: f, Upload: uploaded(c, outcome{Receipt: t.receipt}), File: t.file.Name, Reading: *t.chosen.Reading, IsNew: t.isNew,
		Unread: t.tasks == nil && t.reports == nil, Breaks: view.BreakLines(t.receipt.Breaks), Lines: t.receipt.Lines,
	}
	page.paging, err = pagingOf(c)
	if err != nil {
		return err
	}
	page.Survey = importers.SurveyOf(t.file, page.Reading.Kind, c.importOptions().ReadAs(page.Reading), c.planner.Config.Directory())
	page.Account, page.Problems = t.read()
	page.Refused, page.Repeat = t.refusal != nil || page.Account.Read == 0 && len(page.Problems) > 0, errors.Is(t.refusal, planner.ErrAlreadyApplied)
	switch listed := problemsIn(t.refusal); {
	case page.Repeat:
	case listed != nil:
		page.Problems = listed
	case t.refusal != nil:
		page.Problems = slices.Concat(importers.Problems{importers.Problem{}.Saying(say.Advice{Cause: say.From(t.refusal)})}, page.Problems)
	}
	if t.tasks != nil {
		page.pairRows(t.tasks.Rows)
	}
	page.Problems, page.Warnings = partOf(&page.paging, page.Problems).ForPage(), partOf(&page.paging, page.Warnings).ForPage()
	page.Skipped, page.Rows, page.Lines = partOf(&page.paging, page.Account.Skipped), partOf(&page.paging, page.Rows), partOf(&page.paging, page.Lines)
	return render(c, "preview", page)
}

// pairRows puts each change beside its row.
func (p *previewPage) pairRows(rows []importers.TaskRow) {
	said := make(map[string]say.Message, len(p.Lines))
	for _, line := range p.Lines {
		said[line.Subject] = said[line.Subject].And(line.Said)
	}
	for _, row := range rows {
		p.Rows = append(p.Rows, previewRow{row, said[string(row.ID)]})
		delete(said, string(row.ID))
	}
	p.Lines = slices.DeleteFunc(slices.Clone(p.Lines), func(line planner.Line) bool { return said[line.Subject].IsZero() })
}

// choice is one option of a list.
type choice struct {
	Value, Label string
}

// ColumnChoices are what a column of the file may hold.
func (p previewPage) ColumnChoices() []choice {
	names := importers.TaskColumns()
	if p.Reading.Kind == importers.OfReports {
		names = importers.ReportColumns()
	}
	return view.Each(names, func(name string) choice { return choice{name, p.ColumnLabel(name)} })
}

// ColumnLabel is what the page calls a column.
func (p previewPage) ColumnLabel(name string) string { return p.Say(importers.ColumnLabel(name)) }

// IsChoice is false of a reading that cannot be chosen, such as a count by size.
func (p previewPage) IsChoice(column string) bool {
	return slices.ContainsFunc(p.ColumnChoices(), func(c choice) bool { return c.Value == column })
}

// OutcomeChoices are what a word for an outcome may mean.
func (p previewPage) OutcomeChoices() []choice {
	return view.Each(importers.OutcomeNames(), func(name string) choice { return choice{name, p.Say(importers.OutcomeLabel(name))} })
}

// DateOrders are those that can be chosen.
func (previewPage) DateOrders() []importers.DateOrder { return dateOrders }

// Kept words the customer, vessel and so on of a row.
func (p previewPage) Kept(details model.Details) string {
	var parts []string
	for label, value := range details.All() {
		parts = append(parts, p.Say(say.Labelled(say.Detail(label), value)))
	}
	return strings.Join(parts, " · ")
}

// Glimpse shows the start of some cells.
func (previewPage) Glimpse(cells []string) string {
	const longest = 60
	text := []rune(strings.Join(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" }), " · "))
	if len(text) > longest {
		return string(text[:longest]) + "…"
	}
	return cmp.Or(string(text), "–")
}

type problemList struct {
	frame
	Problems importers.Problems
}

// List pairs problems with the frame, for the template that lists them.
func (p previewPage) List(problems importers.Problems) problemList {
	return problemList{p.frame, problems}
}

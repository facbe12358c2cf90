package changes

import (
	"slices"

	"drayd/daemon/internal/edits"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

// Receipt says what a change did, or in a dry run what it would do.
type Receipt struct {
	// ID is its id in the log. It is zero in a dry run, and if nothing has changed.
	ID     store.EntryID
	DryRun bool
	By     string
	Via    store.Via

	Lines  []edits.Line
	Breaks []Break
	// Presumes has what drayd took for granted, since the change did not say.
	Presumes []say.Message
	// Disrupts says that a truck had work left in the running shift, which should be replanned at once.
	Disrupts bool

	// Files says what each file of tasks did, and Reports how one of reports was read.
	Files   []edits.Imported
	Reports ReportsRead
	// Unfit says that a tap did not fit its sheet, and was only kept as a warning.
	Unfit bool
}

// ReportsRead is the account of a file of reports.
type ReportsRead struct {
	importers.Account
	// NewLayout says that no file with such columns has been taken before.
	NewLayout bool
	// Bad has what is wrong with the rows that were left out.
	Bad importers.Problems
}

// ReportsSummary words in one line what a file of reports did.
func (r Receipt) ReportsSummary() say.Message {
	summary := say.Count(len(r.Lines), say.ReportCount)
	if aside := len(r.Reports.Skipped); aside > 0 {
		summary = say.List(summary, say.Of("upload.rows_set_aside", "count", aside))
	}
	if bad := r.Reports.Refused; bad > 0 {
		summary = say.List(summary, say.Of("import.rows_skipped", "count", bad))
	}
	return summary
}

// Warnings returns those of all its files.
func (r Receipt) Warnings() importers.Problems {
	warnings := slices.Clone(r.Reports.Warnings)
	for _, file := range r.Files {
		warnings = append(warnings, file.Warnings...)
	}
	return warnings
}

package edits

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/internal/desk"
	"drayd/importers"
	"drayd/internal/say"
)

// Reports is a file of them that has been read.
type Reports struct {
	Account importers.Account

	file    importers.File
	reports []importers.Report
}

// ReadReports takes a time of day alone to be the latest such when the file was written.
func ReadReports(c *config.Config, file importers.File, written time.Time) (read Reports, err error) {
	options := c.ImportOptions(written)
	options.Tell = func(account importers.Account) {
		if read.Account = account; c.Tell != nil {
			c.Tell(account)
		}
	}
	read.file = file
	read.reports, err = importers.ReadReports(file, options)
	return read, err
}

// ReportMode varies how a file of reports is taken.
type ReportMode struct {
	// Typed rows are a dispatcher's, and may correct earlier reports.
	Typed bool
	// Again takes a file a second time though it has a report with no time, which counts anew each time.
	Again bool
	// Token is set if nobody sees the answer. The file is then applied only once, and its warnings are kept for status to show.
	Token string
}

// ReportFile records a file of reports, all or none.
func ReportFile(d *desk.Desk, read Reports, mode ReportMode) ([]Line, error) {
	name, reports := read.file.Name, read.reports
	if err := claim(d, mode.Token); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(reports, func(report importers.Report) bool { return report.When == 0 }) {
		switch err := claim(d, fmt.Sprintf("reports %x", sha256.Sum256(read.file.Data))); {
		case err != nil && !errors.Is(err, ErrAlreadyApplied):
			return nil, err
		case err != nil && !mode.Again:
			hint := say.Of("report.if_new", "again", say.Do(say.ReportFile, name).With("again", ""))
			return nil, say.Labelled(name, err).And(hint).OfKind(err)
		}
	}
	slices.SortStableFunc(reports, func(a, b importers.Report) int { return cmp.Compare(cmp.Or(a.When, d.Now), cmp.Or(b.When, d.Now)) })
	var problems importers.Problems
	lines, err := (&reporter{Desk: d, fromFile: true, byHand: mode.Typed}).enterAll(reports, func(report importers.Report, err error) error {
		problems = append(problems, importers.Problem{File: name, Line: report.Line}.Saying(say.Advice{Cause: say.From(err)}))
		return nil
	})
	slices.SortStableFunc(problems, func(a, b importers.Problem) int { return cmp.Compare(a.Line, b.Line) })
	if err = cmp.Or(err, problems.Err()); err == nil && mode.Token != "" {
		err = keepWarnings(d, Imported{File: name, Warnings: read.Account.Warnings})
	}
	return lines, err
}

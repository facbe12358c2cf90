package edits

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"drayd/daemon/internal/desk"
	"drayd/importers"
	"drayd/internal/say"
)

// ReportFile records a file of reports, all or none. Since a report with no time
// counts anew each time, a file that has one is refused a second time, unless again.
func ReportFile(d *desk.Desk, file importers.File, again bool) ([]Line, error) {
	return (&reporter{Desk: d, fromFile: true}).enterFile(file, d.Time, again, false)
}

// ReportTyped is ReportFile for rows that a dispatcher has typed, which may correct earlier reports.
func ReportTyped(d *desk.Desk, file importers.File, again bool) ([]Line, error) {
	return (&reporter{Desk: d, fromFile: true, byHand: true}).enterFile(file, d.Time, again, false)
}

// TryReportFile says what ReportFile would do, and changes nothing.
func TryReportFile(ctx context.Context, o desk.Office, file importers.File) (changes []Line, err error) {
	_, err = desk.Write(ctx, o, func(d *desk.Desk) (none struct{}, err error) {
		changes, err = ReportFile(d, file, false)
		return none, cmp.Or(err, errDryRun)
	})
	if errors.Is(err, errDryRun) {
		return changes, nil
	}
	return nil, err
}

// ReportDelivery is ReportFile for a file that was written earlier, and that is applied only once under its token.
func ReportDelivery(d *desk.Desk, file importers.File, token string, written time.Time) ([]Line, error) {
	// A share's clock may be a little behind the gate's.
	const skew = 10 * time.Minute
	if err := claim(d, token); err != nil {
		return nil, err
	}
	return (&reporter{Desk: d, fromFile: true}).enterFile(file, slices.MinFunc([]time.Time{written.Add(skew), d.Time}, time.Time.Compare), false, true)
}

func (r *reporter) enterFile(file importers.File, written time.Time, again, unattended bool) ([]Line, error) {
	d := r.Desk
	options, read := d.Config.ImportOptions(written), Imported{File: file.Name}
	options.Tell = func(account importers.Account) {
		if read.Warnings = account.Warnings; d.Config.Tell != nil {
			d.Config.Tell(account)
		}
	}
	reports, err := importers.ReadReports(file, options)
	if err == nil && unattended {
		err = keepWarnings(d, read)
	}
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(reports, func(report importers.Report) bool { return report.When == 0 }) {
		switch err := claim(d, fmt.Sprintf("reports %x", sha256.Sum256(file.Data))); {
		case err != nil && !errors.Is(err, ErrAlreadyApplied):
			return nil, err
		case err != nil && !again:
			hint := say.Of("report.if_new", "again", say.Remedy{Action: say.ReportFile}.With("again", ""))
			return nil, say.Labelled(file.Name, err).And(hint).OfKind(err)
		}
	}
	slices.SortStableFunc(reports, func(a, b importers.Report) int { return cmp.Compare(cmp.Or(a.When, d.Now), cmp.Or(b.When, d.Now)) })
	var problems importers.Problems
	changes, err := r.enterAll(reports, func(report importers.Report, err error) error {
		problems = append(problems, importers.Problem{File: file.Name, Line: report.Line}.Saying(say.Advice{Cause: say.From(err)}))
		return nil
	})
	slices.SortStableFunc(problems, func(a, b importers.Problem) int { return cmp.Compare(a.Line, b.Line) })
	return changes, cmp.Or(err, problems.Err())
}

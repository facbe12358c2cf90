package edits

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/store"
)

// ReportMode varies how a file of reports is taken.
type ReportMode struct {
	// Typed rows are a dispatcher's, and may correct earlier reports.
	Typed bool
	// Again takes a file a second time though it has a report with no time, which counts anew each time.
	Again bool
	// Token is set if nobody sees the answer. The file is then applied only once, and its warnings are kept for status to show.
	Token string
	// SkipBad takes the good rows, whatever the others are.
	SkipBad bool
	// OnlyOurs refuses a row about a container that no task has. Otherwise it is set aside, since a gate logs every haulier's.
	OnlyOurs bool
}

// ReportFile records what was read from a file of reports, and notes there which rows are refused or set aside.
func ReportFile(tx *txn.Txn, file importers.File, read *importers.ReportFile, mode ReportMode) ([]Line, error) {
	name, reports := file.Name, read.Reports
	if err := claim(tx, mode.Token); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(reports, func(report importers.Report) bool { return report.When == 0 }) {
		switch err := claim(tx, fmt.Sprintf("reports %x", sha256.Sum256(file.Data))); {
		case err != nil && !errors.Is(err, ErrAlreadyApplied):
			return nil, err
		case err != nil && !mode.Again:
			hint := say.Of("report.if_new", "again", say.Do(say.ReportFile, name).With("again", ""))
			return nil, say.Labelled(name, err).And(hint).OfKind(err)
		}
	}
	slices.SortStableFunc(reports, func(a, b importers.Report) int { return cmp.Compare(cmp.Or(a.When, tx.Now), cmp.Or(b.When, tx.Now)) })
	ofLine := map[int]int{}
	for _, report := range reports {
		ofLine[report.Line]++
	}
	r, halfTaken := &reporter{Txn: tx, fromFile: true, byHand: mode.Typed}, false
	lines, err := r.enterAll(reports, func(report importers.Report, err error) error {
		if !mode.OnlyOurs && r.isForeign(report, read.HasIDs()) {
			read.SetAside(report, say.Of("upload.not_ours"))
			return nil
		}
		if !mode.OnlyOurs && r.isOfAnotherMove(report) {
			read.SetAside(report, say.Of("upload.not_our_move"))
			return nil
		}
		halfTaken = halfTaken || (report.Containers > 1 || ofLine[report.Line] > 1) && slices.ContainsFunc(r.receipts, func(taken *receipt) bool {
			return taken.action != "" && reports[taken.report].Line == report.Line
		})
		read.Bad = append(read.Bad, importers.Problem{File: name, Line: report.Line}.Saying(say.Advice{Cause: say.From(err)}))
		return nil
	})
	slices.SortStableFunc(read.Bad, func(a, b importers.Problem) int { return cmp.Compare(a.Line, b.Line) })
	// A row of several containers or steps cannot be left out once some of them are reported.
	if !mode.SkipBad || halfTaken {
		err = cmp.Or(err, read.Bad.Err())
	}
	if err == nil && mode.Token != "" {
		err = keepWarnings(tx, Imported{File: name, Warnings: read.Account().Warnings})
	}
	return lines, err
}

// isForeign is true of a report that names a container, and nothing that drayd knows. An unknown id alone, or text that is no number, is more likely a slip.
func (r *reporter) isForeign(report importers.Report, hasIDs bool) bool {
	if report.Subject == "" || len(r.named[report.Subject].Tasks) > 0 || len(r.named[report.Number].Tasks) > 0 {
		return false
	}
	number := importers.ContainerNumber(report.Subject)
	return report.Number != "" || boxes.IsStandard(number) || !hasIDs && boxes.IsNumber(number)
}

// isOfAnotherMove is true of a gate's record of a container's number, at a place that none of its tasks goes by.
func (r *reporter) isOfAnotherMove(report importers.Report) bool {
	named := r.named[report.Subject]
	place, unknown := r.Config.Directory().Find(report.At)
	atGate := report.Event == importers.Arrived || report.Event == importers.GateOut
	return atGate && named.Number != "" && unknown == nil && !slices.ContainsFunc(named.Tasks, func(task store.Task) bool { return slices.Contains(task.Places(), place) })
}

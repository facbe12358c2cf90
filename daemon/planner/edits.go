package planner

import (
	"context"
	"time"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// The methods here are Send for one kind of change each, with a plainer answer.

// Change says what a dispatcher's command did to one task or truck.
type Change struct {
	Subject string `json:"subject"`
	Detail  string `json:"detail"`
}

// TruckChange says what taking a truck out of service, or bringing it back, did.
type TruckChange struct {
	Change
	// Disrupts says that the truck had work left in the running shift.
	Disrupts bool
}

// ErrAlreadyApplied says that a delivery with this token was applied before.
var ErrAlreadyApplied = edits.ErrAlreadyApplied

func (p *Planner) send(ctx context.Context, change Edit) ([]Change, error) {
	receipt, err := p.Send(ctx, change, Terms{Unwatched: true})
	return ChangesOf(receipt), err
}

func (p *Planner) change(ctx context.Context, edit changes.Checked) ([]Change, error) {
	return p.send(ctx, edit)
}

func (p *Planner) changeTruck(ctx context.Context, edit func(*txn.Txn) (edits.TruckChange, error)) (TruckChange, error) {
	var change edits.TruckChange
	_, err := p.change(ctx, func(tx *txn.Txn) (_ []edits.Line, err error) {
		change, err = edit(tx)
		return nil, err
	})
	return TruckChange{Change{change.Subject, change.Said.String()}, change.Disrupts}, err
}

// TruckOut takes a truck out of service. Its legs that are still to come are void, and a container aboard is where the truck is.
func (p *Planner) TruckOut(ctx context.Context, outage store.Outage) (TruckChange, error) {
	return p.changeTruck(ctx, func(tx *txn.Txn) (edits.TruckChange, error) { return edits.TruckOut(tx, outage) })
}

// TruckBack ends a truck's outage, or calls off one that has not begun. An empty position is where the truck was left.
func (p *Planner) TruckBack(ctx context.Context, truck model.TruckID, from model.Instant, position model.TerminalCode) (TruckChange, error) {
	return p.changeTruck(ctx, func(tx *txn.Txn) (edits.TruckChange, error) { return edits.TruckBack(tx, truck, from, position) })
}

// Report records one report. With outside, containers are done though no leg of any plan moved them.
func (p *Planner) Report(ctx context.Context, report importers.Report, outside bool) ([]Change, error) {
	return p.ReportAll(ctx, []importers.Report{report}, outside)
}

// ReportAll is Report for several, which are recorded all or none.
func (p *Planner) ReportAll(ctx context.Context, reports []importers.Report, outside bool) ([]Change, error) {
	return p.change(ctx, func(tx *txn.Txn) ([]edits.Line, error) { return edits.Report(tx, reports, outside) })
}

// Settle reports every unconfirmed move done or failed; only a truck's, or a shift's, if one is given.
func (p *Planner) Settle(ctx context.Context, failed bool, truck string, shift model.Instant) ([]Change, error) {
	return p.change(ctx, func(tx *txn.Txn) ([]edits.Line, error) { return edits.Settle(tx, failed, false, truck, shift) })
}

// UndoReports takes back the last so many reports about a task or container.
func (p *Planner) UndoReports(ctx context.Context, subject string, count int) ([]Change, error) {
	return p.send(ctx, Retract{Subject: subject, Containers: &count})
}

// ReportFile records a file of reports, all or none. Since a report with no time
// counts anew each time, a file that has one is refused a second time, unless again.
func (p *Planner) ReportFile(ctx context.Context, file importers.File, again bool) ([]Change, error) {
	return p.send(ctx, ReportFile{File: file, Again: again})
}

// ReportTyped is ReportFile for rows that a dispatcher has typed, which may correct earlier reports.
func (p *Planner) ReportTyped(ctx context.Context, file importers.File, again bool) ([]Change, error) {
	return p.send(ctx, ReportFile{File: file, Again: again, Typed: true})
}

// ReportDelivery is ReportFile for a file that was written earlier, and that is applied only once under its token.
func (p *Planner) ReportDelivery(ctx context.Context, file importers.File, token string, written time.Time) ([]Change, error) {
	return p.send(ctx, ReportFile{File: file, Token: token, Written: written})
}

// TryReportFile says what ReportFile would do, and changes nothing.
func (p *Planner) TryReportFile(ctx context.Context, file importers.File) ([]Change, error) {
	receipt, err := p.Send(ctx, ReportFile{File: file}, Terms{DryRun: true, Unwatched: true})
	return ChangesOf(receipt), err
}

// Cancel takes tasks' unmoved containers out of planning.
func (p *Planner) Cancel(ctx context.Context, subjects []string) ([]Change, error) {
	if len(subjects) == 0 {
		return nil, nil
	}
	return p.send(ctx, Cancel{Subjects: subjects})
}

// CancelOffNetwork cancels every open task that uses a terminal which the network lacks.
func (p *Planner) CancelOffNetwork(ctx context.Context) ([]Change, error) {
	return p.send(ctx, Cancel{OffNetwork: true})
}

// Reinstate undoes Cancel.
func (p *Planner) Reinstate(ctx context.Context, subjects []string) ([]Change, error) {
	return p.send(ctx, Reinstate{Subjects: subjects})
}

// Pin ties a task to a truck, a shift or both. What the pin leaves empty stays as it was.
func (p *Planner) Pin(ctx context.Context, subject string, pin model.Pin) ([]Change, error) {
	return p.change(ctx, func(tx *txn.Txn) ([]edits.Line, error) {
		targets, err := edits.Targets(tx, []string{subject})
		if err != nil {
			return nil, err
		}
		return edits.Pin(tx, targets, pin)
	})
}

// Unpin undoes Pin.
func (p *Planner) Unpin(ctx context.Context, subjects []string) ([]Change, error) {
	return p.send(ctx, Unpin{Subjects: subjects})
}

// DescribePin words a pin, or returns "" for none.
func DescribePin(pin model.Pin, calendar model.Calendar) string {
	return edits.DescribePin(pin, calendar).String()
}

// CloseTerminal closes a terminal for a period.
func (p *Planner) CloseTerminal(ctx context.Context, closure store.Closure) ([]Change, error) {
	return p.change(ctx, func(tx *txn.Txn) ([]edits.Line, error) { return edits.Close(tx, closure) })
}

// ReopenTerminal ends the terminal's closure that holds at the instant, or else calls off its next.
func (p *Planner) ReopenTerminal(ctx context.Context, terminal model.TerminalCode, at model.Instant) ([]Change, error) {
	return p.change(ctx, func(tx *txn.Txn) ([]edits.Line, error) { return edits.Reopen(tx, terminal, at) })
}

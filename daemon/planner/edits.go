package planner

import (
	"context"
	"time"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/edits"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// Change says what a dispatcher's command did to one task or truck.
type Change struct {
	Subject string `json:"subject"`
	Detail  string `json:"detail"`
}

func changeOf(line edits.Line) Change { return Change{line.Subject, line.Said.String()} }

// TruckChange says what taking a truck out of service, or bringing it back, did.
type TruckChange struct {
	Change
	// Disrupts says that the truck had work left in the running shift.
	Disrupts bool
}

func (p *Planner) changeTruck(ctx context.Context, edit func(*desk.Desk) (edits.TruckChange, error)) (TruckChange, error) {
	change, err := desk.Write(ctx, p.office(), edit)
	return TruckChange{changeOf(change.Line), change.Disrupts}, err
}

// ErrAlreadyApplied says that a delivery with this token was applied before.
var ErrAlreadyApplied = edits.ErrAlreadyApplied

// TruckOut takes a truck out of service. Its legs that are still to come are void, and a container aboard is where the truck is.
func (p *Planner) TruckOut(ctx context.Context, outage store.Outage) (TruckChange, error) {
	return p.changeTruck(ctx, func(d *desk.Desk) (edits.TruckChange, error) { return edits.TruckOut(d, outage) })
}

// TruckBack ends a truck's outage, or calls off one that has not begun. An empty position is where the truck was left.
func (p *Planner) TruckBack(ctx context.Context, truck model.TruckID, from model.Instant, position model.TerminalCode) (TruckChange, error) {
	return p.changeTruck(ctx, func(d *desk.Desk) (edits.TruckChange, error) { return edits.TruckBack(d, truck, from, position) })
}

// Report records one report. With outside, containers are done though no leg of any plan moved them.
func (p *Planner) Report(ctx context.Context, report importers.Report, outside bool) ([]Change, error) {
	return p.ReportAll(ctx, []importers.Report{report}, outside)
}

// ReportAll is Report for several, which are recorded all or none.
func (p *Planner) ReportAll(ctx context.Context, reports []importers.Report, outside bool) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Report(d, reports, outside) })
}

// Settle reports every unconfirmed move done or failed; only a truck's, or a shift's, if one is given.
func (p *Planner) Settle(ctx context.Context, failed bool, truck string, shift model.Instant) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Settle(d, failed, truck, shift) })
}

// UndoReports takes back the last so many reports about a task or container.
func (p *Planner) UndoReports(ctx context.Context, subject string, count int) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Undo(d, subject, count) })
}

func (p *Planner) change(ctx context.Context, edit func(*desk.Desk) ([]edits.Line, error)) ([]Change, error) {
	changes, err := desk.Write(ctx, p.office(), edit)
	return each(changes, changeOf), err
}

// ReportFile records a file of reports, all or none. Since a report with no time
// counts anew each time, a file that has one is refused a second time, unless again.
func (p *Planner) ReportFile(ctx context.Context, file importers.File, again bool) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.ReportFile(d, file, again) })
}

// ReportTyped is ReportFile for rows that a dispatcher has typed, which may correct earlier reports.
func (p *Planner) ReportTyped(ctx context.Context, file importers.File, again bool) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.ReportTyped(d, file, again) })
}

// Cancel takes tasks' unmoved containers out of planning.
func (p *Planner) Cancel(ctx context.Context, subjects []string) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Cancel(d, subjects) })
}

// CancelOffNetwork cancels every open task that uses a terminal which the network lacks.
func (p *Planner) CancelOffNetwork(ctx context.Context) ([]Change, error) {
	return p.change(ctx, edits.CancelOffNetwork)
}

// Reinstate undoes Cancel.
func (p *Planner) Reinstate(ctx context.Context, subjects []string) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Reinstate(d, subjects) })
}

// Pin ties a task to a truck, a shift or both. What the pin leaves empty stays as it was.
func (p *Planner) Pin(ctx context.Context, subject string, pin model.Pin) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Pin(d, subject, pin) })
}

// Unpin undoes Pin.
func (p *Planner) Unpin(ctx context.Context, subjects []string) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Unpin(d, subjects) })
}

// DescribePin words a pin, or returns "" for none.
func DescribePin(pin model.Pin, calendar model.Calendar) string {
	return edits.DescribePin(pin, calendar).String()
}

// CloseTerminal closes a terminal for a period.
func (p *Planner) CloseTerminal(ctx context.Context, closure store.Closure) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Close(d, closure) })
}

// ReopenTerminal ends the terminal's closure that holds at the instant, or else calls off its next.
func (p *Planner) ReopenTerminal(ctx context.Context, terminal model.TerminalCode, at model.Instant) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.Reopen(d, terminal, at) })
}

// ReportDelivery is ReportFile for a file that was written earlier, and that is applied only once under its token.
func (p *Planner) ReportDelivery(ctx context.Context, file importers.File, token string, written time.Time) ([]Change, error) {
	return p.change(ctx, func(d *desk.Desk) ([]edits.Line, error) { return edits.ReportDelivery(d, file, token, written) })
}

// TryReportFile says what ReportFile would do, and changes nothing.
func (p *Planner) TryReportFile(ctx context.Context, file importers.File) ([]Change, error) {
	changes, err := edits.TryReportFile(ctx, p.office(), file)
	return each(changes, changeOf), err
}

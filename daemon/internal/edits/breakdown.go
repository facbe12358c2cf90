package edits

import (
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// ReportLoadsOf makes the same report of each container of the trip on which a truck was at the report's time.
func ReportLoadsOf(tx *txn.Txn, truck model.TruckID, report importers.Report) ([]Line, error) {
	l, err := tx.Ledger(txn.Scope{From: report.When.Add(-model.Day)})
	if err != nil {
		return nil, err
	}
	var reports []importers.Report
	moves := l.Tour(truck).Moves
	if n := countBefore(moves, report.When); n > 0 && report.When <= tx.Now {
		for _, m := range moves[n-1].Trip() {
			if m.Carries() && m.Begun && m.Outcome == store.Unreported {
				report.Subject = l.Subject(m)
				reports = append(reports, report)
			}
		}
	}
	if len(reports) == 0 {
		return nil, say.Of("truck.had_no_load", "truck", truck, "time", tx.Format(report.When))
	}
	return Report(tx, reports, false)
}

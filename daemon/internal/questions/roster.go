package questions

import (
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/solver/model"
	"drayd/store"
)

// noteRoster holds the sheets that are out, and the next shift's, against their drivers' other sheets. Plans know trucks and not drivers, so only a person can mend that.
func noteRoster(tx *txn.Txn, needs runs.Needs, s *Status) error {
	if len(tx.Config.Roster) == 0 {
		return nil
	}
	calendar, leastRest := tx.Config.Calendar, tx.Config.Shifts.MinRest.Minutes()
	sheets, err := tx.SheetSpans(model.Period{Start: needs.Running.Start.Add(-leastRest - model.Day), End: max(needs.Latest.PrintedUntil, needs.Next.End)})
	var items []say.Message
	lastOf := map[string]store.SheetSpan{}
	for _, sheet := range sheets {
		driver := tx.Config.Roster.Driver(sheet.Truck, calendar.ShiftAt(sheet.Shift), calendar)
		last, hasWorked := lastOf[usertext.Fold(driver)]
		switch rest := sheet.Start.Sub(last.End); {
		case driver == "" || !hasWorked || sheet.End <= tx.Now:
		case rest < 0 && last.Truck != sheet.Truck:
			items = append(items, say.Of("status.on_two_trucks", "driver", driver, "first", last.Truck, "second", sheet.Truck, "time", tx.Format(sheet.Start), "file", tx.Config.Sheets.Roster))
		case rest < leastRest && last.Shift != sheet.Shift:
			items = append(items, say.Of("status.little_rest", "driver", driver, "length", max(0, rest), "truck", sheet.Truck, "time", tx.Format(sheet.Start), "least", leastRest, "file", tx.Config.Sheets.Roster))
		}
		if sheet.End > last.End {
			lastOf[usertext.Fold(driver)] = sheet
		}
	}
	s.noteSome(Roster, items, say.Of("status.more_roster", "count", notShown(items)))
	return err
}

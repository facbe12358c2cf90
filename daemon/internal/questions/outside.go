package questions

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// Outside is the kind of a row of the history that is no leg: a delivery by no line of a sheet.
const Outside model.LegKind = "outside"

// deliveredOutside returns the period's, earliest first. Each starts and ends at its reported time, or else when it was entered.
func deliveredOutside(l *ledger.Ledger, period model.Period) (rows []Driven) {
	for _, task := range l.Tasks {
		for _, b := range task.Boxes {
			if !b.Arrived() || b.Reported.By.Outcome != store.Done {
				continue
			}
			if row := outsideRow(l, b); period.Contains(row.End) {
				rows = append(rows, row)
			}
		}
	}
	slices.SortFunc(rows, func(a, b Driven) int {
		return cmp.Or(cmp.Compare(a.End, b.End), cmp.Compare(a.Task, b.Task), cmp.Compare(a.Box, b.Box))
	})
	return rows
}

func outsideRow(l *ledger.Ledger, b *ledger.Box) Driven {
	task, by := b.Task, b.Reported.By
	// The oldest databases did not keep when a report was entered.
	at := cmp.Or(by.At, min(task.Deadline, l.Now))
	leg := model.Leg{Shift: l.Calendar.ShiftAt(at).Start, Truck: by.Truck, Kind: Outside, Task: task.ID, From: b.Place(), To: task.To, Start: at, End: at}
	row := Driven{Container: b.Number, Deadline: task.Due(), MoveStatus: MoveStatus{
		Leg: store.Leg{Leg: leg, Outcome: store.Done, Box: b.Order.Box}, Name: b.Name(), Number: b.Number,
		State: string(ledger.StateDone), Expected: model.Period{Start: at, End: at}, ActualEnd: by.Ended,
	}}
	for _, fact := range task.OffSheetBy(by.Truck, b.Order.Box) {
		if fact.Kind == store.FactLoaded {
			row.Loaded = max(row.Loaded, fact.Happened)
		}
	}
	if by.Ended != 0 {
		row.Overdue = max(0, by.Ended.Sub(task.Due()))
	}
	if b.DeliveredByHaulier() {
		row.Carrier = b.Haulier()
	}
	return row
}

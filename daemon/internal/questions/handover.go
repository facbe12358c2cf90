package questions

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
)

// Handover is where and when a truck changes hands, as now expected.
type Handover struct {
	Place model.TerminalCode
	// Printed is the time on this driver's sheet.
	Printed model.Instant
	// Brought is when one driver comes there with the truck, and Taken when the next sets off. Each is zero if there is no such driver.
	Brought, Taken model.Instant
	// Other is the other driver's name, if the roster has it.
	Other string
	// IsLoaded says that the driver before could not deliver a container, and still had it aboard.
	IsLoaded bool
}

// handoversOf returns the two ends of a sheet.
func handoversOf(tx *txn.Txn, l *ledger.Ledger, sheet []*ledger.Move) (takeover, handover Handover) {
	if len(sheet) == 0 {
		return takeover, handover
	}
	first, last, calendar := sheet[0], sheet[len(sheet)-1], tx.Config.Calendar
	tour := l.Tour(first.Truck).Moves
	driverOf := func(m *ledger.Move) string {
		return tx.Config.Roster.Driver(m.Truck, calendar.ShiftAt(m.Shift), calendar)
	}

	takeover = Handover{Place: first.From, Printed: first.Start, Taken: first.Expected.Start}
	if i := slices.Index(tour, first) - 1; i >= 0 && calendar.NextShift(tour[i].Shift).Start == first.Shift {
		before := tour[i]
		takeover.Brought, takeover.Other = before.Expected.End, driverOf(before)
		takeover.IsLoaded = slices.ContainsFunc(tour, func(m *ledger.Move) bool { return m.Shift == before.Shift && m.Reported.Undeliverable })
		if stranded := l.PlaceAfter(first.Truck, before, min(tx.Now, first.Expected.Start)); stranded != before.To {
			takeover.Place = stranded
		}
	}

	handover = Handover{Place: l.PlaceAfter(last.Truck, last, tx.Now), Printed: last.End, Brought: last.Expected.End}
	if i := slices.Index(tour, last) + 1; i < len(tour) && !tour[i].Draft && calendar.NextShift(last.Shift).Start == tour[i].Shift {
		handover.Taken, handover.Other = tour[i].Expected.Start, driverOf(tour[i])
	}
	return takeover, handover
}

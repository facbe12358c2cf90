package questions

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// TruckStatus is where a truck is, as far as its sheet and the reports tell.
type TruckStatus struct {
	ID     model.TruckID
	Driver string
	// State is "out of service", "loaded", "empty", "break", "waiting" or, at its yard, "home".
	State string
	// At is where it stands or has set out from; To is set only while it is on its way.
	At, To model.TerminalCode
	Task   model.TaskID
	// Until is when that is expected to end, or zero.
	Until  model.Instant
	Behind model.Minutes
}

// Trucks returns the fleet, and any truck that has left it but is still out.
func Trucks(tx *txn.Txn) ([]TruckStatus, error) {
	l, err := tx.Ledger(txn.Scope{})
	if err != nil {
		return nil, err
	}
	return trucksIn(tx, l)
}

func trucksIn(tx *txn.Txn, l *ledger.Ledger) (_ []TruckStatus, err error) {
	fleet := slices.Clone(tx.Config.Trucks)
	for _, tour := range l.AllTours() {
		if n := len(tour.Moves); n > 0 && !tour.Moves[n-1].Over && !tx.Config.HasTruck(tour.Truck) {
			fleet = append(fleet, model.Truck{ID: tour.Truck})
		}
	}
	statuses := make([]TruckStatus, len(fleet))
	for i, truck := range fleet {
		statuses[i], err = truckStatusOf(tx, l, truck)
		if err != nil {
			return nil, err
		}
	}
	return statuses, nil
}

// countUpToPresent counts the moves up to the one that the truck is on. After a delay several may have begun, and it is taken to be on the first.
func countUpToPresent(moves []*ledger.Move, now model.Instant) (n int) {
	for n < len(moves) && moves[n].Begun && (n == 0 || moves[n-1].Expected.End <= now || moves[n-1].Partner == moves[n]) {
		n++
	}
	return n
}

func truckStatusOf(tx *txn.Txn, l *ledger.Ledger, truck model.Truck) (TruckStatus, error) {
	s := TruckStatus{ID: truck.ID, Driver: tx.Config.Roster.Driver(truck.ID, tx.RunningShift(), tx.Config.Calendar), State: "waiting"}
	moves := l.Tour(truck.ID).Moves
	begun := countUpToPresent(moves, tx.Now)
	last, err := tx.LastMove(l, truck.ID, moves[:begun])
	if err != nil {
		return s, err
	}
	if last.Expected.End > tx.Now {
		s.State, s.At, s.Until, s.Behind = string(last.Kind), last.From, last.Expected.End, max(0, last.Expected.End.Sub(last.End))
		if last.Kind != model.OnBreak {
			s.To, s.Task = last.To, last.Task
		}
		// It is bound for its stop, is there, or has set out from it.
		switch hasLeft := last.Reported.LeftStop != 0 || last.Reported.AtStop == 0 && last.Stop.End <= tx.Now; {
		case last.Via == "":
		case hasLeft || last.Reported.AtDestination != 0:
			s.At = last.Via
		case last.Reported.AtStop != 0 || last.Stop.Start <= tx.Now:
			s.At, s.To = last.Via, ""
		default:
			s.To = last.Via
		}
		if last.Outcome == store.Failed {
			s.State, s.Task = string(model.Empty), ""
		}
		return s, nil
	}
	home := false
	s.At, home, err = runs.Locate(tx, truck, l.PlaceAfter(truck.ID, last, tx.Now), last.Version)
	if home {
		s.State = "home"
	}
	if begun < len(moves) {
		s.Until, s.Behind = moves[begun].Expected.Start, max(0, moves[begun].Expected.Start.Sub(moves[begun].Start))
	}
	outages := slices.Clone(truck.Outages)
	for _, outage := range l.Outages {
		if outage.Truck == truck.ID {
			outages = append(outages, outage.Period)
		}
	}
	for _, outage := range outages {
		if outage.Contains(tx.Now) {
			s.State, s.Until, s.Behind = "out of service", outage.End, 0
			if outage.End == model.Never {
				s.Until = 0
			}
		}
	}
	return s, err
}

package queries

import (
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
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
func Trucks(d *desk.Desk) ([]TruckStatus, error) {
	l, err := d.Ledger(desk.Scope{})
	if err != nil {
		return nil, err
	}
	return trucksIn(d, l)
}

func trucksIn(d *desk.Desk, l *ledger.Ledger) (_ []TruckStatus, err error) {
	fleet := slices.Clone(d.Config.Trucks)
	for _, tour := range l.AllTours() {
		if n := len(tour.Moves); n > 0 && !tour.Moves[n-1].Over && !d.Config.HasTruck(tour.Truck) {
			fleet = append(fleet, model.Truck{ID: tour.Truck})
		}
	}
	statuses := make([]TruckStatus, len(fleet))
	for i, truck := range fleet {
		if statuses[i], err = truckStatusOf(d, l, truck); err != nil {
			return nil, err
		}
	}
	return statuses, nil
}

func truckStatusOf(d *desk.Desk, l *ledger.Ledger, truck model.Truck) (TruckStatus, error) {
	s := TruckStatus{ID: truck.ID, Driver: d.Config.Roster.Driver(truck.ID, d.RunningShift(), d.Config.Calendar), State: "waiting"}
	moves := l.Tour(truck.ID).Moves
	begun := 0
	for begun < len(moves) && moves[begun].Begun {
		begun++
	}
	last, err := d.LastMove(l, truck.ID, moves[:begun])
	if err != nil {
		return s, err
	}
	if last.Expected.End > d.Now {
		s.State, s.At, s.Until, s.Behind = string(last.Kind), last.From, last.Expected.End, max(0, last.Expected.End.Sub(last.End))
		if last.Kind != model.OnBreak {
			s.To, s.Task = last.To, last.Task
		}
		// It is bound for its stop, is there, or has set out from it.
		switch hasLeft := last.Reported.LeftStop != 0 || last.Reported.AtStop == 0 && last.Stop.End <= d.Now; {
		case last.Via == "":
		case hasLeft || last.Reported.AtDestination != 0:
			s.At = last.Via
		case last.Reported.AtStop != 0 || last.Stop.Start <= d.Now:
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
	if s.At, home, err = runs.Locate(d, truck, l.PlaceAfter(truck.ID, last, d.Now), last.Version); home {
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
		if outage.Contains(d.Now) {
			if s.State, s.Until, s.Behind = "out of service", outage.End, 0; outage.End == model.Never {
				s.Until = 0
			}
		}
	}
	return s, err
}

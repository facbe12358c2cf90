package runs

import (
	"cmp"
	"context"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/trip"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// fleetAt returns the trucks as the timeline and the reports leave them at the
// snapshot's start. One that has left the fleet is among them until it is home.
func fleetAt(tx *txn.Txn, s *snapshot) ([]model.Truck, error) {
	everyTruck, err := tx.TrucksWithLegs()
	if err != nil {
		return nil, err
	}
	fleet := slices.Clone(tx.Config.Trucks)
	for _, id := range everyTruck {
		if !tx.Config.HasTruck(id) {
			fleet = append(fleet, model.Truck{ID: id, Outages: []model.Period{{End: model.Never}}})
		}
	}
	places := locator{tx, &s.problem.Network, map[store.VersionID]*model.Problem{}}
	s.broken = map[model.TruckID][]model.Period{}
	for i := range fleet {
		truck := &fleet[i]
		last, err := s.resume(tx, truck)
		if err != nil {
			return nil, err
		}
		truck.Outages = slices.Clone(truck.Outages)
		for _, outage := range s.ledger.Outages {
			switch {
			case outage.Truck != truck.ID || outage.End <= s.problem.Start:
			case !outage.Booked:
				s.broken[truck.ID] = append(s.broken[truck.ID], outage.Period)
			default:
				truck.Outages = append(truck.Outages, outage.Period)
			}
		}
		err = places.place(truck, s.ledger.PlaceAfter(truck.ID, last, s.problem.Start), last.Version)
		if err != nil {
			return nil, err
		}
		truck.Outages = s.notOver(truck.Outages)
		if truck.At == s.problem.YardOf(*truck) {
			truck.At = ""
		}
	}
	return slices.DeleteFunc(fleet, func(t model.Truck) bool { return t.At == "" && !tx.Config.HasTruck(t.ID) }), nil
}

// resume frees the truck when its last fixed move is expected to end, and returns that move.
func (s *snapshot) resume(tx *txn.Txn, truck *model.Truck) (*ledger.Move, error) {
	last, err := tx.LastMove(s.ledger, truck.ID, s.fixed[truck.ID])
	free := max(last.Expected.End, last.Start+1)
	for shift, ready := range s.ledger.Tour(truck.ID).Ready {
		// The next driver's delay does not hold up one who still has work for the truck.
		if shift <= s.problem.Start || !s.hasWorkLeft(truck.ID) {
			free = max(free, ready)
		}
	}
	for i, m := range s.begun(truck.ID) {
		// As in the ledger, a driver who is still waiting for the truck has not begun a stretch of work.
		if i == 0 && !m.Begun && s.problem.Rules.Break.After > 0 {
			truck.RestedAt = m.Expected.Start
		}
		truck.OnDutySince, truck.HadBreak = cmp.Or(truck.OnDutySince, m.Start), truck.HadBreak || m.Kind == model.OnBreak
		if m.Kind == model.OnBreak && s.problem.Rules.Break.After > 0 {
			truck.RestedAt, truck.Driven = m.Expected.End, 0
		}
		if s.problem.Rules.Break.OnlyDriving && m == m.Trip()[0] {
			truck.Driven = trip.PortOf(s.problem).OfLeg(m.Leg.Leg, 1).DrivenAfter(truck.Driven, s.problem.Rules.Break)
		}
	}
	// A driver whom a delay has kept past the hours for the break takes it now.
	rule, shift := s.problem.Rules.Break, s.firstShift.Start
	if owed := truck.OnDutySince != 0 && truck.OnDutySince < shift.Add(rule.Earliest) && !truck.HadBreak; owed && max(free, s.problem.Start) > shift.Add(rule.Latest) && s.hasWorkLeft(truck.ID) {
		truck.HadBreak, free = true, max(free, s.problem.Start).Add(rule.Length)
	}
	if free > s.problem.Start {
		truck.FreeFrom = free
	}
	return last, err
}

func (s *snapshot) hasWorkLeft(truck model.TruckID) bool {
	return slices.ContainsFunc(s.open, func(m *ledger.Move) bool { return m.Truck == truck && m.Start < s.firstShift.End })
}

// callOut keeps a truck whose driver is not at work standing until one can be there.
func (s *snapshot) callOut(arrival model.Instant) {
	expected, hasLoad := map[model.TruckID]model.Instant{}, map[model.TruckID]bool{}
	for _, m := range slices.Backward(s.open) {
		if !m.Draft {
			expected[m.Truck] = m.Start
		}
		hasLoad[m.Truck] = hasLoad[m.Truck] || m.Kind == model.Loaded && m.Start < s.firstShift.End
	}
	for i := range s.problem.Fleet {
		truck := &s.problem.Fleet[i]
		// A driver who has brought the truck home and has no load left has gone; so, soon, has one whose shift is ending.
		atWork := truck.OnDutySince != 0 && (hasLoad[truck.ID] || arrival < s.firstShift.End && (truck.At != "" || truck.FreeFrom != 0))
		if from := min(arrival, cmp.Or(expected[truck.ID], model.Never)); !atWork && from > s.problem.Start {
			truck.FreeFrom = max(truck.FreeFrom, from)
		}
	}
}

// leaveTimeToGetHome puts off each outage that is to be spent at home until its
// truck can be there, and then adds those that hold a truck where it stands.
func (s *snapshot) leaveTimeToGetHome() error {
	fleet, homeward := s.problem.Fleet, *s.problem
	homeward.Tasks, homeward.OffNetwork, homeward.Printed, homeward.Fleet = nil, nil, model.Printed{}, slices.Clone(fleet)
	needed := false
	for i, truck := range fleet {
		homeward.Fleet[i].Outages = s.broken[truck.ID]
		needed = needed || truck.At != "" && len(truck.Outages) > 0
	}
	homeAt := map[model.TruckID]model.Instant{}
	if needed {
		result, err := solver.Solve(context.Background(), &homeward, solver.Options{})
		if err != nil {
			return err
		}
		for _, leg := range result.Plan.Legs {
			homeAt[leg.Truck] = leg.End
		}
	}
	for i := range fleet {
		truck := &fleet[i]
		free := s.canMoveFrom(truck)
		for k := range truck.Outages {
			outage := &truck.Outages[k]
			// One that ends on the way home keeps a minute, or the truck would be given work during it.
			outage.Start = max(outage.Start, homeAt[truck.ID])
			if outage.End > free && outage.Length() <= 0 {
				outage.End = outage.Start + 1
			}
		}
		truck.Outages = slices.DeleteFunc(append(truck.Outages, s.broken[truck.ID]...), func(p model.Period) bool { return p.Length() <= 0 })
	}
	return nil
}

// canMoveFrom returns when the truck is done with its fixed moves, and with any breakdown that holds it then.
func (s *snapshot) canMoveFrom(truck *model.Truck) model.Instant {
	free := max(s.problem.Start, truck.FreeFrom)
	for _, breakdown := range s.broken[truck.ID] {
		if breakdown.Contains(free) {
			free = breakdown.End
		}
	}
	return free
}

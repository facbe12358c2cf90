package routes

import "drayd/solver/model"

// Adopt returns as much of an earlier plan as still fits. Where that differs from a printed sheet which holds, the sheet stays.
func Adopt(in *Instance, legs []model.Leg) *Plan {
	wanted := in.itineraries(legs)
	for r := range wanted {
		if in.Vehicles[r].changedBy(wanted[r]) {
			wanted[r] = Itinerary{Loads: in.Vehicles[r].PrintedLoads()}
		}
	}
	p := NewPlan(in)
	p.install(wanted)
	return p
}

// AdoptChanges is Adopt where the earlier plan has its way with the printed sheets. It returns nil if that makes no difference.
func AdoptChanges(in *Instance, legs []model.Leg) *Plan {
	if !in.HasPrinted || in.problem.Printed.Frozen {
		return nil
	}
	wanted := in.itineraries(legs)
	for r := range wanted {
		if in.Vehicles[r].changedBy(wanted[r]) {
			p := NewPlan(in)
			p.install(wanted)
			return p
		}
	}
	return nil
}

// AsPrinted returns a copy of the plan with only the loads of its printed sheets.
func (p *Plan) AsPrinted() *Plan {
	wanted, printed := make([]Itinerary, len(p.Routes)), p.Clone()
	for r := range wanted {
		wanted[r].Loads = p.Routes[r].Vehicle.PrintedLoads()
	}
	printed.install(wanted)
	return printed
}

func (s *Vehicle) changedBy(it Itinerary) bool {
	printed := s.PrintedLoads()
	return len(printed) > 0 && !startsWith(it.Loads, printed)
}

// itineraries returns what the legs have each vehicle do.
func (in *Instance) itineraries(legs []model.Leg) []Itinerary {
	wanted, tours := make([]Itinerary, len(in.Vehicles)), model.ByTruck(legs)
	for r := range in.Vehicles {
		vehicle := &in.Vehicles[r]
		day := model.Period{Start: max(in.problem.Start, in.Instant(vehicle.covers.From)), End: in.Instant(vehicle.covers.Until)}
		its := model.LegsIn(tours[in.problem.Fleet[vehicle.Truck].ID], day)
		loads, exact := in.loadsOf(its)
		wanted[r].Loads = loads
		if exact && in.Room != nil {
			wanted[r].Starts = in.loadStarts(its)
		}
	}
	return wanted
}

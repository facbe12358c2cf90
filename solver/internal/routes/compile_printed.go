package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// keptSheets is a vehicle's printed sheets up to the end of one shift, and the
// state in which they leave the truck.
type keptSheets struct {
	legs  []model.Leg
	loads []ClassID
	// starts are those of the loads, where there are quotas.
	starts     []Time
	deliveries []Delivery
	// cost is that of the driving plus that of the delivery times and their risk.
	driving, risk, cost Cost
	shifts              Shifts
	at                  Place
	clock               timing.Clock
}

// compilePrinted records, for each vehicle, the printed sheets that still hold.
func (in *Instance) compilePrinted() {
	p := in.problem
	if p.Printed.Until <= p.Start {
		return
	}
	// The extra unit settles a tie in favour of what was printed.
	in.changeCost = Cost(p.Printed.ChangeCost)*(Km/1000) + 1
	if p.Printed.Frozen {
		in.changeCost = largestPenalty
	}
	type truckDay struct {
		truck TruckIndex
		day   int
	}
	sides := map[truckDay][]*Vehicle{}
	for i, vehicle := range in.Vehicles {
		sides[truckDay{vehicle.Truck, vehicle.Day.Index}] = append(sides[truckDay{vehicle.Truck, vehicle.Day.Index}], &in.Vehicles[i])
	}
	tours, tasks := model.ByTruck(slices.DeleteFunc(slices.Clone(p.Printed.Legs), in.isOvertime)), model.TasksByID(p.Tasks)
	for i := range in.Vehicles {
		vehicle := &in.Vehicles[i]
		tour := tours[p.Fleet[vehicle.Truck].ID]
		if vehicle.covers.From == vehicle.Day.Start {
			in.keepSheets(sides[truckDay{vehicle.Truck, vehicle.Day.Index}], vehicle.From, tour, tasks)
		}
	}
	for i := range in.Vehicles {
		vehicle := &in.Vehicles[i]
		vehicle.told = len(model.LegsIn(tours[p.Fleet[vehicle.Truck].ID], in.period(vehicle.covers))) > 0
		if len(vehicle.printed) == 0 {
			continue
		}
		in.HasPrinted = true
		vehicle.Twin = int32(len(vehicle.printed)*in.Kinds) + vehicle.Kind
		if vehicle.told {
			vehicle.Twin = int32((model.MostShifts+1)*in.Kinds + i)
		}
	}
}

// keepSheets keeps those of one truck's day, and takes their containers out of tasks.
func (in *Instance) keepSheets(vehicles []*Vehicle, from Place, tour []model.Leg, tasks map[model.TaskID]model.Task) {
	day, truck := vehicles[0].Day, in.problem.Fleet[vehicles[0].Truck]
	truck.At = in.code(from)
	var moves map[model.TaskID]int
	for _, shift := range day.Shifts {
		until := in.Instant(shift.Until)
		if until > in.problem.Printed.Until {
			break
		}
		// A leg that a delay has taken past its shift is still on that sheet, which so does not hold.
		legs := slices.DeleteFunc(slices.Clone(tour), func(leg model.Leg) bool {
			return leg.Start < max(in.problem.Start, in.Instant(day.Start)) || leg.Shift >= until
		})
		kept, ok := make([]keptSheets, len(vehicles)), true
		for i := 0; i < len(vehicles) && ok; i++ {
			kept[i], ok = in.keep(vehicles[i], legs, shift.Until)
		}
		if !ok || !in.sheetsHold(truck, legs, until, tasks) {
			break
		}
		for i, vehicle := range vehicles {
			if shift.Until > vehicle.Clock.At && shift.From < vehicle.covers.Until {
				vehicle.printed, moves = append(vehicle.printed, kept[i]), model.Moves(legs)
			}
		}
	}
	for id, n := range moves {
		task := tasks[id]
		task.Containers -= n
		tasks[id] = task
	}
}

func (in *Instance) sheetsHold(truck model.Truck, legs []model.Leg, until model.Instant, tasks map[model.TaskID]model.Task) bool {
	if len(legs) == 0 {
		return true
	}
	alone := *in.problem
	alone.Fleet, alone.Tasks, alone.OffNetwork, alone.Rules.Drivers = []model.Truck{truck}, nil, nil, nil
	for id := range model.Moves(legs) {
		alone.Tasks = append(alone.Tasks, tasks[id])
	}
	return len(model.VerifyLegs(&alone, legs, until)) == 0
}

func (in *Instance) keep(vehicle *Vehicle, legs []model.Leg, end Time) (keptSheets, bool) {
	// A break that joins two sides of an outage is neither's, and is worked out again.
	legs = slices.DeleteFunc(model.LegsIn(legs, in.period(vehicle.covers)), func(leg model.Leg) bool {
		return in.Split && isBreak(leg) && (in.time(leg.Start) < vehicle.Clock.At || in.time(leg.End) > vehicle.End)
	})
	kept := keptSheets{legs: legs, at: vehicle.From, clock: timing.Clock{At: end}}
	var known bool
	kept.loads, known = in.loadsOf(legs)
	if !known {
		return kept, false
	}
	for _, leg := range legs {
		if in.place(leg.To) < 0 || in.time(leg.Start) < vehicle.Clock.At || in.time(leg.End) > vehicle.End {
			return kept, false
		}
		kept.at = in.place(leg.To)
		kept.shifts |= 1 << vehicle.Day.shiftAt(in.time(leg.Start))
		if leg.Kind != model.Loaded {
			kept.driving += Cost(leg.Distance) * vehicle.Day.MetreCost
			continue
		}
		if stage, staged := in.stages[leg.Task]; staged && (leg.Start < stage.Start || leg.End > stage.End) {
			return kept, false
		}
		delivery := Delivery{in.classOf[leg.Task], in.time(leg.End)}
		kept.deliveries = append(kept.deliveries, delivery)
		kept.cost += in.Classes[delivery.Class].keptTimeCost(delivery.At)
	}
	for _, id := range kept.loads {
		kept.driving += in.Classes[id].Carry
	}
	if in.Room != nil {
		kept.starts = in.loadStarts(legs)
	}
	kept.risk = in.printedRisk(vehicle, &kept)
	kept.cost += kept.driving + kept.risk
	return kept, true
}

// PrintedLoads returns the loads on the vehicle's printed sheets.
func (s *Vehicle) PrintedLoads() []ClassID {
	if len(s.printed) == 0 {
		return nil
	}
	return s.printed[len(s.printed)-1].loads
}

// PrintedDays counts the days, from the first, that have a sheet which is out.
func (in *Instance) PrintedDays() (n int) {
	for in.HasPrinted && n < len(in.Days) && in.Instant(in.Days[n].Start) < in.problem.Printed.Until {
		n++
	}
	return n
}

// Delivery is that of one container.
type Delivery struct {
	Class ClassID
	At    Time
}

// Waypoint is a state in which printed sheets leave a truck.
type Waypoint struct {
	Loads      []ClassID
	Starts     []Time
	Deliveries []Delivery
	// Driving includes the risks.
	Driving Cost
	Shifts  Shifts
	At      Place
	Clock   timing.Clock
}

// Waypoints lists the ends of the vehicle's printed sheets that finish with an
// empty leg. From these, and only these, a second empty leg may follow.
func (s *Vehicle) Waypoints() []Waypoint {
	var list []Waypoint
	for _, kept := range s.printed {
		if n := len(kept.legs); n > 0 && kept.legs[n-1].Kind != model.Loaded {
			list = append(list, Waypoint{kept.loads, kept.starts, kept.deliveries, kept.driving + kept.risk, kept.shifts, kept.at, kept.clock})
		}
	}
	return list
}

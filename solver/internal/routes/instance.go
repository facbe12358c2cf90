// Package routes turns a problem into flat arrays, and holds the plan that the
// search edits. A route is one truck's stint, which is called a day here.
package routes

import (
	"drayd/internal/trip"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// Time counts minutes from the start of the horizon's first stint.
type Time = timing.Time

// Cost is the objective's unit: one centimetre driven empty on the first day.
type Cost int64

// Km is the cost of an empty kilometre on the first day.
const Km Cost = 100_000

// Place is a terminal's index in the network.
type Place int16

// ClassID is a class's index in the instance.
type ClassID int32

// TruckIndex is a truck's index in the fleet.
type TruckIndex int32

// AnyTruck marks a class that is not pinned.
const AnyTruck TruckIndex = -1

// Instance is a problem compiled for the search.
type Instance struct {
	Classes  []Class
	Days     []Day
	Vehicles []Vehicle
	// Kinds counts the values of Vehicle.Kind.
	Kinds  int
	Places int
	// Rules are those of a sheet.
	Rules timing.Rules
	// Room is what the quotas leave for the plan.
	Room Room
	// Containers counts those that some route might carry.
	Containers int
	// TypicalLeg, the mean cost of the drive from one container's drop to another's
	// pickup, sets the scale of every tolerance.
	TypicalLeg Cost
	// Detailed is set when some rule is beyond the constant-time checks, so that
	// a route that passes them must also be walked.
	Detailed bool
	// ChoosesShifts is set when drivers are limited or cost something.
	ChoosesShifts bool
	// HasPrinted is set when changing a sheet costs something.
	HasPrinted bool
	// Risky is set when the chances of lateness and of overruns cost something.
	Risky bool
	// Staged is set when a window was narrowed to keep one container's moves in order.
	Staged bool
	// CountsLoaded is set when some containers may go in pairs, and LacksPairs when there were too many of those to list.
	CountsLoaded, LacksPairs bool
	// Split is set when a shift was shared out between the two sides of an outage, which may rule out some plans.
	Split bool
	// Hurried is set when a container counts as due that might keep a limit after the horizon, if its truck waited for a quiet hour.
	Hurried bool
	// restsInOutage are the trucks whose drivers are at work already, and take their break between its two sides.
	restsInOutage []model.TruckID

	problem              *model.Problem
	origin               model.Instant
	drive                []Time
	paces                paces
	changeCost           Cost
	someMayBeLate        bool
	onSheets             map[model.TaskID]int
	classOf              map[model.TaskID]ClassID
	deferrable, pressing map[model.TaskID]bool
	stages               map[model.TaskID]model.Period
	held                 map[model.TaskID]model.Reason
	lone                 *loneFleet
	gates                gates
	overtime             []model.Leg
	needs                []model.Equipment
}

// Class is a set of interchangeable containers.
type Class struct {
	timing.Activity
	From, To Place
	Quantity int32
	Truck    TruckIndex
	// Penalty is the cost of leaving one container.
	Penalty Cost
	// Optional containers can still be moved after the horizon.
	Optional bool
	// Weight is how many containers of the lowest priority one of these outweighs.
	Weight int64
	// Delivery after Soft gives up the slack; after Deadline, it is late.
	Soft, Deadline Time
	// Delivery by Safe runs no risk either.
	Safe Time
	// Boxes has the class itself or, for a pair, those of its two containers, to which Halves then point.
	Boxes  []ClassID
	Halves []*Class
	// Carry is the cost of the loaded leg, where the objective counts it.
	Carry Cost

	need      need
	pairable  bool
	pairs     []pairing
	window    window
	shape     model.Shape
	distance  model.Metres
	stop      *stop
	unloading timing.Length
	lateCost  Cost
	// haste is the cost of each minute past Soft.
	haste Cost
	risk  lateRisk
	tasks []model.Task
}

// Vehicle is one truck's time in one day: what a route is driven by.
type Vehicle struct {
	Day   *Day
	Truck TruckIndex
	// The truck starts at From, and must be at Home by End.
	From, Home Place
	Clock      timing.Clock
	End        Time
	// OnDuty is the shift, if any, whose driver is out already.
	OnDuty Shifts
	// Vehicles of one Kind can drive the same routes. Twins also have the same printed sheets.
	Kind, Twin int32

	// like is Kind with no regard to the reserve. told says that its truck has legs on a sheet that is out, whether or not they hold.
	like int32
	told bool
	kit  *kit
	// pinned says that some class is pinned to its truck.
	pinned bool
	// homeward are the drivers set aside to bring the truck home.
	homeward Shifts
	// covers is the part of the day whose legs, in another plan, are this vehicle's.
	covers  timing.Span
	printed []keptSheets
}

// Arc indexes the drive from a to b.
func (in *Instance) Arc(a, b Place) int { return int(a)*in.Places + int(b) }

// LeastDrive returns the minutes from a to b at the best of times.
func (in *Instance) LeastDrive(a, b Place) Time { return in.drive[in.Arc(a, b)] }

// DrivesFrom returns those to each place.
func (in *Instance) DrivesFrom(a Place) []Time { return in.drive[in.Arc(a, 0):][:in.Places] }

// Tasks lists the tasks whose containers make up the class.
func (c *Class) Tasks() []model.Task { return c.tasks }

// CostGrain returns the greatest cost that divides every plan's Distance.
func (in *Instance) CostGrain() Cost {
	if in.Risky {
		return 1
	}
	var grain Cost
	divide := func(c Cost) {
		for c != 0 {
			grain, c = c, grain%c
		}
	}
	for _, day := range in.Days {
		divide(day.DriverCost)
		for _, cost := range day.Empty {
			divide(cost)
		}
	}
	for id := range in.Classes {
		divide(in.Classes[id].Carry)
	}
	return max(grain, 1)
}

func (in *Instance) port() trip.Port { return trip.PortOf(in.problem) }

// Instant converts back to the model's time.
func (in *Instance) Instant(t Time) model.Instant { return in.origin + model.Instant(t) }

// end returns that of the horizon.
func (in *Instance) end() model.Instant { return in.Instant(in.Days[len(in.Days)-1].End) }

func (in *Instance) time(t model.Instant) Time { return Time(t - in.origin) }

func (in *Instance) place(code model.TerminalCode) Place {
	return Place(in.problem.Network.Index(code))
}

func (in *Instance) code(p Place) model.TerminalCode { return in.problem.Network.Terminals[p].Code }

func (in *Instance) span(p model.Period) timing.Span {
	return timing.Span{From: in.time(p.Start), Until: in.time(p.End)}
}

func (in *Instance) period(s timing.Span) model.Period {
	return model.Period{Start: in.Instant(s.From), End: in.Instant(s.Until)}
}

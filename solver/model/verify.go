package model

import (
	"cmp"
	"maps"
	"slices"

	"drayd/internal/say"
)

// Fault is one way in which a plan breaks the rules.
type Fault struct {
	// Leg is the leg at fault; it is zero for a fault of the plan as a whole.
	Leg  Leg
	Text string

	said say.Message
}

// Message is Text in any language.
func (f Fault) Message() say.Message { return cmp.Or(f.said, say.Text(f.Text)) }

// Faults is the error that Verify returns.
type Faults []Fault

func (f Faults) Error() string { return f.Message().String() }

// Message gives the first few, and counts the rest.
func (f Faults) Message() say.Message {
	const shown = 3
	var clauses []say.Message
	for _, fault := range f[:min(len(f), shown)] {
		clauses = append(clauses, fault.Message())
	}
	if len(f) > shown {
		clauses = append(clauses, say.Of("join.more", "count", len(f)-shown))
	}
	return say.Join(clauses...)
}

// Verify returns Faults unless the plan obeys every rule and accounts for every container.
func Verify(p *Problem, plan Plan) error {
	v := newVerifier(p)
	v.legs(plan.Legs, v.end)
	v.accounts(plan)
	if len(v.faults) > 0 {
		return v.faults
	}
	return nil
}

// VerifyLegs judges the part of a plan that runs up to until, a shift's end.
// It does not ask what becomes of the containers that the legs leave.
func VerifyLegs(p *Problem, legs []Leg, until Instant) Faults {
	v := newVerifier(p)
	v.legs(legs, until)
	return v.faults
}

type verifier struct {
	*Problem
	tasks  map[TaskID]Task
	end    Instant
	faults Faults
	trips  map[Leg][]Leg
	// stintEnds is by the start of a shift.
	stintEnds map[Instant]Instant
}

func newVerifier(p *Problem) *verifier {
	return &verifier{Problem: p, tasks: TasksByID(slices.Concat(p.Tasks, p.OffNetwork)), end: p.End(), stintEnds: map[Instant]Instant{}}
}

func (v *verifier) legFault(leg Leg, fault say.Message) {
	said := say.Of("verify.of_leg", "truck", leg.Truck, "time", v.Calendar.Format(leg.Start), "fault", fault)
	v.faults = append(v.faults, Fault{leg, said.String(), said})
}

func (v *verifier) planFault(said say.Message) {
	v.faults = append(v.faults, Fault{Text: said.String(), said: said})
}

func (v *verifier) legs(legs []Leg, until Instant) {
	moved, fleet := map[TaskID]int{}, slices.Clone(v.Fleet)
	for i, truck := range fleet {
		if home, arrival, may := v.LateDriveHome(truck); may && slices.Contains(legs, home) {
			legs = slices.DeleteFunc(slices.Clone(legs), func(leg Leg) bool { return leg == home })
			fleet[i].At, fleet[i].FreeFrom = "", arrival
		}
	}
	v.trips = trips(legs)
	for _, leg := range legs {
		v.leg(leg)
		if task, known := v.tasks[leg.Task]; known && leg.Kind == Loaded {
			moved[leg.Task]++
			if moved[leg.Task] > task.Containers {
				v.legFault(leg, say.Of("verify.too_many_containers", "task", leg.Task))
			}
		}
	}
	tours := ByTruck(legs)
	for _, truck := range fleet {
		v.tour(truck, tours[truck.ID], until)
		delete(tours, truck.ID)
	}
	for _, truck := range slices.Sorted(maps.Keys(tours)) {
		v.legFault(tours[truck][0], say.Of("verify.not_in_fleet"))
	}
	v.drivers(legs)
	v.order(legs)
	v.quotas(legs)
}

func (v *verifier) drivers(legs []Leg) {
	onDuty := map[SheetID]bool{}
	for _, truck := range v.Fleet {
		if truck.OnDutySince != 0 {
			onDuty[SheetID{v.Calendar.ShiftAt(truck.OnDutySince).Start, truck.ID}] = true
		}
	}
	for _, leg := range legs {
		onDuty[leg.Sheet()] = true
	}
	drivers := map[Instant]int{}
	for sheet := range onDuty {
		drivers[sheet.Shift]++
	}
	for _, start := range slices.Sorted(maps.Keys(drivers)) {
		if limit, limited := v.DriversOn(v.Calendar.ShiftAt(start)); limited && drivers[start] > limit {
			v.planFault(say.Of("verify.too_many_drivers", "shift", v.Calendar.Format(start), "drivers", drivers[start], "limit", limit))
		}
	}
}

func (v *verifier) accounts(plan Plan) {
	counted := Moves(plan.Legs)
	leave := func(id TaskID, containers int) {
		if _, known := v.tasks[id]; !known || containers < 1 {
			v.planFault(say.Of("verify.leaves_unknown", "task", id))
		}
		counted[id] += containers
	}
	for _, left := range plan.Unserved {
		leave(left.Task, left.Containers)
		if left.Reason.Cause == "" {
			v.planFault(say.Of("verify.no_reason", "task", left.Task))
		}
	}
	for _, left := range plan.Deferred {
		leave(left.Task, left.Containers)
		task, known := v.tasks[left.Task]
		if known && v.Network.HasAll(task.Places()) && v.due(task) < v.afterMove(task, max(v.end, task.Available)) {
			v.planFault(say.Of("verify.deferred_too_far", "task", left.Task))
		}
	}
	for _, task := range slices.Concat(v.Tasks, v.OffNetwork) {
		if counted[task.ID] != task.Containers {
			v.planFault(say.Of("verify.miscounted", "task", task.ID, "containers", task.Containers, "counted", counted[task.ID]))
		}
	}
}

package model

import (
	"cmp"
	"slices"
)

// LegKind says what a truck does on a leg.
type LegKind string

// The kinds of leg.
const (
	Loaded  LegKind = "loaded"
	Empty   LegKind = "empty"
	OnBreak LegKind = "break"
)

// Leg is one line of a driver's sheet.
type Leg struct {
	// Shift is the start of the leg's shift.
	Shift    Instant      `json:"shift"`
	Truck    TruckID      `json:"truck"`
	Kind     LegKind      `json:"kind"`
	Task     TaskID       `json:"task,omitempty"`
	From     TerminalCode `json:"from"`
	To       TerminalCode `json:"to"`
	Start    Instant      `json:"start"`
	End      Instant      `json:"end"`
	Distance Metres       `json:"metres"`
	// Late is how long after its deadline the container is delivered.
	Late Minutes `json:"late,omitempty"`
	// Shape is that of a load's task, as it was when the leg was planned.
	Shape
}

// Plan accounts for every container: each is on a leg, unserved or deferred.
type Plan struct {
	Legs     []Leg      `json:"legs"`
	Unserved []Unserved `json:"unserved,omitempty"`
	Deferred []Deferred `json:"deferred,omitempty"`
}

// Deferred containers can still be moved after the horizon, and are left until then.
type Deferred struct {
	Task       TaskID `json:"task"`
	Containers int    `json:"containers"`
}

// Unserved containers are not moved, and cannot wait.
type Unserved struct {
	Task       TaskID `json:"task"`
	Containers int    `json:"containers"`
	Reason     Reason `json:"reason"`
}

// CompareLegs orders legs as sheets list them: by shift, truck and time.
func CompareLegs(a, b Leg) int {
	return cmp.Or(cmp.Compare(a.Shift, b.Shift), cmp.Compare(a.Truck, b.Truck), cmp.Compare(a.Start, b.Start), cmp.Compare(b.Distance, a.Distance))
}

// SheetID names one driver's sheet.
type SheetID struct {
	Shift Instant `json:"shift"`
	Truck TruckID `json:"truck"`
}

// Compare orders sheets by shift, then truck.
func (s SheetID) Compare(other SheetID) int {
	return cmp.Or(cmp.Compare(s.Shift, other.Shift), cmp.Compare(s.Truck, other.Truck))
}

// Sheet returns the sheet that the leg is on.
func (l Leg) Sheet() SheetID { return SheetID{l.Shift, l.Truck} }

// BySheet groups legs by sheet, each in time order.
func BySheet(legs []Leg) map[SheetID][]Leg { return groupLegs(legs, Leg.Sheet) }

// ByTruck groups legs by truck, each in time order.
func ByTruck(legs []Leg) map[TruckID][]Leg {
	return groupLegs(legs, func(l Leg) TruckID { return l.Truck })
}

func groupLegs[K comparable](legs []Leg, key func(Leg) K) map[K][]Leg {
	groups := map[K][]Leg{}
	for _, leg := range legs {
		groups[key(leg)] = append(groups[key(leg)], leg)
	}
	for _, group := range groups {
		slices.SortStableFunc(group, func(a, b Leg) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.Distance, a.Distance)) })
	}
	return groups
}

// LegsIn returns the legs that start in the period.
func LegsIn(legs []Leg, period Period) []Leg {
	var in []Leg
	for _, leg := range legs {
		if period.Contains(leg.Start) {
			in = append(in, leg)
		}
	}
	return in
}

// Moves counts the loaded legs of each task.
func Moves(legs []Leg) map[TaskID]int {
	moves := map[TaskID]int{}
	for _, leg := range legs {
		if leg.Kind == Loaded {
			moves[leg.Task]++
		}
	}
	return moves
}

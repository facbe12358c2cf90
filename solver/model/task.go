package model

import "cmp"

// TaskID is the port's own name for a task.
type TaskID string

// Priority ranks tasks when trucks are short. Higher is served first.
type Priority int

// Size is a container's length in feet.
type Size int32

// Kilograms is a weight.
type Kilograms int32

// LateOK says whether a task may be moved after its deadline. Empty leaves that to the rules.
type LateOK string

// The answers that a task can give for itself.
const (
	LateAllowed   LateOK = "yes"
	LateForbidden LateOK = "no"
)

// Task asks for containers to go from one terminal to another.
type Task struct {
	ID         TaskID       `json:"id"`
	From       TerminalCode `json:"from"`
	To         TerminalCode `json:"to"`
	Containers int          `json:"containers"`
	// Loading starts at or after Available; unloading ends by Deadline.
	Available Instant  `json:"available"`
	Deadline  Instant  `json:"deadline"`
	Container string   `json:"container,omitempty"`
	Priority  Priority `json:"priority,omitempty"`
	Note      string   `json:"note,omitempty"`
	Pin       Pin      `json:"pin,omitzero"`
	// Loading starts by PickupBy, and unloading at or after DeliverFrom. Zero is no limit.
	PickupBy    Instant `json:"pickup_by,omitempty"`
	DeliverFrom Instant `json:"deliver_from,omitempty"`
	LateOK      LateOK  `json:"late_ok,omitempty"`
	// With a stop on the way, From and To may be the same. The work there starts by ViaBy, unless that is zero.
	Shape
	ViaBy Instant `json:"via_by,omitempty"`
	// A container is late if its unloading starts after ArriveBy, unless that is zero.
	// NoDeadline says that the order has no other limit. Deadline then only repeats ArriveBy, to sort and list by.
	ArriveBy   Instant `json:"arrive_by,omitempty"`
	NoDeadline bool    `json:"no_deadline,omitempty"`
	// Size and Weight are each container's, or zero if they are not known.
	Size     Size      `json:"size,omitempty"`
	Weight   Kilograms `json:"weight_kg,omitempty"`
	Requires Equipment `json:"requires,omitempty"`
	Details  Details   `json:"details,omitempty"`
	// Order is the port's id for an order that has several tasks.
	Order TaskID `json:"order,omitempty"`
	// After is the move of the same container that comes before this one.
	After TaskID `json:"after,omitempty"`
	// Repeats is another order that takes the same container from the same place. While it stands, this one is not moved.
	Repeats TaskID `json:"repeats,omitempty"`
	// Slack, if it is more than that of the rules, takes its place.
	Slack Minutes `json:"slack,omitempty"`
	// AvailableAsOrdered is set where Available is later than the order says, since another move still has the container.
	AvailableAsOrdered Instant `json:"available_as_ordered,omitempty"`
	// PartOf is set on a stand-in for those containers of a task that stand somewhere else than the rest.
	PartOf TaskID `json:"part_of,omitempty"`
}

// Whole returns the id by which the port knows the task.
func (t Task) Whole() TaskID { return cmp.Or(t.PartOf, t.ID) }

// Pin ties a task to a truck, to the shift that starts at Shift, or to both.
type Pin struct {
	Truck TruckID `json:"truck,omitempty"`
	Shift Instant `json:"shift,omitempty"`
}

// TasksByID indexes tasks.
func TasksByID(tasks []Task) map[TaskID]Task {
	byID := make(map[TaskID]Task, len(tasks))
	for _, task := range tasks {
		byID[task.ID] = task
	}
	return byID
}

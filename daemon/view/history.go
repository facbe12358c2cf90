package view

import (
	"cmp"
	"io"
	"slices"

	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// Driven is one row of the history. A time that nobody reported is empty.
type Driven struct {
	Leg
	ActualStart string `json:"actual_start"`
	ActualEnd   string `json:"actual_end"`
	Container   string `json:"container"`
	Driver      string `json:"driver"`
	Deadline    string `json:"deadline"`
	// Delivered is set of each container that the report counts as such. It is ActualEnd, or else worked out.
	Delivered string `json:"delivered"`
	Carrier   string `json:"carrier"`
	// Loaded and AtDestination are the steps between ActualStart and ActualEnd.
	Loaded        string `json:"loaded"`
	AtDestination string `json:"at_destination"`
	AtStop        string `json:"at_stop"`
	LeftStop      string `json:"left_stop"`
	// Customer is the task's, and Waiting how much longer than agreed the truck was kept at the door, if that was timed.
	Customer string         `json:"customer"`
	Waiting  *model.Minutes `json:"waiting_min"`
	// Agreed is the time for the work there, and CameLate how long after its appointment the truck came. Both are set with Waiting.
	Agreed   *model.Minutes `json:"agreed_min"`
	CameLate *model.Minutes `json:"came_late_min"`
}

// noTruck stands for whatever took a container outside the plan, since every row of a plan file names a truck.
const noTruck model.TruckID = "(outside)"

// HistoryOf describes legs that are in the order of sheets.
func HistoryOf(legs []planner.Driven, calendar model.Calendar) []Driven {
	rows := make([]Driven, len(legs))
	for i, row := range Timeline(Each(legs, func(d planner.Driven) store.Leg { return d.Leg }), calendar) {
		d := legs[i]
		if d.Outcome != store.Failed {
			row.LateMinutes = d.Overdue
		}
		if d.State == string(planner.StateUnconfirmed) || d.State == "void" {
			row.Outcome = store.Outcome(d.State)
		}
		row.Truck = cmp.Or(row.Truck, noTruck)
		rows[i] = Driven{
			Leg: row, ActualStart: optionalTime(d.ActualStart, calendar), ActualEnd: optionalTime(d.ActualEnd, calendar),
			Container: d.Container, Driver: d.Driver, Carrier: d.Carrier, Deadline: optionalTime(d.Deadline, calendar),
			Loaded: optionalTime(d.Loaded, calendar), AtDestination: optionalTime(d.AtDestination, calendar),
			AtStop: optionalTime(d.AtStop, calendar), LeftStop: optionalTime(d.LeftStop, calendar), Customer: d.Customer,
		}
		if d.Door.IsTimed() {
			rows[i].Waiting, rows[i].Agreed, rows[i].CameLate = new(d.Door.Waiting()), &d.Door.Agreed, &d.Door.CameLate
		}
		if d.Delivered() {
			rows[i].Delivered = calendar.RFC3339(d.Expected.End)
		}
	}
	return rows
}

// WriteHistory writes a plan file with the history's further columns.
func WriteHistory(w io.Writer, legs []Driven) error {
	rows := [][]string{slices.Concat(planColumns, []string{
		"actual_start", "actual_end", "container", "driver", "deadline", "box", "delivered", "carrier", "loaded", "at_destination", "via", "at_stop", "left_stop", "customer", "waiting_min",
		"agreed_min", "came_late_min",
	})}
	for _, d := range legs {
		rows = append(rows, append(d.cells(), d.ActualStart, d.ActualEnd, d.Container, d.Driver, d.Deadline, string(d.Box), d.Delivered, d.Carrier, d.Loaded, d.AtDestination,
			string(d.Via), d.AtStop, d.LeftStop, d.Customer, minutesIfAny(d.Waiting), minutesIfAny(d.Agreed), minutesIfAny(d.CameLate)))
	}
	return importers.WriteCSV(w, rows)
}

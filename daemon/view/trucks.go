package view

import (
	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Truck is where a truck is.
type Truck struct {
	Truck  model.TruckID      `json:"truck"`
	Driver string             `json:"driver,omitempty"`
	State  string             `json:"state"`
	At     model.TerminalCode `json:"at"`
	To     model.TerminalCode `json:"to,omitempty"`
	Task   model.TaskID       `json:"task,omitempty"`
	Until  string             `json:"until,omitempty"`
	Behind model.Minutes      `json:"behind_min"`
}

// TruckOf describes a truck.
func TruckOf(t planner.TruckStatus, calendar model.Calendar) Truck {
	return Truck{t.ID, t.Driver, t.State, t.At, t.To, t.Task, optionalTime(t.Until, calendar), t.Behind}
}

// StateMessage is State in any language.
func (t Truck) StateMessage() say.Message { return say.Named("fleet.state.", t.State) }

// optionalTime writes zero as "".
func optionalTime(t model.Instant, calendar model.Calendar) string {
	if t == 0 {
		return ""
	}
	return calendar.RFC3339(t)
}

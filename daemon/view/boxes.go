package view

import (
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// Box is one container of a task. What is not known, or does not apply, is null.
type Box struct {
	Box       store.BoxName       `json:"box"`
	Container *string             `json:"container"`
	State     planner.State       `json:"state"`
	At        *model.TerminalCode `json:"at"`
	Truck     *model.TruckID      `json:"truck"`
	ETA       *string             `json:"eta"`
	// Timed says that ETA is a delivery whose time somebody has reported.
	Timed    bool          `json:"timed"`
	PinTruck model.TruckID `json:"pin_truck,omitempty"`
	PinShift string        `json:"pin_shift,omitempty"`
	// Carrier is the other haulier that is to deliver it, or has.
	Carrier string `json:"carrier,omitempty"`
}

func boxOf(b planner.BoxStatus, calendar model.Calendar) Box {
	return Box{
		Box: b.Name, Container: orNull(b.Number), State: planner.State(b.State), At: orNull(b.At), Truck: orNull(b.Truck),
		ETA: orNull(optionalTime(b.ETA, calendar)), Timed: b.Timed, PinTruck: b.Pin.Truck, PinShift: optionalTime(b.Pin.Shift, calendar),
		Carrier: b.Carrier,
	}
}

func orNull[S ~string](text S) *S {
	if text == "" {
		return nil
	}
	return &text
}

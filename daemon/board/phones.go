package board

import (
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

// Phone says whether a sheet's driver knows it as it stands.
type Phone struct {
	Truck     model.TruckID   `json:"truck"`
	Shift     string          `json:"shift"`
	Driver    string          `json:"driver,omitempty"`
	Heard     string          `json:"heard,omitempty" doc:"When the sheet's page last reached drayd"`
	Changed   store.VersionID `json:"changed,omitempty" doc:"The version that last changed the sheet since it was out"`
	Seen      store.VersionID `json:"seen,omitempty" doc:"The last that the driver has acknowledged"`
	Told      store.VersionID `json:"told,omitempty" doc:"The last that a dispatcher has passed on"`
	NeedsCall bool            `json:"needs_call"`
}

func (b *board) phones(c *call) ([]Phone, error) {
	phones, err := c.planner.Phones(c.Context())
	return view.Each(phones, func(p planner.Phone) Phone {
		phone := Phone{Truck: p.Sheet.Truck, Shift: c.calendar().RFC3339(p.Sheet.Shift), Driver: p.Driver, Changed: p.Changed, Seen: p.Seen, Told: p.Told, NeedsCall: p.NeedsCall()}
		if p.Heard != 0 {
			phone.Heard = c.calendar().RFC3339(p.Heard)
		}
		return phone
	}), err
}

// phoneList is Today's. It is empty where sheets have no codes.
type phoneList []planner.Phone

func phoneListOf(c *call) (phoneList, error) {
	if c.planner.Config.Board.PublicURL == "" {
		return nil, nil
	}
	return c.planner.Phones(c.Context())
}

// ToCall counts the drivers who may still go by an older sheet.
func (l phoneList) ToCall() (count int) {
	for _, p := range l {
		if p.NeedsCall() {
			count++
		}
	}
	return count
}

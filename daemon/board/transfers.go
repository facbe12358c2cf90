package board

import (
	"errors"
	"net/http"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

const takersShown = 5

type transferRequest struct {
	Truck string `json:"truck" doc:"Or its driver's name"`
}

func (b *board) proposeTransfer(c *call, in transferRequest) (Proposal, error) {
	return b.offerProposal(c, planRequest{}, func(planner.Request) (*planner.Proposal, error) {
		return c.planner.ProposeTransfer(c.Context(), c.PathValue("id"), in.Truck)
	})
}

// Taker is a truck that has room for a move.
type Taker struct {
	Truck  model.TruckID `json:"truck"`
	Driver string        `json:"driver,omitempty"`
}

func (b *board) takers(c *call) ([]Taker, error) {
	shift, trucks, err := c.planner.Takers(c.Context(), c.PathValue("id"))
	if err != nil {
		return nil, refusedOr(err)
	}
	return view.List(view.Each(trucks[:min(len(trucks), takersShown)], func(truck model.TruckID) Taker {
		return Taker{truck, c.planner.Config.Roster.Driver(truck, c.calendar().ShiftAt(shift), c.calendar())}
	})), nil
}

// refusedOr keeps a question that makes no sense from counting as the board's own fault.
func refusedOr(err error) error {
	if store.IsFault(err) || errors.Is(err, store.ErrNotFound) {
		return err
	}
	return statusError{err, http.StatusUnprocessableEntity}
}

package board

import (
	"cmp"
	"errors"
	"fmt"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// Changed says what a request did.
type Changed struct {
	Changes []planner.Change `json:"changes"`
	// Disrupts says that the running shift now needs a replan.
	Disrupts bool `json:"disrupts,omitempty"`
	Repeated bool `json:"repeated,omitempty" doc:"The request had been carried out before, and nothing more has changed"`
}

func changed(changes []planner.Change, err error) (Changed, error) {
	return Changed{Changes: view.List(changes)}, err
}

// timeAfter reads a field's time, or gives the fallback if it is empty. A time of day alone is the first such after an instant.
func (c *call) timeAfter(after model.Instant, field, text string, fallback model.Instant) (model.Instant, error) {
	if text == "" {
		return fallback, nil
	}
	at, err := importers.ParseTimeAfter(text, after, c.planner.Config.ImportOptions(c.planner.Clock()))
	if err != nil {
		return 0, fmt.Errorf("%s: %w", field, err)
	}
	return at, nil
}

// onset reads a request's "from". Its note goes with the answer.
func (c *call) onset(text string, hasBegun func(past model.Instant) bool) (at model.Instant, note string, err error) {
	if at, note, err = c.planner.Onset(text, hasBegun); err != nil {
		err = fmt.Errorf("from: %w", err)
	}
	return at, note, err
}

// noting adds a note to what the last change says.
func (c Changed) noting(note string) Changed {
	if n := len(c.Changes); n > 0 && note != "" {
		c.Changes[n-1].Detail += "; " + note
	}
	return c
}

func (b *board) cancel(c *call, _ nothing) (Changed, error) {
	return changed(c.planner.Cancel(c.Context(), []string{c.PathValue("id")}))
}

func (b *board) reinstate(c *call, _ nothing) (Changed, error) {
	return changed(c.planner.Reinstate(c.Context(), []string{c.PathValue("id")}))
}

func (b *board) unpin(c *call, _ nothing) (Changed, error) {
	return changed(c.planner.Unpin(c.Context(), []string{c.PathValue("id")}))
}

func (b *board) undo(c *call, _ nothing) (Changed, error) {
	return changed(c.planner.UndoReports(c.Context(), c.PathValue("id"), 1))
}

type pinRequest struct {
	Truck string `json:"truck,omitempty"`
	Shift string `json:"shift,omitempty" doc:"A time in the shift"`
}

func (b *board) pin(c *call, in pinRequest) (_ Changed, err error) {
	var pin model.Pin
	if in == (pinRequest{}) {
		return Changed{}, errors.New("give a truck, a shift or both")
	}
	if pin.Shift, err = c.timeAfter(c.planner.Now()-1, "shift", in.Shift, 0); err == nil && in.Truck != "" {
		pin.Truck, err = c.planner.Config.Truck(in.Truck)
	}
	if err != nil {
		return Changed{}, err
	}
	return changed(c.planner.Pin(c.Context(), c.PathValue("id"), pin))
}

type settleRequest struct {
	Failed bool   `json:"failed,omitempty"`
	Truck  string `json:"truck,omitempty" doc:"Only this truck's"`
}

func (b *board) settle(c *call, in settleRequest) (Changed, error) {
	return changed(c.planner.Settle(c.Context(), in.Failed, in.Truck, 0))
}

type delayRequest struct {
	Minutes *model.Minutes `json:"minutes" minimum:"0" maximum:"720"`
}

func (b *board) delay(c *call, in delayRequest) (Changed, error) {
	if in.Minutes == nil || *in.Minutes < 0 || *in.Minutes > importers.MaxDelay {
		return Changed{}, fmt.Errorf("minutes: give a number from 0 to %d; past that, take the truck out of service", importers.MaxDelay)
	}
	return changed(c.planner.Report(c.Context(), importers.Report{Event: importers.Delayed, Truck: c.PathValue("truck"), Delay: *in.Minutes}, false))
}

type backRequest struct {
	From string `json:"from,omitempty" doc:"Now, if it is left out"`
	At   string `json:"at,omitempty" doc:"The terminal at which the truck is"`
}

type outRequest struct {
	backRequest
	Until string `json:"until,omitempty"`
}

func (c *call) outage(in backRequest) (outage store.Outage, note string, err error) {
	if outage.Truck, err = c.planner.Config.Truck(c.PathValue("truck")); err == nil && in.At != "" {
		outage.Position, err = c.planner.Config.Directory().Find(in.At)
	}
	start, note, badTime := c.onset(in.From, nil)
	outage.Start = start
	return outage, note, cmp.Or(err, badTime)
}

func (b *board) truckOut(c *call, in outRequest) (Changed, error) {
	outage, note, err := c.outage(in.backRequest)
	if err == nil {
		outage.End, err = c.timeAfter(max(c.planner.Now()-1, outage.Start), "until", in.Until, model.Never)
	}
	if err != nil {
		return Changed{}, err
	}
	change, err := c.planner.TruckOut(c.Context(), outage)
	return Changed{Changes: []planner.Change{change.Change}, Disrupts: change.Disrupts}.noting(note), err
}

func (b *board) truckBack(c *call, in backRequest) (Changed, error) {
	back, note, err := c.outage(in)
	if err != nil {
		return Changed{}, err
	}
	change, err := c.planner.TruckBack(c.Context(), back.Truck, back.Start, back.Position)
	return Changed{Changes: []planner.Change{change.Change}, Disrupts: change.Disrupts}.noting(note), err
}

type reopenRequest struct {
	From string `json:"from,omitempty" doc:"Now, if it is left out"`
}

type closeRequest struct {
	reopenRequest
	Until string `json:"until"`
}

func (c *call) closure(in reopenRequest, hasBegun func(past model.Instant) bool) (closure store.Closure, note string, err error) {
	if closure.Terminal, err = c.planner.Config.Directory().Find(c.PathValue("terminal")); err == nil {
		closure.Start, note, err = c.onset(in.From, hasBegun)
	}
	return closure, note, err
}

func (b *board) closeTerminal(c *call, in closeRequest) (Changed, error) {
	closure, note, err := c.closure(in.reopenRequest, func(start model.Instant) bool {
		end, _ := c.timeAfter(start, "until", in.Until, 0)
		return end > c.planner.Now()
	})
	if err == nil {
		closure.End, err = c.timeAfter(closure.Start, "until", in.Until, 0)
	}
	if err != nil {
		return Changed{}, err
	}
	result, err := changed(c.planner.CloseTerminal(c.Context(), closure))
	return result.noting(note), err
}

func (b *board) reopenTerminal(c *call, in reopenRequest) (Changed, error) {
	closure, note, err := c.closure(in, nil)
	if err != nil {
		return Changed{}, err
	}
	result, err := changed(c.planner.ReopenTerminal(c.Context(), closure.Terminal, closure.Start))
	return result.noting(note), err
}

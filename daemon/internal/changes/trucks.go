package changes

import (
	"cmp"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Delay says how far behind its sheet a truck is.
type Delay struct {
	Truck   string         `json:"-"`
	Minutes *model.Minutes `json:"minutes" minimum:"0" maximum:"720"`
	When    string         `json:"when,omitempty" doc:"When it was so far behind. Now, if it is left out"`
}

func (c Delay) check(env txn.Env) (step, error) {
	if c.Minutes == nil || *c.Minutes < 0 || *c.Minutes > importers.MaxDelay {
		return nil, FieldError{Cause: say.Of("change.bad_delay", "most", int(importers.MaxDelay), "out", say.Do(say.TruckOut, c.Truck))}
	}
	f := fieldsOf(env)
	report := importers.Report{Event: importers.Delayed, Truck: c.Truck, Delay: *c.Minutes, When: f.pastTime("when", c.When)}
	return f.then(func(a *attempt) error { return a.did(edits.Report(a.Txn, []importers.Report{report}, false)) })
}

// TakeOut takes a truck out of service.
type TakeOut struct {
	Truck     string `json:"-"`
	From      string `json:"from,omitempty" doc:"Now, if it is left out"`
	Until     string `json:"until,omitempty" doc:"When it is brought back, if it is left out"`
	At        string `json:"at,omitempty" doc:"The terminal at or nearest which it stands"`
	Container string `json:"container,omitempty" doc:"The terminal at which its load is, or the word delivered. With the truck, if it is left out"`
}

// delivered is what Container says of a load that came off before the truck stopped.
const delivered = "delivered"

func (c TakeOut) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	outage := store.Outage{Truck: f.truck(c.Truck), Position: f.terminalIfAny("at", c.At)}
	outage.Start = f.onset(c.From, nil)
	outage.End = cmp.Or(f.timeAfter(max(f.now-1, outage.Start), "until", c.Until), model.Never)
	load := importers.Report{Truck: string(outage.Truck), Containers: 1, When: outage.Start}
	if c.Container != delivered {
		load.Failed, load.At = true, string(f.terminalIfAny("container", c.Container))
	}
	return f.then(func(a *attempt) error {
		if c.Container != "" {
			if err := a.did(edits.ReportLoadsOf(a.Txn, outage.Truck, load)); err != nil {
				return err
			}
		}
		return a.didToTruck(edits.TruckOut(a.Txn, outage))
	})
}

// BringBack ends a truck's outage, or calls off one that has not begun.
type BringBack struct {
	Truck string `json:"-"`
	From  string `json:"from,omitempty" doc:"Now, if it is left out"`
	At    string `json:"at,omitempty" doc:"The terminal at which it is. Where it was left, if this is left out"`
}

func (c BringBack) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	truck, position, from := f.truck(c.Truck), f.terminalIfAny("at", c.At), f.onset(c.From, nil)
	return f.then(func(a *attempt) error { return a.didToTruck(edits.TruckBack(a.Txn, truck, from, position)) })
}

func (a *attempt) didToTruck(change edits.TruckChange, err error) error {
	a.receipt.Disrupts, a.saysDoubts = change.Disrupts, true
	return a.did([]edits.Line{change.Line}, err)
}

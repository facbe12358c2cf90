package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func during(start, end string) model.Period { return model.Period{Start: at(start), End: at(end)} }

// Each change is held against the move "next": from B at 10:30 to C at 11:30.
func TestEachTroubleIsAConflictBeforeTheMoveAndADoubtAfterIt(t *testing.T) {
	for name, c := range map[string]struct {
		change        func(*port)
		before, after ledger.Trouble
	}{
		"nothing":                {func(*port) {}, "", ""},
		"cancelled":              {func(p *port) { p.Orders[1].Cancelled = true }, ledger.Cancelled, ledger.Cancelled},
		"another origin":         {func(p *port) { p.Orders[1].From = "A" }, ledger.Rerouted, ledger.Rerouted},
		"another destination":    {func(p *port) { p.Orders[1].To = "A" }, ledger.Rerouted, ledger.Rerouted},
		"available later":        {func(p *port) { p.Orders[1].Available = at("10:31") }, ledger.NotAvailable, ledger.NotAvailable},
		"due sooner":             {func(p *port) { p.Orders[1].Deadline = at("11:29") }, ledger.PastDeadline, ledger.PastDeadline},
		"pickup slot sooner":     {func(p *port) { p.Orders[1].PickupBy = at("10:29") }, ledger.SlotMissed, ledger.SlotMissed},
		"delivery slot later":    {func(p *port) { p.Orders[1].DeliverFrom = at("11:16") }, ledger.BeforeSlot, ledger.BeforeSlot},
		"slots that just fit":    {func(p *port) { p.Orders[1].PickupBy, p.Orders[1].DeliverFrom = at("10:30"), at("11:15") }, "", ""},
		"origin closed":          {func(p *port) { p.close("B", "10:30", "10:50") }, ledger.GateClosed, ledger.GateClosed},
		"destination closed":     {func(p *port) { p.close("C", "11:29", "11:40") }, ledger.GateClosed, ledger.GateClosed},
		"closed while it drives": {func(p *port) { p.close("B", "10:45", "11:15"); p.close("C", "10:45", "11:15") }, "", ""},
		"maintenance":            {func(p *port) { p.Fleet[0].Outages = []model.Period{during("11:00", "12:00")} }, ledger.TruckOut, ledger.TruckOut},
		"maintenance afterwards": {func(p *port) { p.Fleet[0].Outages = []model.Period{during("11:30", "12:00")} }, "", ""},
		"booked out": {func(p *port) {
			p.Outages = []store.Outage{{Truck: "T", Period: during("11:00", "12:00"), Booked: true}}
		}, ledger.TruckOut, ledger.TruckOut},
		"another truck out":   {func(p *port) { p.Outages = []store.Outage{{Truck: "U", Period: during("11:00", "12:00")}} }, "", ""},
		"truck sold":          {func(p *port) { p.Fleet = nil }, ledger.TruckGone, ""},
		"needs a reefer":      {func(p *port) { p.Orders[1].Requires = "reefer" }, ledger.Unfit, ""},
		"pinned elsewhere":    {func(p *port) { p.Fleet, p.Orders[1].Pin.Truck = append(p.Fleet, model.Truck{ID: "U"}), "U" }, ledger.PinnedAway, ""},
		"a shorter duty":      {func(p *port) { p.Rules.MaxDuty = 179 }, ledger.OverDuty, ""},
		"terminal removed":    {func(p *port) { p.Network.Terminals = p.Network.Terminals[:3] }, ledger.OffNetwork, ""},
		"never printed":       {func(p *port) { p.Unprinted = []store.Printing{{Version: 1, Shift: at("08:00")}} }, "", ledger.Unprinted},
		"nothing is presumed": {func(p *port) { p.PresumeDone = false }, "", ledger.Unreported},
	} {
		p := newPort()
		c.change(p)
		m := p.read("08:00").Tasks["next"].Moves[0]
		assert.Equal(t, c.before, m.Trouble, name)
		assert.Equal(t, c.before != "", m.Conflicts(), name)
		m = p.read("13:00").Tasks["next"].Moves[0]
		assert.Equal(t, c.after, m.Trouble, name)
		assert.Equal(t, c.after != "", m.Unconfirmed(), name)
		assert.Equal(t, c.after == "", m.Delivered(), name)
	}
}

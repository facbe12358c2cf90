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

		"a window that just fits":    {func(p *port) { p.Orders[1].Available, p.Orders[1].Deadline = at("10:30"), at("11:30") }, "", ""},
		"planned that late":          {func(p *port) { p.Orders[1].Deadline, p.leg(next).Late = at("11:29"), 1 }, "", ""},
		"a duty that just fits":      {func(p *port) { p.Rules.MaxDuty = 180 }, "", ""},
		"has its reefer":             {func(p *port) { p.Orders[1].Requires, p.Fleet[0].Can = "reefer", "adr reefer" }, "", ""},
		"pinned to its truck":        {func(p *port) { p.Orders[1].Pin.Truck = "T" }, "", ""},
		"pinned to one that is sold": {func(p *port) { p.Orders[1].Pin.Truck = "U" }, "", ""},
		"pinned to its shift":        {func(p *port) { p.Orders[1].Pin.Shift = at("08:00") }, "", ""},
		"pinned to the next shift":   {func(p *port) { p.Orders[1].Pin.Shift = at("20:00") }, ledger.PinnedAway, ""},
		"pinned to one that is over": {func(p *port) { p.Orders[1].Pin.Shift = at("20:00").Add(-model.Day) }, "", ""},
		"its own minutes":            {func(p *port) { p.Orders[1].LoadMin = model.Own(20) }, ledger.Retimed, ""},
		"a stop added":               {func(p *port) { p.Orders[1].Via = "A" }, ledger.Rerouted, ledger.Rerouted},
		"a pair":                     {func(p *port) { p.pair() }, "", ""},
		"too long for a pair":        {func(p *port) { p.pair(); p.Orders[1].Size = 40 }, ledger.NoPair, ""},
		"another shift's draft":      {func(p *port) { p.Unprinted = []store.Printing{{Version: 1, Shift: at("20:00")}} }, "", ""},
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

func TestReportsRaiseDoubtsAndSettleThem(t *testing.T) {
	draft := func(p *port) { p.Unprinted = []store.Printing{{Version: 1, Shift: at("08:00")}} }
	stories{
		"a draft that has begun":   {"10:30", draft, "unprinted"},
		"but its driver is seen":   {"10:40", func(p *port) { draft(p); p.tell(next, "arrived 10:30") }, ""},
		"cancelled, but loaded":    {"10:50", func(p *port) { p.order("next").Cancelled = true; p.tell(next, "loaded 10:45") }, ""},
		"cancelled, but delivered": {"12:00", func(p *port) { p.order("next").Cancelled = true; p.tell(next, "done 11:30") }, ""},
		"failed before its turn":   {"10:00", told(next, "failed 09:55"), "reported_already conflict"},
		"failed in its turn":       {"10:40", told(next, "failed 10:35"), ""},
		"cannot be delivered":      {"11:20", told(next, "arrived 11:15 at=C because=papers"), "undeliverable"},
		"loaded at two times":      {"11:20", told(next, "loaded 10:45; loaded 11:16"), "two_times dispute"},
		"failed and delivered":     {"12:00", told(next, "failed 11:00; done 11:30"), "failed_and_delivered dispute"},
		"no time for it": {"11:00", func(p *port) {
			p.tell(early, "done 10:00")
			p.tell(p.add("T", "- C C 11:30 11:30"), "arrived 10:20 at=D")
		}, "skipped"},
		"a breakdown":                 {"11:00", func(p *port) { p.Outages = []store.Outage{{Truck: "T", Period: during("10:50", "12:00")}} }, "broke_down"},
		"the other of its pair fails": {"11:30", func(p *port) { p.tell(p.pair(), "failed 10:40") }, "pair_failed"},
		"and it is still under way":   {"11:29", func(p *port) { p.tell(p.pair(), "failed 10:40") }, ""},
		"the other is delivered":      {"11:30", func(p *port) { p.tell(p.pair(), "done 11:30") }, ""},
		"hired out":                   {"11:29", func(p *port) { p.hire("next") }, "hired conflict"},
		"hired out, and over":         {"11:30", func(p *port) { p.hire("next") }, "no_container"},
		"gone by other means":         {"10:00", func(p *port) { p.tellOffSheet("next", "", "done 09:00") }, "no_container conflict"},
		"on another truck too":        {"11:00", func(p *port) { p.tell(next, "loaded 10:45"); p.tellOffSheet("next", "U", "loaded 10:50") }, "moved_twice dispute"},
		"sent elsewhere on its way":   {"11:00", func(p *port) { p.amend("next", "10:50").To = "A" }, "rerouted conflict"},
		"sent elsewhere as it ended":  {"12:00", func(p *port) { p.amend("next", "11:30").To = "A" }, ""},
		"and a minute before":         {"12:00", func(p *port) { p.amend("next", "11:29").To = "A" }, "rerouted"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		m := l.Move(next)
		return words(m.Trouble, flags(map[string]bool{"conflict": m.Conflicts(), "dispute": m.Trouble.IsDispute()}))
	})
}

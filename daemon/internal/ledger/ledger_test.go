package ledger_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func at(clock string) model.Instant {
	t, _ := time.Parse(time.DateTime, "2026-03-02 "+clock+":00")
	return model.InstantOf(t)
}

// port has one truck whose sheet reads: to A at 08:30, "early" to B at 09:00, "next" to C at 10:30, "last" to A at 19:00, and home by night.
type port struct{ ledger.Records }

const (
	early store.LegID = iota + 2
	next
	last
)

func newPort() *port {
	network := &model.Network{Depot: "D"}
	for _, code := range []model.TerminalCode{"D", "A", "B", "C"} {
		network.Terminals = append(network.Terminals, model.Terminal{Code: code, Load: 15, Unload: 15})
	}
	network.Roads = slices.Repeat([][]model.Road{slices.Repeat([]model.Road{{Time: 30}}, 4)}, 4)
	p := &port{ledger.Records{
		Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}, Network: network,
		Fleet: []model.Truck{{ID: "T"}}, PresumeDone: true, Tours: model.Period{End: model.Never},
	}}
	for i, line := range []string{"- D A 08:30 09:00", "early A B 09:00 10:00", "next B C 10:30 11:30", "last C A 19:00 20:00", "- A D 20:00 20:30"} {
		f := strings.Fields(line)
		leg := model.Leg{Truck: "T", Kind: model.Empty, From: model.TerminalCode(f[1]), To: model.TerminalCode(f[2]), Start: at(f[3]), End: at(f[4])}
		leg.Shift = p.Calendar.ShiftAt(leg.Start).Start
		if f[0] != "-" {
			leg.Kind, leg.Task = model.Loaded, model.TaskID(f[0])
			p.Orders = append(p.Orders, store.Task{Task: model.Task{ID: leg.Task, From: leg.From, To: leg.To, Containers: 1, Available: at("08:00"), Deadline: leg.End.Add(30)}})
		}
		p.Legs = append(p.Legs, store.Leg{Leg: leg, ID: store.LegID(i + 1), Version: 1, Box: 1})
	}
	return p
}

func (p *port) read(now string) *ledger.Ledger {
	p.Now = at(now)
	return ledger.Read(p.Records)
}

func (p *port) report(kind store.FactKind, leg store.LegID, when string) {
	p.Facts = append(p.Facts, store.Fact{ID: store.FactID(len(p.Facts) + 1), Entered: at(when), Happened: at(when), Kind: kind, Truck: "T", Leg: leg})
	if kind == store.FactDone || kind == store.FactFailed {
		p.Legs[leg-1].Outcome = store.Outcome(kind)
	}
}

func (p *port) delay(when string, by model.Minutes) {
	m := p.read(when).Tour("T").Behind(store.Fact{Happened: at(when), Behind: by}, p.Calendar)
	p.report(store.FactDelay, m.ID, when)
	p.Facts[len(p.Facts)-1].Behind, p.Facts[len(p.Facts)-1].Ready = by, m.Start.Add(by)
}

func (p *port) close(code model.TerminalCode, from, until string) {
	p.Network.Terminal(code).Closures = []model.Period{during(from, until)}
}

func (p *port) ends() string {
	var ends []string
	for _, m := range p.read("23:00").Tour("T").Moves[1:] {
		ends = append(ends, m.Expected.End.In(time.UTC).Format("15:04"))
	}
	return strings.Join(ends, " ")
}

func TestExpectedTimesFollowTheReports(t *testing.T) {
	for name, c := range map[string]struct {
		reports func(*port)
		ends    string
	}{
		"as printed":                    {func(*port) {}, "10:00 11:30 20:00 20:30"},
		"waits absorb a delay":          {func(p *port) { p.delay("09:30", 90) }, "11:30 12:30 20:00 20:30"},
		"but not a wait that is past":   {func(p *port) { p.delay("11:00", 90) }, "11:30 13:00 20:00 20:30"},
		"across the handover":           {func(p *port) { p.delay("19:30", 20) }, "10:00 11:30 20:20 20:50"},
		"a later delay replaces one":    {func(p *port) { p.delay("10:10", 90); p.delay("10:15", 0) }, "10:00 11:30 20:00 20:30"},
		"but leaves what is over":       {func(p *port) { p.delay("09:30", 20); p.delay("19:30", 5) }, "10:20 11:30 20:05 20:35"},
		"a later time replaces a delay": {func(p *port) { p.delay("09:30", 90); p.report(store.FactLoaded, early, "09:40") }, "10:25 11:30 20:00 20:30"},
		"an earlier one does not":       {func(p *port) { p.delay("09:30", 90); p.report(store.FactLoaded, early, "09:10") }, "11:30 12:30 20:00 20:30"},
		"late at the first gate":        {func(p *port) { p.report(store.FactArrived, early, "09:50") }, "10:50 11:50 20:00 20:30"},
		"at both gates, out of order": {func(p *port) {
			p.report(store.FactArrived, early, "10:05")
			p.report(store.FactArrived, early, "09:00")
		}, "10:20 11:30 20:00 20:30"},
		"seen further on, so over sooner": {func(p *port) { p.report(store.FactArrived, next, "09:50") }, "09:50 11:30 20:00 20:30"},
		"a short closure is waited out": {func(p *port) {
			p.Network.Terminal("B").Closures = []model.Period{{Start: at("09:00"), End: at("12:00")}}
		}, "12:15 13:15 20:00 20:30"},
	} {
		p := newPort()
		c.reports(p)
		assert.Equal(t, c.ends, p.ends(), name)
	}
}

func TestAMoveIsPresumedDoneOnlyIfItHeldWhenItBegan(t *testing.T) {
	for want, change := range map[ledger.Trouble]func(*store.Task){
		ledger.Cancelled:    func(o *store.Task) { o.Cancelled = true },
		ledger.NotAvailable: func(o *store.Task) { o.Available, o.Deadline = at("22:00"), at("23:30") },
		ledger.PastDeadline: func(o *store.Task) { o.Deadline = at("11:00") },
		ledger.Rerouted:     func(o *store.Task) { o.From = "A" },
	} {
		for changedAt, state := range map[string]ledger.State{"10:00": ledger.StateUnconfirmed, "10:45": ledger.StateDone} {
			p := newPort()
			p.Past = []store.PastOrder{{Task: p.Orders[1], Until: at(changedAt)}}
			change(&p.Orders[1])
			m := p.read(changedAt).Tasks["next"].Moves[0]
			assert.Equal(t, !m.Begun, m.Conflicts() && m.Trouble == want, "%s at %s", want, changedAt)
			assert.Equal(t, state, p.read("12:00").Tasks["next"].Standing(ledger.Verdicts{}).State, "%s at %s", want, changedAt)
		}
	}
}

func TestASealOutlastsTheClosureThatCausedIt(t *testing.T) {
	p := newPort()
	p.Network.Terminal("A").Closures = []model.Period{{Start: at("08:00"), End: at("18:00")}}
	p.Seals, p.SealedUntil = p.read("12:00").NewSeals(at("12:00")), at("12:00")
	p.Network.Terminal("A").Closures = nil
	assert.True(t, p.read("13:00").Tasks["early"].Moves[0].Unconfirmed())
	p.report(store.FactDone, early, "10:00")
	assert.True(t, p.read("13:00").Tasks["early"].Moves[0].Delivered())
}

func TestAContainerIsWhereItWasLeft(t *testing.T) {
	p := newPort()
	p.report(store.FactFailed, early, "09:30")
	for place, free := range map[model.TerminalCode][]model.TerminalCode{"": {"A"}, "C": {"C"}, "B": {}} {
		p.Facts[0].Place = place
		var places []model.TerminalCode
		for _, b := range p.read("09:40").Tasks["early"].Free() {
			places = append(places, b.Place())
		}
		assert.ElementsMatch(t, free, places)
	}
}

func TestAContainerIsDeliveredWhereItWasLeftOnlyIfNoTruckHasSetOutWithIt(t *testing.T) {
	for changedAt, state := range map[string]ledger.State{"10:00": ledger.StateDone, "10:45": ledger.StatePlanned} {
		for _, containers := range []int{1, 2} {
			p := newPort()
			p.report(store.FactFailed, early, "09:30")
			p.Facts[0].Place = "B"
			p.Legs[next-1].Task, p.Orders[0].To, p.Orders[0].Containers = "early", "C", containers
			p.Past = []store.PastOrder{{Task: p.Orders[0], Until: at(changedAt)}}
			p.Orders[0].To = "B"
			task := p.read(changedAt).Tasks["early"]
			assert.Equal(t, state, task.Standing(ledger.Verdicts{}).BoxStates[0], "one of %d at %s", containers, changedAt)
			assert.True(t, task.Moves[1].Conflicts())
		}
	}
}

func TestAMoveNeedsTheOneThatBringsItsContainer(t *testing.T) {
	p := newPort()
	p.Orders[0].Container, p.Orders[1].Container = "CSQU3054383", "CSQU3054383"
	assert.True(t, p.read("12:00").Tasks["next"].Moves[0].Delivered())
	p.report(store.FactFailed, early, "09:30")
	assert.True(t, p.read("10:00").Tasks["next"].Moves[0].Conflicts())
	assert.True(t, p.read("12:00").Tasks["next"].Moves[0].Unconfirmed())
}

func TestAMoveReportedDoneLongBeforeItsTurnLeavesTheTruckWhereItIs(t *testing.T) {
	p := newPort()
	p.report(store.FactDone, last, "09:30")
	l := p.read("09:40")
	assert.Equal(t, ledger.StateDone, l.Tasks["last"].Standing(ledger.Verdicts{}).State)
	assert.Equal(t, ledger.ReportedAlready, l.Tasks["last"].Moves[0].Trouble)
	assert.Equal(t, early, l.Tour("T").Current(l.Now).ID)
}

func TestADelayNeverSendsATruckAgainForAMoveThatWasThoughtOver(t *testing.T) {
	p := newPort()
	p.delay("10:05", 200)
	m := p.read("10:05").Tasks["early"].Moves[0]
	assert.True(t, m.Begun && !m.Over)
}

func TestAWaitForADeliverySlotDoesNotHideALatePickup(t *testing.T) {
	p := newPort()
	p.Legs[next-1].End = at("14:00")
	p.Orders[1].PickupBy, p.Orders[1].DeliverFrom, p.Orders[1].Deadline = at("10:45"), at("13:45"), at("15:00")
	p.delay("09:30", 60)
	m := p.read("10:40").Tasks["next"].Moves[0]
	assert.Equal(t, model.Period{Start: at("11:00"), End: at("14:00")}, m.Expected)
	assert.Equal(t, ledger.SlotMissed, m.Trouble)
	assert.False(t, m.Begun)
}

func TestAGuessedWaitAtAGateNeverTakesTheNextMoveAway(t *testing.T) {
	for delayedAt, begun := range map[string]bool{"09:30": false, "10:05": true} {
		p := newPort()
		p.Network.Terminal("B").Closures = []model.Period{{Start: at("10:10"), End: at("12:00")}}
		p.delay(delayedAt, 20)
		assert.False(t, p.read("10:25").Tasks["next"].Moves[0].Begun, delayedAt)
		assert.Equal(t, begun, p.read("10:35").Tasks["next"].Moves[0].Begun, delayedAt)
	}
}

func TestCancellingAMoveAfterwardsDoesNotConfirmTheNext(t *testing.T) {
	for cancelledAt, state := range map[string]ledger.State{"10:00": ledger.StateDone, "11:45": ledger.StateUnconfirmed} {
		p := newPort()
		p.Orders[0].Container, p.Orders[1].Container = "CSQU3054383", "CSQU3054383"
		p.report(store.FactFailed, early, "09:30")
		p.Past = []store.PastOrder{{Task: p.Orders[0], Until: at(cancelledAt)}}
		p.Orders[0].Cancelled = true
		assert.Equal(t, state, p.read("12:00").Tasks["next"].Standing(ledger.Verdicts{}).State, cancelledAt)
	}
}

package ledger_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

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

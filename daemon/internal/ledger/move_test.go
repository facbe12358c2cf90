package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/store"
)

func TestAMoveReportedDoneLongBeforeItsTurnLeavesTheTruckWhereItIs(t *testing.T) {
	p := newPort()
	p.report(store.FactDone, last, "09:30")
	l := p.read("09:40")
	assert.Equal(t, ledger.StateDone, l.Tasks["last"].Standing(ledger.Verdicts{}).State)
	assert.Equal(t, ledger.ReportedAlready, l.Tasks["last"].Moves[0].Trouble)
	assert.Equal(t, early, l.Tour("T").Current(l.Now).ID)
}

func describeMove(m *ledger.Move) string {
	return words(span(m.Expected), flags(map[string]bool{
		"begun": m.Begun, "over": m.Over, "delivered": m.Delivered(), "unconfirmed": m.Unconfirmed(), "endangered": m.Endangered(), "out-of-turn": m.OutOfTurn,
	}))
}

func TestAMoveStandsAgainstTheClock(t *testing.T) {
	cameEarly := told(next, "arrived 10:10")
	stories{
		"to come":                 {"10:29", asPrinted, "10:30-11:30"},
		"begun":                   {"10:30", asPrinted, "10:30-11:30 begun"},
		"nearly over":             {"11:29", asPrinted, "10:30-11:30 begun"},
		"over":                    {"11:30", asPrinted, "10:30-11:30 begun delivered over"},
		"failed":                  {"11:30", told(next, "failed 10:40"), "10:30-11:30 begun over"},
		"with nothing to carry":   {"11:30", func(p *port) { p.hire("next") }, "10:30-11:30 begun over"},
		"early at the gate":       {"10:10", cameEarly, "10:30-11:30 begun"},
		"as its container comes":  {"10:10", func(p *port) { cameEarly(p); p.order("next").Available = at("10:10") }, "10:30-11:30 begun"},
		"before that":             {"10:10", func(p *port) { cameEarly(p); p.order("next").Available = at("10:11") }, "10:30-11:30"},
		"early at a closed gate":  {"10:10", func(p *port) { cameEarly(p); p.close("B", "10:00", "10:40") }, "10:40-11:40"},
		"early with its partner":  {"10:10", func(p *port) { p.tell(p.pair(), "arrived 10:10") }, "10:30-11:30 begun"},
		"just in time":            {"11:15", told(next, "loaded 11:15"), "10:30-12:00 begun"},
		"too late":                {"11:16", told(next, "loaded 11:16"), "10:30-12:01 begun endangered"},
		"as late as was planned":  {"11:16", func(p *port) { p.tell(next, "loaded 11:16"); p.leg(next).Late = 1 }, "10:30-12:01 begun"},
		"late, and over":          {"12:01", told(next, "loaded 11:16"), "10:30-12:01 begun delivered over"},
		"done out of turn":        {"08:00", told(next, "done 08:00"), "10:30-11:30 delivered out-of-turn"},
		"its partner out of turn": {"08:00", func(p *port) { p.tell(p.pair(), "done 08:00") }, "10:30-11:30"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string { return describeMove(l.Move(next)) })
}

func TestAMoveOutsideTheToursKeepsItsSealOrItsSheet(t *testing.T) {
	sealed := func(reports string) func(*port) {
		return func(p *port) {
			p.Seals = []store.Seal{{Leg: next, Period: during("10:40", "11:50")}}
			p.tell(next, reports)
		}
	}
	stories{
		"as printed":             {"13:00", asPrinted, "10:30-11:30 10:30"},
		"delivered":              {"13:00", told(next, "done 11:45"), "10:30-11:45 10:30"},
		"before it was to start": {"13:00", told(next, "done 10:00"), "10:00-10:00 10:00"},
		"failed":                 {"13:00", told(next, "failed 10:50"), "10:30-10:50 10:30"},
		"sealed":                 {"13:00", sealed("loaded 10:55"), "10:40-11:50 10:40"},
		"sealed, and delivered":  {"13:00", sealed("done 12:00"), "10:40-12:00 10:40"},
		"sealed, and failed":     {"13:00", sealed("failed 10:50"), "10:40-11:50 10:40"},
	}.check(t, func(p *port) { p.Tours.Start = at("12:00") }, func(l *ledger.Ledger) string { return words(span(l.Move(next).Expected), clock(l.Move(next).CameAt)) })

	p := newPort()
	p.stopAtA()
	p.Tours.Start = at("12:00")
	assert.Equal(t, during("11:15", "11:30"), p.read("13:00").Move(next).Stop)
}

func TestOnlyALegWithNoTaskKeepsAnOutcomeThatNoFactGives(t *testing.T) {
	p := newPort()
	p.leg(next).Outcome, p.leg(home).Outcome = store.Failed, store.Failed
	l := p.read("23:00")
	assert.Equal(t, []store.Outcome{store.Unreported, store.Failed, store.Failed}, []store.Outcome{l.Move(next).Outcome, l.Move(home).Outcome, l.Move(home).Reported.Outcome})
}

func TestBothMovesOfAPairAreOneTrip(t *testing.T) {
	p := newPort()
	twin := p.pair()
	p.Rules.Pairs.Extra = 5
	p.leg(next).End, p.leg(twin).End = at("11:40"), at("11:40")
	p.tell(twin, "arrived 11:30 at=C")
	l := p.read("11:30")
	for _, m := range []*ledger.Move{l.Move(next), l.Move(twin)} {
		assert.Equal(t, []*ledger.Move{l.Move(next), l.Move(twin)}, m.Trip())
		assert.Equal(t, during("10:30", "11:50"), m.Expected)
	}
	assert.Equal(t, []*ledger.Move{l.Move(last)}, l.Move(last).Trip())
	assert.Equal(t, during("19:00", "20:00"), l.Move(last).Expected)
}

func TestTheSoonestDeliveryCountsFromTheShiftUnlessItWasOutOfTurn(t *testing.T) {
	// Nobody makes the move in under 32 minutes.
	stories{
		"available before the shift": {"09:00", asPrinted, "08:32"},
		"available during it":        {"09:00", func(p *port) { p.order("next").Available = at("09:00") }, "09:32"},
		"out of turn":                {"09:00", told(next, "done 07:00"), "06:32"},
	}.check(t, func(p *port) { p.order("next").Available = at("06:00") }, func(l *ledger.Ledger) string { return clock(l.SoonestDelivery(l.Move(next))) })
}

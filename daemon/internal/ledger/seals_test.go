package ledger_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestASealOutlastsTheClosureThatCausedIt(t *testing.T) {
	p := newPort()
	p.Network.Terminal("A").Closures = []model.Period{{Start: at("08:00"), End: at("18:00")}}
	p.Seals, p.SealedUntil = p.read("12:00").NewSeals(at("12:00")), at("12:00")
	p.Network.Terminal("A").Closures = nil
	assert.True(t, p.read("13:00").Tasks["early"].Moves[0].Unconfirmed())
	p.report(store.FactDone, early, "10:00")
	assert.True(t, p.read("13:00").Tasks["early"].Moves[0].Delivered())
}

func describeSeals(seals []store.Seal) string {
	slices.SortFunc(seals, func(a, b store.Seal) int { return cmp.Compare(a.Leg, b.Leg) })
	return each(seals, func(s store.Seal) string { return words(s.Leg, span(s.Period), s.Trouble) })
}

func TestOnlyWhatDidNotGoAsPrintedIsSealed(t *testing.T) {
	inDoubt := func(sealedUntil string) func(*port) {
		return func(p *port) { p.PresumeDone, p.SealedUntil = false, at(sealedUntil) }
	}
	stories{
		"as printed":            {"23:00", asPrinted, ""},
		"late":                  {"23:00", told(early, "loaded 09:55"), "2 09:00-10:40, 3 10:40-11:40"},
		"failed before its end": {"23:00", told(next, "failed 10:40"), "3 10:30-11:30"},
		"in doubt":              {"23:00", inDoubt("09:00"), "2 09:00-10:00 unreported, 3 10:30-11:30 unreported"},
		"one is sealed already": {"23:00", inDoubt("09:01"), "3 10:30-11:30 unreported"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string { return describeSeals(l.NewSeals(at("19:00"))) })
}

func TestASealKeepsItsTroubleAtOnceAndItsTimesAfter36Hours(t *testing.T) {
	sealed := func(trouble ledger.Trouble, until string) func(*port) {
		return func(p *port) {
			p.Seals, p.SealedUntil = []store.Seal{{Leg: next, Trouble: string(trouble), Period: during("10:40", "11:50")}}, at(until)
		}
	}
	stories{
		"36 hours on":               {"46:30", sealed(ledger.GateClosed, "10:31"), "10:30-11:30 gate_closed"},
		"a minute more":             {"46:31", sealed(ledger.GateClosed, "10:31"), "10:40-11:50 gate_closed"},
		"reopened":                  {"46:31", sealed(ledger.GateClosed, "10:30"), "10:30-11:30"},
		"a dispute since settled":   {"46:31", sealed(ledger.TwoTimes, "10:31"), "10:40-11:50"},
		"a container that is found": {"46:31", sealed(ledger.NoBox, "10:31"), "10:40-11:50"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string { return words(span(l.Move(next).Expected), l.Move(next).Trouble) })
}

func TestALateReportReplacesOnlyTheSealsThatItChanges(t *testing.T) {
	for name, c := range map[string]struct {
		change      func(*port)
		from, until string
		want        string
	}{
		"both that it delays":  {asPrinted, "09:00", "23:00", "2 09:00-10:40, 3 10:40-11:40"},
		"not before those":     {asPrinted, "09:01", "23:00", "3 10:40-11:40"},
		"nor after":            {asPrinted, "09:00", "10:30", "2 09:00-10:40"},
		"with a new trouble":   {func(p *port) { p.order("next").PickupBy = at("10:30") }, "10:00", "23:00", "3 10:40-11:40 slot_missed"},
		"a closure since gone": {func(p *port) { p.Seals = []store.Seal{{Leg: next, Trouble: "gate_closed"}} }, "10:00", "23:00", "3 10:40-11:40 gate_closed"},
	} {
		p := newPort()
		c.change(p)
		p.SealedUntil = at(c.from)
		p.tell(early, "loaded 09:55")
		l := p.read("23:00")
		assert.Equal(t, c.want, describeSeals(l.Reseals(at(c.until), p.Facts, nil)), name)
		assert.Equal(t, during("09:00", "10:00"), l.Move(early).Expected, "%s: the ledger is as it was before", name)
	}
}

func TestAReportThatIsTakenBackLiftsTheDoubtThatItPutOnAnotherTask(t *testing.T) {
	p := newPort()
	p.Orders[0].Container, p.Orders[1].Container = x, x
	l := p.read("23:00")
	p.tell(early, "failed 09:30")
	assert.Equal(t, "3 10:30-11:30", describeSeals(l.Reseals(at("23:00"), nil, p.Facts)))
	assert.Equal(t, ledger.OutOfOrder, l.Move(next).Trouble)
}

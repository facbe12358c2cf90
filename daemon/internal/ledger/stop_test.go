package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/store"
)

func TestAMoveMustStopWhereAndWhenItsContainerIsWanted(t *testing.T) {
	by := func(appointment, reports string) func(*port) {
		return func(p *port) { p.order("next").ViaBy = at(appointment); p.tell(next, reports) }
	}
	stories{
		"just in time":             {"10:50", by("11:15", "loaded 10:45"), ""},
		"a minute late":            {"10:50", by("11:15", "loaded 10:46"), "stop_missed"},
		"let in all the same":      {"11:20", by("11:15", "loaded 10:46; arrived 11:16 at=A"), ""},
		"given a new appointment":  {"11:00", func(p *port) { by("11:15", "loaded 10:46")(p); p.amend("next", "10:55").ViaBy = at("11:30") }, ""},
		"given one too late":       {"11:40", func(p *port) { by("11:15", "loaded 10:46")(p); p.amend("next", "11:16").ViaBy = at("11:30") }, "stop_missed"},
		"another door":             {"11:29", func(p *port) { p.amend("next", "11:29").Via = "D" }, "rerouted"},
		"once the work is done":    {"11:40", func(p *port) { p.amend("next", "11:30").Via = "D" }, ""},
		"no door":                  {"10:00", func(p *port) { p.order("next").Via = "" }, "rerouted"},
		"reported gone from there": {"11:40", told(next, "left 11:30"), ""},
		"a door that has since gone": {"13:00", func(p *port) {
			p.leg(next).Via, p.leg(next).End = "", at("11:30")
			p.amend("next", "12:00").Via = ""
		}, "rerouted"},
	}.check(t, (*port).stopAtA, troubleOf(next))
}

func TestAFailureSaysWhetherTheStopIsStillToBeMade(t *testing.T) {
	const (
		failed    = "drayd report failed next --truck T"
		stillToBe = " its stop at A is taken as still to be made (if the work there was finished: `drayd report left next --truck T --when TIME`)"
	)
	stories{
		"before it was due there": {"11:14", told(next, "failed 11:00"), failed},
		"when it was due":         {"11:15", told(next, "failed 11:00"), failed + stillToBe},
		"reported there":          {"11:10", told(next, "arrived 11:05 at=A; failed 11:10"), failed + " --at TERMINAL" + stillToBe},
		"reported gone":           {"11:40", told(next, "left 11:30; failed 11:40"), failed + " --at TERMINAL its work at A is done, so it does not stop there again"},
		"with no stop":            {"11:40", func(p *port) { p.leg(next).Via = "" }, failed},
	}.check(t, (*port).stopAtA, func(l *ledger.Ledger) string {
		return words(l.ReportFailure(l.Move(next)).Command(), l.DescribeResumption(l.Move(next)))
	})
}

func TestEachArrivalIsAtThePlaceOfItsPurpose(t *testing.T) {
	p := newPort()
	p.stopAtA()
	p.tell(next, "arrived 10:30; arrived 11:15; arrived 12:00")
	l := p.read("12:00")
	assert.Equal(t, "B, A, C", each(p.Facts, func(f store.Fact) string { return string(l.Move(next).PlaceFor(l.PurposeOf(f, l.Move(next)))) }))
}

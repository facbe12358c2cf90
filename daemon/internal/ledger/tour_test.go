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

func TestADelayConcernsTheFirstLegThatItCouldStillHoldUp(t *testing.T) {
	for name, c := range map[string]struct {
		now    string
		by     model.Minutes
		shift  string
		change func(*port)
		want   store.LegID
	}{
		"under way":                   {"09:30", 20, "-", asPrinted, early},
		"due less long ago than that": {"10:19", 20, "-", asPrinted, early},
		"due just so long ago":        {"10:20", 20, "-", asPrinted, next},
		"reported over":               {"10:10", 90, "-", told(early, "done 10:10"), next},
		"reported over afterwards":    {"09:50", 20, "-", told(early, "done 09:51"), early},
		"seen on it":                  {"09:20", 90, "-", told(early, "loaded 09:15"), early},
		"the night driver's":          {"19:30", 20, "20:00", asPrinted, home},
		"the day driver's, by night":  {"20:10", 20, "08:00", asPrinted, last},
		"the night's sheet has begun": {"20:00", 20, "-", asPrinted, home},
		"the day's is still running":  {"20:10", 30, "-", told(last, "loaded 19:40"), last},
		"into the next shift":         {"19:30", 5, "-", told(last, "done 19:30"), home},
		"none is left":                {"21:00", 20, "-", asPrinted, 0},
		"none in the next shift": {"19:30", 5, "-", func(p *port) {
			p.tell(last, "done 19:30")
			p.leg(home).Start, p.leg(home).End = at("32:00"), at("32:30")
		}, 0},
	} {
		p := newPort()
		c.change(p)
		var got store.LegID
		if m := p.read(c.now).Tour("T").Behind(store.Fact{Happened: at(c.now), Behind: c.by, Shift: at(c.shift)}, p.Calendar); m != nil {
			got = m.ID
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestATourKnowsItsDelays(t *testing.T) {
	delay := func(id store.FactID, when, shift string, by model.Minutes) store.Fact {
		return store.Fact{ID: id, Kind: store.FactDelay, Truck: "T", Happened: at(when), Shift: at(shift), Behind: by, Ready: at(when).Add(by)}
	}
	p := newPort()
	p.Facts = []store.Fact{delay(1, "09:30", "08:00", 10), delay(2, "09:30", "08:00", 20), delay(3, "09:10", "08:00", 30), delay(4, "09:00", "-", 40)}
	tour := p.read("10:00").Tour("T")
	assert.Equal(t, p.Facts[1], tour.LastDelayOn(at("08:00")))
	assert.Zero(t, tour.LastDelayOn(at("20:00")))
	assert.Equal(t, map[model.Instant]model.Instant{at("08:00"): at("09:50")}, map[model.Instant]model.Instant(tour.Ready))
	for again, known := range map[store.Fact]bool{
		delay(9, "09:30", "08:00", 20): true, delay(9, "09:30", "-", 20): true, delay(9, "09:00", "20:00", 40): true,
		delay(9, "09:30", "08:00", 10): false, delay(9, "09:30", "20:00", 20): false, delay(9, "09:31", "08:00", 20): false,
	} {
		assert.Equal(t, known, tour.HasDelay(again), "%+v", again)
	}
}

func TestTheCurrentMoveIsTheLastThatHasBegun(t *testing.T) {
	tour := newPort().read("08:00").Tour("T")
	assert.Nil(t, tour.Current(at("08:29")))
	assert.Equal(t, []store.LegID{early, next}, []store.LegID{tour.Current(at("10:29")).ID, tour.Current(at("10:30")).ID})
}

func TestATourSplitsIntoSheets(t *testing.T) {
	moves := newPort().read("08:00").Tour("T").Moves
	assert.Equal(t, [][]*ledger.Move{moves[:4], moves[4:]}, slices.Collect(ledger.Sheets(moves)))
}

func TestATruckIsWhereAnOutageSinceItsLastMoveLeftIt(t *testing.T) {
	out := func(truck model.TruckID, from, until string, position model.TerminalCode) func(*port) {
		return func(p *port) {
			p.Outages = []store.Outage{{Truck: truck, Period: during(from, until), Position: position}}
		}
	}
	stories{
		"out from now":      {"12:00", out("T", "12:00", "13:00", "A"), "A"},
		"out later":         {"12:00", out("T", "12:01", "13:00", "A"), "C"},
		"back since":        {"12:00", out("T", "10:00", "10:31", "A"), "A"},
		"back for the move": {"12:00", out("T", "10:00", "10:30", "A"), "C"},
		"nobody says where": {"12:00", out("T", "12:00", "13:00", ""), "C"},
		"another truck":     {"12:00", out("U", "12:00", "13:00", "A"), "C"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string { return string(l.PlaceAfter("T", l.Move(next), l.Now)) })
}

// "early" ends at 10:40, ten minutes after "next" was to start.
func TestADelayUsesUpAWaitWithinALeg(t *testing.T) {
	longBreak := func(after model.Minutes) func(*port) {
		return func(p *port) {
			p.Rules.Break = model.Break{Length: 20, After: after}
			p.add("T", "break B B 10:00 10:30")
		}
	}
	printedLong := func(deliverFrom string) func(*port) {
		return func(p *port) { p.leg(next).End, p.order("next").DeliverFrom = at("11:50"), at(deliverFrom) }
	}
	stories{
		"for a slot to unload": {"10:00", printedLong("10:31"), "10:40-11:50"},
		"a slot that is open":  {"10:00", printedLong("10:30"), "10:40-12:00"},
		"for its partner's slot": {"10:00", func(p *port) {
			printedLong("-")(p)
			p.leg(p.pair()).End = at("11:50")
			p.order("twin").DeliverFrom = at("11:35")
		}, "10:40-11:50"},
		"on a trip with a stop":   {"10:00", func(p *port) { p.stopAtA(); p.leg(next).End = at("12:30") }, "10:40-12:30"},
		"a break that can shrink": {"10:00", longBreak(300), "11:00-12:00"},
		"one in a window":         {"10:00", longBreak(0), "11:10-12:10"},
	}.check(t, told(early, "loaded 09:55"), func(l *ledger.Ledger) string { return span(l.Move(next).Expected) })
}

// C is closed when "next" is to unload there. A truck with nothing aboard would have driven on at 11:30.
func TestATruckThatMayHaveFoundNothingMayHaveDrivenOn(t *testing.T) {
	cancel := func(p *port) { p.order("next").Cancelled = true }
	stories{
		"it has its container": {"11:30", func(p *port) { p.order("next").Available = at("10:30") }, ""},
		"not available":        {"11:30", func(p *port) { p.order("next").Available = at("10:31") }, "begun"},
		"cancelled":            {"11:30", cancel, "begun"},
		"and brought back":     {"11:30", func(p *port) { cancel(p); p.amend("next", "11:00").Cancelled = false }, "begun"},
		"cancelled since":      {"11:30", func(p *port) { p.amend("next", "11:00").Cancelled = true }, "begun"},
		"cancelled singly":     {"11:30", func(p *port) { p.order("next").SetBoxes([]store.BoxOrder{{Box: 1, Cancelled: true}}) }, "begun"},
		"hired out":            {"11:30", func(p *port) { p.hire("next") }, "begun"},
		"one of a pair":        {"11:30", func(p *port) { p.pair(); cancel(p) }, ""},
		"both of a pair":       {"11:30", func(p *port) { p.pair(); cancel(p); p.order("twin").Cancelled = true }, "begun"},
		"another is cancelled": {"11:30", func(p *port) {
			p.order("next").Containers = 2
			p.order("next").SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2, Cancelled: true}})
		}, ""},
	}.check(t, func(p *port) { p.close("C", "11:20", "13:00"); p.add("T", "- C D 11:30 12:00") }, func(l *ledger.Ledger) string {
		return flags(map[string]bool{"begun": l.Move(added).Begun})
	})
}

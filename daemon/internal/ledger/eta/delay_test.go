package eta_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/eta"
	"drayd/solver/model"
	"drayd/store"
)

// behind is a dispatcher's word at a time that the leg which was to start at another is late.
func behind(at model.Instant, leg store.LegID, start model.Instant, by model.Minutes) store.Fact {
	return store.Fact{Kind: store.FactDelay, Happened: at, Leg: leg, Behind: by, Ready: start.Add(by)}
}

func byDriverOf(shift model.Instant, delay store.Fact) store.Fact {
	delay.Shift = shift
	return delay
}

type delays = []store.Fact

var (
	twoLoads  = []model.Leg{load("A", "B", 600), load("B", "C", 660)}
	twoShifts = []model.Leg{onShift(480, load("A", "B", 600)), onShift(480, load("B", "C", 660)), onShift(720, load("C", "A", 720))}
)

func TestADelayHoldsForEveryLineThatShouldHaveBegun(t *testing.T) {
	late := delays{behind(620, 1, 600, 30)}
	failedAt := func(at model.Instant) reports { return reports{0: {Outcome: store.Failed, Ended: at}} }
	days{
		"before it was to start":    {day{legs: twoLoads, delays: delays{behind(599, 1, 600, 30)}}, "630-690, 690-750"},
		"while it was under way":    {day{legs: twoLoads, delays: delays{behind(659, 1, 600, 30)}}, "630-690 came 600, 690-750"},
		"when it was thought over":  {day{legs: twoLoads, delays: delays{behind(660, 1, 600, 30)}}, "600-690 may be over, 690-750 came 660"},
		"not for an earlier line":   {day{legs: twoLoads, delays: delays{behind(650, 2, 660, 30)}}, "600-660, 690-750"},
		"a wait to come absorbs it": {day{legs: []model.Leg{twoLoads[0], load("B", "C", 700)}, delays: delays{behind(699, 1, 600, 30)}}, "600-690 may be over, 700-760"},
		"one that is past does not": {day{legs: []model.Leg{twoLoads[0], load("B", "C", 700)}, delays: delays{behind(700, 1, 600, 30)}}, "600-690 may be over, 730-790 came 700"},
		"failed before its start":   {day{legs: oneLoad, delays: late, reports: failedAt(599)}, "630-690 came 600"},
		"failed at its start":       {day{legs: oneLoad, delays: late, reports: failedAt(600)}, "600-690 may be over"},
		"failed as the delay came":  {day{legs: oneLoad, delays: late, reports: failedAt(620)}, "600-690 may be over"},
		"failed afterwards":         {day{legs: oneLoad, delays: late, reports: failedAt(621)}, "630-690 came 600"},
	}.check(t)
}

func TestADelayHoldsUntilTheTruckIsNextSeen(t *testing.T) {
	late := delays{behind(630, 1, 600, 30)}
	days{
		"seen that minute":     {day{legs: twoLoads, delays: late, reports: reports{0: {Loaded: 630}}}, "615-690, 690-750"},
		"seen after it":        {day{legs: twoLoads, delays: late, reports: reports{0: {Loaded: 631}}}, "600-676, 676-736"},
		"done at a given time": {day{legs: twoLoads, delays: late, reports: reports{0: done(670)}}, "600-670, 670-730"},
		"done with no time":    {day{legs: twoLoads, delays: late, reports: reports{0: {Outcome: store.Done, EndedBy: 700}}}, "630-690 came 600, 690-750"},
		"seen on the next":     {day{legs: twoLoads, delays: delays{behind(670, 1, 600, 40)}, reports: reports{1: {AtOrigin: 690}}}, "600-690 may be over, 690-750"},
		"seen as it was due":   {day{legs: oneLoad, delays: delays{behind(680, 1, 600, 30)}, reports: reports{0: done(660)}}, "600-660"},
	}.check(t)
}

func TestTheLaterOfTwoDelaysHoldsWhicheverCameFirst(t *testing.T) {
	first, second := behind(620, 1, 600, 60), behind(620, 1, 600, 20)
	first.ID, second.ID = 1, 2
	days{
		"a shorter one":           {day{delays: delays{behind(640, 1, 600, 20), first}}, "620-680 came 600, 680-740, 740-800, 800-830"},
		"a longer one":            {day{legs: twoLoads, delays: delays{second, behind(640, 1, 600, 60)}}, "660-720 came 600, 720-780"},
		"in one minute":           {day{legs: twoLoads, delays: delays{first, second}}, "620-680 came 600, 680-740"},
		"on time again":           {day{legs: twoLoads, delays: delays{second, {Happened: 679}}}, "600-660, 660-720"},
		"but what is over stands": {day{legs: twoLoads, delays: delays{second, {Happened: 680}}}, "620-680 came 600 may be over, 680-740"},
	}.check(t)
}

func TestADriversDelayIsOfOneSheetAndADispatchersOfTheTruck(t *testing.T) {
	byDay, byNight := byDriverOf(480, behind(655, 1, 600, 10)), byDriverOf(720, behind(650, 3, 720, 60))
	// The leg that this one was about has been replanned away.
	readyAt750 := func(at model.Instant, by model.Minutes) delays {
		return delays{{Happened: at, Shift: 720, Leg: 9, Behind: by, Ready: 750}}
	}
	days{
		"each driver's own":         {day{legs: twoShifts, delays: delays{byNight, byDay}}, "610-670 came 600, 670-730, 780-840"},
		"a dispatcher's after both": {day{legs: twoShifts, delays: delays{byNight, byDay, behind(658, 1, 600, 5)}}, "605-665 came 600, 665-725, 725-785"},
		"the other driver is seen":  {day{legs: twoShifts, delays: delays{byNight}, reports: reports{0: done(660)}}, "600-660, 660-720, 780-840"},
		"its own driver is seen":    {day{legs: twoShifts, delays: delays{byNight}, reports: reports{2: {AtOrigin: 725}}}, "600-660, 660-720, 725-785"},
		"taken back where it began": {
			day{legs: twoShifts, delays: delays{behind(730, 2, 660, 40), byDriverOf(480, behind(735, 2, 660, 0))}},
			"600-660 may be over, 660-720 may be over, 720-780",
		},
		"late for a new sheet too":   {day{legs: twoShifts[2:], delays: readyAt750(719, 50)}, "750-810"},
		"unless the shift had begun": {day{legs: twoShifts[2:], delays: readyAt750(720, 50)}, "720-780"},
		"or the driver is on time":   {day{legs: twoShifts[2:], delays: readyAt750(719, 0)}, "720-780"},
	}.check(t)
}

func TestAReplanKeepsToTheLastWordOfEachWhoMaySpeak(t *testing.T) {
	dispatchers, byDay := behind(630, 1, 600, 30), byDriverOf(480, behind(640, 1, 600, 10))
	byNight := func(at model.Instant) store.Fact { return byDriverOf(720, behind(at, 3, 720, 40)) }
	for name, c := range map[string]struct {
		delays  delays
		reports reports
		want    eta.Ready
	}{
		"none":                          {},
		"a dispatcher's":                {delays: delays{dispatchers}, want: eta.Ready{0: 630}},
		"on time again":                 {delays: delays{dispatchers, behind(640, 1, 600, 0)}, want: eta.Ready{}},
		"seen again":                    {delays{dispatchers}, reports{0: {Loaded: 631}}, eta.Ready{}},
		"both drivers'":                 {delays: delays{byDay, byNight(650)}, want: eta.Ready{480: 610, 720: 760}},
		"a dispatcher's after them":     {delays: delays{byDay, byNight(650), behind(655, 1, 600, 5)}, want: eta.Ready{0: 605}},
		"a driver yet to get the truck": {delays: delays{dispatchers, byNight(719)}, want: eta.Ready{0: 630, 720: 760}},
		"a driver who has it":           {delays: delays{dispatchers, byNight(720)}, want: eta.Ready{720: 760}},
		"a new sheet that starts then":  {delays: delays{{Happened: 700, Shift: 720, Behind: 30, Ready: 720}}, want: eta.Ready{720: 720}},
	} {
		_, ready := eta.Of(day{legs: twoShifts, delays: c.delays, reports: c.reports}.truck())
		assert.Equal(t, c.want, ready, name)
	}
}

var loadDriveLoad = []model.Leg{load("A", "B", 600), drive("B", "C", 660), load("C", "A", 690)}

func TestADelayMayHaveStruckBeyondAClosedGate(t *testing.T) {
	at := func(now, delayedAt model.Instant) day {
		return day{legs: loadDriveLoad, now: now, delays: delays{behind(delayedAt, 1, 600, 20)}, closed: closures{"B": {Start: 665, End: 720}}}
	}
	secondGate, seenThere := at(710, 660), at(710, 660)
	secondGate.closed["C"], seenThere.reports = model.Period{Start: 715, End: 730}, reports{0: {AtDestination: 660}}
	const first = "600-735 waits at B may be over, "
	days{
		"too soon for the drive":  {at(679, 660), first + "735-765 came 660, 765-825"},
		"the drive":               {at(680, 660), first + "735-765 came 660 may have begun, 765-825"},
		"too soon for the load":   {at(709, 660), first + "735-765 came 660 may have begun, 765-825"},
		"the load":                {at(710, 660), first + "735-765 came 660 may have begun, 765-825 may have begun"},
		"which then met its gate": {secondGate, first + "735-765 came 660 may have begun, 765-825 waits at C may have begun"},
		"it struck before":        {at(710, 659), "620-735 came 600 waits at B, 735-765, 765-825"},
		"it was seen at the gate": {seenThere, "620-735 waits at B, 735-765, 765-825"},
	}.check(t)
}

func TestATruckThatMayHaveNothingAboardMayBePastAClosedGate(t *testing.T) {
	closed, mayRunEmpty := closures{"B": {Start: 650, End: 720}}, func(l *eta.Line) { l.MayRunEmpty = true }
	days{
		"it has a load":      {day{legs: loadDriveLoad, closed: closed, now: 690}, "600-735 waits at B, 735-765, 765-825"},
		"it may have none":   {day{legs: loadDriveLoad, closed: closed, now: 689, first: mayRunEmpty}, "600-735 waits at B, 735-765 may have begun, 765-825"},
		"a minute later":     {day{legs: loadDriveLoad, closed: closed, now: 690, first: mayRunEmpty}, "600-735 waits at B, 735-765 may have begun, 765-825 may have begun"},
		"it is seen to load": {day{legs: loadDriveLoad, closed: closed, now: 690, first: mayRunEmpty, reports: reports{0: {Loaded: 615}}}, "600-735 waits at B, 735-765, 765-825"},
	}.check(t)
}

func TestADelayMayAlreadyAllowForTheRushThatItLeadsInto(t *testing.T) {
	rush := []model.RushHour{{Where: model.Site{Road: true, From: "A", To: "B"}, Days: model.Daily, Start: 660, End: 720, Factor: 2}}
	days{
		"told on the way": {day{legs: twoLoads, rush: rush, now: 705, delays: delays{behind(610, 1, 600, 45)}}, "645-735 came 600, 735-795 may have begun"},
		"told beforehand": {day{legs: twoLoads, rush: rush, now: 705, delays: delays{behind(590, 1, 600, 45)}}, "645-735, 735-795"},
	}.check(t)
}

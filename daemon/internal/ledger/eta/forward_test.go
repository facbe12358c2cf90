package eta_test

import (
	"testing"

	"drayd/daemon/internal/ledger/eta"
	"drayd/solver/model"
	"drayd/store"
)

var oneLoad = []model.Leg{load("A", "B", 600)}

func TestALineEndsByTheFurthestStepThatWasReported(t *testing.T) {
	// Nobody loads in under 3 minutes, or makes the whole move in under 32.
	days{
		"late at the gate":           {day{legs: oneLoad, reports: reports{0: {AtOrigin: 610}}}, "610-670"},
		"early at the gate":          {day{legs: oneLoad, reports: reports{0: {AtOrigin: 590}}}, "600-660"},
		"loaded quickly":             {day{legs: oneLoad, reports: reports{0: {Loaded: 603}}}, "600-648"},
		"loaded too soon for that":   {day{legs: oneLoad, reports: reports{0: {Loaded: 602}}}, "599-647"},
		"late, and loaded quickly":   {day{legs: oneLoad, reports: reports{0: {AtOrigin: 620, Loaded: 625}}}, "620-670"},
		"at the far gate":            {day{legs: oneLoad, reports: reports{0: {Loaded: 615, AtDestination: 700}}}, "600-715"},
		"done quickly":               {day{legs: oneLoad, reports: reports{0: done(632)}}, "600-632"},
		"done too soon for that":     {day{legs: oneLoad, reports: reports{0: done(631)}}, "599-631"},
		"but not before it came":     {day{legs: oneLoad, reports: reports{0: {AtOrigin: 595, Outcome: store.Done, Ended: 620}}}, "595-620"},
		"done with no time, early":   {day{legs: oneLoad, reports: reports{0: {Outcome: store.Done, EndedBy: 650}}}, "600-650"},
		"done with no time, late":    {day{legs: oneLoad, reports: reports{0: {Outcome: store.Done, EndedBy: 700}}}, "600-660"},
		"given up after a long wait": {day{legs: oneLoad, reports: reports{0: {Outcome: store.Failed, Ended: 700}}}, "600-700"},
	}.check(t)
}

func TestOnlyAWaitWithinALineAbsorbsLateness(t *testing.T) {
	waits := func(l *eta.Line) { l.End, l.Absorbs = 700, 40 }
	days{
		"all of it":             {day{legs: oneLoad, first: waits, reports: reports{0: {AtOrigin: 640}}}, "640-700"},
		"all but a minute":      {day{legs: oneLoad, first: waits, reports: reports{0: {AtOrigin: 641}}}, "641-701"},
		"early, it still waits": {day{legs: oneLoad, first: waits, reports: reports{0: {AtDestination: 650}}}, "600-700"},
		"a slower sheet":        {day{legs: oneLoad, first: func(l *eta.Line) { l.End = 700 }, reports: reports{0: {AtOrigin: 640}}}, "640-740"},
	}.check(t)
}

func TestOnlyTheDriveThatEndsASheetLeavesAheadOfIt(t *testing.T) {
	first, early := load("A", "B", 600), reports{0: done(650)}
	days{
		"before another load":     {day{legs: []model.Leg{first, drive("B", "C", 660), load("C", "A", 690)}, reports: early}, "600-650, 660-690, 690-750"},
		"before another driver's": {day{legs: []model.Leg{first, drive("B", "C", 660), onShift(690, load("C", "A", 690))}, reports: early}, "600-650, 650-680, 690-750"},
		"itself another driver's": {day{legs: []model.Leg{first, onShift(660, drive("B", "C", 660))}, reports: early}, "600-650, 660-690"},
		"after a printed wait":    {day{legs: []model.Leg{first, drive("B", "C", 661)}, reports: early}, "600-650, 661-691"},
		"after an untimed report": {day{legs: []model.Leg{first, drive("B", "C", 660)}, reports: reports{0: {Outcome: store.Done, EndedBy: 650}}}, "600-650, 660-690"},
		"with nothing before it":  {day{legs: []model.Leg{drive("B", "C", 660)}}, "660-690"},
		"a driver who is held up": {day{legs: []model.Leg{first, drive("B", "C", 660)}, reports: early, delays: []store.Fact{behind(655, 2, 660, 10)}}, "600-650, 670-700 came 650"},
	}.check(t)
}

func TestATruckWaitsAtAClosedGateForSomeHoursOnly(t *testing.T) {
	days{
		"a short closure": {day{closed: closures{"C": {Start: 700, End: 750}}}, "600-660, 660-765 waits at C, 765-825, 825-855"},
		"three hours":     {day{closed: closures{"C": {Start: 700, End: 885}}}, "600-660, 660-900 waits at C, 900-960, 960-990"},
		"a minute more":   {day{closed: closures{"C": {Start: 700, End: 886}}}, "600-660, 660-720 waits at C stuck, 886-946 waits at C, 946-976"},
		"all day":         {day{closed: closures{"C": {Start: 700, End: 1000}}}, "600-660, 660-720 waits at C stuck, 720-780 waits at C stuck, 780-810"},
	}.check(t)
}

func TestLoadingThatBeganBeforeTheGateClosedMayHaveGoneOn(t *testing.T) {
	soonAfter := closures{"A": {Start: 601, End: 630}}
	days{
		"not begun":            {day{legs: oneLoad, closed: soonAfter, now: 599}, "630-690 waits at A"},
		"begun":                {day{legs: oneLoad, closed: soonAfter, now: 600}, "600-660 waits at A"},
		"closed when it came":  {day{legs: oneLoad, closed: closures{"A": {Start: 600, End: 630}}}, "630-690 waits at A"},
		"reported loaded":      {day{legs: oneLoad, closed: soonAfter, reports: reports{0: {Loaded: 615}}}, "600-660"},
		"it may have met that": {day{legs: oneLoad, closed: closures{"A": {Start: 590, End: 610}}, delays: []store.Fact{behind(605, 1, 600, 30)}}, "630-690 came 600 waits at A"},
	}.check(t)
}

func TestASealedLineKeepsItsTimesWhateverIsReportedFurtherOn(t *testing.T) {
	sealed := func(l *eta.Line) { l.Sealed = model.Period{Start: 610, End: 700} }
	days{
		"the rest follow": {day{first: sealed}, "610-700, 700-760, 760-820, 820-850"},
		"seen too soon":   {day{first: sealed, reports: reports{1: {AtOrigin: 620}}}, "610-700, 660-720, 720-780, 780-810"},
	}.check(t)
}

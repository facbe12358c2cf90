package eta_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/eta"
	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// newTruck has three loads of an hour each, from minute 600, and then drives home. Handling takes 15 minutes, and a drive 30.
func newTruck(closedAtC ...model.Period) eta.Truck {
	network := &model.Network{Roads: slices.Repeat([][]model.Road{slices.Repeat([]model.Road{{Time: 30}}, 3)}, 3)}
	for _, code := range []model.TerminalCode{"A", "B", "C"} {
		network.Terminals = append(network.Terminals, model.Terminal{Code: code, Load: 15, Unload: 15})
	}
	network.Terminals[2].Closures = closedAtC
	port, truck := trip.Port{Network: network, Rules: &model.Rules{}}, eta.Truck{Now: 2000}
	for i, leg := range []model.Leg{
		{Kind: model.Loaded, From: "A", To: "B", Start: 600, End: 660}, {Kind: model.Loaded, From: "B", To: "C", Start: 660, End: 720},
		{Kind: model.Loaded, From: "C", To: "A", Start: 720, End: 780}, {Kind: model.Empty, From: "A", To: "B", Start: 780, End: 810},
	} {
		truck.Lines = append(truck.Lines, eta.Line{Leg: leg, IDs: [2]store.LegID{store.LegID(i + 1)}, Steps: port.OfLeg(leg, 1)})
	}
	return truck
}

func describe(truck eta.Truck) string {
	times, _ := eta.Of(truck)
	lines := make([]string, len(times))
	for i, t := range times {
		lines[i] = fmt.Sprintf("%d-%d", t.Expected.Start, t.Expected.End)
		for _, flag := range []struct {
			word string
			set  bool
		}{{"skipped", t.Skipped}, {"out of turn", t.OutOfTurn}, {"broke down", t.BrokeDown}, {"waits at " + string(t.WaitsAt), t.WaitsAt != ""}, {"stuck", t.Stuck}} {
			if flag.set {
				lines[i] += " " + flag.word
			}
		}
	}
	return strings.Join(lines, ", ")
}

func done(at model.Instant) whereabouts.Progress {
	return whereabouts.Progress{Outcome: store.Done, Ended: at, EndedBy: at}
}

func TestTimesFollowFromWhatWasReportedOfEachLine(t *testing.T) {
	type reports = map[int]whereabouts.Progress
	for name, c := range map[string]struct {
		reports    reports
		breakdowns []model.Instant
		want       string
	}{
		"nothing":                                    {want: "600-660, 660-720, 720-780, 780-810"},
		"loaded late":                                {reports: reports{0: {Loaded: 655}}, want: "600-700, 700-760, 760-820, 820-850"},
		"a little early is quick work":               {reports: reports{0: done(650)}, want: "600-650, 660-720, 720-780, 780-810"},
		"the drive home does not wait":               {reports: reports{2: done(770)}, want: "600-660, 660-720, 720-770, 770-800"},
		"after a failure, it drives on":              {reports: reports{0: {Outcome: store.Failed, Ended: 610}}, want: "600-660, 660-720, 720-780, 780-810"},
		"no time for the one in between":             {reports: reports{0: done(700), 2: done(745)}, want: "600-700, 700-713 skipped, 713-745, 745-775"},
		"time enough for it":                         {reports: reports{0: done(670), 2: done(780)}, want: "600-670, 670-720, 720-780, 780-810"},
		"delivered before its turn":                  {reports: reports{2: done(620)}, want: "600-660, 660-720, 720-780 out of turn, 780-810"},
		"a breakdown on the way":                     {breakdowns: []model.Instant{690}, want: "600-660, 660-690 broke down, 720-780, 780-810"},
		"one after it was due, but last seen aboard": {reports{2: {Loaded: 735}}, []model.Instant{900}, "600-660, 660-720, 720-780 broke down, 780-810"},
		"one after it was delivered":                 {reports{2: done(780)}, []model.Instant{900}, "600-660, 660-720, 720-780, 780-810"},
	} {
		truck := newTruck()
		for i, reported := range c.reports {
			truck.Lines[i].Reported = reported
		}
		truck.Breakdowns = c.breakdowns
		assert.Equal(t, c.want, describe(truck), name)
	}
}

func TestATruckWaitsAtAClosedGateForSomeHoursOnly(t *testing.T) {
	assert.Equal(t, "600-660, 660-765 waits at C, 765-825, 825-855", describe(newTruck(model.Period{Start: 700, End: 750})))
	assert.Contains(t, describe(newTruck(model.Period{Start: 700, End: 1000})), "660-720 waits at C stuck")
}

func TestATruckThatMayHaveNothingAboardMayBePastAClosedGate(t *testing.T) {
	for _, mayRunEmpty := range []bool{false, true} {
		truck := newTruck(model.Period{Start: 700, End: 750})
		truck.Now, truck.Lines[1].MayRunEmpty = 730, mayRunEmpty
		times, _ := eta.Of(truck)
		assert.Equal(t, mayRunEmpty, times[2].MayHaveBegun)
	}
}

func TestTheLaterOfTwoDelaysHoldsWhicheverCameFirst(t *testing.T) {
	truck := newTruck()
	truck.Delays = []store.Fact{{ID: 1, Happened: 640, Leg: 1, Behind: 20, Ready: 620}, {ID: 2, Happened: 620, Leg: 1, Behind: 60, Ready: 660}}
	for range 2 {
		assert.Contains(t, describe(truck), "-680, 680-740, 740-800, 800-830")
		slices.Reverse(truck.Delays)
	}
}

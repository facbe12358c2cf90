package eta_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/eta"
	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// newPort has the terminals A, B and C. Handling takes 15 minutes, and a drive 30.
func newPort() trip.Port {
	network := &model.Network{Roads: slices.Repeat([][]model.Road{slices.Repeat([]model.Road{{Time: 30}}, 3)}, 3)}
	for _, code := range []model.TerminalCode{"A", "B", "C"} {
		network.Terminals = append(network.Terminals, model.Terminal{Code: code, Load: 15, Unload: 15})
	}
	return trip.Port{Network: network, Calendar: model.Calendar{Zone: time.UTC}, Rules: &model.Rules{}}
}

func load(from, to model.TerminalCode, start model.Instant) model.Leg {
	return model.Leg{Kind: model.Loaded, From: from, To: to, Start: start, End: start + 60}
}

func drive(from, to model.TerminalCode, start model.Instant) model.Leg {
	return model.Leg{Kind: model.Empty, From: from, To: to, Start: start, End: start + 30}
}

func onShift(shift model.Instant, leg model.Leg) model.Leg {
	leg.Shift = shift
	return leg
}

type (
	reports  = map[int]whereabouts.Progress
	closures = map[model.TerminalCode]model.Period
)

// day is a truck's, in which a line's id is its index plus one.
type day struct {
	// legs are, unless given, three loads of an hour each from minute 600, and the drive home.
	legs       []model.Leg
	reports    reports
	delays     []store.Fact
	closed     closures
	rush       []model.RushHour
	breakdowns []model.Instant
	// first changes the first line.
	first func(*eta.Line)
	// now is, unless given, when all is long over.
	now model.Instant
}

func (d day) truck() eta.Truck {
	port, truck := newPort(), eta.Truck{Now: cmp.Or(d.now, 2000), Delays: d.delays, Breakdowns: d.breakdowns}
	port.Network.RushHours = d.rush
	for code, period := range d.closed {
		port.Network.Terminal(code).Closures = []model.Period{period}
	}
	if d.legs == nil {
		d.legs = []model.Leg{load("A", "B", 600), load("B", "C", 660), load("C", "A", 720), drive("A", "B", 780)}
	}
	for i, leg := range d.legs {
		truck.Lines = append(truck.Lines, eta.Line{Leg: leg, IDs: [2]store.LegID{store.LegID(i + 1)}, Steps: port.OfLeg(leg, 1), Reported: d.reports[i]})
	}
	if d.first != nil {
		d.first(&truck.Lines[0])
	}
	return truck
}

func (d day) times() []eta.Times {
	times, _ := eta.Of(d.truck())
	return times
}

func describe(truck eta.Truck) string {
	times, _ := eta.Of(truck)
	lines := make([]string, len(times))
	for i, t := range times {
		lines[i] = fmt.Sprintf("%d-%d", t.Expected.Start, t.Expected.End)
		for _, flag := range []struct {
			word string
			set  bool
		}{
			{fmt.Sprint("came ", t.CameAt), t.CameAt != t.Expected.Start}, {"skipped", t.Skipped}, {"out of turn", t.OutOfTurn}, {"broke down", t.BrokeDown},
			{"waits at " + string(t.WaitsAt), t.WaitsAt != ""}, {"stuck", t.Stuck}, {"may have begun", t.MayHaveBegun}, {"may be over", t.MayBeOver},
		} {
			if flag.set {
				lines[i] += " " + flag.word
			}
		}
	}
	return strings.Join(lines, ", ")
}

// days are by name, each with the times that it gives.
type days map[string]struct {
	day
	want string
}

func (all days) check(t *testing.T) {
	t.Helper()
	for name, c := range all {
		assert.Equal(t, c.want, describe(c.truck()), name)
		slices.Reverse(c.delays)
		assert.Equal(t, c.want, describe(c.truck()), "%s, entered the other way round", name)
	}
}

func done(at model.Instant) whereabouts.Progress {
	return whereabouts.Progress{Outcome: store.Done, Ended: at, EndedBy: at}
}

func TestTimesFollowFromWhatWasReportedOfEachLine(t *testing.T) {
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
		assert.Equal(t, c.want, describe(day{reports: c.reports, breakdowns: c.breakdowns}.truck()), name)
	}
}

package eta_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/eta"
	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

func TestTheStayAtAStopFollowsFromTheFurthestStepThatWasReported(t *testing.T) {
	type progress = whereabouts.Progress
	for name, c := range map[string]struct {
		reported progress
		closed   model.Period
		delayAt  model.Instant
		want     string
	}{
		"as printed":                       {want: "645-705, ends 750"},
		"early, and kept to the window":    {reported: progress{Loaded: 590, AtStop: 620}, want: "645-705, ends 750"},
		"loaded late":                      {reported: progress{Loaded: 635}, want: "665-725, ends 770"},
		"let in late":                      {reported: progress{AtStop: 700}, want: "700-760, ends 805"},
		"kept long":                        {reported: progress{AtStop: 645, LeftStop: 790}, want: "645-790, ends 835"},
		"let go early":                     {reported: progress{AtStop: 645, LeftStop: 660}, want: "645-660, ends 705"},
		"at a closed door":                 {closed: model.Period{Start: 640, End: 720}, want: "720-780, ends 825B"},
		"at work when the door closed":     {reported: progress{AtStop: 645}, closed: model.Period{Start: 700, End: 720}, want: "645-705, ends 750B"},
		"through before the door closed":   {reported: progress{LeftStop: 695}, closed: model.Period{Start: 700, End: 720}, want: "645-695, ends 740"},
		"delayed on the way there":         {delayAt: 630, want: "675-735, ends 780"},
		"delayed when it should have left": {delayAt: 720, want: "645-705, ends 780"},
		"delayed as it was to leave":       {delayAt: 705, want: "645-705, ends 780"},
		"delayed a minute before that":     {delayAt: 704, want: "675-735, ends 780"},
		"seen beyond the closed door":      {reported: progress{AtDestination: 735}, closed: model.Period{Start: 640, End: 720}, want: "645-705, ends 750"},
	} {
		network := &model.Network{
			Terminals: []model.Terminal{{Code: "A", Load: 15, Unload: 15}, {Code: "B", Unload: 60, Closures: []model.Period{c.closed}}},
			Roads:     [][]model.Road{{{}, {Time: 30}}, {{Time: 30}, {}}},
		}
		leg := model.Leg{Kind: model.Loaded, From: "A", To: "A", Shape: model.Shape{Via: "B", ViaFrom: 645}, Start: 600, End: 750}
		truck := eta.Truck{Now: 2000, Lines: []eta.Line{{Leg: leg, IDs: [2]store.LegID{1}, Steps: trip.Port{Network: network, Rules: &model.Rules{}}.OfLeg(leg, 1), Reported: c.reported}}}
		if c.delayAt != 0 {
			truck.Delays = []store.Fact{{Kind: store.FactDelay, Leg: 1, Happened: c.delayAt, Behind: 30}}
		}
		times, _ := eta.Of(truck)
		assert.Equal(t, c.want, fmt.Sprintf("%d-%d, ends %d%s", times[0].Stop.Start, times[0].Stop.End, times[0].Expected.End, times[0].WaitsAt), name)
	}
}

// byWayOfB loads at A, stays at B from 45 to 60 minutes after its start, and has unloaded at C after 105.
func byWayOfB(start model.Instant) model.Leg {
	return model.Leg{Kind: model.Loaded, From: "A", To: "C", Shape: model.Shape{Via: "B"}, Start: start, End: start + 105}
}

func TestATruckThatIsAtItsStopTooSoonBeganEarly(t *testing.T) {
	// Nobody loads and drives there in under 22 minutes.
	legs := []model.Leg{byWayOfB(600)}
	days{
		"quick":     {day{legs: legs, reports: reports{0: {AtStop: 622}}}, "600-682"},
		"too quick": {day{legs: legs, reports: reports{0: {AtStop: 621}}}, "599-681"},
	}.check(t)
}

func TestTheStayOfASealedLineFollowsFromItsSeal(t *testing.T) {
	d := day{legs: []model.Leg{byWayOfB(600)}, first: func(l *eta.Line) { l.Sealed = model.Period{Start: 620, End: 740} }}
	assert.Equal(t, model.Period{Start: 665, End: 680}, d.times()[0].Stop)
}

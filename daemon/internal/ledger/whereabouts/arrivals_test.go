package whereabouts_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// The round trip loads at A from minute 600 to 615, stays at B from 645 to 705, and unloads at A from 735 to 750.
func roundTrip() (model.Leg, trip.Trip) {
	network := &model.Network{
		Terminals: []model.Terminal{{Code: "A", Load: 15, Unload: 15}, {Code: "B", Unload: 60}},
		Roads:     [][]model.Road{{{}, {Time: 30}}, {{Time: 30}, {}}},
	}
	leg := model.Leg{Kind: model.Loaded, From: "A", To: "A", Shape: model.Shape{Via: "B"}, Start: 600, End: 750}
	return leg, trip.Port{Network: network, Rules: &model.Rules{}}.OfLeg(leg, 1)
}

func roundTripOf(facts []store.Fact) whereabouts.Progress {
	leg, steps := roundTrip()
	p := whereabouts.OfMove(facts, leg, steps)
	p.EndedBy = 0
	return p
}

func TestTheFactsOfARoundTripSayTheSameInAnyOrder(t *testing.T) {
	type progress = whereabouts.Progress
	rng := rand.New(rand.NewPCG(1, 1))
	for text, want := range map[string]progress{
		"arrived 600; loaded 615; arrived 645; left 705; arrived 735": {AtOrigin: 600, Loaded: 615, AtStop: 645, LeftStop: 705, Stop: "B", AtDestination: 735},
		"arrived 600; arrived 645; arrived 735":                       {AtOrigin: 600, AtStop: 645, AtDestination: 735},
		"arrived 600; arrived 605":                                    {AtOrigin: 605},
		"arrived 740":                                                 {AtOrigin: 740},
		"loaded 615; arrived 740":                                     {Loaded: 615, AtStop: 740},

		"arrived 650 at=A":                       {AtOrigin: 650},
		"arrived 730 at=A":                       {AtDestination: 730},
		"arrived 730 at=A; loaded 745":           {AtOrigin: 730, Loaded: 745},
		"arrived 730 at=A; arrived 780 at=B":     {AtOrigin: 730, AtStop: 780},
		"arrived 730 at=A; arrived 730 for=load": {AtOrigin: 730},
		"arrived 620 at=B; arrived 660 at=A":     {AtStop: 620, AtDestination: 660},
		"arrived 600 at=A; arrived 735 at=A":     {AtOrigin: 600, AtDestination: 735},

		"left 640; arrived 645 at=B":  {AtStop: 645, LeftStop: 640, Stop: "B", Dispute: whereabouts.OutOfSequence},
		"left 705; left 750":          {LeftStop: 750, Stop: "B", Dispute: whereabouts.TwoTimes},
		"left 750; left 705 corrects": {LeftStop: 705, Stop: "B"},

		"arrived 645 at=B; failed 700 at=A": {AtStop: 645, Ended: 700, Outcome: store.Failed},
		"left 705; failed 720 at=A":         {LeftStop: 705, Stop: "B", Ended: 720, Outcome: store.Failed, LeftAt: "A"},
		"left 705; failed 720":              {LeftStop: 705, Stop: "B", Ended: 720, Outcome: store.Failed, LeftAt: "B"},
		"failed 740 at=A for=unload":        {Stop: "B", Ended: 740, Outcome: store.Failed, LeftAt: "A"},
		"done 750 for=unload":               {Ended: 750, Outcome: store.Done},
	} {
		facts := factsOf(text)
		for range 6 {
			assert.Equal(t, want, roundTripOf(facts), text)
			rng.Shuffle(len(facts), func(i, j int) { facts[i], facts[j] = facts[j], facts[i] })
		}
	}
}

func TestAnArrivalIsForTheEarliestStepThatNothingRulesOut(t *testing.T) {
	leg, steps := roundTrip()
	// The last fact of each is the one that is asked about. A truck needs two thirds of the printed time to get anywhere.
	for want, stories := range map[store.Purpose][]string{
		store.ToLoad: {
			"arrived 600; arrived 629", "arrived 689 at=A", "loaded 615; arrived 615",
			"arrived 650 at=B; arrived 649", "left 705; arrived 600", "arrived 800 for=load",
		},
		store.ToStop: {
			"arrived 600; arrived 630", "loaded 615; arrived 616", "loaded 615; left 705; arrived 705", "arrived 500 at=B", "arrived 700 at=X",
			"arrived 645 at=B; arrived 704", "arrived 645 at=B; arrived 645", "loaded 615; arrived 640; arrived 650",
		},
		store.ToUnload: {
			"arrived 690 at=A", "left 705; arrived 706", "arrived 645 at=B; arrived 705", "loaded 615; arrived 616 at=A",
			"arrived 600; arrived 645; arrived 735; arrived 736", "arrived 700 for=unload; arrived 701",
		},
	} {
		for _, story := range stories {
			facts := factsOf(story)
			assert.Equal(t, want, whereabouts.PurposeOf(facts[len(facts)-1], facts, leg, steps), story)
		}
	}
}

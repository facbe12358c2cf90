package whereabouts_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// factsOf reads such as "loaded 615; failed 620 at=C corrects", in the order of their entry. A time of 0 is none.
func factsOf(text string) (facts []store.Fact) {
	for i, line := range strings.Split(text, ";") {
		fact := store.Fact{ID: store.FactID(i + 1), Entered: 900, Corrects: strings.Contains(line, "corrects")}
		_, _ = fmt.Sscan(line, &fact.Kind, &fact.Happened)
		for word := range strings.FieldsSeq(line) {
			if place, found := strings.CutPrefix(word, "at="); found {
				fact.Place = model.TerminalCode(place)
			}
			if purpose, found := strings.CutPrefix(word, "for="); found {
				fact.Purpose = store.Purpose(purpose)
			}
			if number, found := strings.CutPrefix(word, "number="); found {
				fact.Number = number
			}
			if obstacle, found := strings.CutPrefix(word, "because="); found {
				fact.Obstacle = store.Obstacle(obstacle)
			}
		}
		facts = append(facts, fact)
	}
	return facts
}

// The move loads at A from minute 600 to 615, and unloads at B from 645 to 660.
func progressOf(facts []store.Fact) whereabouts.Progress {
	network := &model.Network{
		Terminals: []model.Terminal{{Code: "A", Load: 15}, {Code: "B", Unload: 15}},
		Roads:     [][]model.Road{{{}, {Time: 30}}, {{Time: 30}, {}}},
	}
	leg := model.Leg{Kind: model.Loaded, From: "A", To: "B", Start: 600, End: 660}
	p := whereabouts.OfMove(facts, leg, trip.Port{Network: network, Rules: &model.Rules{}}.OfLeg(leg, 1))
	p.EndedBy = 0
	return p
}

func TestTheFactsOfAMoveSayTheSameInAnyOrder(t *testing.T) {
	type progress = whereabouts.Progress
	rng := rand.New(rand.NewPCG(1, 1))
	for text, want := range map[string]progress{
		"arrived 600; loaded 615; arrived 645; done 660": {AtOrigin: 600, Loaded: 615, AtDestination: 645, Ended: 660, Outcome: store.Done},
		"arrived 650":                                         {AtOrigin: 650},
		"arrived 650 at=B":                                    {AtDestination: 650},
		"arrived 600; arrived 645":                            {AtOrigin: 600, AtDestination: 645},
		"arrived 600; arrived 605":                            {AtOrigin: 605},
		"done 660; done 670":                                  {Ended: 670, Outcome: store.Done},
		"done 660; done 700":                                  {Ended: 700, Outcome: store.Done, Dispute: whereabouts.TwoTimes},
		"done 700; done 660 corrects":                         {Ended: 660, Outcome: store.Done},
		"done 660 corrects; done 700":                         {Ended: 700, Outcome: store.Done, Dispute: whereabouts.TwoTimes},
		"failed 620; done 660":                                {Ended: 660, Outcome: store.Done, Dispute: whereabouts.FailedAndDelivered},
		"done 660; failed 670":                                {Ended: 670, Outcome: store.Failed, Dispute: whereabouts.FailedAndDelivered},
		"done 660; failed 660":                                {Ended: 660, Outcome: store.Done, Dispute: whereabouts.FailedAndDelivered},
		"done 660; failed 0 corrects":                         {Outcome: store.Failed},
		"failed 620 at=C; failed 630":                         {Ended: 630, Outcome: store.Failed, LeftAt: "C"},
		"failed 620 at=A":                                     {Ended: 620, Outcome: store.Failed},
		"loaded 650; done 610":                                {Loaded: 650, Ended: 610, Outcome: store.Done, Dispute: whereabouts.OutOfSequence},
		"arrived 620 at=A; loaded 615":                        {AtOrigin: 620, Loaded: 615},
		"arrived 640 at=A; loaded 615":                        {AtOrigin: 640, Loaded: 615, Dispute: whereabouts.OutOfSequence},
		"loaded 615 number=X1; arrived 645 at=B":              {Loaded: 615, AtDestination: 645, Number: "X1"},
		"arrived 600 number=X1; loaded 615 number=Y2":         {AtOrigin: 600, Loaded: 615, Number: "Y2", Dispute: whereabouts.TwoNumbers},
		"loaded 615 number=X1; loaded 615 number=W2 corrects": {Loaded: 615, Number: "W2"},

		"arrived 600; arrived 629": {AtOrigin: 629},
		"arrived 600; arrived 630": {AtOrigin: 600, AtDestination: 630},
		"loaded 500; arrived 600":  {Loaded: 500, AtDestination: 600},
		"loaded 615; arrived 615":  {AtOrigin: 615, Loaded: 615},
		"loaded 615; arrived 616":  {Loaded: 615, AtDestination: 616},
		"arrived 600 for=unload":   {AtDestination: 600},
		"done 500; arrived 600":    {AtOrigin: 600, Ended: 500, Outcome: store.Done, Dispute: whereabouts.OutOfSequence},

		"loaded 615; loaded 645":              {Loaded: 645},
		"loaded 615; loaded 646":              {Loaded: 646, Dispute: whereabouts.TwoTimes},
		"failed 620; failed 700":              {Ended: 700, Outcome: store.Failed},
		"done 0; done 950; done 960":          {Ended: 960, Outcome: store.Done},
		"done 0; done 950; done 990":          {Ended: 990, Outcome: store.Done, Dispute: whereabouts.TwoTimes},
		"failed 620 at=C; done 660":           {Ended: 660, Outcome: store.Done, Dispute: whereabouts.FailedAndDelivered},
		"failed 620 at=C; failed 620 at=D":    {Ended: 620, Outcome: store.Failed, LeftAt: "D"},
		"loaded 615 because=papers":           {Loaded: 615, Undeliverable: true},
		"loaded 615 because=papers; done 660": {Loaded: 615, Ended: 660, Outcome: store.Done},
	} {
		facts := factsOf(text)
		for range 6 {
			assert.Equal(t, want, progressOf(facts), text)
			rng.Shuffle(len(facts), func(i, j int) { facts[i], facts[j] = facts[j], facts[i] })
		}
	}
}

func TestAnImpossibleTimeIsNotCredible(t *testing.T) {
	assert.Equal(t, whereabouts.Progress{Loaded: 650, Outcome: store.Done, Dispute: whereabouts.OutOfSequence}, progressOf(factsOf("loaded 650; done 610")).Credible())
}

func TestAContainerIsFollowedThroughItsTries(t *testing.T) {
	onSheet := func(leg store.LegID, truck model.TruckID, facts string) whereabouts.Try {
		return whereabouts.Try{Leg: leg, Truck: truck, At: model.Instant(100 * leg), Progress: progressOf(factsOf(facts))}
	}
	offSheet := func(truck model.TruckID, text string) whereabouts.Try {
		fact := factsOf(text)[0]
		fact.Truck = truck
		return whereabouts.OffSheet(fact, "B")
	}
	type tries = []whereabouts.Try
	for name, c := range map[string]struct {
		tries  tries
		stage  whereabouts.Stage
		leftAt model.TerminalCode
		by     model.TruckID
		again  []store.LegID
	}{
		"a truck has only come for it":    {tries: tries{onSheet(1, "T", "arrived 600")}},
		"loaded":                          {tries{onSheet(1, "T", "loaded 615")}, whereabouts.Aboard, "", "T", nil},
		"left on the way":                 {tries: tries{onSheet(1, "T", "loaded 615; failed 630 at=C")}, leftAt: "C"},
		"and not fetched from there":      {tries: tries{onSheet(1, "T", "failed 630 at=C"), onSheet(2, "U", "failed 700")}, leftAt: "C"},
		"and fetched from there":          {tries{onSheet(1, "T", "failed 630 at=C"), onSheet(2, "U", "done 760")}, whereabouts.Delivered, "C", "U", nil},
		"taken by two":                    {tries{onSheet(1, "T", "done 660"), onSheet(2, "U", "loaded 715")}, whereabouts.Delivered, "", "T", []store.LegID{2}},
		"a second truck finds it gone":    {tries{onSheet(1, "T", "done 660"), onSheet(2, "U", "failed 700")}, whereabouts.Delivered, "", "T", nil},
		"on a truck with no line for it":  {tries{offSheet("U", "loaded 50"), onSheet(1, "T", "failed 600")}, whereabouts.Aboard, "", "U", nil},
		"and delivered by that":           {tries{offSheet("U", "loaded 50"), offSheet("U", "done 90")}, whereabouts.Delivered, "", "U", nil},
		"and put down by that":            {tries: tries{offSheet("U", "loaded 50"), offSheet("U", "failed 90 at=C")}, leftAt: "C"},
		"moved by other means, it is not": {tries: tries{offSheet("", "done 50"), offSheet("", "failed 90")}},
	} {
		for range 2 {
			w := whereabouts.Of(slices.Clone(c.tries))
			assert.Equal(t, c.stage, w.Stage, name)
			assert.Equal(t, c.leftAt, w.LeftAt, name)
			assert.Equal(t, c.by, w.By.Truck, name)
			assert.Equal(t, c.again, w.Again, name)
			slices.Reverse(c.tries)
		}
	}
}

func TestEachTryLeavesItsMarkOnTheContainer(t *testing.T) {
	type (
		progress = whereabouts.Progress
		try      = whereabouts.Try
		where    = whereabouts.Whereabouts
	)
	loaded := try{Leg: 1, Truck: "T", At: 600, Progress: progress{Loaded: 615, Number: "X1"}}
	adrift := try{Truck: "U", At: 700, Progress: progress{Loaded: 700, Number: "Y2"}}
	delivered := try{Truck: "U", At: 700, Progress: progress{Outcome: store.Done}}
	onOwnSheet := try{Leg: 2, Truck: "U", At: 800, Progress: progress{Loaded: 815}}
	ownWord := try{Truck: "T", At: 700, Progress: progress{Outcome: store.Done}}
	failure := func(leg store.LegID, leftAt, stop model.TerminalCode) try {
		return try{Leg: leg, Truck: "T", At: 750, Progress: progress{Outcome: store.Failed, LeftAt: leftAt, Stop: stop, Number: "Z3"}}
	}
	stopped := try{Leg: 1, Truck: "T", At: 600, Progress: progress{LeftStop: 705, Stop: "B"}}
	for name, c := range map[string]struct {
		tries []try
		want  where
	}{
		"another truck has it too, off its sheet": {[]try{loaded, adrift}, where{Stage: whereabouts.Aboard, By: loaded, AlsoBy: "U", Number: "X1"}},
		"its own truck is no other":               {[]try{loaded, ownWord}, where{Stage: whereabouts.Aboard, By: loaded, Number: "X1"}},
		"a sheet catches up with its truck":       {[]try{adrift, onOwnSheet}, where{Stage: whereabouts.Aboard, By: onOwnSheet, Number: "Y2"}},
		"the furthest step of a minute":           {[]try{adrift, delivered}, where{Stage: whereabouts.Delivered, By: delivered, Number: "Y2"}},
		"a dispatcher says what became of it":     {[]try{adrift, {At: 760, Progress: delivered.Progress}}, where{Stage: whereabouts.Delivered, By: try{At: 760, Progress: delivered.Progress}, Number: "Y2"}},
		"a failure on a sheet undoes no delivery": {[]try{delivered, failure(3, "", "")}, where{Stage: whereabouts.Delivered, By: delivered}},
		"one off the sheets undoes no loading":    {[]try{loaded, failure(0, "C", "")}, where{Stage: whereabouts.Aboard, By: loaded, Number: "X1"}},
		"one that stayed may have any number":     {[]try{failure(3, "", "")}, where{}},
		"one that was carried keeps its number":   {[]try{failure(3, "C", "")}, where{LeftAt: "C", Number: "Z3"}},
		"its stop is made":                        {[]try{stopped}, where{Stage: whereabouts.Aboard, By: stopped, LeftAt: "B", StoppedAt: "B"}},
		"and stays made":                          {[]try{failure(3, "C", "B")}, where{LeftAt: "C", StoppedAt: "B", Number: "Z3"}},
	} {
		for range 2 {
			assert.Equal(t, c.want, whereabouts.Of(slices.Clone(c.tries)), name)
			slices.Reverse(c.tries)
		}
	}
}

func TestAFactOffTheSheetsIsATryOfItsOwn(t *testing.T) {
	for text, want := range map[string]whereabouts.Progress{
		"arrived 600 at=A":     {},
		"loaded 600 number=X1": {Loaded: 600, Number: "X1"},
		"arrived 600 for=stop": {AtStop: 600},
		"left 600 at=C":        {LeftStop: 600, Stop: "C"},
		"arrived 600 at=B":     {AtDestination: 600},
		"done 600 at=B":        {Outcome: store.Done, Ended: 600, EndedBy: 900},
		"failed 600 at=C":      {Outcome: store.Failed, Ended: 600, EndedBy: 900, LeftAt: "C"},
	} {
		assert.Equal(t, whereabouts.Try{At: 600, Progress: want}, whereabouts.OffSheet(factsOf(text)[0], "B"), text)
	}
}

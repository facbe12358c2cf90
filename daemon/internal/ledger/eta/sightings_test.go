package eta_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

func TestADeliveryLongBeforeItsTurnIsNoSighting(t *testing.T) {
	for name, c := range map[string]struct {
		line      int
		reported  whereabouts.Progress
		seen      model.Instant
		outOfTurn bool
	}{
		"two hours early":         {0, done(480), 480, false},
		"a minute more":           {0, done(479), 0, true},
		"as an open load starts":  {1, done(600), 600, false},
		"before that":             {1, done(599), 0, true},
		"with a step before it":   {1, whereabouts.Progress{Loaded: 550, Outcome: store.Done, Ended: 599}, 599, false},
		"with no time at all":     {1, whereabouts.Progress{Outcome: store.Done}, 0, false},
		"a failure is never that": {1, whereabouts.Progress{AtOrigin: 500, Outcome: store.Failed, Ended: 510}, 500, false},
	} {
		times := day{reports: reports{c.line: c.reported}}.times()[c.line]
		assert.Equal(t, c.seen, times.LastSeen, name)
		assert.Equal(t, c.outOfTurn, times.OutOfTurn, name)
	}
}

func TestALineIsOverByTheTimeThatTheTruckIsSeenFurtherOn(t *testing.T) {
	// Nobody makes a move in under 32 minutes, or a drive in under 14.
	fetch := func(shift model.Instant) []model.Leg {
		return []model.Leg{load("C", "A", 500), onShift(shift, drive("A", "B", 600)), onShift(shift, load("B", "C", 630))}
	}
	days{
		"just time":             {day{legs: twoLoads, reports: reports{1: {AtOrigin: 632}}}, "600-632, 660-720"},
		"not quite":             {day{legs: twoLoads, reports: reports{1: {AtOrigin: 631}}}, "600-631 skipped, 660-720"},
		"before it began":       {day{legs: twoLoads, reports: reports{1: {AtOrigin: 600}}}, "568-600 skipped, 660-720"},
		"two lines back":        {day{reports: reports{2: {AtOrigin: 650}}}, "600-618 skipped, 618-650 skipped, 720-780, 780-810"},
		"still aboard later":    {day{legs: twoLoads, reports: reports{0: {Loaded: 650}, 1: {AtOrigin: 640}}}, "600-650, 660-720"},
		"a timed end stands":    {day{legs: twoLoads, reports: reports{0: done(670), 1: {AtOrigin: 640}}}, "600-670, 660-720"},
		"a drive begins early":  {day{legs: fetch(0), reports: reports{2: {AtOrigin: 610}}}, "500-560, 596-610, 630-690"},
		"not before its shift":  {day{legs: fetch(600), reports: reports{2: {AtOrigin: 610}}}, "500-560, 600-610, 630-690"},
		"nor the last sighting": {day{legs: fetch(0), reports: reports{0: done(598), 2: {AtOrigin: 610}}}, "500-598, 598-610, 630-690"},
		"each sheet by itself": {
			day{legs: []model.Leg{twoLoads[0], twoLoads[1], onShift(720, load("C", "A", 720))}, reports: reports{0: done(700), 2: done(745)}},
			"600-700, 700-713, 713-745",
		},
	}.check(t)
}

func TestALoadIsSkippedIfNobodyCouldDoAllThatLiesBetweenTwoSightings(t *testing.T) {
	type progress = whereabouts.Progress
	const since = 1000
	legs := []model.Leg{byWayOfB(600), drive("C", "A", 705), load("A", "B", 735), load("B", "A", 795), byWayOfB(855)}
	lines := day{legs: legs}.truck().Lines
	steps := lines[0].Steps
	// Each sighting goes with the number of the trip's five steps that are then behind the truck.
	for _, before := range []struct {
		seen   progress
		behind int
	}{
		{progress{AtOrigin: since}, 0}, {progress{Loaded: since}, 1}, {progress{AtStop: since}, 2}, {progress{LeftStop: since}, 3},
		{progress{AtDestination: since}, 4}, {done(since), 5}, {progress{Loaded: since, Outcome: store.Failed}, 5},
	} {
		for _, after := range []struct {
			seenAt func(model.Instant) progress
			behind int
		}{
			{func(at model.Instant) progress { return progress{AtOrigin: at} }, 0},
			{func(at model.Instant) progress { return progress{Loaded: at} }, 1},
			{func(at model.Instant) progress { return progress{AtStop: at} }, 2},
			{func(at model.Instant) progress { return progress{LeftStop: at} }, 2},
			{func(at model.Instant) progress { return progress{AtDestination: at} }, 4},
			{done, 5},
		} {
			// The load that failed may have taken no time.
			var work trip.Trip
			for _, part := range []trip.Trip{steps[before.behind:], lines[1].Steps, lines[2].Steps, steps[:after.behind]} {
				work = append(work, part...)
			}
			for short := range model.Minutes(2) {
				seen := after.seenAt(model.Instant(since).Add(work.Quickest() - short))
				times := day{legs: legs, reports: reports{0: before.seen, 3: {Outcome: store.Failed}, 4: seen}}.times()
				assert.Equal(t, short == 1, times[2].Skipped, "from %+v to %+v", before.seen, seen)
			}
		}
	}
}

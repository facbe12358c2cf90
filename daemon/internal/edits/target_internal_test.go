package edits

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/solver/model"
	"drayd/store"
)

const hour = model.Instant(model.Hour)

// moveAt is an hour's from A to B, running to its sheet, with what has been reported of it.
func moveAt(start model.Instant, reported whereabouts.Progress) *ledger.Move {
	m := &ledger.Move{Cargo: &ledger.Box{}, Reported: reported}
	m.Task, m.From, m.To, m.Start, m.End, m.Outcome = "J1", "A", "B", start, start+hour, reported.Outcome
	m.Expected = model.Period{Start: m.Start, End: m.End}
	if reported != (whereabouts.Progress{}) {
		m.Facts = []store.Fact{{}}
	}
	return m
}

func with(m *ledger.Move, change func(*ledger.Move)) *ledger.Move {
	change(m)
	return m
}

func viaC(m *ledger.Move) { m.Via = "C" }

func step(kind store.FactKind, at model.Instant, place model.TerminalCode) store.Fact {
	return store.Fact{Kind: kind, Happened: at, Place: place}
}

func TestHowBadlyAReportSuitsAMove(t *testing.T) {
	type said = whereabouts.Progress
	const correction, failure = 90, 4 * model.Hour
	l := &ledger.Ledger{Tasks: map[model.TaskID]*ledger.Task{"J1": {Task: store.Task{Task: model.Task{To: "B"}}}}}
	move := func(reported said) *ledger.Move { return moveAt(600, reported) }
	delivered := move(said{Outcome: store.Done, Ended: 650})
	delayed := with(move(said{}), func(m *ledger.Move) { m.Expected = model.Period{Start: 630, End: 690} })
	for name, c := range map[string]struct {
		fact store.Fact
		move *ledger.Move
		want model.Minutes
	}{
		"delivered late":              {step(store.FactDone, 670, "B"), move(said{}), 10},
		"delivered early":             {step(store.FactDone, 650, ""), move(said{}), 40},
		"delivered as printed":        {step(store.FactDone, 660, ""), delayed, 0},
		"delivered as expected":       {step(store.FactDone, 690, ""), delayed, 0},
		"delivered again":             {step(store.FactDone, 660, ""), delivered, correction},
		"unloaded on the way":         {step(store.FactDone, 630, "A"), move(said{}), 0},
		"failed on the way":           {step(store.FactFailed, 630, ""), move(said{}), 0},
		"failed at the end":           {step(store.FactFailed, 630, "B"), move(said{}), 120},
		"failed, though delivered":    {step(store.FactFailed, 630, ""), delivered, correction},
		"failed again":                {step(store.FactFailed, 630, ""), move(said{Outcome: store.Failed}), 0},
		"delivered, though failed":    {step(store.FactDone, 660, ""), move(said{Outcome: store.Failed}), failure},
		"with no container":           {step(store.FactDone, 660, ""), with(move(said{}), func(m *ledger.Move) { m.Cargo = nil }), failure},
		"loaded after half the move":  {step(store.FactLoaded, 640, "A"), move(said{}), 10},
		"loaded again":                {step(store.FactLoaded, 620, ""), move(said{Loaded: 615}), correction},
		"loaded as it ended":          {step(store.FactLoaded, 650, ""), delivered, 20},
		"loaded after it ended":       {step(store.FactLoaded, 651, ""), delivered, 21 + model.Day},
		"loaded, and done untimed":    {step(store.FactLoaded, 620, ""), move(said{Outcome: store.Done}), 0},
		"loaded at the stop":          {step(store.FactLoaded, 620, "C"), with(move(said{}), viaC), model.Day},
		"loaded at the destination":   {step(store.FactLoaded, 620, "B"), move(said{}), 0},
		"left":                        {step(store.FactLeft, 630, "C"), with(move(said{}), viaC), 0},
		"left again":                  {step(store.FactLeft, 630, ""), with(move(said{LeftStop: 620}), viaC), correction},
		"left another place":          {step(store.FactLeft, 630, "A"), with(move(said{}), viaC), model.Day},
		"left, with no stop":          {step(store.FactLeft, 630, ""), move(said{}), model.Day},
		"arrived before the end":      {step(store.FactArrived, 649, ""), delivered, 0},
		"arrived as it ended":         {step(store.FactArrived, 650, ""), delivered, correction},
		"arrived at the origin again": {step(store.FactArrived, 610, "A"), move(said{AtOrigin: 600}), correction},
		"arrived at the stop":         {step(store.FactArrived, 630, "C"), with(move(said{AtOrigin: 600}), viaC), 0},
		"arrived at the stop again":   {step(store.FactArrived, 630, "C"), with(move(said{AtStop: 620}), viaC), correction},
		"arrived at the end again":    {step(store.FactArrived, 650, "B"), move(said{AtDestination: 645}), correction},
		"arrived off the way":         {step(store.FactArrived, 630, "C"), move(said{}), model.Day},
		"arrived to unload at origin": {store.Fact{Kind: store.FactArrived, Happened: 630, Place: "A", Purpose: store.ToUnload}, move(said{}), model.Day},
		"late, but known to be on it": {step(store.FactDone, 700, ""), move(said{Loaded: 615}), 10},
		"early, but at the gate":      {step(store.FactLoaded, 580, ""), move(said{AtOrigin: 580}), 0},
		"before it was at the gate":   {step(store.FactLoaded, 579, ""), move(said{AtOrigin: 580}), 84},
	} {
		assert.Equal(t, c.want, distance(l, c.fact, c.move), name)
	}
}

func TestHowWellANumberSuitsAMove(t *testing.T) {
	type said = whereabouts.Progress
	assert.Equal(t, []fit{readOffIt, readOffIt, listedForIt, listedForIt, unread, anotherReadOffIt}, []fit{
		fitOf("", moveAt(0, said{Number: "N2"})),
		fitOf("N1", moveAt(0, said{Number: "N1"})),
		fitOf("N1", moveAt(0, said{Number: "N1", Outcome: store.Failed})),
		fitOf("N1", with(moveAt(0, said{}), func(m *ledger.Move) { m.Cargo.Number = "N1" })),
		fitOf("N1", moveAt(0, said{})),
		fitOf("N1", moveAt(0, said{Number: "N2"})),
	})
}

// movesIn makes one for each letter: Waiting, Started, Aboard, Unconfirmed, Overtaken, Failed or Done.
func movesIn(states string) (moves []*ledger.Move) {
	for i, state := range states {
		m := moveAt(model.Instant(i+1)*hour, map[rune]whereabouts.Progress{'A': {Loaded: 1}, 'O': {Outcome: store.Failed}, 'F': {Outcome: store.Failed}, 'D': {Outcome: store.Done}}[state])
		m.Begun, m.Over = state != 'W', strings.ContainsRune("UOFD", state)
		m.Trouble = map[rune]ledger.Trouble{'U': ledger.Skipped, 'O': ledger.Overtaken}[state]
		moves = append(moves, m)
	}
	return moves
}

func TestWhichOfATasksMovesAReportWithNoTimeIsOf(t *testing.T) {
	done, failed, leftAtC := store.Fact{Kind: store.FactDone}, store.Fact{Kind: store.FactFailed}, step(store.FactFailed, 0, "C")
	for _, c := range []struct {
		fact      store.Fact
		oneOfMany bool
		states    string
		want      int
	}{
		{done, false, "SSU", 2}, {done, false, "SO", 1}, {done, false, "DSSW", 1}, {done, false, "DDW", 1}, {done, false, "DFFW", 2}, {done, false, "WW", 0},
		{done, false, "FD", 1}, {store.Fact{Kind: store.FactDone, Truck: "T001"}, false, "FD", 0}, {done, true, "FDW", 2}, {done, true, "FD", 0},
		{failed, false, "SSW", 1}, {failed, false, "FS", 1}, {failed, false, "DFW", 1}, {failed, false, "DW", 1}, {failed, true, "DFW", 2}, {failed, true, "DF", 0},
		{leftAtC, false, "FS", 0}, {leftAtC, false, "FA", 1}, {leftAtC, false, "DS", 1},
		{done, false, "", -1},
	} {
		moves := movesIn(c.states)
		assert.Equal(t, c.want, slices.Index(moves, likeliestOfTask(c.fact, moves, c.oneOfMany)), "%+v", c)
	}
}

func TestAContainersEarlierMoveIsForgottenAfterADay(t *testing.T) {
	for _, state := range []string{"U", "D"} {
		moves := movesIn(state + "S")
		moves[1].Task, moves[1].Expected.Start = "J2", moves[0].Expected.End.Add(model.Day)
		task, err := likeliestTask(store.Fact{Kind: store.FactDone}, moves)
		require.NoError(t, err)
		assert.Equal(t, model.TaskID("J2"), task)
		moves[1].Expected.Start--
		task, err = likeliestTask(store.Fact{Kind: store.FactDone}, moves)
		assert.Equal(t, state == "D", err != nil)
		assert.Equal(t, state == "U", task == "J1")
	}
}

func TestAStepOutOfAGateIsOutOfTurnHalfAnHourAfterAFurtherOne(t *testing.T) {
	type said = whereabouts.Progress
	for kind, further := range map[store.FactKind]said{store.FactLoaded: {AtStop: 620}, store.FactLeft: {AtDestination: 620}, store.FactDone: {Outcome: store.Done, Ended: 620}} {
		assert.False(t, isOutOfTurn(step(kind, 650, ""), moveAt(600, further)), kind)
		assert.True(t, isOutOfTurn(step(kind, 651, ""), moveAt(600, further)), kind)
		assert.False(t, isOutOfTurn(step(kind, 651, ""), moveAt(600, said{AtOrigin: 600})), kind)
	}
	roundTrip := func(m *ledger.Move) { m.To = m.From }
	assert.True(t, isOutOfTurn(step(store.FactDone, 660, ""), with(moveAt(600, said{AtOrigin: 650}), roundTrip)))
	assert.False(t, isOutOfTurn(step(store.FactDone, 660, ""), with(moveAt(600, said{}), roundTrip)))
}

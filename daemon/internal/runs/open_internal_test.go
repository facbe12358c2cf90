package runs

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestMovesStayIfTheyHaveBegunOrStillHoldAndComeBeforeTheStart(t *testing.T) {
	x, y := order("x", "A", "B", 1, "18:00"), order("y", "B", "C", 2, "18:00")
	legs := []store.Leg{drive("T1", "D", "A", "08:00"), load("T1", x, 1, "08:20"), load("T1", y, 1, "09:20"), load("T1", y, 2, "09:20")}
	conflict := func(moves []*ledger.Move) { moves[1].Trouble, moves[2].Trouble = ledger.Cancelled, ledger.Cancelled }
	for name, c := range map[string]struct {
		start   string
		running bool
		vary    func([]*ledger.Move)
		stay    int
	}{
		"at the start":                {"09:20", true, nil, 2},
		"just before it":              {"09:21", true, nil, 4},
		"in conflict":                 {"09:21", true, conflict, 2},
		"at a plain run's start":      {"09:20", false, nil, 2},
		"beyond a plain run's reach":  {"09:21", false, conflict, 4},
		"paired with one in conflict": {"09:21", true, func(moves []*ledger.Move) { moves[3].Trouble = ledger.Cancelled }, 2},
	} {
		s := scene{now: "09:16", start: c.start, orders: []store.Task{x, y}, legs: legs}.snapshot()
		moves := s.movesOfT1()
		pair(moves[2], moves[3])
		moves[2].Trouble, moves[3].Trouble = "", ""
		if c.vary != nil {
			c.vary(moves)
		}
		s.splitTours(c.running)
		assert.Len(t, s.fixed["T1"], c.stay, name)
		assert.Equal(t, moves, slices.Concat(s.fixed["T1"], s.open), name)
	}
}

func TestADriveThatWouldCostTheBreakStaysOnlyIfItMayBeUnderWay(t *testing.T) {
	x := order("x", "A", "B", 1, "18:00")
	for now, stay := range map[string]int{"09:19": 2, "09:20": 3} {
		s := scene{
			now: now, start: "09:25", rules: model.Rules{Break: model.Break{Length: 30, After: 150}}, orders: []store.Task{x},
			legs:  []store.Leg{drive("T1", "D", "A", "08:00"), load("T1", x, 1, "08:20"), drive("T1", "B", "D", "09:20")},
			facts: []store.Fact{{ID: 1, Kind: store.FactDelay, Truck: "T1", Leg: 2, Entered: at("09:00"), Happened: at("09:00"), Behind: 60}},
		}.opened()
		require.True(t, s.movesOfT1()[2].MissesBreak())
		assert.Len(t, s.fixed["T1"], stay, now)
	}
}

func TestADriverFinishesASheetThatOverrunsByLittleOrCannotWait(t *testing.T) {
	for name, c := range map[string]struct {
		behind   model.Minutes
		deadline string
		rules    model.Rules
		vary     func(*ledger.Move)
		finishes bool
	}{
		"it ends with the shift":         {behind: 0, deadline: "30:00"},
		"it ends a minute after":         {behind: 1, deadline: "30:00", finishes: true},
		"its load ends 30 minutes after": {behind: 70, deadline: "30:00", finishes: true},
		"later, and the night has time":  {behind: 71, deadline: "21:00"},
		"later, and the night has none":  {behind: 71, deadline: "20:59", finishes: true},
		"at risk, within the shift":      {behind: 40, deadline: "20:05", rules: usualDelays},
		"at risk, after it":              {behind: 41, deadline: "20:05", rules: usualDelays, finishes: true},
		"it is a draft":                  {behind: 1, deadline: "30:00", vary: func(m *ledger.Move) { m.Draft = true }},
		"it is in conflict":              {behind: 1, deadline: "30:00", vary: func(m *ledger.Move) { m.Trouble = ledger.GateClosed }},
		"it would be late":               {behind: 1, deadline: "19:20", vary: func(m *ledger.Move) { m.Late = 1 }},
	} {
		x := order("x", "A", "B", 1, c.deadline)
		s := scene{now: "18:00", start: "18:05", rules: c.rules, orders: []store.Task{x}, legs: []store.Leg{load("T1", x, 1, "18:20"), drive("T1", "B", "D", "19:20")}}.snapshot()
		slip(c.behind, s.movesOfT1()...)
		if c.vary != nil {
			c.vary(s.movesOfT1()[0])
		}
		s.splitTours(true)
		assert.Len(t, s.fixed["T1"], map[bool]int{true: 2}[c.finishes], name)
	}
}

func TestAMoveAwaitsTheOneThatBringsItsContainer(t *testing.T) {
	first, second := numbered(order("first", "A", "B", 1, "12:00")), numbered(order("second", "B", "C", 1, "18:00"))
	for now, want := range map[string]bool{"08:00": true, "11:00": false} {
		s := scene{now: now, start: "20:00", orders: []store.Task{first, second}, legs: []store.Leg{load("T1", first, 1, "09:00"), load("T1", second, 1, "14:00")}}.snapshot()
		assert.False(t, s.awaitsOpenMove(s.movesOfT1()[0]))
		assert.Equal(t, want, s.awaitsOpenMove(s.movesOfT1()[1]), now)
	}
}

func TestOpenTasksCountTheContainersThatNoFixedMoveHas(t *testing.T) {
	x, cancelled := order("x", "A", "B", 3, "18:00"), order("cancelled", "A", "B", 1, "18:00")
	cancelled.Cancelled = true
	s := scene{now: "09:10", start: "09:15", orders: []store.Task{x, cancelled}, legs: []store.Leg{load("T1", x, 1, "09:00"), load("T2", x, 2, "11:00")}}.opened()
	boxes := s.ledger.Tasks["x"].Boxes
	assert.Equal(t, []model.Task{order("x", "A", "B", 2, "18:00").Task}, s.problem.Tasks)
	assert.Equal(t, map[model.TaskID][]*ledger.Box{"x": boxes[1:]}, s.boxesOf)
	assert.Equal(t, map[*ledger.Box]model.TaskID{boxes[1]: "x", boxes[2]: "x"}, s.partOf)
}

func TestAContainersNextMoveWaitsForTheOneUnderWay(t *testing.T) {
	first, second := numbered(order("first", "A", "B", 1, "12:00")), numbered(order("second", "B", "C", 1, "18:00"))
	for start, times := range map[string][2]model.Instant{"09:59": {at("10:00"), at("08:00")}, "10:00": {at("08:00"), 0}} {
		want := second.Task
		want.After, want.Available, want.AvailableAsOrdered = "first", times[0], times[1]
		s := scene{now: "09:30", start: start, orders: []store.Task{first, second}, legs: []store.Leg{load("T1", first, 1, "09:00")}}.opened()
		assert.Equal(t, []model.Task{want}, s.problem.Tasks, start)
	}
}

func TestASecondOrderForTheSameMoveNamesTheFirst(t *testing.T) {
	tasks := scene{start: "08:00", orders: []store.Task{numbered(order("a", "A", "B", 1, "12:00")), numbered(order("b", "A", "C", 1, "13:00"))}}.opened().problem.Tasks
	assert.Equal(t, []model.TaskID{"", "a"}, []model.TaskID{tasks[0].Repeats, tasks[1].Repeats})
}

func TestOpenLegsFollowOneAnotherAtTheirExpectedTimes(t *testing.T) {
	x, y := order("x", "A", "B", 2, "09:45"), order("y", "B", "C", 1, "18:00")
	legs := []store.Leg{drive("T1", "D", "A", "08:00"), load("T1", x, 1, "08:20"), load("T1", x, 2, "08:20"), drive("T1", "B", "D", "10:00"), load("T2", y, 1, "09:00")}
	s := scene{start: "08:00", orders: []store.Task{x, y}, legs: legs}.opened()
	pair(s.open[1], s.open[2])
	slip(0, s.open...)
	slip(30, s.open[0])
	s.open[4].Outcome, s.partOf[s.open[2].Cargo] = store.Done, "part of x"

	want := []model.Leg{later(30, legs[0]), later(30, legs[1]), later(30, legs[2]), legs[3].Leg, legs[4].Leg}
	want[1].Late, want[2].Late, want[2].Task, want[4].Task = 5, 5, "part of x", ""
	assert.Equal(t, want, s.openLegs())
}

package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestFixedMovesBookTheirGatesFromTheRunsFirstHour(t *testing.T) {
	x, quick := order("x", "A", "B", 3, "18:00"), order("quick", "A", "B", 1, "18:00")
	quick.UnloadMin = model.Own(0)
	endsOnTheHour := load("T4", quick, 1, "09:20")
	endsOnTheHour.Shape, endsOnTheHour.End = quick.Shape, at("10:00")
	s := scene{now: "10:10", start: "10:15", orders: []store.Task{x, quick}, legs: []store.Leg{
		load("T1", x, 1, "09:59"), load("T2", x, 2, "10:00"), load("T3", x, 3, "10:15"), endsOnTheHour,
	}}.opened()
	s.problem.Network.Terminal("A").VisitsPerHour, s.problem.Network.Terminal("B").VisitsPerHour = 5, 5
	assert.ElementsMatch(t, []model.Visit{
		{Terminal: "B", At: at("10:39")}, {Terminal: "A", At: at("10:00")}, {Terminal: "B", At: at("10:40")}, {Terminal: "B", At: at("10:00")},
	}, s.bookedVisits())
}

func TestPinsThatCanNoLongerHoldAreDropped(t *testing.T) {
	for pin, want := range map[model.Pin]model.Pin{
		{Truck: "T2", Shift: at("20:00")}: {Truck: "T2", Shift: at("20:00")},
		{Truck: "T2", Shift: at("08:00")}: {Truck: "T2"},
		{Truck: "T9", Shift: at("31:00")}: {Shift: at("32:00")},
		{}:                                {},
	} {
		s := scene{start: "20:00"}.snapshot()
		s.problem.Tasks = []model.Task{{Pin: pin}}
		s.dropStalePins()
		assert.Equal(t, want, s.problem.Tasks[0].Pin)
	}
}

func TestClosuresThatAreOverAreLeftOutOfTheRunButNotOfTheConfig(t *testing.T) {
	s := scene{start: "08:00"}.snapshot()
	s.problem.Network.Terminal("A").Closures = []model.Period{span("06:00", "08:00"), span("07:00", "08:01")}
	configured := s.problem.Network
	s.dropPastClosures()
	assert.Equal(t, []model.Period{span("07:00", "08:01")}, s.problem.Network.Terminal("A").Closures)
	assert.Len(t, configured.Terminal("A").Closures, 2)
}

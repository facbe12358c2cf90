package model_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

var (
	utc    = model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}
	monday = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
)

func at(hour, minute int) model.Instant { return monday.Add(model.Minutes((hour-8)*60 + minute)) }

// validPlan moves one of task x's two containers, with a break, and defers task y. Every road is 10 km and 20 minutes.
func validPlan() (*model.Problem, *model.Plan) {
	road := model.Road{Distance: 10_000, Time: 20}
	p := &model.Problem{
		Network: model.Network{
			Depot: "D", Terminals: []model.Terminal{{Code: "D"}, {Code: "A", Load: 20}, {Code: "B", Unload: 20}},
			Roads: [][]model.Road{{{}, road, road}, {road, {}, road}, {road, road, {}}},
		},
		Calendar: utc, Start: monday, HorizonShifts: 2, Fleet: model.NumberedFleet(2),
		Rules: model.Rules{Break: model.Break{Length: 30, Earliest: 4 * model.Hour, Latest: 7 * model.Hour}},
		Tasks: []model.Task{
			{ID: "x", From: "A", To: "B", Containers: 2, Available: at(9, 0), Deadline: at(10, 0)},
			{ID: "y", From: "B", To: "A", Containers: 1, Available: at(9, 0), Deadline: at(100, 0)},
		},
	}
	return p, &model.Plan{
		Legs: []model.Leg{
			{Shift: monday, Truck: "T001", Kind: model.Empty, From: "D", To: "A", Start: at(8, 40), End: at(9, 0), Distance: 10_000},
			{Shift: monday, Truck: "T001", Kind: model.Loaded, Task: "x", From: "A", To: "B", Start: at(9, 0), End: at(10, 0), Distance: 10_000},
			{Shift: monday, Truck: "T001", Kind: model.OnBreak, From: "B", To: "B", Start: at(12, 0), End: at(12, 30)},
			{Shift: monday, Truck: "T001", Kind: model.Empty, From: "B", To: "D", Start: at(19, 40), End: at(20, 0), Distance: 10_000},
		},
		Unserved: []model.Unserved{{Task: "x", Containers: 1, Reason: model.Reason{Cause: model.NoTruckFree}}},
		Deferred: []model.Deferred{{Task: "y", Containers: 1}},
	}
}

func TestVerifyAcceptsAValidPlan(t *testing.T) {
	p, plan := validPlan()
	require.NoError(t, p.Validate())
	assert.NoError(t, model.Verify(p, *plan))
	assert.Equal(t, model.Figures{Empty: 20_000, Loaded: 10_000, Moved: 1, Unserved: 1, Deferred: 1, DriverShifts: 1}, plan.Figures())
}

func TestVerifyRejectsAPlanBrokenInEachWay(t *testing.T) {
	const out, load, rest, home = 0, 1, 2, 3
	type (
		problem = *model.Problem
		plan    = *model.Plan
	)
	for want, breakIt := range map[string]func(problem, plan){
		"which the network lacks":     func(_ problem, l plan) { l.Legs[out].From = "Z" },
		"starts before planning does": func(p problem, _ plan) { p.Start = at(8, 50) },
		"ends after the horizon":      func(_ problem, l plan) { l.Legs[home].End = at(33, 0) },
		"runs past the end of its":    func(_ problem, l plan) { l.Legs[home].End++ },
		"names the wrong shift":       func(_ problem, l plan) { l.Legs[home].Shift = at(20, 0) },
		"states the wrong distance":   func(_ problem, l plan) { l.Legs[out].Distance-- },
		"carries nothing":             func(_ problem, l plan) { l.Legs[out].Task = "x" },
		"goes nowhere":                func(_ problem, l plan) { l.Legs[rest].Kind = model.Empty },
		"is driven too fast":          func(_ problem, l plan) { l.Legs[out].Start++ },
		"a break that moves":          func(_ problem, l plan) { l.Legs[home].Kind = model.OnBreak },
		"too short a break":           func(_ problem, l plan) { l.Legs[rest].End-- },
		"unknown kind":                func(_ problem, l plan) { l.Legs[out].Kind = "towed" },
		"unknown, cancelled":          func(_ problem, l plan) { l.Legs[load].Task = "z" },
		"does not go where":           func(_ problem, l plan) { l.Legs[load].Task = "y" },
		"too short to load":           func(_ problem, l plan) { l.Legs[load].End-- },
		"before task x is available":  func(p problem, _ plan) { p.Tasks[0].Available++ },
		"misses the deadline":         func(p problem, _ plan) { p.Tasks[0].Deadline-- },
		"misstates how late":          func(p problem, _ plan) { p.Tasks[0].Deadline--; p.Rules.DeliverLate = true },
		"is not the truck that":       func(p problem, _ plan) { p.Tasks[0].Pin.Truck = "T002" },
		"is not in the shift that":    func(p problem, _ plan) { p.Tasks[0].Pin.Shift = at(20, 0) },
		"at A while it is closed": func(p problem, _ plan) {
			p.Network.Terminal("A").Closures = []model.Period{{Start: at(9, 19), End: at(9, 30)}}
		},
		"at B while it is closed": func(p problem, _ plan) {
			p.Network.Terminal("B").Hours = []model.Opening{{Weekday: time.Monday, Until: 599}}
		},
		"more containers than task x":   func(p problem, _ plan) { p.Tasks[0].Containers = 0 },
		"is not in the fleet":           func(p problem, _ plan) { p.Fleet = p.Fleet[1:] },
		"but the truck is at B":         func(p problem, _ plan) { p.Fleet[0].At = "B" },
		"before the truck is free":      func(_ problem, l plan) { l.Legs[out].End++ },
		"second empty leg in a row":     func(_ problem, l plan) { l.Legs[load].Kind, l.Legs[load].Task = model.Empty, "" },
		"away from the depot":           func(_ problem, l plan) { l.Legs = l.Legs[:home] },
		"T002 is left at A":             func(p problem, _ plan) { p.Fleet[1].At = "A" },
		"is out of service":             func(p problem, _ plan) { p.Fleet[0].Outages = []model.Period{{Start: at(7, 0), End: at(8, 41)}} },
		"is not home when it goes out":  func(p problem, _ plan) { p.Fleet[0].Outages = []model.Period{{Start: at(14, 0), End: at(15, 0)}} },
		"outside the hours set for it":  func(_ problem, l plan) { l.Legs[rest].Start-- },
		"takes a second break":          func(p problem, _ plan) { p.Fleet[0].OnDutySince, p.Fleet[0].HadBreak = monday, true },
		"long sheet that has no break":  func(_ problem, l plan) { l.Legs = slices.Delete(l.Legs, rest, home) },
		"but only 0 may work":           func(p problem, _ plan) { p.Rules.Drivers = []model.DriverLimit{{Weekday: time.Monday}} },
		"the plan accounts for 1":       func(_ problem, l plan) { l.Unserved = nil },
		"the plan accounts for 3":       func(_ problem, l plan) { l.Unserved[0].Containers++ },
		"task z does not have":          func(_ problem, l plan) { l.Deferred = append(l.Deferred, model.Deferred{Task: "z", Containers: 1}) },
		"unserved without a reason":     func(_ problem, l plan) { l.Unserved[0].Reason = model.Reason{} },
		"cannot be moved after the hor": func(p problem, _ plan) { p.Tasks[1].Deadline = at(32, 10) },
	} {
		t.Run(want, func(t *testing.T) {
			p, broken := validPlan()
			breakIt(p, broken)
			var faults model.Faults
			require.ErrorAs(t, model.Verify(p, *broken), &faults)
			all := ""
			for _, fault := range faults {
				all += fault.Text + "\n"
			}
			assert.Contains(t, all, want)
		})
	}
}

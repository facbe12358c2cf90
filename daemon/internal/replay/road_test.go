package replay

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

var dayShift = model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))

// steadyRoad has a truck at D, 10 km and 20 minutes from A, where nothing varies. Task x goes from A to D by a deadline.
func steadyRoad(deadline model.Minutes) *road {
	way := model.Road{Distance: 10_000, Time: 20}
	return newRoad(&model.Problem{
		Calendar: model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour},
		Network: model.Network{
			Depot: "D", Terminals: []model.Terminal{{Code: "D", Load: 20, Unload: 20}, {Code: "A", Load: 20, Unload: 20}},
			Roads: [][]model.Road{{{}, way}, {way, {}}},
		},
		Fleet: []model.Truck{{ID: "T1"}}, Rules: model.Rules{Delays: &model.Delays{}},
	}, []importers.TaskRow{{Task: model.Task{ID: "x", From: "A", To: "D", Containers: 1, Available: dayShift, Deadline: dayShift.Add(deadline)}}}, 1)
}

// loadOfX is a sheet with no drive to its load, so that the truck is 20 minutes behind from the start.
func loadOfX(start model.Minutes) []store.Leg {
	return []store.Leg{{ID: 1, Version: 1, Leg: model.Leg{
		Shift: dayShift, Truck: "T1", Kind: model.Loaded, Task: "x", From: "A", To: "D", Start: dayShift.Add(start), End: dayShift.Add(start + 60), Distance: 10_000,
	}}}
}

func TestADriverReportsEachStepAndCallsInWhenOverdue(t *testing.T) {
	r := steadyRoad(80)
	r.handOut(loadOfX(0), dayShift)
	var got []string
	for now := range model.Minutes(100) {
		for _, report := range r.driveUntil(dayShift.Add(now)) {
			assert.Equal(t, dayShift.Add(now), report.When)
			got = append(got, strings.Join(strings.Fields(fmt.Sprintf("%d %s %s %s %d", int(now), report.Subject, report.Event, report.At, int(report.Delay))), " "))
		}
		r.handOut(loadOfX(0), dayShift.Add(now))
	}
	assert.Equal(t, []string{"20 x arrived A 0", "35 delay 15", "40 x loaded 0", "55 delay 15", "60 x arrived D 0", "75 delay 15", "80 x 0"}, got)
	assert.Equal(t, model.Figures{Empty: 10_000, Loaded: 10_000, Moved: 1}, r.figures, "a leg that is handed out again is not driven again")
}

func TestNoTwoSeedsOrTasksShareTheirLuck(t *testing.T) {
	throws := map[uint64]bool{}
	for seed := range uint64(8) {
		for n := range 8 {
			throws[newRoad(&model.Problem{}, nil, seed).diceFor(model.Leg{Kind: model.Loaded, Task: model.TaskID(fmt.Sprint("J", n))}).Uint64()] = true
		}
	}
	assert.Len(t, throws, 8*8)
}

func TestLateContainersAndOverrunsAreCountedToTheMinute(t *testing.T) {
	// The load ends 80 minutes after the sheet starts, and the shift after 720.
	for start, want := range map[model.Minutes]int{670: 0, 671: 1} {
		r := steadyRoad(750)
		r.handOut(loadOfX(start), dayShift)
		r.driveUntil(dayShift.Add(model.Day))
		assert.Equal(t, []int{want, want}, []int{r.figures.Late, r.overruns()})
	}
}

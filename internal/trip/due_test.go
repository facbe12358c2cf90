package trip_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/trip"
	"drayd/solver/model"
)

func TestALatestArrivalIsADeadlineOnceUnloadingIsAdded(t *testing.T) {
	slowGates := []model.RushHour{{Days: model.Daily, Start: 7 * 60, End: 12 * 60, Factor: 2}}
	for name, c := range map[string]struct {
		task model.Task
		rush []model.RushHour
		due  model.Instant
	}{
		"a deadline alone":       {task: model.Task{Deadline: eight + 10}, due: 10},
		"an arrival alone":       {task: model.Task{ArriveBy: eight, Deadline: eight, NoDeadline: true}, due: 30},
		"the deadline is sooner": {task: model.Task{ArriveBy: eight, Deadline: eight + 29}, due: 29},
		"the arrival is sooner":  {task: model.Task{ArriveBy: eight, Deadline: eight + 31}, due: 30},
		"its own minutes":        {task: model.Task{ArriveBy: eight, NoDeadline: true, Shape: model.Shape{UnloadMin: model.Own(90)}}, due: 90},
		"in a rush hour":         {task: model.Task{ArriveBy: eight, NoDeadline: true}, rush: slowGates, due: 60},
		// A start at 11:41 does 9.5 minutes' work by noon, and so ends at 12:21.
		"as the rush ends": {task: model.Task{ArriveBy: eight + 220, NoDeadline: true}, rush: slowGates, due: 260},
	} {
		p := twoTerminals()
		p.Network.RushHours, c.task.To = c.rush, "B"
		assert.Equal(t, eight+c.due, trip.PortOf(p).Due(&c.task), name)
	}
}

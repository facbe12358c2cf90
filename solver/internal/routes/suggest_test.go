package routes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func suggestions(plan model.Plan) map[model.TaskID]model.Instant {
	deadlines := map[model.TaskID]model.Instant{}
	for _, left := range plan.Unserved {
		deadlines[left.Task] = left.Reason.Deadline
	}
	return deadlines
}

func overdue(id model.TaskID, deadline model.Instant) model.Task {
	return task(id, "A", "B", at(1, 0), deadline)
}

func TestUnservedContainersGetAReasonAndADeadlineThatWorks(t *testing.T) {
	pinned := task("x", "A", "B", at(9, 0), at(12, 0))
	pinned.Pin.Shift = at(20, 0)
	for name, c := range map[string]struct {
		task model.Task
		want model.Reason
	}{
		"past":        {overdue("x", at(7, 0)), model.Reason{Cause: model.DeadlinePast, Deadline: at(9, 20)}},
		"short":       {task("x", "A", "B", at(9, 0), at(9, 45)), model.Reason{Cause: model.WindowTooShort, Short: 15, Deadline: at(10, 0)}},
		"astride":     {task("x", "A", "B", at(19, 30), at(20, 40)), model.Reason{Cause: model.NoSingleShift, Deadline: at(21, 0)}},
		"unreachable": {task("x", "C", "B", at(8, 0), at(9, 30)), model.Reason{Cause: model.Unreachable, Deadline: at(10, 0)}},
		"no way home": {task("x", "A", "C", at(30, 30), at(32, 0)), model.Reason{Cause: model.Unreachable, Deadline: at(33, 40)}},
		"crowded":     {several(2, task("x", "A", "B", at(9, 0), at(10, 0))), model.Reason{Cause: model.NoTruckFree, Shifts: []model.Instant{monday}, Deadline: at(11, 20)}},
		"pinned":      {pinned, model.Reason{Cause: model.PinnedAway, Deadline: at(21, 0)}},
	} {
		p := linePort(1, c.task)
		require.Equal(t, []model.Unserved{{Task: "x", Containers: 1, Reason: c.want}}, solved(t, p).Unserved, name)
		p.Tasks[0].Deadline = c.want.Deadline
		assert.Empty(t, solved(t, p).Unserved, name)
	}
}

func TestTheMostPressingChooseTheirDeadlinesFirst(t *testing.T) {
	p := linePort(1, overdue("a", at(7, 0)), several(2, overdue("b", at(6, 0))), overdue("c", at(7, 30)))
	p.Tasks[2].Priority = 1
	assert.Equal(t, map[model.TaskID]model.Instant{"c": at(9, 20), "b": at(12, 0), "a": at(13, 20)}, suggestions(solved(t, p)))
}

func TestNoDeadlineIsSuggestedForWhatFitsAsItIs(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(9, 20)))
	assert.Equal(t, map[model.TaskID]model.Instant{"x": 0}, suggestions(planOf(t, p).Render()))
}

func TestSuggestionsGoOnAfterTheHorizonFromTheYard(t *testing.T) {
	p := linePort(1, several(2, overdue("x", at(7, 0))))
	p.Start, p.Fleet[0].At, p.Printed = at(31, 0), "C", model.Printed{Until: at(32, 0), Frozen: true}
	assert.Equal(t, map[model.TaskID]model.Instant{"x": at(34, 40)}, suggestions(solved(t, p)))

	for weeks, isInReach := range map[model.Minutes]bool{4: true, 6: false} {
		p = linePort(1, overdue("x", at(7, 0)))
		back := monday.Add(weeks * model.Week)
		p.Fleet[0].Outages = between(monday, back)
		assert.Equal(t, map[bool]model.Instant{true: back.Add(80)}[isInReach], reasonIn(t, p).Deadline)
	}
}

func TestASuggestionMayChangeAFrozenSheet(t *testing.T) {
	p := linePort(1, overdue("x", at(7, 0)), task("y", "B", "D", at(15, 0), at(19, 0)))
	legs := printSheets(t, p, at(20, 0), "y")
	p.Printed.Frozen = true
	plan := Adopt(Compile(p), legs)
	before := stateOf(plan)
	assert.Equal(t, map[model.TaskID]model.Instant{"x": at(9, 20)}, suggestions(plan.Render()))
	assert.Equal(t, before, stateOf(plan))
	assert.Len(t, plan.In.Classes, 1)
}

func TestASuggestionInARunningShiftLeavesTimeToAct(t *testing.T) {
	for name, c := range map[string]struct{ start, deadline, lapses model.Instant }{
		"before the shift":   {at(8, 0), at(9, 0), at(8, 0)},
		"in it":              {at(8, 1), at(9, 16), at(8, 1)},
		"up to its end":      {at(19, 0), at(20, 15), at(19, 0)},
		"for the next shift": {at(19, 1), at(21, 0), at(20, 0)},
	} {
		p := linePort(1, task("x", "D", "A", at(1, 0), at(7, 0)))
		p.Start, p.Now = c.start, at(7, 30)
		assert.Equal(t, model.Reason{Cause: model.DeadlinePast, Deadline: c.deadline, Lapses: c.lapses}, reasonIn(t, p), name)
	}
}

func TestAnAppointmentIsSuggestedWhereNoDeadlineWouldHelp(t *testing.T) {
	// The first truck is at the stop at 09:20, and delivers at 11:50.
	for name, c := range map[string]struct {
		change change
		want   model.Reason
	}{
		"alone":           {func(p *model.Problem) { p.Tasks[0].Deadline = at(12, 5) }, model.Reason{ViaBy: at(9, 35)}},
		"with a deadline": {func(p *model.Problem) { p.Tasks[0].Deadline = at(12, 4) }, model.Reason{ViaBy: at(9, 35), ViaDeadline: at(12, 5)}},
		"for the last":    {func(p *model.Problem) { p.Tasks[0].Containers, p.Now = 2, at(7, 0) }, model.Reason{ViaBy: at(13, 5), Lapses: at(8, 20)}},
		"nor would one":   {func(p *model.Problem) { p.Tasks[0].PickupBy = at(8, 0) }, model.Reason{}},
	} {
		p := linePort(1, roundTrip())
		p.Tasks[0].ViaBy = at(9, 19)
		reason := reasonIn(t, c.change.of(p))
		reason.Cause = ""
		assert.Equal(t, c.want, reason, name)
	}
}

func TestOnlySoManyContainersGetASuggestion(t *testing.T) {
	t.Parallel()
	missed := roundTrip()
	missed.ID, missed.ViaBy = "stop", at(8, 30)
	second := missed
	second.ID = "stop2"
	for crowd, want := range map[int][]model.TaskID{MostSuggested + 1: {"one", "stop", "stop2"}, MostSuggested: {"crowd"}, MostSuggested - 4: {"crowd", "one", "stop"}} {
		p := linePort(40, several(crowd, overdue("crowd", at(6, 0))), overdue("one", at(7, 0)), missed, second)
		var suggested []model.TaskID
		for _, left := range planOf(t, p).Render().Unserved {
			if left.Reason.Deadline != 0 || left.Reason.ViaBy != 0 {
				suggested = append(suggested, left.Task)
			}
		}
		assert.Equal(t, want, suggested, crowd)
	}
}

func TestAContainerGoesJustWhereItsDeadlineWasFound(t *testing.T) {
	for deadline, want := range map[model.Instant]string{at(10, 40): "first x", at(10, 39): "first"} {
		plan := planOf(t, linePort(1, task("first", "A", "B", at(8, 0), at(9, 20)), task("x", "A", "B", at(9, 0), deadline)), "first")
		assert.Equal(t, want == "first x", plan.PlaceAsSuggested(plan.In.classOf["x"]))
		assert.Equal(t, []string{want}, loadsByRoute(plan))
	}
}

func TestADeadlineAfterTheHorizonIsOneThatLetsItsContainerWait(t *testing.T) {
	// After the first move a truck is near C. Straight from the yard it takes ten hours, and only that counts for a container that waits.
	p := linePort(1, task("first", "D", "B", at(1, 0), at(6, 0)), task("second", "C", "B", at(1, 0), at(7, 0)))
	p.Network.Roads[placeD][placeC].Time, p.Fleet[0].Outages = 10*model.Hour, between(at(8, 0), at(32, 0))
	deadlines := suggestions(solved(t, p))
	assert.Equal(t, map[model.TaskID]model.Instant{"first": at(33, 20), "second": at(43, 0)}, deadlines)
	amended := *p
	amended.Tasks = slices.Clone(p.Tasks)
	amended.Tasks[0].Deadline, amended.Tasks[1].Deadline = deadlines["first"], deadlines["second"]
	assert.Empty(t, solved(t, &amended).Unserved)

	p.Network.Roads[placeD][placeC].Time = 13 * model.Hour
	assert.Equal(t, map[model.TaskID]model.Instant{"first": at(33, 20), "second": 0}, suggestions(solved(t, p)))
}

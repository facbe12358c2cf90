package routes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestAStopKeepsItsPlacesClosuresAndQuota(t *testing.T) {
	p := linePort(2, roundTrip())
	p.Tasks[0].Containers, p.Network.Terminal("C").VisitsPerHour = 2, 1
	p.Network.Terminal("C").Closures = []model.Period{{Start: at(10, 0), End: at(13, 0)}}
	p.Tasks[0].Deadline = at(16, 30)
	lines := story(solved(t, p).Legs)
	assert.Subset(t, lines, []string{"T001 x A-A 12:00-15:30", "T002 x A-A 13:00-16:30"})
}

// gatedPort lets one truck an hour load at A.
func gatedPort(trucks int, tasks ...model.Task) *model.Problem {
	p := linePort(trucks, tasks...)
	p.Network.Terminal("A").VisitsPerHour = 1
	return p
}

func TestRoutesBookTheFirstHoursThatHaveRoom(t *testing.T) {
	plan := planOf(t, gatedPort(3, several(4, task("x", "A", "B", at(8, 0), at(12, 0)))), "x x", "x")
	assert.Equal(t, [][]Time{{timeAt(8, 20), timeAt(9, 40)}, {timeAt(10, 0)}}, [][]Time{plan.Routes[0].Starts, plan.Routes[1].Starts})
	require.True(t, insert(plan, 2, 0, 0), "at its last start")
	assert.Equal(t, 3*driverShiftTie+int64(timeAt(9, 20)+timeAt(10, 40)+timeAt(11, 0)+timeAt(12, 0)), plan.Score.Tie)
	assert.False(t, plan.Set(1, []ClassID{0, 0}))
}

func TestHoursThatAreGivenUpGoToRoutesThatWait(t *testing.T) {
	plan := planOf(t, gatedPort(3, several(3, task("x", "A", "B", at(8, 0), at(19, 0)))), "", "", "x")
	require.True(t, insert(plan, 1, 0, 0))
	require.True(t, insert(plan, 0, 0, 0))
	require.True(t, plan.Clear(2))
	plan.Commit()
	plan.Rebook()
	plan.Rollback()
	assert.ElementsMatch(t, []Time{timeAt(8, 20), timeAt(9, 0)}, slices.Concat(plan.Routes[0].Starts, plan.Routes[1].Starts))
}

func TestRebookingGoesOnWhileAnyRouteGains(t *testing.T) {
	plan := planOf(t, gatedPort(3, several(2, task("x", "A", "B", at(8, 0), at(19, 0))), task("y", "A", "B", at(9, 0), at(19, 0))), "", "x", "x")
	require.True(t, insert(plan, 0, 0, plan.In.classOf["y"]))
	require.True(t, plan.Clear(1))
	plan.Commit()
	plan.Rebook()
	assert.Equal(t, []Time{timeAt(9, 0), timeAt(8, 20)}, slices.Concat(plan.Routes[0].Starts, plan.Routes[2].Starts))
}

func TestALoadThatABreakPushesOutOfItsHourBooksTheNext(t *testing.T) {
	for length, want := range map[model.Minutes]Time{19: timeAt(9, 40), 20: timeAt(10, 0), 30: timeAt(10, 10)} {
		p := gatedPort(1, several(2, task("x", "A", "B", at(8, 0), at(19, 0))))
		p.Rules.Break = model.Break{Length: length, After: 120}
		plan := planOf(t, p, "x x")
		assert.Equal(t, []Time{timeAt(8, 20), want}, plan.Routes[0].Starts, length)
		verified(t, p, plan)
	}
}

func TestWantedHoursComeBeforeABetterSetOfShifts(t *testing.T) {
	p := gatedPort(2, several(2, task("x", "A", "B", at(8, 0), at(30, 0))))
	plan := planOf(t, p)
	require.True(t, plan.setFrom(0, []ClassID{0}, []Time{timeAt(19, 0)}))
	require.True(t, plan.setFrom(1, []ClassID{0}, []Time{timeAt(19, 0)}))
	assert.Equal(t, []Time{timeAt(19, 0), timeAt(20, 20)}, slices.Concat(plan.Routes[0].Starts, plan.Routes[1].Starts))
}

func TestTheGateWhoseQuotaIsInTheWayIsNamed(t *testing.T) {
	for want, full := range map[model.TerminalCode][]model.TerminalCode{"A": {"A"}, "B": {"B"}, "": {"A", "B"}} {
		p := gatedPort(2, task("x", "A", "B", at(9, 0), at(10, 0)))
		p.Network.Terminal("B").VisitsPerHour = 1
		for _, gate := range full {
			p.Booked = append(p.Booked, model.Visit{Terminal: gate, At: at(9, 0)})
		}
		deadline := map[bool]model.Instant{true: at(10, 20), false: at(11, 0)}[want == "B"]
		assert.Equal(t, model.Reason{Cause: model.GateFull, Gate: want, Deadline: deadline}, reasonIn(t, p))
	}

	p := gatedPort(1, several(2, task("x", "A", "B", at(9, 0), at(10, 0))))
	assert.Equal(t, model.NoTruckFree, reasonIn(t, p).Cause, "with no truck, a visit would not help")
	assert.Equal(t, model.NoTruckFree, planOf(t, p).Render().Unserved[0].Reason.Cause, "there is room for one")
}

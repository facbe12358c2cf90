package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestHandlingKeepsClearOfAClosureThoughDrivingNeedNot(t *testing.T) {
	p := linePort(1, task("x", "D", "B", at(8, 0), at(19, 0)))
	p.Network.Terminal("B").Closures = []model.Period{{Start: at(8, 0), End: at(12, 0)}}
	assert.Equal(t, "T001 x D-B 11:00-12:20", story(solved(t, p).Legs)[0])

	p.Tasks[0].Deadline = at(12, 0)
	assert.Equal(t, model.Reason{Cause: model.GateClosed, Deadline: at(12, 20)}, solved(t, p).Unserved[0].Reason)
}

func TestATruckWaitsLoadedOnlyWhereItsSlotsForceIt(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(15, 0)))
	p.Tasks[0].DeliverFrom = at(13, 0)
	assert.Equal(t, "T001 x D-A 12:20-13:20", story(solved(t, p).Legs)[0])
	p.Tasks[0].PickupBy = at(10, 0)
	assert.Equal(t, "T001 x D-A 10:00-13:20", story(solved(t, p).Legs)[0])

	p.Tasks[0].DeliverFrom, p.Tasks[0].Deadline = at(21, 0), at(23, 0)
	assert.Contains(t, whyUnserved(t, p), "no truck can keep its slot")
	p.Start = at(11, 0)
	assert.Contains(t, whyUnserved(t, p), "its latest pickup is past")
}

func TestARoundTripIsOneLegThatStartsInTimeForItsAppointment(t *testing.T) {
	p := linePort(1, roundTrip())
	p.Tasks[0].ViaFrom, p.Tasks[0].ViaBy = at(13, 0), at(13, 30)
	legs := solved(t, p).Legs
	assert.Equal(t, []string{"T001 empty D-A 11:40-12:00", "T001 x A-A 12:00-15:30", "T001 empty A-D 15:30-15:50"}, story(legs))
	assert.Equal(t, model.Metres(40_000), legs[1].Distance)
}

func TestATruckWaitsLoadedOnlyWhereAnAppointmentForcesIt(t *testing.T) {
	p := linePort(1, roundTrip())
	p.Tasks[0].PickupBy, p.Tasks[0].ViaFrom = at(9, 0), at(13, 0)
	assert.Equal(t, "T001 x A-A 09:00-15:30", story(solved(t, p).Legs)[1], "at the door")

	p.Tasks[0].PickupBy, p.Tasks[0].ViaFrom, p.Tasks[0].ViaBy = 0, at(10, 0), at(10, 30)
	p.Network.Terminal("A").Closures = []model.Period{{Start: at(11, 0), End: at(15, 0)}}
	assert.Equal(t, "T001 x A-A 09:30-15:20", story(solved(t, p).Legs)[1], "at the gate, on the way back")
}

func TestALongStopIsTheBreakWhereOnlyDrivingCounts(t *testing.T) {
	p := linePort(1, roundTrip())
	p.Rules.Break = model.Break{Length: 45, After: 60, OnlyDriving: true}
	assert.Equal(t, []string{"T001 empty D-A 08:00-08:20", "T001 x A-A 08:20-11:50", "T001 empty A-D 11:50-12:10"}, story(solved(t, p).Legs))

	p.Tasks[0].ViaMin = model.Own(44)
	assert.Contains(t, whyUnserved(t, p), "no room for the driver's break")
}

func TestAMoveStartsWithinAllItsLimits(t *testing.T) {
	closed := func(code model.TerminalCode, from, until model.Instant) change {
		return func(p *model.Problem) { p.Network.Terminal(code).Closures = between(from, until) }
	}
	slots := func(pickupBy, deliverFrom model.Instant, more change) change {
		return func(p *model.Problem) {
			p.Tasks[0].PickupBy, p.Tasks[0].DeliverFrom = pickupBy, deliverFrom
			more(p)
		}
	}
	type starts struct{ first, last, minutes Time }
	for name, c := range map[string]struct {
		change change
		want   starts
	}{
		"its window":             {asItIs, starts{timeAt(9, 0), timeAt(22, 0), 60}},
		"its shift":              {func(p *model.Problem) { p.Tasks[0].Pin.Shift = monday }, starts{timeAt(9, 0), timeAt(19, 0), 60}},
		"its slots":              {slots(at(12, 0), at(11, 0), asItIs), starts{timeAt(10, 20), timeAt(12, 0), 60}},
		"slots that just meet":   {slots(at(12, 0), at(12, 40), asItIs), starts{timeAt(12, 0), timeAt(12, 0), 60}},
		"a minute apart":         {slots(at(12, 0), at(12, 41), asItIs), starts{timeAt(12, 0), timeAt(12, 0), 61}},
		"one minute to load in":  {slots(at(9, 0), at(13, 0), asItIs), starts{timeAt(9, 0), timeAt(9, 0), 260}},
		"the last to unload in":  {slots(at(12, 0), at(22, 40), asItIs), starts{timeAt(12, 0), timeAt(12, 0), 660}},
		"an origin that closes":  {slots(at(12, 0), at(14, 0), closed("A", at(11, 0), at(13, 0))), starts{timeAt(10, 40), timeAt(10, 40), 220}},
		"a destination that has": {slots(at(12, 0), at(14, 0), closed("B", at(14, 19), at(15, 0))), starts{timeAt(12, 0), timeAt(12, 0), 200}},
		"a stop's appointment": {
			func(p *model.Problem) {
				p.Tasks[0].Via, p.Tasks[0].ViaFrom, p.Tasks[0].ViaBy = "C", at(12, 0), at(12, 0)
			}, starts{timeAt(11, 0), timeAt(11, 0), 120},
		},
	} {
		p := c.change.of(linePort(1, task("x", "A", "B", at(9, 0), at(23, 0))))
		p.Calendar.Pattern = map[bool]*model.Pattern{true: shiftsAt(8, 24)}[p.Tasks[0].Pin.Shift == 0]
		class := classNamed(Compile(p), "x")
		assert.Equal(t, c.want, starts{class.Release, class.LastStart, class.Duration}, name)
	}
}

func TestAMoveWithOneStartStillKeepsClearOfClosures(t *testing.T) {
	for closes, want := range map[model.Instant]int{at(10, 0): 1, at(9, 59): 0} {
		p := linePort(1, task("x", "A", "B", at(9, 0), at(10, 0)))
		p.Network.Terminal("B").Closures = between(closes, at(12, 0))
		assert.Equal(t, want, solved(t, p).Figures().Moved)
	}
}

func TestNoWaitHelpsAMoveWhoseAppointmentsCannotBeKept(t *testing.T) {
	for name, c := range map[string]change{
		"closed up to its pickup":   func(p *model.Problem) { p.Network.Terminal("A").Closures = between(at(8, 0), at(10, 1)) },
		"closed up to its deadline": func(p *model.Problem) { p.Network.Terminal("B").Closures = between(at(13, 0), at(14, 41)) },
		"a stop that opens too late": func(p *model.Problem) {
			p.Tasks[0].Via, p.Tasks[0].ViaFrom, p.Tasks[0].ViaBy = "C", at(11, 0), at(10, 59)
		},
	} {
		p := linePort(1, task("x", "A", "B", at(8, 0), at(15, 0)))
		p.Tasks[0].PickupBy, p.Tasks[0].DeliverFrom = at(10, 0), at(13, 0)
		require.Len(t, Compile(p).Classes, 1)
		assert.Empty(t, Compile(c.of(p)).Classes, name)
	}
}

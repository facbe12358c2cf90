package solver_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

// roundTrip takes a container from A to the door at C, and back.
func roundTrip() model.Task {
	trip := task("x", "A", "A", at(8, 0), at(19, 0))
	trip.Via, trip.ViaMin = "C", model.Own(90)
	return trip
}

func TestARoundTripIsOneLegThatStartsInTimeForItsAppointment(t *testing.T) {
	p := linePort(1, roundTrip())
	p.Tasks[0].ViaFrom, p.Tasks[0].ViaBy = at(13, 0), at(13, 30)
	legs := mustSolve(t, p, thorough).Plan.Legs
	assert.Equal(t, []string{"T001 empty D-A 11:40-12:00", "T001 x A-A 12:00-15:30", "T001 empty A-D 15:30-15:50"}, story(p, legs))
	assert.Equal(t, model.Metres(40_000), legs[1].Distance)
}

func TestATruckWaitsLoadedOnlyWhereAnAppointmentForcesIt(t *testing.T) {
	p := linePort(1, roundTrip())
	p.Tasks[0].PickupBy, p.Tasks[0].ViaFrom = at(9, 0), at(13, 0)
	assert.Equal(t, "T001 x A-A 09:00-15:30", story(p, mustSolve(t, p, thorough).Plan.Legs)[1], "at the door")

	p.Tasks[0].PickupBy, p.Tasks[0].ViaFrom, p.Tasks[0].ViaBy = 0, at(10, 0), at(10, 30)
	p.Network.Terminal("A").Closures = []model.Period{{Start: at(11, 0), End: at(15, 0)}}
	assert.Equal(t, "T001 x A-A 09:30-15:20", story(p, mustSolve(t, p, thorough).Plan.Legs)[1], "at the gate, on the way back")
}

func TestAStopKeepsItsPlacesClosuresAndQuota(t *testing.T) {
	p := linePort(2, roundTrip())
	p.Tasks[0].Containers, p.Network.Terminal("C").VisitsPerHour = 2, 1
	p.Network.Terminal("C").Closures = []model.Period{{Start: at(10, 0), End: at(13, 0)}}
	p.Tasks[0].Deadline = at(16, 30)
	lines := story(p, mustSolve(t, p, thorough).Plan.Legs)
	assert.Subset(t, lines, []string{"T001 x A-A 12:00-15:30", "T002 x A-A 13:00-16:30"})
}

func TestALongStopIsTheBreakWhereOnlyDrivingCounts(t *testing.T) {
	p := linePort(1, roundTrip())
	p.Rules.Break = model.Break{Length: 45, After: 60, OnlyDriving: true}
	assert.Equal(t, []string{"T001 empty D-A 08:00-08:20", "T001 x A-A 08:20-11:50", "T001 empty A-D 11:50-12:10"}, story(p, mustSolve(t, p, thorough).Plan.Legs))

	p.Tasks[0].ViaMin = model.Own(44)
	assert.Contains(t, whyUnserved(t, p), "no room for the driver's break")
}

func TestAnAppointmentThatCannotBeKeptIsNamed(t *testing.T) {
	for name, by := range map[string]model.Instant{"too soon for the trip": at(8, 30), "too soon from the yard": at(9, 10)} {
		p := linePort(1, roundTrip())
		p.Tasks[0].ViaBy = by
		assert.Equal(t, "no truck can keep the appointment at its stop; agree a new one, and amend it; an appointment by 2026-03-02 09:35 would work", whyUnserved(t, p), name)
	}
}

func TestALatestArrivalIsADeadlineForTheStartOfUnloading(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(8, 0), at(9, 0)))
	p.Tasks[0].ArriveBy, p.Tasks[0].NoDeadline, p.Tasks[0].UnloadMin = at(9, 0), true, model.Own(120)
	assert.Equal(t, "T001 x A-B 08:20-11:00", story(p, mustSolve(t, p, thorough).Plan.Legs)[1])

	p.Tasks[0].LoadMin = model.Own(35)
	assert.Contains(t, whyUnserved(t, p), "a latest arrival of 2026-03-02 09:15 would work")

	p.Tasks[0].LateOK = model.LateAllowed
	assert.Equal(t, model.Minutes(15), mustSolve(t, p, thorough).Plan.Legs[1].Late)
}

func TestVerifyFindsEachFaultOfAStop(t *testing.T) {
	p := linePort(1, roundTrip())
	plan := mustSolve(t, p, thorough).Plan
	for fault, change := range map[string]func(*model.Problem){
		"after its appointment": func(p *model.Problem) { p.Tasks[0].ViaBy = at(9, 19) },
		"does not go where":     func(p *model.Problem) { p.Tasks[0].Via = "B" },
		"closed": func(p *model.Problem) {
			p.Network.Terminal("C").Closures = []model.Period{{Start: at(10, 49), End: at(11, 0)}}
		},
		"deadline":  func(p *model.Problem) { p.Tasks[0].ArriveBy = at(11, 29) },
		"too short": func(p *model.Problem) { p.Network.Roads[3][1].Time++ },
		"distance":  func(p *model.Problem) { p.Network.Roads[1][3].Distance++ },
		"over its quota": func(p *model.Problem) {
			p.Network.Terminal("C").VisitsPerHour, p.Booked = 1, []model.Visit{{Terminal: "C", At: at(9, 0)}}
		},
	} {
		changed := linePort(1, roundTrip())
		change(changed)
		require.ErrorContains(t, model.Verify(changed, plan), fault)
	}
}

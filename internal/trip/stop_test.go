package trip_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// roundTrip comes to its stop at B after 65 minutes, stays for 60, and needs 55 more to get back and unload.
func roundTrip(p *model.Problem, stopOpens model.Instant) trip.Trip {
	return trip.PortOf(p).Loaded(&model.Task{From: "A", To: "A", Shape: model.Shape{Via: "B", ViaFrom: stopOpens, ViaMin: model.Own(60)}}, 1)
}

func TestATripSplitsAtItsStop(t *testing.T) {
	move, port := roundTrip(twoTerminals(), 0), trip.PortOf(twoTerminals())
	assert.True(t, move.HasStop())
	assert.Equal(t, "load AA 20, drive AB 45", describe(move.BeforeStop()))
	assert.Equal(t, "stay BB 60, drive BA 50, unload AA 5", describe(move.FromStop()))
	assert.Equal(t, "drive BA 50, unload AA 5", describe(move.AfterStop()))
	for _, straight := range []trip.Trip{port.Loaded(&aToB, 1), port.Empty("A", "B"), move.BeforeStop()} {
		assert.False(t, straight.HasStop(), describe(straight))
	}
}

func TestTheStayBeginsWhenBothTruckAndDoorAreReady(t *testing.T) {
	for opens, begins := range map[model.Instant]model.Instant{0: 65, 65: 65, 66: 66} {
		stay := roundTrip(twoTerminals(), eight+opens).StayIn(model.Period{Start: eight, End: eight + 300})
		assert.Equal(t, model.Period{Start: eight + begins, End: eight + begins + 60}, stay)
	}
}

func TestAStayAsLongAsTheBreakRestsADriverWhoseDrivingCounts(t *testing.T) {
	move, straight := roundTrip(twoTerminals(), 0), trip.PortOf(twoTerminals()).Loaded(&aToB, 1)
	assert.Equal(t, model.Minutes(50), move.DrivenAfter(100, model.Break{Length: 60, OnlyDriving: true}))
	assert.Equal(t, model.Minutes(195), move.DrivenAfter(100, model.Break{Length: 61, OnlyDriving: true}))
	assert.Equal(t, model.Minutes(195), move.DrivenAfter(100, model.Break{Length: 60}))
	assert.Equal(t, model.Minutes(145), straight.DrivenAfter(100, model.Break{Length: 10, OnlyDriving: true}))
}

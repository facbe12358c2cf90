package trip_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/trip"
	"drayd/solver/model"
)

func TestTimeToSpareOnASheetIsAWaitToUnload(t *testing.T) {
	starts := trip.PortOf(twoTerminals()).Loaded(&aToB, 1).StepStarts(model.Period{Start: eight, End: eight + 200})
	assert.Equal(t, []model.Instant{eight, eight + 20, eight + 170}, starts)
}

func TestVisitsAreThoseThatVerifyCounts(t *testing.T) {
	p := twoTerminals()
	leg := model.Leg{Kind: model.Loaded, From: "A", To: "B", Start: eight, End: eight + 130}
	assert.Empty(t, trip.PortOf(p).Visits(leg, 1))
	for i := range p.Network.Terminals {
		p.Network.Terminals[i].VisitsPerHour = 1
		assert.Len(t, trip.PortOf(p).Visits(leg, 1), i+1)
		assert.Equal(t, p.Visits([]model.Leg{leg, leg}), trip.PortOf(p).Visits(leg, 2))
	}
}

func TestATripOfOneStepStartsAsPrinted(t *testing.T) {
	drive := trip.PortOf(twoTerminals()).Empty("A", "B")
	assert.Equal(t, []model.Instant{eight}, drive.StepStarts(model.Period{Start: eight, End: eight + 200}))
}

func TestOnlyALoadBooksVisits(t *testing.T) {
	p := twoTerminals()
	p.Network.Terminals[0].VisitsPerHour, p.Network.Terminals[1].VisitsPerHour = 1, 1
	leg := model.Leg{Kind: model.Loaded, From: "A", To: "A", Shape: model.Shape{Via: "B", ViaFrom: eight + 100}, Start: eight, End: eight + 185}
	assert.Equal(t, []model.Visit{{Terminal: "A", At: eight}, {Terminal: "B", At: eight + 100}, {Terminal: "A", At: eight + 180}}, trip.PortOf(p).Visits(leg, 1))
	leg.Kind = model.Empty
	assert.Empty(t, trip.PortOf(p).Visits(leg, 1))
}

func TestTwoLoadsAtOneTimeShareATrip(t *testing.T) {
	first := model.Leg{Kind: model.Loaded, Task: "J1", From: "A", To: "B", Start: eight, End: eight + 115}
	partner, later := first, first
	partner.Task, later.Start = "J2", eight+115
	assert.Equal(t, 1, trip.CountSharing([]model.Leg{first}))
	assert.Equal(t, 1, trip.CountSharing([]model.Leg{first, later}))
	assert.Equal(t, 2, trip.CountSharing([]model.Leg{first, partner}))
}

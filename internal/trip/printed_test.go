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

package solver_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

// roundTrip takes a container from A to the door at C, and back.
func roundTrip() model.Task {
	trip := task("x", "A", "A", at(8, 0), at(19, 0))
	trip.Via, trip.ViaMin = "C", model.Own(90)
	return trip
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

package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

func TestDrivesAndMovesTakeLongerInARushHour(t *testing.T) {
	p := linePort(1, task("x", "A", "C", at(8, 30), at(19, 0)))
	p.Network.RushHours = slowRoads(9, 10)
	// The loaded drive does 10 of its 40 minutes before 09:00, and the other 30 by 10:00.
	assert.Equal(t, []string{"T001 empty D-A 08:10-08:30", "T001 x A-C 08:30-10:20", "T001 empty C-D 10:20-11:20"}, sheetsFor(t, p, "x"))

	drive := Compile(p).Drive(placeD, placeA)
	const nextWeek = Time(model.Week)
	assert.Equal(t, []Time{timeAt(9, 40), nextWeek + timeAt(9, 40)}, []Time{drive.End(timeAt(9, 0)), drive.End(nextWeek + timeAt(9, 0))})
	assert.Equal(t, nextWeek+timeAt(9, 0), drive.LatestStart(nextWeek+timeAt(9, 40)))
	assert.Equal(t, []Time{farOff, -farOff}, []Time{drive.End(farOff), drive.LatestStart(-farOff)})
}

func TestATripInARushHourStillWaitsForItsSlot(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(19, 0)))
	// A minute's later start brings the truck two minutes later, so no start brings it at 09:01.
	p.Network.RushHours, p.Tasks[0].DeliverFrom = slowRoads(9, 10), at(9, 1)
	assert.Equal(t, "T001 x D-A 08:20-09:21", sheetsFor(t, p, "x")[0])
}

func TestTheMeanFactorIsHalfThatOfRoadsAndHalfThatOfTerminals(t *testing.T) {
	p := linePort(1)
	p.Network.RushHours = slowRoads(9, 10)
	in := Compile(p)
	assert.InDeltaSlice(t, []float64{1.25, 1.5, 1}, []float64{in.stretchedAt(timeAt(9, 0)), in.stretchedAt(timeAt(9, 30)), in.meanFactor(timing.Span{From: 70, Until: 70})}, 1e-9)
}

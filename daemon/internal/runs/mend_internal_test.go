package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/store"
)

func TestAContainerWaitsIfItHasNoMoveOrALaterShiftWouldHaveItLate(t *testing.T) {
	x := order("x", "A", "B", 5, "30:00")
	l := scene{now: "12:00", start: "12:05", orders: []store.Task{x}, legs: []store.Leg{
		load("T1", x, 1, "19:59"), load("T2", x, 2, "20:00"), load("T2", x, 3, "22:00"), load("T2", x, 4, "24:00"),
	}}.snapshot().ledger
	boxes := l.Tasks["x"].Boxes
	boxes[0].Carrier.Leg.Late, boxes[1].Carrier.Leg.Late, boxes[2].Carrier.Trouble = 1, 1, ledger.PastDeadline
	assert.Equal(t, []*ledger.Box{boxes[1], boxes[2], boxes[4]}, waitingBoxes(l, l.Tasks["x"]))
}

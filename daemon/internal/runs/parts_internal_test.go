package runs

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestContainersThatAPlanMustTellApartAreTasksOfTheirOwn(t *testing.T) {
	x := order("x", "A", "C", 6, "18:00")
	x.Via = "B"
	l := scene{start: "08:00", orders: []store.Task{x, order("x @D", "A", "B", 1, "18:00")}}.snapshot().ledger
	boxes := l.Tasks["x"].Boxes
	boxes[0].Reported.StoppedAt = "B"
	boxes[1].Reported.LeftAt = "D"
	boxes[2].Order.Pin = model.Pin{Truck: "T2"}
	boxes[5].Reported.LeftAt = "D"

	var got []string
	for _, p := range partsOf(l, x.Task, slices.Clone(boxes)) {
		text := fmt.Sprintf("%s of %q: %d from %s via %q on %q:", p.ID, p.PartOf, p.Containers, p.From, p.Via, p.Pin.Truck)
		for _, b := range p.boxes {
			text += " " + string(b.Name())
		}
		got = append(got, text)
	}
	assert.Equal(t, []string{
		`x of "": 2 from A via "B" on "": x.4 x.5`,
		`x.3 of "x": 1 from A via "B" on "T2": x.3`,
		`x @D' of "x": 2 from D via "B" on "": x.2 x.6`,
		`x.1 of "x": 1 from A via "" on "": x.1`,
	}, got)
}

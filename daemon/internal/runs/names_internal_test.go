package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestAContainerKeepsItsSheetOrElseItsTruck(t *testing.T) {
	x := order("x", "A", "B", 4, "40:00")
	boxes := scene{start: "08:00", orders: []store.Task{x}, legs: []store.Leg{
		load("T1", x, 2, "09:00"), load("T1", x, 3, "21:00"), load("T2", x, 4, "22:00"),
	}}.snapshot().ledger.Tasks["x"].Boxes
	for name, c := range map[string]struct {
		legs []store.Leg
		want []store.Box
	}{
		"the sheet comes before the truck":    {[]store.Leg{load("T1", x, 0, "23:00"), load("T1", x, 0, "33:00")}, []store.Box{3, 2}},
		"the truck comes before the time":     {[]store.Leg{load("T2", x, 0, "09:00")}, []store.Box{4}},
		"one that was left out stays the one": {[]store.Leg{load("T3", x, 0, "09:00"), load("T3", x, 0, "11:00"), load("T1", x, 0, "13:00")}, []store.Box{3, 4, 2}},
	} {
		var legs []model.Leg
		for _, leg := range c.legs {
			legs = append(legs, leg.Leg)
		}
		var got []store.Box
		for _, b := range giveOut(boxes, legs) {
			got = append(got, b.Order.Box)
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestLoadsAreNamedInTheOrderOfTheirStartsAndAPairAlwaysAlike(t *testing.T) {
	x := order("x", "A", "B", 5, "18:00")
	s := scene{now: "08:30", start: "08:35", orders: []store.Task{x}, legs: []store.Leg{load("T1", x, 2, "08:20"), load("T3", x, 5, "15:00")}}.opened()
	v := &store.Version{Problem: *s.problem, Begun: []model.Leg{s.fixed["T1"][0].Leg.Leg}}
	for _, leg := range []store.Leg{load("T1", x, 0, "14:00"), load("T2", x, 0, "10:00"), load("T3", x, 0, "15:00"), load("T3", x, 0, "15:00")} {
		v.Plan.Legs = append(v.Plan.Legs, leg.Leg)
	}
	s.nameBoxes(v, s.fixed["T1"])
	assert.Equal(t, []store.Box{2, 3, 1, 4, 5}, v.Boxes)
}

package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestLikeTrucksTakeTurns(t *testing.T) {
	p := linePort(4)
	p.HorizonShifts = 6
	for day, id := range []model.TaskID{"mon", "tue", "wed"} {
		p.Tasks = append(p.Tasks, task(id, "A", "B", at(8+24*day, 0), at(12+24*day, 0)))
	}
	// T001's day driver has worked most, T002's night driver a little, and T004 is based elsewhere.
	p.Fleet[0].Worked[0], p.Fleet[1].Worked[1], p.Fleet[3].Yard = 600, 100, "C"
	p.Network.Roads[3][1].Distance = 90_000
	var trucks []model.TruckID
	for _, leg := range solved(t, p).Legs {
		if leg.Kind == model.Loaded {
			trucks = append(trucks, leg.Truck)
		}
	}
	assert.Equal(t, []model.TruckID{"T003", "T002", "T003"}, trucks)
}

func TestTheHeaviestRouteGoesToTheTruckThatHasWorkedLeast(t *testing.T) {
	p := linePort(3, task("short", "D", "A", at(8, 0), at(19, 0)), task("long", "D", "C", at(8, 0), at(19, 0)))
	p.Fleet[0].Worked[0], p.Fleet[1].Worked[1] = 1, 1
	trucks := func() map[model.TaskID]model.TruckID {
		trucks := map[model.TaskID]model.TruckID{}
		for _, leg := range verified(t, p, planOf(t, p, "short", "long")).Legs {
			trucks[leg.Task] = leg.Truck
		}
		delete(trucks, "")
		return trucks
	}
	assert.Equal(t, map[model.TaskID]model.TruckID{"long": "T003", "short": "T002"}, trucks())

	p.Printed = model.Printed{Until: at(20, 0), Legs: []model.Leg{{Shift: monday, Truck: "T001", Kind: model.Loaded, Task: "cancelled", Start: at(9, 0)}}}
	assert.Equal(t, map[model.TaskID]model.TruckID{"long": "T003", "short": "T001"}, trucks(), "a driver who was told of work keeps the route")
}

func TestNightWorkGoesToTheTruckWhoseNightDriverHasWorkedLeast(t *testing.T) {
	p := linePort(2, task("x", "D", "A", at(22, 0), at(30, 0)))
	p.Fleet[0].Worked[1], p.Fleet[1].Worked[0] = 1, 600
	assert.Equal(t, "T002 x D-A 22:00-23:00", sheetsFor(t, p, "x")[0])
}

package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnItineraryGoesToTheVehicleThatItSharesMostWith(t *testing.T) {
	for name, c := range map[string]struct{ printed, like, itineraries, want []string }{
		"in order":              {nil, nil, []string{"x", "y"}, []string{"x", "y", ""}},
		"the same route":        {nil, []string{"x y", "", "x"}, []string{"x"}, []string{"", "", "x"}},
		"the same first load":   {nil, []string{"", "z", "x y"}, []string{"x z"}, []string{"", "", "x z"}},
		"a sheet before all":    {[]string{"y", "x"}, []string{"", "", "x z"}, []string{"x z"}, []string{"", "x z", ""}},
		"a driver who was told": {[]string{"", "x"}, nil, []string{"z"}, []string{"", "z", ""}},
		"too many":              {nil, nil, []string{"y", "z", "x", "x"}, []string{"y", "z", "x"}},
	} {
		p := linePort(3, several(2, task("x", "A", "B", at(8, 0), at(19, 0))), task("y", "B", "C", at(8, 0), at(19, 0)), task("z", "C", "B", at(8, 0), at(19, 0)))
		if c.printed != nil {
			for r, route := range c.printed {
				for _, leg := range planOf(t, p, route).Render().Legs {
					leg.Truck = p.Fleet[r].ID
					p.Printed.Legs = append(p.Printed.Legs, leg)
				}
			}
			p.Printed.Until = at(20, 0)
		}
		plan := planOf(t, p, "z", "", "y")
		var itineraries []Itinerary
		for _, route := range c.itineraries {
			itineraries = append(itineraries, Itinerary{Loads: loadsNamed(plan.In, route)})
		}
		plan.Seat(itineraries, planOf(t, p, c.like...))
		plan.Rollback()
		assert.Equal(t, c.want, loadsByRoute(plan), name)
		assert.Len(t, plan.Left, 4-plan.Moved(), name)
	}
}

func TestAPrintedSheetIsSeatedFirstToKeepItsHours(t *testing.T) {
	p := gatedPort(2, task("x", "A", "B", at(8, 0), at(19, 0)), task("y", "A", "C", at(8, 0), at(19, 0)))
	p.Fleet[0].Worked[0] = 1
	printSheets(t, p, at(20, 0), "x")
	plan := planOf(t, p)
	plan.Seat([]Itinerary{{Loads: loadsNamed(plan.In, "y")}, {Loads: loadsNamed(plan.In, "x")}}, plan)
	assert.Equal(t, []Itinerary{{0, loadsNamed(plan.In, "y"), []Time{timeAt(9, 0)}}, {0, loadsNamed(plan.In, "x"), []Time{timeAt(8, 20)}}}, plan.Itineraries())
}

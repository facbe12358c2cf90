package routes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestTheEarliestRoomMakesNoOtherLoadLate(t *testing.T) {
	// Before the load that the truck has, x is delivered at 09:00, and puts that off until 10:00. After it, x is delivered at 11:00.
	due := func(deadline model.Instant, more change) change {
		return func(p *model.Problem) {
			p.Tasks[0].Deadline = deadline
			more(p)
		}
	}
	mayBeLate := func(p *model.Problem) { p.Rules.DeliverLate = true }
	for name, c := range map[string]struct {
		change change
		want   model.Instant
	}{
		"before it":             {due(at(10, 0), asItIs), at(9, 0)},
		"after it":              {due(at(9, 59), asItIs), at(11, 0)},
		"though it may be late": {due(at(9, 59), mayBeLate), at(11, 0)},
		"at the cost of slack":  {due(at(10, 0), func(p *model.Problem) { p.Rules.Slack = 30 }), at(9, 0)},
		"after a break":         {due(at(9, 59), func(p *model.Problem) { p.Rules.Break = model.Break{Length: 30, After: 120} }), at(11, 30)},
		"in an hour with room": {due(at(9, 59), func(p *model.Problem) {
			p.Network.Terminal("D").VisitsPerHour, p.Booked = 1, []model.Visit{{Terminal: "D", At: at(10, 0)}}
		}), at(12, 0)},
		"in its own route's hours": {due(at(10, 0), func(p *model.Problem) { p.Network.Terminal("B").VisitsPerHour = 1 }), at(9, 0)},
		"after the horizon":        {due(at(9, 59), func(p *model.Problem) { p.Fleet[0].Outages = between(at(10, 0), at(32, 0)) }), at(33, 0)},
	} {
		p := c.change.of(linePort(1, task("load", "A", "B", at(8, 0), 0)))
		assert.Equal(t, c.want, planOf(t, p, "load").EarliestRoom(task("x", "D", "A", at(8, 0), at(8, 30))), name)
	}
}

func TestTheEarliestRoomMayFillAGapToTheMinute(t *testing.T) {
	p := linePort(1, task("load", "A", "D", at(9, 0), at(10, 0)))
	p.Fleet[0].Outages = between(at(10, 0), at(32, 0))
	assert.Equal(t, at(9, 0), planOf(t, p, "load").EarliestRoom(task("x", "D", "A", at(8, 0), at(8, 30))))
}

func TestOfEquallyEarlyPlacesTheFirstIsTaken(t *testing.T) {
	p := linePort(3, task("x", "A", "B", at(8, 0), at(19, 0)))
	p.Rules.MaxDuty = 600
	assert.Equal(t, fit{delivery: timeAt(9, 20)}, planOf(t, p).firstFit(p.Tasks[0], nil))
}

func TestEachTruckThatCanTakeALoadSaysWhatItAdds(t *testing.T) {
	p := linePort(4, task("x", "B", "A", at(8, 0), at(12, 0)), task("out", "A", "B", at(8, 0), at(19, 0)), task("tight", "D", "C", at(9, 0), at(10, 40)))
	p.Rules.DeliverLate, p.Tasks[0].Requires = true, "adr"
	for i := range 3 {
		p.Fleet[i].Can = "adr"
	}
	plan := planOf(t, p, "out", "", "tight")
	before := stateOf(plan)
	// After tight, x is delivered at 12:00 on the way home.
	assert.Equal(t, map[TruckIndex]Cost{0: -10 * Km, 1: 30 * Km, 2: -10 * Km}, plan.CostsOfTaking(plan.In.classOf["x"]))
	assert.Equal(t, before, stateOf(plan))

	p.Tasks[0].Deadline--
	plan = planOf(t, p, "out", "", "tight")
	assert.Equal(t, map[TruckIndex]Cost{0: -10 * Km, 1: 30 * Km}, plan.CostsOfTaking(plan.In.classOf["x"]))
}

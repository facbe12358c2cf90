package pricing

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// slackPaths is in the first shift of a port where delivering AB after minute 50, or BA after 90, costs 10 km. Both take 20 minutes.
func slackPaths() *paths {
	p := linePort(1, task("AB", 1, 0, 100), task("BA", 1, 0, 140))
	p.Rules = model.Rules{Slack: 50, Break: model.Break{Length: 7, Earliest: 25, Latest: 80}}
	m := blankMaster(p)
	s := m.subproblemOf(0)
	s.begin(request{kind: &m.kinds[0], duals: m.duals})
	s.enter(0)
	return s.paths
}

func TestTheEndOfASheetCostsMoreTheLaterTheTruckComesToIt(t *testing.T) {
	p, drive := slackPaths(), timing.Length{Duration: 10}
	var e sheetEnd
	e.prepend(p, &choice{id: 1}, drive)
	for ready, want := range map[routes.Time]float64{30: 0, 31: 10, 40: 10, 41: 20} {
		assert.InDelta(t, want, e.timeCostWith(p, &choice{id: 0}, drive, ready), rounding, "%d", ready)
	}
	assert.Zero(t, e.timeCost(p, 41))

	// A load that cannot start in time costs as much whenever the truck comes.
	e.prepend(p, &choice{id: 0, notBefore: 31}, drive)
	for range 2 {
		assert.InDeltaSlice(t, []float64{10, 0, 10}, []float64{e.floor, e.timeCost(p, 40), e.timeCost(p, 41)}, rounding)
	}
	e.clear()
	e.forget()
	assert.Zero(t, e.timeCost(p, 41))
}

func TestABreakPutsOffWhatFollowsItAndWaitsForItsHour(t *testing.T) {
	p := slackPaths()
	for _, c := range []struct {
		choice
		ready, want routes.Time
	}{
		{choice{}, 0, 30}, {choice{notBefore: 4}, 0, 34},
		{choice{restsBefore: true}, 0, 62}, {choice{restsBefore: true}, 26, 63},
		{choice{restsAfter: true}, 0, 42}, {choice{restsAfter: true}, 6, 43},
	} {
		_, free := c.carry(p, timing.Length{Duration: 10}, c.ready)
		assert.Equal(t, c.want, free, "%+v", c)
	}
}

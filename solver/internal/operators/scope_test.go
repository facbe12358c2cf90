package operators

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// bestWith returns the least km of any plan that an operator makes from this one, in many tries.
func bestWith(operator Operator, plan *routes.Plan) routes.Cost {
	e, best := editorOf(plan), plan.Score.Cost
	for range 200 {
		if operator(e, 0) {
			best = min(best, plan.Score.Cost)
		}
		plan.Rollback()
	}
	return best / routes.Km
}

func TestEachExchangeFindsTheGainWithinItsOwnScope(t *testing.T) {
	const day = model.Day
	twoDays := plantest.LinePort(1, plantest.Task("AB", 1, 0, 60), plantest.Task("CA", 1, 60, 2*day), plantest.Task("AC", 1, day, day+60), plantest.Task("BA", 1, 60, 2*day))
	twoDays.HorizonShifts = 4
	oneDay := plantest.LinePort(2, plantest.Task("AB", 1, 10, 30), plantest.Task("CA", 1, 60, 90), plantest.Task("AC", 1, 10, 40), plantest.Task("BA", 1, 60, 80))
	anyTime := plantest.LinePort(2, plantest.Task("AB", 1, 0, 600), plantest.Task("BA", 1, 0, 600))
	// Each has the km after 2-opt*, Or-opt and CROSS. In other scopes they gain nothing.
	for name, c := range map[string]struct {
		plan  *routes.Plan
		scope Scope
		want  []routes.Cost
	}{
		"the wrong order":           {plantest.PlanOf(t, anyTime, "BA AB"), WithinRoute, []routes.Cost{20, 20, 20}},
		"two trucks for one's work": {plantest.PlanOf(t, anyTime, "AB", "BA"), WithinShift, []routes.Cost{20, 20, 60}},
		"the wrong ways back":       {plantest.PlanOf(t, oneDay, "AB CA", "AC BA"), WithinShift, []routes.Cost{40, 60, 40}},
		"the wrong days":            {plantest.PlanOf(t, twoDays, "AB CA", "AC BA"), AcrossShifts, []routes.Cost{40, 60, 40}},
	} {
		for _, scope := range []Scope{WithinRoute, WithinShift, AcrossShifts} {
			want, before := c.want, c.plan.Score.Cost/routes.Km
			if scope != c.scope {
				want = []routes.Cost{before, before, before}
			}
			assert.Equal(t, want, []routes.Cost{bestWith(TwoOptStar(scope), c.plan), bestWith(OrOpt(scope), c.plan), bestWith(Cross(scope), c.plan)}, "%s, scope %d", name, scope)
		}
	}
}

func TestAnExchangeCostsAtMostItsToleranceAndWhatItsRoutesPayBeyondTheirDriving(t *testing.T) {
	// The other order is 20 km longer. The route's driver counts once for each of the two sites.
	for _, c := range []struct {
		driver    model.Metres
		tolerance routes.Cost
		want      bool
	}{{0, 20 * routes.Km, true}, {0, 20*routes.Km - 1, false}, {4000, 12 * routes.Km, true}, {4000, 12*routes.Km - 1, false}} {
		p := plantest.LinePort(1, plantest.Task("AB", 1, 0, 600), plantest.Task("BA", 1, 0, 600))
		p.Rules.DriverShiftCost = c.driver
		e := editorOf(plantest.PlanOf(t, p, "AB BA"))
		assert.Equal(t, c.want, e.findMove(proposeOrOpt, site{0, 0}, 0, WithinRoute, size{1, 1}, c.tolerance), "%+v", c)
	}
}

// gapsTried returns those of route 1 for which a move from the only load of route 0 is proposed.
func gapsTried(plan *routes.Plan, scope Scope) (gaps []int) {
	editorOf(plan).findMove(func(_ *Editor, _, b site, _ size) bool {
		gaps = append(gaps, b.gap)
		return false
	}, site{0, 0}, 1, scope, size{}, 0)
	return gaps
}

func TestWithinAShiftAreTheGapsThatMeetInTime(t *testing.T) {
	// The truck of route 0 is free from 100, and must be at A by 200.
	for name, c := range map[string]struct {
		first, second  model.Minutes
		within, across []int
	}{
		"all touch": {100, 180, []int{0, 1, 2}, nil},
		"too early": {99, 180, []int{1, 2}, []int{0}},
		"too late":  {100, 181, []int{0, 1}, nil},
	} {
		p := plantest.LinePort(2, plantest.Task("AB", 1, 0, 220), plantest.Task("BA", 1, c.first, c.first+20), plantest.Task("BC", 1, c.second, c.second+20))
		p.Fleet[0].FreeFrom, p.Fleet[1].Yard = plantest.Monday.Add(100), "A"
		plan := plantest.PlanOf(t, p, "AB", "BA BC")
		assert.Equal(t, [][]int{c.within, c.across}, [][]int{gapsTried(plan, WithinShift), gapsTried(plan, AcrossShifts)}, name)
	}
}

func TestAnExchangeLooksAtFourOtherRoutesThatMayCarryItsLoad(t *testing.T) {
	p := plantest.LinePort(8, plantest.Task("AB", 1, 0, 600))
	p.Tasks[0].Requires = "adr"
	for i := range 7 {
		p.Fleet[i].Can = "adr"
	}
	e, seen := editorOf(plantest.PlanOf(t, p, "AB")), map[int]bool{}
	for range 50 {
		tried := 0
		assert.False(t, exchange(func(_ *Editor, _, b site, _ size) bool {
			tried, seen[b.route] = tried+1, true
			return false
		}, WithinShift)(e, 0))
		assert.Equal(t, 4, tried)
	}
	assert.Equal(t, map[int]bool{1: true, 2: true, 3: true, 4: true, 5: true, 6: true}, seen)
}

package pricing

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func hasStandIns(m *Master) bool {
	for _, k := range m.kinds {
		if len(k.standIns) > 0 {
			return true
		}
	}
	return false
}

// requireProved holds a bound to what the duals prove by trying every route.
func requireProved(t *testing.T, m *Master, duals *Duals, bound float64) {
	want := provedBy(m, duals)
	require.LessOrEqual(t, bound, want+rounding)
	if !isHopeful(m.in) && !hasStandIns(m) {
		require.InDelta(t, want, bound, rounding)
	}
}

func TestAnyDualsProveTheirLagrangianBound(t *testing.T) {
	t.Parallel()
	eachPort(t, 1, crowdedPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		m := masterFor(p, rng)
		requireProved(t, m, m.duals, m.evaluate(never, exact))
	})
}

// No duals prove more than the LP's value, and no mix of real routes that meets its rows costs less. So where the two meet is that value.
func TestTheBoundConvergesToTheValueOfTheLPAndNoPlanBeatsIt(t *testing.T) {
	t.Parallel()
	const tolerance = 1e-4
	eachPort(t, 1, crowdedPort, func(t *testing.T, p *model.Problem, rng *rand.Rand) {
		plan := firstPlan(p, rng)
		m := NewMaster(plan, NoDuals(plan.In, testGoal), rng)
		require.True(t, m.Converge(tolerance, never))
		// What a stand-in loses at the duals that are searched can hold the bound back.
		if hasStandIns(m) && !m.Within(tolerance) {
			for i := range m.kinds {
				m.kinds[i].standIns = nil
			}
			require.True(t, m.Converge(tolerance, never))
		}
		bound, duals := m.Bound()
		requireProved(t, m, duals, bound)
		require.LessOrEqual(t, bound, optimum(m, testGoal)+rounding)
		require.InDelta(t, bound, costOfSolution(t, m), 0.5)
	})
}

// costOfSolution checks the LP's solution against the instance, and adds its cost up afresh.
func costOfSolution(t *testing.T, m *Master) (cost float64) {
	const slack = 5e-3
	boxes, visits, trucks := make([]float64, len(m.stock)), make([]float64, len(m.visits)), make([]float64, len(m.kinds))
	drivers := make([][model.MostShifts]float64, len(m.spare))
	for j, c := range m.columns {
		times, vehicle, own := m.lp.Value(m.rows+j), m.kinds[c.kind].vehicle, testGoal.cost(c.km, c.shortfall)
		if times == 0 {
			continue
		}
		require.True(t, isHopeful(m.in) || leastCostOf(m, c) <= own+rounding, "%+v", c)
		cost, trucks[c.kind] = cost+times*own, trucks[c.kind]+times
		for _, id := range m.in.BoxesOf(c.loads) {
			boxes[id] += times
		}
		for i, start := range c.starts {
			for _, hour := range m.in.BookingAt(&m.in.Classes[c.loads[i]], start).Hours {
				visits[hour] += times
			}
		}
		for s := range model.MostShifts {
			if (c.shifts &^ vehicle.OnDuty).Has(s) {
				drivers[vehicle.Day.Index][s] += times
			}
		}
	}
	for id, moved := range boxes {
		class := &m.in.Classes[id]
		require.Less(t, moved, float64(class.Quantity)+slack)
		cost += testGoal.cost(0, Shortfall(float64(class.Quantity)-moved)*testGoal.ifLeft(class))
	}
	for hour, booked := range visits {
		require.Less(t, booked, float64(m.in.Room[hour])+slack)
	}
	for i, k := range m.kinds {
		require.Less(t, trucks[i], float64(k.trucks)+slack)
		require.True(t, k.vehicle.From == k.vehicle.Home || trucks[i] > float64(k.trucks)-slack, "a truck that is out comes home")
	}
	for d := range drivers {
		for s, hired := range drivers[d] {
			require.Less(t, hired, float64(m.in.Days[d].Drivers[s])+slack)
		}
	}
	return cost
}

func TestTheLPMayUseHalfTrucks(t *testing.T) {
	// A truck has time for two of the three, and then drives 40 km empty. For one it drives 30.
	m := blankMaster(linePort(3, task("AB", 3, 0, 60)))
	require.True(t, m.Settle(1e-5, never))
	assert.True(t, m.Within(1e-5))
	assert.Less(t, m.Rounds(), 300, "it ends for that, and not for want of progress")
	bound, duals := m.Bound()
	assert.InDelta(t, 1.5*40, bound, 0.01)
	assert.InDeltaSlice(t, []float64{20, 0}, []float64{duals.Class[0], duals.Truck[0]}, 0.01)
	assert.False(t, m.ProofLags())
}

func TestARoundThatIsCutShortProvesNothing(t *testing.T) {
	m := blankMaster(unevenPort())
	assert.False(t, m.Converge(1e-3, stopAfter(1)))
	bound, _ := m.Bound()
	assert.Equal(t, []any{math.Inf(-1), 1}, []any{bound, m.Rounds()})
	assert.False(t, m.Within(0.5))
}

func TestTheBoundIsTheBestOfAllRoundsSoFar(t *testing.T) {
	m, before := blankMaster(unevenPort()), math.Inf(-1)
	for round := range 20 {
		require.False(t, m.Converge(0, afterRounds(m, 1)))
		bound, duals := m.Bound()
		require.Equal(t, round+1, m.Rounds())
		require.InDelta(t, max(before, provedBy(m, m.duals)), bound, rounding)
		require.InDelta(t, provedBy(m, duals), bound, rounding)
		if round > 0 && bound == before {
			require.InDelta(t, 0.3*m.lp.Duals()[0]+0.7*duals.Class[0], m.duals.Class[0], rounding, "the duals searched lean towards the best")
		}
		before = bound
	}
}

func TestPricingGivesUpOnAToleranceThatItCannotMeet(t *testing.T) {
	m := blankMaster(linePort(3, task("AB", 3, 0, 60)))
	m.Approach(0, never)
	assert.Equal(t, 80, m.Rounds())
	assert.True(t, m.Converge(0, afterRounds(m, 2000)))
	assert.Greater(t, m.Rounds(), 300)
}

// limitedMaster has a limit on duty, and so many classes.
func limitedMaster(classes int) *Master {
	p := linePort(8)
	p.Rules.MaxDuty = 90
	for i := range classes {
		id, available := []model.TaskID{"AB", "BA", "BC", "CA", "AD"}[i%5], model.Minutes(5*i)
		p.Tasks = append(p.Tasks, task(id+model.TaskID('A'+rune(i)), 1, available, available+60))
	}
	return blankMaster(p)
}

func TestUnderLimitsFewClassesAreSettledWithAProof(t *testing.T) {
	m := limitedMaster(30)
	m.Settle(1e-3, afterRounds(m, 1))
	bound, duals := m.Bound()
	requireProved(t, m, duals, bound)
	assert.False(t, m.ProofLags())

	m = limitedMaster(30)
	m.Approach(1e-3, afterRounds(m, 2))
	bound, _ = m.Bound()
	assert.Equal(t, []any{math.Inf(-1), 2}, []any{bound, m.Rounds()}, "an approach takes rough labels all the same")
}

func TestRoughLabelsSettleTheDualsAndFineOnesThenProveTheirWorth(t *testing.T) {
	t.Parallel()
	const tolerance = 1e-3
	m := limitedMaster(31)
	require.True(t, m.Settle(tolerance, never))
	bound, _ := m.Bound()
	assert.True(t, math.IsInf(bound, -1))
	assert.True(t, m.ProofLags())
	rounds := m.Rounds()
	assert.True(t, m.Settle(tolerance, never))
	assert.Equal(t, rounds, m.Rounds(), "it settles once")

	require.True(t, m.Converge(tolerance, never))
	bound, _ = m.Bound()
	assert.False(t, m.ProofLags())
	assert.InEpsilon(t, costOfSolution(t, m), bound, 3*tolerance)
}

func TestAfterRoughLabelsAreEndedTheNextRoundProvesABound(t *testing.T) {
	m := limitedMaster(31)
	require.False(t, m.Converge(1e-3, afterRounds(m, 3)))
	bound, rough := m.Bound()
	require.True(t, math.IsInf(bound, -1))

	m.EndRoughLabels()
	require.False(t, m.Converge(1e-3, afterRounds(m, 1)))
	bound, duals := m.Bound()
	assert.Equal(t, 1, m.Rounds())
	assert.Equal(t, rough.Class, duals.Class, "it starts from the best rough duals")
	// The blur is given back for each container.
	given := 31 * widestBlur * km(m.in.TypicalLeg)
	assert.InDelta(t, provedBy(m, duals)-given, bound, given/2)
}

func TestEndingRoughLabelsDoesNotSettleAProgrammeThatHasNone(t *testing.T) {
	m := blankMaster(unevenPort())
	m.EndRoughLabels()
	assert.False(t, m.Settle(1e-3, afterRounds(m, 1)))
	assert.False(t, m.roughed)
}

func TestTheBlurOfAProofNarrowsAsTheBoundClosesIn(t *testing.T) {
	m := limitedMaster(31)
	m.in.TypicalLeg = 10 * routes.Km
	for lacking, want := range map[float64]float64{1000: 0.06, 0.31: 0.004, -1: 0} {
		m.bound = m.lp.Objective() - lacking
		assert.InDelta(t, want, m.provingBlur().km, rounding)
		assert.Zero(t, m.provingBlur().minutes)
	}
}

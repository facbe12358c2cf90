package vnts

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/operators"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
	"drayd/solver/sample"
)

func samplePlan(rules model.Rules) (*model.Problem, *routes.Plan, *rand.Rand) {
	calendar := model.Calendar{Zone: time.UTC, Day: 8 * model.Hour, Night: 20 * model.Hour}
	p := &model.Problem{
		Network: sample.Network(5, 1), Calendar: calendar, Start: model.InstantOf(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)),
		HorizonShifts: 4, Fleet: model.NumberedFleet(12), Rules: rules,
	}
	p.Tasks = sample.Tasks(&p.Network, calendar, sample.Work{Containers: 160, Period: model.Period{Start: p.Start, End: p.End()}, LargestTask: 4, Seed: 1})
	plan, rng := routes.NewPlan(routes.Compile(p)), rand.New(rand.NewPCG(1, 1))
	RandomInsertion(plan, rng)
	return p, plan, rng
}

var everyRule = model.Rules{Break: model.Break{Length: 30, Earliest: 240, Latest: 420}, DriverShiftCost: 5000, Slack: 30}

func TestEachOperatorChangesThePlanKeepsItValidAndRollsBack(t *testing.T) {
	all := map[string]operators.Operator{"reinsert": operators.Reinsert}
	for scopeName, scope := range map[string]operators.Scope{"route": operators.WithinRoute, "shift": operators.WithinShift, "across": operators.AcrossShifts} {
		all["2-opt*/"+scopeName], all["or-opt/"+scopeName], all["cross/"+scopeName] = operators.TwoOptStar(scope), operators.OrOpt(scope), operators.Cross(scope)
	}
	for name, operator := range all {
		t.Run(name, func(t *testing.T) {
			for _, rules := range []model.Rules{{}, everyRule} {
				problem, plan, rng := samplePlan(rules)
				editor, changes := operators.Editor{Plan: plan, Rand: rng}, 0
				for i := range 400 {
					before := plan.Clone()
					if operator(&editor, 50*routes.Km) && i%2 == 0 {
						plan.Commit()
						changes += int(min(1, plan.Hash-before.Hash))
						continue
					}
					plan.Rollback()
					require.Equal(t, []any{before.Score, before.Hash, before.Left, before.Itineraries()}, []any{plan.Score, plan.Hash, plan.Left, plan.Itineraries()})
				}
				assert.Positive(t, changes)
				rendered := plan.Render()
				require.NoError(t, model.Verify(problem, rendered))
				assert.Equal(t, plan.Score.Cost, routes.Adopt(plan.In, rendered.Legs).Score.Cost, "the running score has drifted")
			}
		})
	}
}

func TestTheHashIgnoresWhichTruckIsWhich(t *testing.T) {
	_, plan, _ := samplePlan(model.Rules{})
	itineraries, swapped := plan.Itineraries(), routes.NewPlan(plan.In)
	slices.Reverse(itineraries)
	swapped.Seat(itineraries, routes.NewPlan(plan.In))
	require.NotEqual(t, plan.Itineraries(), swapped.Itineraries())
	assert.Equal(t, plan.Hash, swapped.Hash)

	swapped.Seat(itineraries[1:], plan)
	assert.NotEqual(t, plan.Hash, swapped.Hash)
}

func TestTheInnerLoopAllocatesNothing(t *testing.T) {
	for _, rules := range []model.Rules{{}, everyRule} {
		_, plan, rng := samplePlan(rules)
		s, n := New(plan, rng, Settings{}), newNeighbour()
		n.plan.CopyFrom(plan)
		steps := func() {
			for range 500 {
				n.step(s, s.Cooling(0))
			}
		}
		for range 40 {
			steps()
		}
		assert.Zero(t, testing.AllocsPerRun(20, steps))
	}
}

func TestATabuPlanIsNotVisitedAgainUnlessItIsBetter(t *testing.T) {
	_, plan, rng := samplePlan(model.Rules{})
	s, n := New(plan, rng, Settings{}), newNeighbour()
	n.plan.CopyFrom(plan)
	var last uint64
	for range 20_000 {
		if before, hash := n.plan.Score, n.plan.Hash; n.step(s, s.Cooling(0)) {
			require.True(t, n.plan.Hash != last || n.plan.Score.Less(before))
			last = hash
		}
	}
}

func TestLayersAndNeighboursRiseWithStagnationAndFallWithProgress(t *testing.T) {
	_, plan, rng := samplePlan(model.Rules{})
	s := New(plan, rng, Settings{})
	assert.Equal(t, []int{1, 1}, []int{s.layers, s.spread})
	for range 100 {
		s.adapt(false)
	}
	assert.Equal(t, []int{mostLayers, mostSpread}, []int{s.layers, s.spread})
	s.adapt(true)
	assert.Equal(t, []int{1, 1}, []int{s.layers, s.spread})
}

func TestEjectTradesALeftContainerForLoadsAndLosesNone(t *testing.T) {
	for _, rules := range []model.Rules{{}, everyRule} {
		problem, plan, rng := samplePlan(rules)
		editor, trades := operators.Editor{Plan: plan, Rand: rng}, 0
		plan.Reweigh(slices.Repeat([]routes.Cost{20 * routes.Km}, len(plan.In.Classes)))
		require.True(t, plan.Clear(slices.IndexFunc(plan.Routes, func(r routes.Route) bool { return !r.Idle() })))
		plan.Commit()
		for range 400 {
			before := plan.Clone()
			if !operators.Eject(&editor, 5*routes.Km) {
				plan.Rollback()
				require.Equal(t, before.Score, plan.Score)
			} else {
				plan.Commit()
				if len(plan.Left) >= len(before.Left) {
					trades++
				}
			}
			require.Equal(t, plan.In.Containers, plan.Moved()+len(plan.Left))
		}
		assert.Positive(t, trades)
		rendered := plan.Render()
		require.NoError(t, model.Verify(problem, rendered))
		assert.Equal(t, plan.TrueScore().Cost, routes.Adopt(plan.In, rendered.Legs).Score.Cost)
	}
}

func TestLeniencyLeavesContainersForAWhileButNeverInTheBestPlan(t *testing.T) {
	_, plan, rng := samplePlan(model.Rules{})
	first, s, mostLeft := plan.Clone(), New(plan, rng, Settings{}), 0
	const rounds = 300
	for i := range rounds {
		acceptance := s.Cooling(float64(i) / rounds)
		acceptance.Lenient = true
		s.Round(acceptance, 2)
		mostLeft = max(mostLeft, s.current.Unserved())
		require.LessOrEqual(t, s.Best().Unserved(), first.Unserved())
		require.Equal(t, s.Best().TrueScore(), s.Best().Score)
	}
	assert.Greater(t, mostLeft, first.Unserved())
	assert.Equal(t, s.current.TrueScore(), s.current.Score, "the cooling ends strict")
	assert.Less(t, s.Best().Score.Cost, first.Score.Cost)
}

func TestOvertimeRaisesThePenaltiesOfWhatIsLeftUntilTheSearchCatchesUp(t *testing.T) {
	_, plan, rng := samplePlan(model.Rules{})
	s := New(plan, rng, Settings{})
	require.False(t, s.Behind())
	require.True(t, plan.Clear(slices.IndexFunc(plan.Routes, func(r routes.Route) bool { return !r.Idle() })))
	plan.Commit()
	require.True(t, s.Behind())

	// With no penalties, the search would sooner leave containers than drive to them.
	s.penalties.byClass = make([]routes.Cost, len(plan.In.Classes))
	for round := 0; s.Behind(); round++ {
		require.Less(t, round, 200)
		before, left := slices.Clone(s.penalties.byClass), slices.Clone(plan.Left)
		s.Round(s.Overtime(), 2)
		for id, penalty := range s.penalties.byClass {
			if !plan.In.Classes[id].Optional {
				require.Equal(t, slices.Contains(left, routes.ClassID(id)), penalty > before[id])
				require.GreaterOrEqual(t, penalty, before[id])
			}
		}
	}
}

func TestAnOperatorThatGainsIsDrawnMoreAndNoneIsDropped(t *testing.T) {
	_, plan, _ := samplePlan(model.Rules{})
	r, n := newRepertoire(plan.In), newNeighbour()
	cells := func(op int) int { return bytes.Count(r.wheel[:], []byte{byte(op)}) }
	last := len(r.operators) - 1
	before := cells(last)
	for op := range r.operators {
		n.records[op].work = 100
	}
	n.records[last].gain = 1
	r.learn([]*neighbour{n})
	assert.Greater(t, cells(last), 3*before)
	for op := range r.operators {
		assert.Positive(t, cells(op))
	}
}

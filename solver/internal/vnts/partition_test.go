package vnts

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/plantest"
	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

// roomyPlan has idle trucks, spare drivers and visits, and containers that are left.
func roomyPlan() *routes.Plan {
	p := plantest.SamplePort(40, 200, model.Rules{Drivers: []model.DriverLimit{{Weekday: time.Monday, Drivers: 31}}})
	p.Network.Terminals[1].VisitsPerHour = 30
	plan := routes.NewPlan(routes.Compile(p))
	RandomInsertion(plan, plantest.Seeded(1))
	return plan
}

func loadsIn(plan *routes.Plan, subset routes.Subset) (loads, idle int) {
	for _, r := range subset.Routes {
		loads += len(plan.Routes[r].Loads)
		if plan.Routes[r].Idle() {
			idle++
		}
	}
	return loads, idle
}

// requireDealtOut holds subsets to having every load and left container once, and no more visits than there are.
func requireDealtOut(t *testing.T, plan *routes.Plan, subsets []routes.Subset) {
	var (
		dealt []int
		left  []routes.ClassID
	)
	moved, room := 0, make(routes.Room, len(plan.Room))
	for _, subset := range subsets {
		require.True(t, slices.IsSorted(subset.Routes))
		loads, _ := loadsIn(plan, subset)
		dealt, left, moved = append(dealt, subset.Routes...), append(left, subset.Left...), moved+loads
		require.Len(t, subset.Room, len(room))
		for hour, visits := range subset.Room {
			room[hour] += visits
		}
	}
	require.Len(t, slices.Compact(slices.Sorted(slices.Values(dealt))), len(dealt))
	require.Equal(t, plan.Moved(), moved)
	require.Equal(t, slices.Sorted(slices.Values(plan.Left)), slices.Sorted(slices.Values(left)))
	require.Equal(t, plan.Room[1:], room[1:])
}

func TestADealSharesEverythingOutAboutEqually(t *testing.T) {
	plan, rng := roomyPlan(), plantest.Seeded(1)
	require.NotEmpty(t, plan.Left)
	var d Partition
	for i := range 30 {
		n := 1 + i%3
		subsets := d.Deal(plan, n, rng, nil)
		require.Len(t, subsets, n)
		requireDealtOut(t, plan, subsets)
		drivers := int32(0)
		for _, subset := range subsets {
			loads, idle := loadsIn(plan, subset)
			require.InDelta(t, plan.Moved()/n, loads, 16)
			require.Equal(t, 2*idlePerPart, idle, "of each day")
			drivers += subset.Spare[0][0]
		}
		require.Equal(t, plan.Spare[0][0], drivers)
	}
	requireDealtOut(t, plan, d.Whole(plan))
}

func TestGatheredRoutesTendToMeet(t *testing.T) {
	plan, rng := roomyPlan(), plantest.Seeded(1)
	first := slices.IndexFunc(plan.Routes, func(r routes.Route) bool { return !r.Idle() })
	second := slices.IndexFunc(plan.Routes, func(r routes.Route) bool { return !r.Idle() && r.Vehicle.Day.Index == 1 })
	meetings := func(gather func(*routes.Route) bool) (n int) {
		for range 100 {
			for _, subset := range new(Partition).Deal(plan, 3, rng, gather) {
				if slices.Contains(subset.Routes, first) && slices.Contains(subset.Routes, second) {
					n++
				}
			}
		}
		return n
	}
	assert.Less(t, meetings(nil), 30)
	assert.Greater(t, meetings(func(r *routes.Route) bool { return r == &plan.Routes[first] || r == &plan.Routes[second] }), 40)
}

func TestSplitAtADayEachSideGetsMostOfItsOwnVisits(t *testing.T) {
	plan := roomyPlan()
	subsets := AtDay(plan, 1, plantest.Seeded(1))
	requireDealtOut(t, plan, subsets)
	for k, subset := range subsets {
		assert.False(t, slices.ContainsFunc(subset.Routes, func(r int) bool { return plan.Routes[r].Vehicle.Day.Index != 1-k }))
	}
	assert.Empty(t, subsets[1].Left)
	// Hours count from 1, and a day has 24.
	assert.Equal(t, []int32{plan.Room[24] / 8, plan.Room[25] / 8}, []int32{subsets[0].Room[24], subsets[1].Room[25]})
}

func TestAFocusHasTheGatheredRoutesAndOthersUpToItsSize(t *testing.T) {
	plan, rng := roomyPlan(), plantest.Seeded(1)
	require.Greater(t, len(plan.Left), mostLeftInFocus)
	wanted := slices.IndexFunc(plan.Routes, func(r routes.Route) bool { return !r.Idle() })
	require.True(t, plan.Clear(wanted+1))
	plan.Commit()
	for range 20 {
		subsets := Focus(plan, 40, rng, func(r *routes.Route) bool { return r == &plan.Routes[wanted] })
		focus := subsets[0]
		loads, idle := loadsIn(plan, focus)
		require.True(t, loads >= 40 && loads < 60, "%d", loads)
		require.Equal(t, []int{2 * idlePerPart, mostLeftInFocus}, []int{idle, len(focus.Left)})
		require.True(t, slices.IsSorted(focus.Routes) && slices.Contains(focus.Routes, wanted))
		require.ElementsMatch(t, plan.Left, slices.Concat(focus.Left, subsets[1].Left))
		require.False(t, slices.ContainsFunc(subsets[1].Left, func(id routes.ClassID) bool { return !plan.In.Classes[id].Optional }), "those that must move come first")
	}
}

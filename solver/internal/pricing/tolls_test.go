package pricing

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

func TestATariffIsARunOfStartsThatPayTheSame(t *testing.T) {
	// Unloading starts at B 15 minutes after loading does at A.
	p := linePort(1, task("AB", 1, 10, 240))
	p.Network.Terminals[1].VisitsPerHour, p.Network.Terminals[2].VisitsPerHour = 1, 1
	m := blankMaster(p)
	m.duals.Visit = []float64{0, 1, 1, 4, 4, 0, 10, 20, 20, 20, 0}
	m.visits[4] = 0
	s := m.subproblemOf(0)
	s.begin(request{kind: &m.kinds[0], duals: m.duals, room: m.visits})
	tariffs := func(shift int, from routes.Time) map[timing.Span]float64 {
		s.enter(shift)
		all := map[timing.Span]float64{}
		s.eachTariff(&m.in.Classes[0], from, func(starts timing.Span, toll float64) { all[starts] = toll })
		return all
	}
	assert.Equal(t, map[timing.Span]float64{{From: 10, Until: 45}: 11, {From: 45, Until: 101}: 21}, tariffs(0, 0))
	assert.Equal(t, map[timing.Span]float64{{From: 100, Until: 101}: 21}, tariffs(0, 100))
	assert.Empty(t, tariffs(0, 101))
	assert.Equal(t, map[timing.Span]float64{{From: 120, Until: 180}: 24, {From: 180, Until: 221}: math.Inf(1)}, tariffs(1, 120))
}

func TestATruckWaitsForACheaperHour(t *testing.T) {
	for _, rules := range []model.Rules{{}, {MaxDuty: shiftLength}} {
		for deadline, want := range map[model.Minutes]float64{79: 30 + 8 - 40, 80: 30 + 3 - 40} {
			p := linePort(1, task("AB", 1, 50, deadline))
			p.Rules, p.Network.Terminals[1].VisitsPerHour = rules, 1
			m := blankMaster(p)
			m.duals.Class[0], m.duals.Visit[1], m.duals.Visit[2] = 40, 8, 3
			assert.InDelta(t, want, searchFirstKind(m, m.duals, exact), rounding)
		}
	}
}

func TestOnlyTheHoursInWhichATruckWorksHaveRows(t *testing.T) {
	p := scarcePort()
	p.Fleet[2].FreeFrom, p.Fleet[2].Outages = monday.Add(60), []model.Period{{Start: monday.Add(120), End: monday.Add(model.Day)}}
	whole := blankMaster(p)
	whole.duals.Visit = []float64{0, 1, 2, 3, 4, 5}
	part := partOf(whole, []int{2}, "AB")
	assert.Equal(t, []int32{-1, -1, 3, 4, -1, -1}, part.visitRow)
	assert.Equal(t, []float64{0, 0, 2, 3, 0, 0}, part.duals.Visit)
}

func TestAWiderGateLowersTheBoundByWhatItsTollSaid(t *testing.T) {
	// Each container is 30 km to move, or 50 to leave. The gate at C is of no use to them.
	p := linePort(3, task("AB", 3, 10, 30))
	p.Network.Terminals[1].VisitsPerHour, p.Network.Terminals[3].VisitsPerHour = 1, 1
	m := blankMaster(p)
	for _, c := range []struct {
		gate model.TerminalCode
		want float64
	}{{"D", 30 + 2*50}, {"C", 30 + 2*50}, {"A", 2*30 + 50}} {
		m.Widen(c.gate)
		require.True(t, m.Converge(1e-5, never))
		bound, duals := m.Bound()
		assert.InDeltaSlice(t, []float64{c.want, c.want, 20}, []float64{bound, m.lp.Objective(), duals.Visit[1]}, 0.05)
	}
}

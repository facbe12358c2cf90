package pricing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func withEquipment(p *model.Problem, rng *rand.Rand) {
	kits := []model.Equipment{"", "adr", "reefer", "adr reefer"}
	p.Fleet = model.NumberedFleet(8)
	for i := range p.Fleet {
		p.Fleet[i].Can = kits[i%len(kits)]
	}
	for i := range p.Tasks {
		p.Tasks[i].Requires = kits[rng.IntN(len(kits))]
	}
	p.Tasks[0].Pin.Truck, p.Tasks[0].Requires = p.Fleet[rng.IntN(len(p.Fleet))].ID, ""
}

func TestAStandInsSearchBoundsTheRoutesOfThoseThatItServes(t *testing.T) {
	t.Parallel()
	served := 0
	for seed := range draws(30) {
		rng := rand.New(rand.NewPCG(seed, 3))
		m := masterFor(busyPort(rng, withEquipment), rng)
		m.evaluate(never, exact)
		for i := range m.kinds {
			k, s := &m.kinds[i], m.subproblemOf(0)
			s.search(request{kind: k, duals: m.duals, stock: m.stock}, exact)
			own, _ := s.cheapest()
			require.LessOrEqual(t, m.duals.Truck[k.vehicle.Kind], own.cost+rounding, "seed %d", seed)
			if k.searcher != i {
				served++
			}
		}
		for _, c := range m.columns {
			require.False(t, slices.ContainsFunc(c.loads, func(id routes.ClassID) bool { return !m.kinds[c.kind].vehicle.MayCarry(&m.in.Classes[id]) }))
		}
	}
	assert.Positive(t, served)
}

// mixedFleet has three plain trucks as kind 0, and one that can also carry BA as kind 1. A typical leg is 10 km.
func mixedFleet(plainDual, equippedDual float64) *Master {
	p := linePort(4, task("AB", 1, 0, 240), task("BA", 1, 0, 240))
	p.Fleet[3].Can, p.Tasks[1].Requires = "adr", "adr"
	m := blankMaster(p)
	m.in.TypicalLeg = 10 * routes.Km
	m.lp.SetDual(int(m.kindRow(0)), plainDual)
	m.lp.SetDual(int(m.kindRow(1)), equippedDual)
	return m
}

func TestAStandInSearchesForOthersWhileItIsNoScarcerThanThey(t *testing.T) {
	for name, c := range map[string]struct {
		equippedDual, lacking float64
		equipped              int32
		want                  []int
	}{
		"as scarce":                         {-5, 100, 1, []int{1, 1}},
		"a tenth of a leg scarcer":          {-6, 100, 1, []int{1, 1}},
		"scarcer still":                     {-6.01, 100, 1, []int{0, 1}},
		"within what the bound lacks":       {-5.5, 2, 1, []int{1, 1}},
		"beyond what the bound still lacks": {-5.51, 2, 1, []int{0, 1}},
		"used up":                           {-5, 100, 0, []int{0, noKind}},
	} {
		m := mixedFleet(-5, c.equippedDual)
		m.estimate, m.kinds[1].trucks = m.lp.Objective()-c.lacking, c.equipped
		var searching []int
		for _, k := range m.chooseSearchers() {
			searching = append(searching, k.index)
		}
		assert.Equal(t, c.want, []int{m.kinds[0].searcher, m.kinds[1].searcher}, name)
		assert.ElementsMatch(t, slices.DeleteFunc(slices.Compact(c.want), func(k int) bool { return k == noKind }), searching, name)
	}
}

func TestARouteGoesToTheKindThatCanCarryItAndBestSpareATruck(t *testing.T) {
	for _, c := range []struct {
		plainDual float64
		load      model.TaskID
		want      int
	}{{-4.5, "AB", 0}, {-4.5, "BA", 1}, {-5, "AB", 1}} {
		m := mixedFleet(c.plainDual, -5)
		m.chooseSearchers()
		assert.Equal(t, c.want, m.takerOf(&m.kinds[1], classesOf(m.in, c.load)).index, "%+v", c)
	}
}

func TestASearchServesAShareOfItsDaysTrucks(t *testing.T) {
	m := mixedFleet(0, 0)
	m.chooseSearchers()
	assert.InDelta(t, 1, m.shareOfDay(&m.kinds[1]), rounding)
	m = mixedFleet(0, -9)
	m.chooseSearchers()
	assert.InDeltaSlice(t, []float64{0.75, 0.25}, []float64{m.shareOfDay(&m.kinds[0]), m.shareOfDay(&m.kinds[1])}, rounding)
}

package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/routes"
	"drayd/solver/model"
)

func never() bool { return false }

// busyPort has so many tasks that labels come close to each other.
func busyPort(rng *rand.Rand, changes ...portChange) *model.Problem {
	p := smallPort(rng)
	for range 4 {
		for _, task := range smallPort(rng).Tasks {
			task.ID += model.TaskID(rune('a' + len(p.Tasks)/6))
			p.Tasks = append(p.Tasks, task)
		}
	}
	for _, change := range changes {
		change(p, rng)
	}
	return p
}

func masterFor(p *model.Problem, rng *rand.Rand) *Master {
	in := routes.Compile(p)
	return NewMaster(routes.NewPlan(in), drawDuals(in, rng), rng)
}

// searchFirstKind returns the reduced cost of its cheapest route.
func searchFirstKind(m *Master, duals *Duals, b blur) float64 {
	s := m.subproblemOf(0)
	s.search(request{kind: &m.kinds[0], duals: duals, stock: m.stock, room: m.visits}, b)
	best, _ := s.cheapest()
	return best.cost
}

func TestASearchThatBlursCostsBoundsTheRoutesOfContainersWorthThatMuchLess(t *testing.T) {
	const blurKm = 6
	missedTheCheapest := 0
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := masterFor(busyPort(rng, sheetRuleSets["duty and stretch"]), rng)
		lower := m.duals.clone()
		for id := range lower.Class {
			lower.Class[id] -= blurKm
		}
		blurred := searchFirstKind(m, m.duals, blur{km: blurKm})
		require.LessOrEqual(t, blurred, searchFirstKind(m, lower, exact)+1e-6, "seed %d", seed)
		if blurred > searchFirstKind(m, m.duals, exact)+1e-6 {
			missedTheCheapest++
		}
	}
	assert.Positive(t, missedTheCheapest)
}

func TestTheFirstRouteBacktrackedIsTheSearchsCheapest(t *testing.T) {
	for sheetName, sheetRules := range sheetRuleSets {
		for _, portName := range []string{"plain", "vehicles", "drivers cost", "driver at work", "delays"} {
			t.Run(sheetName+"/"+portName, func(t *testing.T) {
				const draws = 20
				same := 0
				for seed := range uint64(draws) {
					rng := rand.New(rand.NewPCG(seed, 2))
					m := masterFor(busyPort(rng, sheetRules, portRuleSets[portName]), rng)
					cheapest, s := searchFirstKind(m, m.duals, exact), m.subproblemOf(0)
					s.prepare()
					if !s.backtrack() {
						continue
					}
					c, drivable := m.columnOf(s.timer, s.kind, s.worked, s.loads, s.starts)
					for _, id := range c.boxes {
						c.km -= m.duals.Class[id]
					}
					if drivable && math.Abs(c.km-cheapest) < 1e-6 {
						same++
					}
				}
				assert.Equal(t, draws, same)
			})
		}
	}
}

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
	served := 0
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 3))
		m := masterFor(busyPort(rng, withEquipment), rng)
		m.evaluate(never, exact)
		for i := range m.kinds {
			k, s := &m.kinds[i], m.subproblemOf(0)
			s.search(request{kind: k, duals: m.duals, stock: m.stock}, exact)
			own, _ := s.cheapest()
			require.LessOrEqual(t, m.duals.Truck[k.vehicle.Kind], own.cost+1e-6, "seed %d", seed)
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

func TestDualsDoNotDependOnHowManyWorkersSearch(t *testing.T) {
	converged := func(workers int) *Master {
		rng := rand.New(rand.NewPCG(1, 4))
		m := masterFor(busyPort(rng, withEquipment, sheetRuleSets["duty and stretch"]), rng)
		m.SetWorkers(workers)
		require.True(t, m.Converge(1e-2, never))
		return m
	}
	alone, together := converged(1), converged(3)
	assert.Equal(t, alone.best, together.best)
	assert.Equal(t, alone.Work(), together.Work())
}

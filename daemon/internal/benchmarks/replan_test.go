package benchmarks

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// BenchmarkRealRulesReplan delays the busiest trucks by 90 minutes in mid-shift. It holds the median of five replans of a second against one of thirty.
func BenchmarkRealRulesReplan(b *testing.B) {
	for _, delayed := range []int{1, 10} {
		b.Run(fmt.Sprint("trucks=", delayed), func(b *testing.B) {
			p := delayedPort(b, delayed)
			replan := func(limit time.Duration, seed uint64) *store.Version {
				proposal, err := p.Propose(b.Context(), planner.Request{Running: true, Options: solver.Options{Time: limit, Seed: seed}})
				require.NoError(b, err)
				return proposal.Version
			}
			// A run with no proof states no objective, and counts as the worst.
			cost := func(v *store.Version) float64 {
				return cmp.Or(v.Proof, &model.Proof{Objective: model.Kilometres(1e6)}).Objective.Km() + p.Config.Planning.ReprintKm*float64(len(v.Reprint))
			}
			for b.Loop() {
				var quick []*store.Version
				for seed := range uint64(5) {
					quick = append(quick, replan(time.Second, seed+1))
				}
				slices.SortFunc(quick, func(x, y *store.Version) int { return cmp.Compare(cost(x), cost(y)) })
				median, slow := quick[len(quick)/2], replan(30*time.Second, 1)
				b.ReportMetric(percentAbove(cost(median), cost(slow)), "%above")
				for name, v := range map[string]*store.Version{"1s": median, "30s": slow} {
					b.ReportMetric(float64(len(v.Reprint)), "sheets-changed-"+name)
					b.ReportMetric(float64(v.Figures.Late+v.Figures.Unserved), "missed-"+name)
				}
			}
		})
	}
}

func delayedPort(b *testing.B, delayed int) *planner.Planner {
	cfg, file := openCase(b, "mixed6-1073")
	setRealRules(&cfg.Rules)
	now := time.Date(2026, 3, 2, 7, 0, 0, 0, cfg.Calendar.Zone)
	p, err := planner.Open(b.Context(), cfg, datadir.Dir(b.TempDir()), func() time.Time { return now }, "benchmark")
	require.NoError(b, err)
	b.Cleanup(func() { require.NoError(b, p.Close()) })
	_, err = p.Import(b.Context(), []importers.File{file}, planner.ImportMode{})
	require.NoError(b, err)
	v, err := p.Plan(b.Context(), planner.Request{Trigger: planner.Manual, Options: solver.Options{Time: 4 * time.Second}})
	require.NoError(b, err)

	now = now.Add(3*time.Hour + 30*time.Minute)
	legs := model.ByTruck(model.LegsIn(v.Plan.Legs, cfg.Calendar.ShiftAt(v.Start).Period))
	busiest := slices.SortedFunc(maps.Keys(legs), func(x, y model.TruckID) int { return cmp.Or(len(legs[y])-len(legs[x]), cmp.Compare(x, y)) })
	for _, truck := range busiest[:delayed] {
		_, err := p.Report(b.Context(), importers.Report{Event: importers.Delayed, Truck: string(truck), Delay: 90}, false)
		require.NoError(b, err)
	}
	return p
}

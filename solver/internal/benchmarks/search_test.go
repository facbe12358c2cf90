package benchmarks

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/internal/benchcases"
	"drayd/solver/internal/engine"
	"drayd/solver/internal/parallel"
	"drayd/solver/internal/routes"
	"drayd/solver/internal/vnsrls"
	"drayd/solver/internal/vnts"
	"drayd/solver/model"
)

var seeds = flag.Int("seeds", 10, "runs of each case")

const limit = 2 * time.Second

// method plans within the limit.
type method func(in *routes.Instance, seed uint64, workers int) engine.Outcome

func plainVNTS(b *testing.B, first vnts.Heuristic, settings vnts.Settings) method {
	return func(in *routes.Instance, seed uint64, workers int) engine.Outcome {
		budget, plan, rng := engine.NewBudget(b.Context(), limit, 0), routes.NewPlan(in), rand.New(rand.NewPCG(seed, 0))
		first(plan, rng)
		return engine.Run(plan, budget, rng, engine.Settings{Workers: workers, Plain: true, Search: settings})
	}
}

func published(in *routes.Instance, seed uint64, workers int) engine.Outcome {
	began := time.Now()
	return engine.Outcome{Plan: vnsrls.Solve(in, seed, workers, func(int) bool { return time.Since(began) >= limit })}
}

// measure gives the mean over the ordinary cases, and its standard error over seeds.
func measure(b *testing.B, solve method, workers, seeds, atOnce int) {
	for cases := benchcases.Ordinary(b); b.Loop(); {
		gaps, unserved, steps, share := make([]float64, seeds), 0.0, 0.0, 1/float64(len(cases))
		for _, c := range cases {
			p, outcomes := benchcases.Ruleless(b, c.Name), make([]engine.Outcome, seeds)
			parallel.Each(seeds, atOnce, func(seed int) { outcomes[seed] = solve(routes.Compile(p), uint64(seed), workers) })
			for seed, outcome := range outcomes {
				plan := outcome.Plan.Render()
				require.NoError(b, model.Verify(p, plan))
				gaps[seed] += share * 100 * (plan.Figures().Empty.Km()/c.BoundKm - 1)
				unserved, steps = unserved+float64(plan.Figures().Unserved), steps+share*float64(outcome.Steps)
			}
		}
		mean, squares, n := 0.0, 0.0, float64(seeds)
		for _, gap := range gaps {
			mean, squares = mean+gap/n, squares+gap*gap/n
		}
		b.ReportMetric(mean, "%-over-reference")
		b.ReportMetric(math.Sqrt((squares-mean*mean)/(n-1)), "standard-error")
		b.ReportMetric(unserved/n, "unserved-in-all-cases")
		b.ReportMetric(steps/n/1e6, "million-steps")
	}
}

func BenchmarkParts(b *testing.B) {
	for _, variant := range []struct {
		name  string
		first vnts.Heuristic
		vnts.Settings
	}{
		{"whole", vnts.RandomInsertion, vnts.Settings{}},
		{"fixed-penalties", vnts.RandomInsertion, vnts.Settings{FixedPenalties: true}},
		{"no-learning", vnts.RandomInsertion, vnts.Settings{NoLearning: true}},
		{"no-layers", vnts.RandomInsertion, vnts.Settings{NoLayers: true}},
		{"no-tabu", vnts.RandomInsertion, vnts.Settings{NoTabu: true}},
		{"urgency-first", vnts.UrgencyFirst, vnts.Settings{}},
		{"greedy-first", vnts.Greedy, vnts.Settings{}},
	} {
		b.Run(variant.name, func(b *testing.B) {
			measure(b, plainVNTS(b, variant.first, variant.Settings), 1, *seeds, runtime.GOMAXPROCS(0))
		})
	}
}

func BenchmarkWorkers(b *testing.B) {
	for _, workers := range []int{1, 2, 8} {
		b.Run(fmt.Sprint(workers), func(b *testing.B) {
			measure(b, plainVNTS(b, vnts.RandomInsertion, vnts.Settings{}), workers, max(2, *seeds/2), 1)
		})
	}
}

func BenchmarkPublished(b *testing.B) {
	for _, workers := range []int{1, 2} {
		b.Run(fmt.Sprint(workers), func(b *testing.B) { measure(b, published, workers, max(2, *seeds/2), 1) })
	}
}

package benchmarks

import (
	"cmp"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/importers"
	"drayd/internal/benchcases"
	"drayd/solver"
	"drayd/solver/model"
)

// openCase returns a case's config and its file of tasks.
func openCase(tb testing.TB, name string) (*config.Config, importers.File) {
	cfg, err := config.Load(benchcases.Path(name, "config.toml"))
	require.NoError(tb, err)
	file, err := importers.Open(benchcases.Path(name, "tasks.csv"))
	require.NoError(tb, err)
	return cfg, file
}

// loadCase returns a case's problem.
func loadCase(tb testing.TB, name string) *model.Problem {
	cfg, file := openCase(tb, name)
	options := cfg.ImportOptions(time.Now())
	tasks, err := importers.ReadTasks(file, options, cfg.Directory())
	require.NoError(tb, err)
	require.NoError(tb, tasks.Bad.Err())
	stated, _ := os.ReadFile(benchcases.Path(name, "start.txt"))
	start, err := importers.ParseTime(cmp.Or(strings.TrimSpace(string(stated)), benchcases.FirstShift), options)
	require.NoError(tb, err)
	return cfg.Problem(start, tasks.Tasks())
}

func solve(tb testing.TB, p *model.Problem, options solver.Options) solver.Result {
	result, err := solver.Solve(tb.Context(), p, options)
	require.NoError(tb, err)
	return result
}

func percentAbove(km, bound float64) float64 { return 100 * (km/bound - 1) }

// TestEveryCaseLoadsAndGetsAValidPlan keeps the benchmarks' inputs in working order.
func TestEveryCaseLoadsAndGetsAValidPlan(t *testing.T) {
	for _, c := range benchcases.All(t) {
		figures := solve(t, loadCase(t, c.Name), solver.Options{Iterations: 3}).Plan.Figures()
		assert.Greater(t, figures.Moved, 4*figures.Unserved, c.Name)
	}
}

// The reference is from a separate program. A plan or a proof that miscounts its km, or a search that has lost its way, falls on one side of it or the other.
func TestPlanAndProofCloseInOnTheReferenceBound(t *testing.T) {
	for _, c := range benchcases.Ordinary(t) {
		result := solve(t, loadCase(t, c.Name), solver.Options{Iterations: 100, Workers: 2})
		figures := result.Plan.Figures()
		require.Zero(t, figures.Unserved, c.Name)
		assert.GreaterOrEqual(t, figures.Empty.Km(), c.BoundKm, c.Name)
		assert.Less(t, percentAbove(figures.Empty.Km(), c.BoundKm), 1.0, c.Name)
		assert.InDelta(t, 0, percentAbove(result.Proof.Bound.Km(), c.BoundKm), 0.1, c.Name)
	}
}

func TestTheSolversTestsReadTheCasesAsTheProductDoes(t *testing.T) {
	for _, c := range benchcases.Ordinary(t) {
		want, got := loadCase(t, c.Name), benchcases.Ruleless(t, c.Name)
		assert.Equal(t, want.Network.Roads, got.Network.Roads, c.Name)
		assert.Equal(t, solve(t, want, solver.Options{}).Plan, solve(t, got, solver.Options{}).Plan, c.Name)
	}
}

package lp_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/internal/lp"
)

type column struct {
	cost    float64
	entries []lp.Entry
}

// partitioning draws a programme of the kind that column generation makes.
func partitioning(rng *rand.Rand) (rows []lp.Row, columns []column) {
	for i := range 5 + rng.IntN(25) {
		rows = append(rows, lp.Row{RHS: float64(1 + rng.IntN(9)), Stiffness: 2})
		columns = append(columns, column{60, []lp.Entry{int32(i)}})
	}
	for range 6 * len(rows) {
		c := column{cost: float64(10 + rng.IntN(80))}
		for _, i := range rng.Perm(len(rows))[:2+rng.IntN(4)] {
			c.entries = append(c.entries, slices.Repeat([]lp.Entry{int32(i)}, 1+rng.IntN(2))...)
		}
		columns = append(columns, c)
	}
	return rows, columns
}

// glpk solves the programme exactly, with an outside solver.
func glpk(t *testing.T, rows []lp.Row, columns []column) float64 {
	glpsol, err := exec.LookPath("glpsol")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("glpsol is not installed")
	}
	require.NoError(t, err)
	text, terms := &strings.Builder{}, make([]string, len(rows))
	text.WriteString("Minimize\n")
	for j, c := range columns {
		fmt.Fprintf(text, " + %g x%d\n", c.cost, j)
		coefficients := map[lp.Entry]int{}
		for _, row := range c.entries {
			coefficients[row]++
		}
		for row, n := range coefficients {
			terms[row] += fmt.Sprintf(" + %d x%d\n", n, j)
		}
	}
	text.WriteString("Subject To\n")
	for i, row := range rows {
		fmt.Fprintf(text, "%s = %g\n", terms[i], row.RHS)
	}
	path := filepath.Join(t.TempDir(), "programme.lp")
	require.NoError(t, os.WriteFile(path, []byte(text.String()+"End\n"), 0o644))
	require.NoError(t, exec.CommandContext(t.Context(), glpsol, "--lp", path, "-o", path+".out").Run())
	report, err := os.ReadFile(path + ".out")
	require.NoError(t, err)
	optimum, err := strconv.ParseFloat(regexp.MustCompile(`Objective: +\w+ = (\S+)`).FindStringSubmatch(string(report))[1], 64)
	require.NoError(t, err)
	return optimum
}

func requireOptimal(t *testing.T, p *lp.Programme, rows []lp.Row, columns []column) {
	for range 3000 {
		p.Step(20)
	}
	optimum, value := glpk(t, rows, columns), 0.0
	assert.InEpsilon(t, optimum, p.Objective(), 1e-4)
	assert.Less(t, p.Unmet(), 1e-3)
	for i, dual := range p.Duals() {
		value += dual * rows[i].RHS
	}
	assert.InEpsilon(t, optimum, value, 1e-4)
	for j := range columns {
		assert.Greater(t, p.Reduced(j), -1e-2)
	}
}

func TestValueAndDualsMatchAnOutsideSolverBeforeAndAfterChanges(t *testing.T) {
	for seed := range uint64(10) {
		rows, columns := partitioning(rand.New(rand.NewPCG(seed, 0)))
		p := lp.New(rows)
		for _, c := range columns {
			p.Add(c.cost, c.entries, 0)
		}
		requireOptimal(t, p, rows, columns)

		p = p.Clone()
		p.Fix(0)
		rows[0].RHS--
		drop, kept := make([]bool, len(columns)), columns[:0]
		for j, c := range columns {
			drop[j] = j >= len(rows) && j%3 == 0
			if !drop[j] {
				kept = append(kept, c)
			}
		}
		p.Remove(drop)
		requireOptimal(t, p, rows, kept)
	}
}

func TestAColumnIsUsedOnlyUpToItsLimit(t *testing.T) {
	p := lp.New([]lp.Row{{RHS: 5, Stiffness: 2}})
	for _, cost := range []float64{9, 7, 1} {
		p.Add(cost, []lp.Entry{0}, 0)
	}
	p.Limit(2, 2)
	settled := func(p *lp.Programme, cheapest int) []float64 {
		for range 200 {
			p.Step(20)
		}
		return []float64{p.Value(cheapest), p.Objective(), p.Duals()[0]}
	}
	assert.InDeltaSlice(t, []float64{2, 2*1 + 3*7, 7}, settled(p, 2), 1e-6)

	dived := p.Clone()
	dived.Fix(2)
	dived.Remove([]bool{false, true, false})
	assert.InDeltaSlice(t, []float64{1, 1*1 + 3*9, 9}, settled(dived, 1), 1e-6, "what is fixed counts towards the limit")
	assert.InDelta(t, 2, settled(p, 2)[0], 1e-6)
}

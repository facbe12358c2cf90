// Package benchcases finds the cases of bench/cases, for the tests and benchmarks of both solver and daemon.
package benchcases

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

// FirstShift is the start of a case that states none.
const FirstShift = "2026-03-02 08:00"

// Case is one port with its tasks.
type Case struct {
	Name string
	// BoundKm is the reference bound, or zero where there is none.
	BoundKm float64
}

// Path returns that of a file under bench/cases.
func Path(names ...string) string {
	_, source, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(source), "..", "..", "bench", "cases", filepath.Join(names...))
}

func rowsOf(tb testing.TB, names ...string) [][]string {
	f, err := os.Open(Path(names...))
	require.NoError(tb, err)
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	require.NoError(tb, err)
	return rows[1:]
}

// All lists the cases.
func All(tb testing.TB) []Case {
	var all []Case
	for _, row := range rowsOf(tb, "bounds.csv") {
		bound, _ := strconv.ParseFloat(row[1], 64)
		all = append(all, Case{row[0], bound})
	}
	return all
}

// Ordinary lists those in which plain search serves everything too, so that km can be compared.
func Ordinary(tb testing.TB) (ordinary []Case) {
	const mostContainers = 1500
	for _, c := range All(tb) {
		if size, _ := strconv.Atoi(regexp.MustCompile(`\d+$`).FindString(c.Name)); c.BoundKm > 0 && size < mostContainers {
			ordinary = append(ordinary, c)
		}
	}
	return ordinary
}

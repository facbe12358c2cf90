package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachKindOfFaultChangesOnlyItsOwnPlace(t *testing.T) {
	const before, after = "package p; func f(n int) { m := 2; ", " }"
	faults, err := faultsInFile("p.go", []byte(before+"if n < m { n = m - 1 }"+after))
	require.NoError(t, err)
	var mutants [kinds][]string
	for _, f := range faults {
		mutants[f.kind] = append(mutants[f.kind], string(f.planted()))
	}
	assert.Equal(t, [kinds][]string{
		flipped:  {before + "if n >= m { n = m - 1 }" + after},
		dropped:  {before + "if n < m {  }" + after},
		offByOne: {before + "if n <= m { n = m - 1 }" + after, before + "if n < m { n = m - 0 }" + after},
	}, mutants)
}

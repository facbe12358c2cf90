package planner_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver/model"
)

func TestAnImportAnswersInTheReleasedTypes(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[:2]...)
	rows := []string{morningRush[0], strings.Replace(morningRush[1], "10:00", "11:00", 1), morningRush[2]}
	next := importers.File{Name: "next.csv", Data: []byte(porttest.Header + strings.Join(rows, "\n"))}
	results, err := p.Import(t.Context(), []importers.File{next}, planner.ImportMode{DryRun: true})
	require.NoError(t, err)
	assert.Equal(t, "1 task added (1 container), 1 amended, 1 unchanged", results[0].Summary())
	assert.Equal(t, []model.TaskID{"z"}, results[0].Added)
	assert.Equal(t, []planner.Amendment{{Task: "y", Change: "deadline 2026-03-02 10:00 → 2026-03-02 11:00"}}, results[0].Amended)
	assert.Equal(t, 2, p.MustImport(morningRush[:2]...).Unchanged, "it was a dry run")
}

func TestANetworkWithoutATerminalInUseIsRefusedWithTheTasks(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,0,0\nA,20,20\nB,20,20\n")
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,10,20\nD,B,20,40\nA,B,10,20\n")
	p.Restart()
	assert.ErrorContains(t, p.CheckNetwork(t.Context()), "lacks C, which open tasks use: y, z")
}

package planner_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver/model"
)

func file(name string, rows ...string) importers.File {
	return importers.File{Name: name, Data: []byte(porttest.Header + strings.Join(rows, "\n"))}
}

func taskCount(t *testing.T, p *porttest.Port) int {
	tasks, err := p.Tasks(t.Context())
	require.NoError(t, err)
	return len(tasks)
}

const badRow = "bad,A,Q,1,2026-03-02 09:00,2026-03-02 12:00"

func TestAnImportIsAllOrNothingAcrossItsFiles(t *testing.T) {
	p := porttest.MustOpen(t)
	_, err := p.Import(t.Context(), []importers.File{file("good.csv", morningRush[0]), file("mixed.csv", morningRush[1], badRow)}, planner.ImportMode{})
	require.ErrorContains(t, err, "mixed.csv, line 3, column to")
	assert.Zero(t, taskCount(t, p))
}

func TestSkippedRowsGoToAFileThatCanBeMendedAndImported(t *testing.T) {
	p := porttest.MustOpen(t)
	var saved bytes.Buffer
	mode := planner.ImportMode{SkipBad: true, SaveBad: func(f *importers.TaskFile) error { return f.WriteBad(&saved) }}
	results, err := p.Import(t.Context(), []importers.File{file("mixed.csv", morningRush[1], badRow)}, mode)
	require.NoError(t, err)
	assert.Equal(t, "1 task added (1 container), 0 amended, 0 unchanged, 1 bad row skipped", results[0].Summary())
	assert.Equal(t, []model.TaskID{"bad"}, p.MustImportFile(strings.Replace(saved.String(), ",Q,", ",C,", 1)).Added)
}

func TestADryRunAndARepeatChangeNothing(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[:2]...)
	p.MustPlan()
	amended := strings.Replace(morningRush[1], "10:00", "11:00", 1)
	results, err := p.Import(t.Context(), []importers.File{file("next.csv", morningRush[0], amended, morningRush[2])}, planner.ImportMode{DryRun: true})
	require.NoError(t, err)
	assert.Equal(t, "1 task added (1 container), 1 amended, 1 unchanged", results[0].Summary())
	assert.Equal(t, []model.TaskID{"z"}, results[0].Added)
	assert.Equal(t, []planner.Amendment{{Task: "y", Change: "deadline 2026-03-02 10:00 → 2026-03-02 11:00"}}, results[0].Amended)

	assert.Equal(t, 2, p.MustImport(morningRush[:2]...).Unchanged)
	assert.Empty(t, p.Concerns())
	log, err := p.Log(t.Context(), "", -1)
	require.NoError(t, err)
	assert.Len(t, log, 2)
}

func TestTheSameRowAgainDoesNotUndoACancellation(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush[0])
	_, err := p.Cancel(t.Context(), []string{"x"})
	require.NoError(t, err)
	assert.Contains(t, p.MustImport(morningRush[0]).Warnings.Error(), "stays cancelled")
	assert.Equal(t, planner.StateCancelled, explain(t, p, "x").State)

	_, err = p.Reinstate(t.Context(), []string{"x"})
	require.NoError(t, err)
	assert.Equal(t, planner.StatePending, explain(t, p, "x").State)
}

func TestATaskThatCanNeverBeMetIsTakenWithAWarning(t *testing.T) {
	p := porttest.MustOpen(t)
	result := p.MustImport(morningRush[0], "short,A,B,1,2026-03-02 09:00,2026-03-02 09:45")
	assert.Len(t, result.Added, 2)
	assert.EqualError(t, result.Warnings, `tasks.csv, line 3, column id ("short"): this task can never be on time: `+
		"the window is 15 min shorter than the move; amend it; a plan says how soon it can be delivered")

	p.SetTime("2026-03-02 10:00")
	assert.ErrorContains(t, p.MustImport("rush,A,B,1,2026-03-02 09:00,2026-03-02 15:00").Warnings, "`drayd plan --running` fits it")
}

func TestTheNextMoveOfAContainerIsNotMistakenForTheLast(t *testing.T) {
	const header = "container,from,to,available,deadline\n"
	first, next := header+"CSQU3054383,A,B,2026-03-02 08:00,2026-03-02 12:00", header+"CSQU3054383,B,C,2026-03-02 20:00,2026-03-02 23:00"
	p := porttest.MustOpen(t)
	p.MustImportFile(first)
	p.MustPlan()
	p.SetTime("2026-03-02 19:00")
	assert.Equal(t, []model.TaskID{"CSQU3054383#2"}, p.MustImportFile(next).Added)
	assert.Equal(t, 1, p.MustImportFile(next).Unchanged)
	assert.Equal(t, 1, p.MustImportFile(first).Unchanged)
	assert.Equal(t, model.TaskID("CSQU3054383#2"), explain(t, p, "CSQU3054383").ID)
}

func TestANetworkWithoutATerminalInUseIsRefusedWithTheTasks(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,0,0\nA,20,20\nB,20,20\n")
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,10,20\nD,B,20,40\nA,B,10,20\n")
	p.Restart()
	assert.ErrorContains(t, p.CheckNetwork(t.Context()), "lacks C, which open tasks use: y, z")
}

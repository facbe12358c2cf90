package publishing_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
)

// Three containers that must move at the same time, and so on three trucks.
var morningRush = []string{"x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20"}

func TestPublishingWritesEachVersionOnceAndOnlyChangedSheetsToPrint(t *testing.T) {
	p := porttest.MustOpen(t, `sheets.print_command = ["lp"]`)
	publish := func() int {
		p.MustPlan()
		published, err := p.Publish(t.Context(), false)
		require.NoError(t, err)
		again, err := p.Publish(t.Context(), false)
		require.NoError(t, err)
		require.Empty(t, again)
		return len(published)
	}
	p.MustImport(morningRush...)
	assert.Equal(t, 1, publish())
	assert.Equal(t, 1, publish())
	p.MustImport(morningRush[0] + ",,use gate 4")
	assert.Equal(t, 1, publish())

	jobs, err := p.PrintJobs(t.Context())
	require.NoError(t, err)
	require.Len(t, jobs, 2)
	assert.Equal(t, []string{"2026-03-02_0800/print-v1.pdf", "2026-03-02_0800/reprint-v3.pdf"}, []string{jobs[0].ToPrint, jobs[1].ToPrint})
	text, err := os.ReadFile(filepath.Join(p.Dir.Sheets(), "2026-03-02_0800", "sheets.txt"))
	require.NoError(t, err)
	assert.Contains(t, string(text), "REVISED 1")
}

package runs_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

func TestAClockThatFallsWeeksBehindDoesNotWipeWhatWasDriven(t *testing.T) {
	p := porttest.MustOpen(t)
	for range 30 {
		p.MustRun(planner.Request{})
		p.Advance(12 * time.Hour)
	}
	p.SetTime("2026-03-01 07:00")
	_, err := p.Plan(t.Context(), planner.Request{})
	assert.ErrorIs(t, err, planner.ErrPast)
}

package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
)

func TestAQuietPortPutsNothingOffUnlessTheDiscountIsSet(t *testing.T) {
	for setting, want := range map[string]string{"": "2026-03-02 08:00", "planning.later_day_weight = 0.85": "2026-03-03 08:00"} {
		p := porttest.MustOpen(t, setting, "fleet.trucks = 5")
		p.MustImport("x,A,B,1,2026-03-02 08:00,2026-03-03 20:00")
		assert.Equal(t, p.At(want), p.MustPlan().Plan.Legs[0].Start)
	}
}

package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/store"
)

func TestAdviceOnLatenessPromisesOnlyWhatAReplanDoes(t *testing.T) {
	t.Parallel()
	const (
		underWay = "task J1 on T001 at 09:00 is expected at 12:10, 1 h 40 after its deadline; it is under way, so tell the customer"
		next     = "task J2 on T001 at 11:00 is expected at 13:10, 10 min after its deadline; "
	)
	p := portAtWork(t, j1, j2)
	p.report("09:20", store.FactLoaded, "J1")
	p.set("09:30")
	p.delay(130)
	alone := p.attention(planner.WillBeLate)
	require.Len(t, alone, 2)
	assert.Equal(t, underWay, alone[0])
	assert.Contains(t, alone[1], next)
	assert.NotContains(t, alone[1], "has it delivered on time")

	p.Configure("fleet.trucks = 2")
	p.Restart()
	p.says(planner.WillBeLate, underWay, next+"`drayd plan --running` has it delivered on time")
	p.replan()
	p.says(planner.WillBeLate, underWay)
	assert.Zero(t, p.explain("J2").Late)
}

func TestATaskThatCannotWaitForTheNextShiftIsFlagged(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, j1)
	p.set("12:00")
	p.order("U1,A,B,2026-03-02 12:00,2026-03-02 18:00,,,,,", "U2,A,B,2026-03-02 12:00,2026-03-03 18:00,,,,,")
	p.says(planner.WillBeLate, "task U1 is due at 18:00, too soon for the next shift; `drayd plan --running` has it delivered on time")
	p.says(planner.NotPlanned, "there are changes that no plan has taken in yet; `drayd plan --running` does so now")
}

func TestAMissedAppointmentComesWithOneThatCanBeKept(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, viaB)
	p.report("09:50", store.FactLoaded, "R1")
	p.says(planner.Conflict, "task R1 on T001 at 09:00 does not hold: the truck gets to B at 10:10, after its appointment, which is by 10:00; "+
		"call the customer, and if the later time will do, `drayd amend R1 --via-by 2026-03-02T10:25:00+01:00`; "+
		"if the truck is turned away, `drayd report failed R1 --truck T001 --at TERMINAL`")
}

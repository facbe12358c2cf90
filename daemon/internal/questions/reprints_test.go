package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
)

func TestAReprintSaysWhereEachLoadWentAndItsDriverIsToBeCalled(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, j1, j2)
	p.Configure("fleet.trucks = 2")
	p.Restart()
	p.set("09:30")
	p.send(planner.Pin{Subject: "J2", Truck: "T002"})
	reprints, err := p.Reprints(t.Context(), p.replan())
	require.NoError(t, err)
	loads := func(all []questions.Load) []string {
		return each(all, func(l questions.Load) string { return words(l.Name(), l.Other.Truck) })
	}
	assert.Equal(t, []string{"T001 false gains [] loses [J2.1 T002]", "T002 true gains [J2.1 T001] loses []"}, each(reprints, func(r questions.Reprint) string {
		return words(r.Truck, r.New, "gains", loads(r.Gained), "loses", loads(r.Lost))
	}))

	phones := func() []string {
		all, err := p.Phones(t.Context())
		require.NoError(t, err)
		return each(all, func(phone questions.Phone) string {
			return words(phone.Sheet.Truck, p.clock(phone.ChangedAt), "seen", phone.IsSeen(), "call", phone.NeedsCall())
		})
	}
	assert.Equal(t, []string{"T001 09:30 seen false call true", "T002 09:30 seen false call true"}, phones())
	p.send(changes.Tell{Truck: "T001", Version: 2})
	assert.Equal(t, []string{"T002 09:30 seen false call true", "T001 09:30 seen false call false"}, phones())
	p.send(changes.Acknowledge{Sheet: p.daySheet(), Version: 2})
	assert.Equal(t, []string{"T002 09:30 seen false call true", "T001 09:30 seen true call false"}, phones())
}

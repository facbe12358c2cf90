package txn_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/txn"
	"drayd/store"
)

func TestNewShiftTimesTakeOverWhereTheSheetsThatAreOutEnd(t *testing.T) {
	p := porttest.MustOpen(t)
	shifts := func(settings ...string) (starts []string) {
		p.Configure(settings...)
		p.Restart()
		within(t, p, func(tx *txn.Txn) {
			for shift := tx.NextShift(); len(starts) < 3; shift = tx.Config.Calendar.NextShift(shift.Start) {
				starts = append(starts, strings.TrimPrefix(tx.Format(shift.Start), "2026-03-"))
			}
		})
		return starts
	}
	const earlier = `shifts.night = "19:00"`
	v := p.MustPlan()
	p.SetTime("2026-03-02 12:00")
	assert.Equal(t, []string{"02 20:00", "03 08:00", "03 19:00"}, shifts(earlier))

	const later = `shifts.day = "09:00"`
	assert.Equal(t, []string{"02 20:00", "03 09:00", "03 20:00"}, shifts(later))
	within(t, p, func(tx *txn.Txn) {
		require.NoError(t, tx.PutPublication(store.Publication{Version: v.ID, Shift: v.PrintedUntil}))
	})
	assert.Equal(t, []string{"02 20:00", "03 08:00", "03 20:00"}, shifts(later), "a draft that was published is out too")
	p.MustPlan()
	assert.Equal(t, []string{"02 20:00", "03 08:00", "03 20:00"}, shifts(later), "a version remembers the change")

	p.SetTime("2026-03-05 07:00")
	assert.Equal(t, []string{"06 08:00", "06 20:00", "07 08:00"}, shifts(`shifts.days_off = ["2026-03-05"]`))
	p.MustPlan()
	assert.Equal(t, []string{"05 08:00", "05 20:00", "06 08:00"}, shifts(), "a day off that is taken back holds at once")
}

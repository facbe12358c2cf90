package questions_test

import (
	"testing"

	"drayd/daemon/planner"
)

func TestADriverWithTooLittleRestIsFlagged(t *testing.T) {
	t.Parallel()
	p := portOverTwoShifts(t, "T001,day,Only driver\nT001,night,Only driver\n")
	p.says(planner.Roster, "Only driver has 0 min of rest before the sheet of T001 at 20:00, and should have 9 h 00; name another driver for it in "+p.Config.Sheets.Roster)
}

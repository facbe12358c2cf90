package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

// portOverTwoShifts has a load to B that ends with the day, and one from there that starts the night.
func portOverTwoShifts(t *testing.T, roster string) port {
	p := openPort(t)
	p.WriteFile("roster.csv", "truck,shift,driver\n"+roster)
	p.Configure("fleet.trucks = 1", `sheets.roster = "roster.csv"`)
	p.Restart()
	p.giveOut("E1,A,B,2026-03-02 19:00,2026-03-02 20:00,,,,,")
	p.set("19:10")
	p.giveOut("N1,B,C,2026-03-02 20:00,2026-03-02 21:00,,,,,")
	return p
}

func TestBothDriversAreToldWhereAndWhenTheTruckNowChangesHands(t *testing.T) {
	t.Parallel()
	p := portOverTwoShifts(t, "T001,day,Day driver\nT001,night,Night driver\n")
	p.says(planner.Roster)
	p.delay(20)
	handover := questions.Handover{Place: "B", Printed: p.at("20:00"), Brought: p.at("20:20"), Taken: p.at("20:20"), Other: "Night driver"}
	assert.Equal(t, handover, p.sheet(p.daySheet()).Handover)
	handover.Other = "Day driver"
	assert.Equal(t, handover, p.sheet(model.SheetID{Truck: "T001", Shift: p.at("20:00")}).Takeover)
}

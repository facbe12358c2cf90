package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestATruckAtADoorIsAskedAfterAndItsWaitIsCounted(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, viaB)
	p.set("10:05")
	p.send(planner.Report{Subjects: []string{"R1"}, Outcome: store.FactArrived, At: "B", When: "10:05"})
	p.set("11:34")
	p.says(planner.AtDoor)
	p.set("11:35")
	p.says(planner.AtDoor, "truck T001 came to B for task R1, and has not been heard of since it was due to leave, at 11:05; "+
		"if it has left, `drayd report left R1 --truck T001 --when TIME`; if it is still there, report a delay of more than 55 min")
	p.report("11:50", store.FactLeft, "R1")
	p.says(planner.AtDoor)

	p.set("19:00")
	rows, err := p.FullHistory(t.Context())
	require.NoError(t, err)
	assert.Equal(t, questions.DoorVisit{At: "B", Stay: model.Period{Start: p.at("10:05"), End: p.at("11:50")}, Agreed: 60, CameLate: 5}, rows[1].Door)
	stats, err := p.Stats(t.Context(), model.Period{Start: p.at("08:00"), End: p.at("20:00")})
	require.NoError(t, err)
	assert.Equal(t, map[string]*questions.DoorTally{"Acme": {Stays: questions.Stays{Visits: 1, Timed: 1, Minutes: 105}, Waiting: 45, Kept: 1}}, stats.Customers)
}

package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestOnlyAContainerThatHasBeenOnASheetMayBeLate(t *testing.T) {
	p := porttest.MustOpen(t)
	const header, afternoon = "id,from,to,containers,available,deadline,late_ok\n", ",2026-03-02 14:00,2026-03-02 15:00,"
	p.MustImportFile(header + "sent,A,B,1" + afternoon + "\ngrown,A,B,1" + afternoon + "\nstrict,A,B,1" + afternoon + `no
failed,B,C,1,2026-03-02 09:00,2026-03-02 10:00,
draft,A,B,1,2026-03-02 22:00,2026-03-02 23:00,`)
	plan(t, p, plain)
	strictsTruck := truckOf(t, p, "strict")
	p.SetTime("2026-03-02 12:00")
	send(t, p, planner.Report{Subjects: []string{"failed"}, Outcome: store.FactFailed})
	send(t, p, planner.Close{Terminal: "A", From: "2026-03-02 13:00", Until: "2026-03-03 00:00"})
	p.MustImportFile(header + "grown,A,B,2" + afternoon)

	reconfigure(p, "planning.deliver_late = false")
	assert.Empty(t, model.Moves(propose(t, p, running).Version.Plan.Legs))
	reconfigure(p)
	v := plan(t, p, running)
	assert.Equal(t, map[model.TaskID]int{"sent": 1, "grown": 1, "failed": 1}, model.Moves(v.Plan.Legs))
	takenOff := map[model.TaskID]model.TruckID{}
	for _, left := range v.Plan.Unserved {
		takenOff[left.Task] = left.Reason.TakenOff
	}
	assert.Equal(t, map[model.TaskID]model.TruckID{"strict": strictsTruck, "grown": "", "draft": ""}, takenOff)

	send(t, p, planner.Cancel{Subjects: []string{"grown"}})
	assert.Equal(t, 1, model.Moves(plan(t, p, running).Plan.Legs)["sent"], "it is still owed once it is only in a draft")
}

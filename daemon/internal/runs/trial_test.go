package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

func TestProspectsSayWhatAReplanWouldDoAtTheLeast(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1", "planning.horizon_shifts = 8")
	p.MustImportFile(`id,from,to,containers,available,deadline,late_ok
rush,A,B,3,2026-03-04 09:00,2026-03-04 10:00,
day before,A,B,1,2026-03-03 08:00,2026-03-03 09:00,
just within it,D,A,1,2026-03-02 09:00,2026-03-03 09:01,yes
just within the next,A,B,1,2026-03-05 09:59,2026-03-05 18:00,
day after,A,B,1,2026-03-05 10:00,2026-03-05 18:00,
short,A,B,2,2026-03-02 12:00,2026-03-02 12:45,yes`)
	type outlook struct {
		missed                         int
		cause                          model.Cause
		mayBeLate, contested, hopeless bool
	}
	outlooks := func(ids ...model.TaskID) (all []outlook) {
		prospects := read(t, p, func(tx *txn.Txn) (map[model.TaskID]runs.Prospect, error) { return runs.Prospects(tx, false, ids) })
		for _, id := range ids {
			prospect := prospects[id]
			assert.Zero(t, prospect.Reason.Deadline)
			all = append(all, outlook{prospect.Missed, prospect.Reason.Cause, prospect.MayBeLate, prospect.Contested, prospect.Hopeless()})
		}
		return all
	}
	assert.Equal(t, []outlook{
		{missed: 2, cause: model.NoTruckFree},
		{missed: 1, cause: model.Unreachable, hopeless: true},
		{mayBeLate: true, contested: true},
		{contested: true},
		{},
		{missed: 2, cause: model.WindowTooShort, mayBeLate: true, hopeless: true},
	}, outlooks("rush", "day before", "just within it", "just within the next", "day after", "short"))

	send(t, p, planner.Amend{Task: "rush", Set: map[string]string{"late_ok": "yes"}})
	assert.Equal(t, []outlook{{missed: 2, cause: model.NoTruckFree, mayBeLate: true}}, outlooks("rush"))
}

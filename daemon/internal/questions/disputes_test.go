package questions_test

import (
	"testing"
	"time"

	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestADisputeIsDroppedAfterAWeekUnlessItIsOverWhereAContainerIs(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, j1, j2)
	for _, tap := range []struct {
		clock string
		task  model.TaskID
		kind  store.FactKind
	}{{"10:00", "J1", store.FactDone}, {"10:40", "J1", store.FactDone}, {"11:30", "J2", store.FactFailed}, {"12:00", "J2", store.FactDone}} {
		p.set(tap.clock)
		p.tap(planner.Tap{Kind: tap.kind, Task: tap.task, Box: 1, Leg: p.explain(string(tap.task)).Legs[0].ID})
	}
	lasting := "the reports of task J2 on T001 at 11:00 cannot all be true: it is reported both failed and delivered (failed 11:30, done 12:00); " +
		"say which is true: `drayd report done J2` or `drayd report failed J2`"
	p.SetTime("2026-03-09 09:00")
	p.MustPlan()
	p.says(planner.Disputed, "the reports of task J1 on T001 at 09:00 cannot all be true: one step is reported at two times (done 10:00, done 10:40); "+
		"report the wrong step again with its right time, such as `drayd report done J1 --when TIME`, or take the last report back: `drayd report undo J1`", lasting)
	p.SetTime("2026-03-09 09:01")
	p.says(planner.Disputed, lasting)
	p.SetTime("2026-04-09 09:00")
	p.says(planner.Disputed, lasting)
}

func TestAContainerOnATruckWithNoLineForItIsNeverPresumedDelivered(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	p.order(j2)
	p.set("11:20")
	p.send(planner.Report{Subjects: []string{"J2.1"}, Outcome: store.FactLoaded, Truck: "T001"})
	p.Advance(5 * 24 * time.Hour)
	p.says(planner.OffSheet, "container J2.1 is aboard T001, whose sheet does not have it; call the driver, then `drayd report done J2` or `drayd report failed J2 --at TERMINAL`")
	p.send(planner.Report{Subjects: []string{"J2"}, Outcome: store.FactDone})
	p.says(planner.OffSheet)
}

package changes_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
	"drayd/importers"
	"drayd/store"
)

func TestEachFieldOfAReportReachesItsMove(t *testing.T) {
	d := morning(t)
	d.would(changes.Report{Subjects: []string{"J1"}, Outcome: store.FactArrived, Truck: "T002", For: store.ToUnload, When: "09:25", Number: "CSQU3054383"},
		"J1: the move by T002 at 09:00 arrived at B to unload, 09:25, container J1.2 CSQU3054383; …")
	d.would(changes.Report{Subjects: []string{"J2", "J1.1"}, Outcome: store.FactFailed, At: "D"}, "J2: … failed; the container is at D…", "J1: … failed, container J1.1; the container is at D…")
	d.would(changes.Report{Subjects: []string{"J3"}, Outcome: store.FactDone, Outside: true}, "J3: one container moved outside the plan")
	d.must(changes.Report{Subjects: []string{"J1"}, Outcome: store.FactDone, Containers: new(2)})
	d.would(changes.Retract{Subject: "J1", Containers: new(2)}, "J1: … is taken back", "J1: … is taken back")
	d.would(changes.Retract{Subject: "J1", Containers: new(10000)}, "refused: J1 has 2 reports to take back")
	d.setTime("2026-03-02 21:00")
	d.would(changes.Settle{Shift: "09:00", Presumed: true, Truck: "T003", Failed: true}, "J2: the move by T003 at 09:00 failed; …")
	d.would(changes.Settle{}, "refused: no such move is unconfirmed")
}

func TestATimeOfDayInAFileIsTheLatestSuchWhenItWasWritten(t *testing.T) {
	d := morning(t)
	d.setTime("2026-03-03 12:00")
	written := func(at string) changes.Change {
		return changes.ReportFile{File: csv("gate.csv", "id,outcome,time", "J2,done,10:00"), Written: d.instant(at).In(time.UTC)}
	}
	// The share's clock may be ten minutes behind.
	d.would(written("2026-03-03 09:49"), "J2: … done, 10:00")
	d.would(written("2026-03-03 09:50"), "J2: … done, 03 10:00…")
	d.setTime("2026-03-03 09:59")
	d.would(written("2026-03-03 09:59"), "J2: … done, 10:00")
}

func TestAFileOfReportsIsAccountedForAndListedAmongTheUploads(t *testing.T) {
	var shown, told int
	d := morning(t)
	d.Config.Tell = func(account importers.Account) { told = account.Rows }
	log := changes.ReportFile{File: csv("gate.csv", "id,outcome,time", "J2,loaded,09:20", "TGHU1234567,loaded,09:20", "J1,lost,09:20")}
	log.Show = func(file *importers.ReportFile) { shown = len(file.Reports) }
	d.would(log, "refused: gate.csv, line 4, …")
	assert.Equal(t, []int{2, 3}, []int{shown, told})
	d.would(changes.ReportFile{File: csv("gate.csv", "nothing,known")}, "refused: gate.csv…")

	log.SkipBad = true
	receipt := d.must(log)
	assert.Equal(t, "1 report, 1 row set aside, 1 bad row skipped", receipt.ReportsSummary().String())
	assert.True(t, receipt.Reports.NewLayout)
	assert.Len(t, receipt.Reports.Bad, 1)
	next := d.must(changes.ReportFile{File: csv("next.csv", "id,outcome,time", "J1.1,loaded,09:20")})
	assert.False(t, next.Reports.NewLayout)
	assert.Equal(t, []string{"next.csv: 1 report (0 bad)", "gate.csv: 1 report, 1 row set aside, 1 bad row skipped (1 bad)"}, d.uploads()[:2])
}

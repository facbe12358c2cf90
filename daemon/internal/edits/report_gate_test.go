package edits_test

import (
	"strings"
	"testing"

	"drayd/daemon/internal/changes"
	"drayd/importers"
)

const inAndOut = "Container,Terminal,Date,Gate in,Gate out"

// gateDay has rows whose times are of the day in their own column.
func gateDay(rows ...string) changes.ReportFile {
	return changes.ReportFile{File: importers.File{Name: "gate.csv", Data: []byte(inAndOut + "\n" + strings.Join(rows, "\n"))}}
}

func TestGoingOutOfAGateIsLoadedLeftOrDoneByItsPlace(t *testing.T) {
	t.Parallel()
	d := door.at(t, "16:00")
	// The truck is so late that it leaves A when it should have been back there.
	log := gateDay(msku+",A,2026-03-02,,12:00", msku+",C,2026-03-02,12:30,14:00", tghu+",Elsewhere,2026-03-02,13:30,", msku+",A,2026-03-02,14:30,14:45", msku+",B,2026-03-02,,15:20")
	d.does(log, "R1: … loaded, 12:00", "R1: … arrived at its stop, C, 12:30…", "R1: … left its stop, 14:00", "R1: … arrived at A to unload, 14:30", "R1: … done, 14:45",
		"set aside, line 4: no task has this container, so it is taken to be another haulier's",
		"set aside, line 6: none of this container's tasks goes by that gate, so it is taken to be another haulier's move")
	d.does(log, "R1: was reported loaded at 12:00 already", "…already", "R1: was reported left its stop at 14:00 already", "…already", "R1: was reported done at 14:45 already", "set aside…", "set aside…", noChange)
}

func TestOnARoundTripTheTimeTellsLoadingFromDelivery(t *testing.T) {
	t.Parallel()
	d, outOfA := door.at(t, "16:00"), func(time string) string { return msku + ",A,2026-03-02,," + time }
	// At 11:57 it is 72 minutes late to be loading, and 18 early to be done, which counts four times.
	d.would(gateDay(outOfA("11:57")), "R1: … loaded, 11:57…")
	d.would(gateDay(outOfA("11:58")), "R1: … done, 11:58")
	d.would(gateDay(outOfA("12:15"), msku+",C,2026-03-02,15:14,"), "R1: … loaded, 12:15…", "R1: …")
	d.would(gateDay(outOfA("12:15"), msku+",C,2026-03-02,15:15,"), "R1: … done, 12:15…", "R1: …")
	d.would(gateDay(outOfA("12:15"), msku+",C,2026-03-02,12:15,"), "R1: … done, 12:15…", "R1: …")
	d.would(gateDay(msku+",A,2026-03-02,10:00,12:15"), "R1: … arrived at A to load…", "R1: … loaded, 12:15…")
}

func TestAGateThatIsNotNamedOrNotOnTheWayIsRefused(t *testing.T) {
	t.Parallel()
	d := round.at(t, "10:00")
	d.would(gateLog("id,event,time", "first,gate out,09:30"), "refused: gate.csv, line 2: going out of a gate is loading at one end … does not say which gate; …")
	d.would(gateLog("id,event,time,at", "first,gate out,09:30,C"), "refused: gate.csv, line 2: the gate of C is not on the way of task first, which goes from A to B")
	d.must(tasks(window, "rush,A,C,08:00,18:00"), hire("Delta", "rush"))
	d.would(gateLog("id,event,time,at", "rush,gate out,09:00,A", "rush,gate out,09:50,C", "first,gate out,09:50,B"),
		"rush: container rush.1 is hired out to Delta, so only…", "rush: container rush.1 delivered by Delta, 09:50", "first: … done, 09:50, 5 min late")
}

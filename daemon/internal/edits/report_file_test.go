package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
)

func TestAFileWithAnUntimedReportIsTakenAgainOnlyIfAskedFor(t *testing.T) {
	t.Parallel()
	d, log := thrice.at(t, "13:00"), gateLog("id,outcome,time", "J1,done,", "J1,done,12:30")
	d.does(log, "J1: … at 11:30 done, 12:30, container J1.3", "J1: … at 08:30 done, container J1.1")
	d.would(log, "refused: gate.csv: this file was applied before; if these are new reports, give their times, or use `report gate.csv --again`")
	log.Again = true
	d.does(log, "J1: was reported done at 12:30 already…", "J1: … at 10:00 done, container J1.2")
}

func TestAFileFromTheInboxIsTakenOnceAndItsWarningsAreKept(t *testing.T) {
	t.Parallel()
	d, log := round.at(t, "13:00"), gateLog("id,outcome,time,truk", "first,done,09:30,T001")
	log.Token = "inbox 1"
	d.must(log)
	d.logged("warning gate.csv: …truk…")
	_, err := d.Send(t.Context(), log, changes.Terms{})
	assert.ErrorIs(t, err, edits.ErrAlreadyApplied)
}

func TestAllRowsApplyOrNoneUnlessBadOnesMayBeSkipped(t *testing.T) {
	t.Parallel()
	d := round.at(t, "13:00")
	log := gateLog("id,outcome,time,containers", "nobody,done,10:00,", "first,done,09:30,", "second,left,09:40,")
	d.would(log, `refused: gate.csv, line 2: task or container "nobody" not found; …`, "gate.csv, line 4: … has no stop on the way; …")
	log.SkipBad = true
	d.would(log, "first: the move by T001 at 08:30 done, 09:30")

	halfGood := changes.ReportFile{SkipBad: true, File: csv("gate.csv", "id,at,Gate in,Gate out", "first,A,08:30,13:01")}
	d.would(halfGood, "refused: gate.csv, line 2: 13:01 has not come yet…")
	halfGood.File = csv("gate.csv", "id,at,Gate in,Gate out", "first,C,08:30,13:01", "second,B,09:30,")
	d.would(halfGood, "second: … arrived at B to load, 09:30…")
}

func TestOnlyARowThatNamesAContainerIsTakenForAnotherHauliers(t *testing.T) {
	t.Parallel()
	const foreign, unknown = "set aside, line 2: no task has this container…", "refused: gate.csv, line 2: task or container … not found…"
	d := chain.at(t, "13:00")
	d.would(gateLog("id,outcome,time", tghu+",done,09:30"), foreign)
	d.would(gateLog("id,container,outcome,time", "theirs,"+tghu+",done,09:30"), foreign)
	d.would(gateLog("container,outcome,time", "ABCD1234,done,09:30"), foreign)
	d.would(gateLog("id,outcome,time", "ABCD1234,done,09:30"), unknown)
	d.would(gateLog("id,container,outcome,time", "slip,"+csqu+",done,09:30"), unknown)
	d.would(gateLog("container,outcome,time,at", csqu+",arrived,09:30,DEPOT"), "set aside, line 2: none of this container's tasks goes by that gate…")
	d.would(gateLog("container,outcome,time,at", csqu+",loaded,09:30,DEPOT"), "refused: … has no such step at DEPOT")
	typed := gateLog("id,outcome,time", tghu+",done,09:30")
	typed.Typed = true
	d.would(typed, unknown)
}

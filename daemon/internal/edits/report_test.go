package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
)

func TestAReportThatCannotBeTrueIsRefused(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "09:00")
	d.would(done("J1").when("09:01"), "refused: 09:01 has not come yet; a report is of what has happened")
	d.would(loaded("J1").number("40HC"), `refused: "40HC" is not a container's number, such as MSKU9070323`)
	d.would(done("J1.1").times(2), "refused: a container's name or number is that of one container, not of 2; …")
	d.would(done("J1").number(csqu).times(2), "refused: a container's name or number is that of one container, not of 2; …")
	d.would(done("J2"), `refused: task or container "J2" not found; …`)
	d.would(done("J1.4"), "refused: container J1.4 not found; …")
	d.would(done("J1").by("T009"), "refused: …T009…")
	d.would(done("J1").at("Z"), "refused: …unknown terminal…")
}

func TestATruckThatHasLeftTheFleetCanStillBeReportedOn(t *testing.T) {
	t.Parallel()
	d := abreast.at(t, "09:40")
	d.Config = portWith(t, "fleet.trucks = 1")
	d.would(done("J1").by("t002"), "J1: the move by T002 at 08:30 done, container J1.2")
}

func TestWhatFitsIsRecordedAndTheRestCounted(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:40")
	d.must(changes.Checked(func(tx *txn.Txn) ([]edits.Line, error) {
		refused, err := edits.ReportWhatFits(tx, []importers.Report{{Subject: "nobody", Containers: 2}, {Subject: "first", When: tx.Now}, {Subject: "second", When: tx.Now + 1}})
		assert.Equal(t, 2, refused)
		return nil, err
	}))
	d.logged("done first: the move by T001 at 08:30 done, 09:40")
}

func TestOnlyAReportThatFreesOrTakesAContainerLeavesThePlanOutOfDate(t *testing.T) {
	t.Parallel()
	d := listed.at(t, "08:50")
	for i, step := range []struct {
		change  changes.Change
		revises bool
	}{
		{loaded("J1.1").number(csqu), false}, {retract("J1.1"), true},
		{loaded("J1.1").number(tghu), true}, {retract("J1.1"), true},
		{loaded("J1.3").by("T001"), true}, {retract("J1.3"), true},
		{loaded("J1.1"), false}, {retract("J1.1"), false},
		{loaded("J2").number("ABCU0000001"), false}, {retract("J2"), false},
		{delay("T001", 10), false},
		{done("J2"), false}, {retract("J2"), true},
		{failed("J2"), true}, {done("J2"), true},
		{done("J1.3"), true},
	} {
		assert.Equal(t, step.revises, d.revises(step.change), "step %d: %+v", i, step.change)
	}
}

package edits_test

import (
	"testing"

	"drayd/daemon/internal/changes"
)

func TestTheLastReportsOfATaskOrOfOneContainerAreTakenBack(t *testing.T) {
	t.Parallel()
	d := abreast.at(t, "08:50")
	d.would(retract("J1"), "refused: J1 has 0 reports to take back")
	d.would(retract("J1.3"), "refused: container J1.3 not found; …")
	d.would(retract("J9"), `refused: task or container "J9" not found; …`)
	d.does(failed("J1.2"), "J1: the move by T002 at 08:30 failed, container J1.2; the container is back in the pool")
	d.must(loaded("J1.1").when("08:45").number(csqu), arrived("J1.1").at("A").when("08:30"))
	const arrival, loading = `J1: the report "arrived by T001 at 08:30" of J1.1 is taken back`, `J1: the report "loaded by T001, ` + csqu + ` at 08:45" of J1.1 is taken back`
	d.would(retract("J1"), arrival)
	d.would(changes.Retract{Subject: csqu, Containers: new(2)}, arrival, loading)
	d.would(changes.Retract{Subject: csqu, Containers: new(3)}, "refused: "+csqu+" has 2 reports to take back")
	d.does(retract("J1.2"), `J1: the report "failed by T002" of J1.2 is taken back`)
	d.has("J1", csqu+" planned T001", "planned T002")
}

func TestAContainersNumberTakesBackTheLastReportOfAnyOfItsMoves(t *testing.T) {
	t.Parallel()
	d := chain.at(t, "12:30")
	d.must(loaded("out"), done("in"))
	d.does(retract(csqu), `in: the report "done by T001" is taken back`)
}

package edits_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestAContainerOnAnotherTruckIsNeverPresumedDelivered(t *testing.T) {
	t.Parallel()
	const notOnSheet = "refused: container third.1 is not on the sheet of T002"
	d := round.at(t, "09:00")
	for _, step := range []report{arrived("third.1"), arrived("third.1").at("C"), arrived("third.1").at("B"), arrived("third.1").at("A").to(store.ToLoad), left("third.1"), failed("third.1")} {
		d.would(step.by("T002"), notOnSheet)
	}
	assert.True(t, d.revises(loaded("third.1").by("T002")))
	d.logged("loaded third: container third.1 loaded, 09:00; warning: it is aboard T002, whose sheet does not have it; once it is delivered: `report done third`")
	d.attention("task third on T001 …no container left for it…", "container third.1 is aboard T002…")
	d.replan()
	assert.Empty(t, d.task("third").Moves)
	d.at("09:40").would(arrived("third").at("B"), notOnSheet)
	d.would(done("third").at("B"), "third: container third.1 failed; the container is at B")
	d.would(done("third").at("A"), "third: container third.1 done, by T002, whose sheet does not have it")
	assert.False(t, d.revises(arrived("third")))
	assert.Equal(t, model.TerminalCode("A"), d.facts("third")[1].Place)
	assert.True(t, d.revises(failed("third")))
	assert.True(t, d.revises(retract("third")))
	d.at("06 07:00").plan()
	d.attention("container third.1 is aboard T002…`report done third…")
	d.does(done("third"), "third: container third.1 done, by T002, whose sheet does not have it")
	d.has("third", "done T002")
	d.attention()
	d.would(loaded("third.1").by("T001"), "refused: container third.1 is reported delivered already")
}

// facts returns those that stand about a task, as they were entered.
func (d *dispatcher) facts(task model.TaskID) []store.Fact {
	facts := stored(d, func(tx *store.Tx) ([]store.Fact, error) { return tx.FactsOfTasks([]model.TaskID{task}) })
	slices.SortFunc(facts, func(a, b store.Fact) int { return cmp.Compare(a.ID, b.ID) })
	return facts
}

func TestAContainerOnAnotherTruckStillMakesItsStop(t *testing.T) {
	t.Parallel()
	d := door.at(t, "08:10")
	d.must(loaded(msku).by("T002"))
	d.at("10:30").must(arrived("R1").by("T002").at("C").when("08:40"), arrived("R1").by("T002").to(store.ToStop).when("08:45"), left("R1").by("T002").when("10:00"), arrived("R1").by("T002").at("A"))
	var steps []string
	for _, fact := range d.facts("R1") {
		steps = append(steps, strings.TrimSpace(fmt.Sprint(fact.Truck, " ", fact.Kind, " ", fact.Place, " ", fact.Purpose)))
	}
	assert.Equal(t, []string{"T002 loaded", "T002 arrived C stop", "T002 arrived C stop", "T002 left C", "T002 arrived A"}, steps)
}

func TestTwoTrucksCannotBothHaveTakenOneContainer(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.must(loaded("first").when("08:45"))
	d.would(loaded("first.1").by("T002").when("08:40"), "first: container first.1 loaded, 08:40; warning: it is also reported to have gone with T001; if this move was not made: …")
}

func TestOfAContainersMovesAnotherTruckHasTheOneOfThatTime(t *testing.T) {
	t.Parallel()
	d := chain.at(t, "12:20")
	d.would(loaded(csqu).by("T002").when("08:45"), "in: container in.1 loaded, 08:45; warning: it is aboard T002…")
	d.would(loaded(csqu).by("T002").when("12:15"), "out: container out.1 loaded, 12:15; warning: it is aboard T002…")

	d = blank.at(t, "09:00")
	d.must(tasks(window+",container", "in,A,B,08:00,10:00,"+csqu, "out,B,C,12:00,13:30,"+csqu))
	d.would(loaded(csqu).by("T002"), "in: container in.1 loaded, 09:00; warning: it is aboard T002…")
}

func TestAMoveOutsideThePlanIsOfAContainerThatCanBeSpared(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "09:45")
	d.does(done("J1").outside().by("T002").at("B").number("MSKU9070324"), "J1: one container moved outside the plan: J1.3; warning: the ISO 6346 check digit of MSKU9070324 should be 3, so look for a typing slip")
	assert.Equal(t, []store.Fact{{ID: 1, Entered: d.Now(), Kind: store.FactDone, Task: "J1", Box: 3, Number: "MSKU9070324", Corrects: true, Version: 1}}, d.facts("J1"))
	d.must(done("J1").outside())
	d.does(done("J1").outside(), "J1: has no container left to move, so nothing has changed", noChange)
	d.does(done("J1.1").outside(), "J1: the move by T001 at 08:30 failed, container J1.1", "J1: one container moved outside the plan: J1.1")
	d.has("J1", "done", "done", "MSKU9070324 done")

	unpresumed.at(t, "09:45").does(done("first").outside(), "first: the move by T001 at 08:30 failed", "first: one container moved outside the plan")
}

func TestATruckThatHasAnotherContainerIsNotPresumedToMoveItsOwn(t *testing.T) {
	t.Parallel()
	d := listed.at(t, "09:41")
	d.must(loaded("J2.1").by("T001").when("08:50"), done("J2").when("09:35"))
	assert.Contains(t, d.task("J1.1").Moves[0].Why, "the truck was reported with a container that is not on its sheet")
	d.has("J1.1", csqu+" unconfirmed T001")
}

func TestATimedReportOfATaskIsOfItsStrayContainerOnlyIfItNamesThatTruck(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "09:40")
	d.must(loaded("J1.3").by("T002").when("08:45"))
	d.would(done("J1").when("09:30"), "J1: the move by T001 at 08:30 done, 09:30, container J1.1", "note: …")
	d.would(done("J1").when("09:30").by("T002"), "J1: container J1.3 done, 09:30, by T002, whose sheet does not have it")
	d.would(done("J1"), "J1: container J1.3 done, by T002, whose sheet does not have it")
}

package edits_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
	"drayd/store"
)

// tap is by the driver of T001, now, about a task's first container.
func (d *dispatcher) tap(step store.FactKind, task model.TaskID, details ...func(*changes.Tap)) changes.Tap {
	tap := changes.Tap{Sheet: d.sheet(), Kind: step, Task: task, Box: 1, When: d.Now()}
	for _, detail := range details {
		detail(&tap)
	}
	return tap
}

func atStop(t *changes.Tap)        { t.AtStop = true }
func atDestination(t *changes.Tap) { t.AtDestination = true }
func stillAboard(t *changes.Tap)   { t.StillAboard, t.Obstacle = true, "papers" }

func ofBox(box store.Box) func(*changes.Tap) { return func(t *changes.Tap) { t.Box = box } }

func keyed(id store.TapID) func(*changes.Tap) { return func(t *changes.Tap) { t.ID = id } }

func leftAt(place model.TerminalCode) func(*changes.Tap) {
	return func(t *changes.Tap) { t.LeftAt, t.Obstacle = place, "damaged" }
}

func onlyNumber(number string) func(*changes.Tap) {
	return func(t *changes.Tap) { t.Number, t.NumberOnly = number, true }
}

func behind(minutes model.Minutes) func(*changes.Tap) {
	return func(t *changes.Tap) { t.Behind = minutes }
}

// passesOn checks that a tap is not taken, and what the dispatcher is told of it.
func (d *dispatcher) passesOn(tap changes.Tap, want string) {
	d.t.Helper()
	receipt, err := d.Send(d.t.Context(), tap, changes.Terms{Unwatched: true})
	require.NoError(d.t, err)
	assert.True(d.t, receipt.Unfit)
	d.logged(fmt.Sprintf("warning %s: the driver of %[1]s tapped %s", tap.Sheet.Truck, want))
}

func TestEachTapIsOfItsOwnStepAndPlace(t *testing.T) {
	t.Parallel()
	const move = "R1: the move by T001 at 09:15 "
	d := door.at(t, "09:15")
	d.does(d.tap(store.FactArrived, "R1"), move+"arrived at A to load, 09:15; delivery is expected at 12:15")
	d.does(d.tap(store.FactArrived, "R1"), "R1: was reported arrived at 09:15 already", noChange)
	d.does(d.at("10:00").tap(store.FactArrived, "R1", atStop), move+"arrived at its stop, C, 10:00; …")
	d.would(d.tap(store.FactFailed, "R1", leftAt("B")), move+"failed, 10:00; container damaged or wrong; the container is at B, and is to be fetched from there; …")
	d.does(d.at("11:30").tap(store.FactLeft, "R1"), move+"left its stop, 11:30; …")
	d.does(d.at("12:00").tap(store.FactArrived, "R1", atDestination), move+"arrived at A to unload, 12:00; …")
	d.does(d.at("12:15").tap(store.FactDone, "R1"), move+"done, 12:15")
	var places []model.TerminalCode
	for _, fact := range d.facts("R1") {
		places = append(places, fact.Place)
	}
	assert.Equal(t, []model.TerminalCode{"A", "C", "C", "A", "A"}, places)
}

func TestATapThatDoesNotFitIsPassedOnToTheDispatcherOnce(t *testing.T) {
	t.Parallel()
	d := listed.at(t, "05:59")
	d.passesOn(d.tap(store.FactLoaded, "J1", ofBox(0)), "loaded (J1) at 05:59, which was not taken: its shift has not begun")
	d.would(d.at("06:00").tap(store.FactArrived, "J1"), "J1: the move by T001 at 08:30 arrived at A to load…")
	d.at("09:00").passesOn(d.tap(store.FactLoaded, "J9"), "loaded (J9.1) at 09:00, which was not taken: task J9 is no longer on the sheet; call the driver")
	d.passesOn(d.tap(store.FactLoaded, "J2"), "loaded (J2.1) …: task J2 is no longer on the sheet; call the driver")
	d.passesOn(d.tap(store.FactLoaded, "J1", onlyNumber("40HC")), `a container's number (J1.1, 40HC) …: "40HC" is not a container's number…`)
	d.passesOn(d.tap(store.FactLoaded, "J1", onlyNumber(csqu)), "a container's number …: nothing is reported of that move")
	d.passesOn(d.tap(store.FactFailed, "J1", leftAt("Z")), "failed (J1.1, container damaged or wrong, Z) …: the port has no terminal Z")
	d.would(d.at("10:09").tap(store.FactDelay, "", behind(10)), "T001: 10 min behind its sheet")
	late := d.at("10:10").tap(store.FactDelay, "", behind(10))
	d.passesOn(late, "delay (10 min) at 10:10, which was not taken: the sheet has no leg left to be behind on")
	before := stored(d, (*store.Tx).LastEntry)
	d.must(late)
	assert.Equal(t, before, stored(d, (*store.Tx).LastEntry))
}

func TestATapIsUndoneEvenIfItsUndoComesFirst(t *testing.T) {
	t.Parallel()
	d := round.at(t, "08:45")
	undo := func(id store.TapID) changes.Change { return changes.UndoTap{Sheet: d.sheet(), ID: id} }
	d.does(undo("early"), noChange)
	receipt, err := d.Send(t.Context(), d.tap(store.FactFailed, "first", keyed("early")), changes.Terms{})
	require.NoError(t, err)
	assert.Equal(t, changes.Receipt{By: "dispatcher"}, receipt)
	d.must(d.tap(store.FactLoaded, "first", keyed("one")), d.tap(store.FactDelay, "", behind(30), keyed("two")))
	d.does(undo("one"), `first: the report "loaded by T001 at 08:45" is taken back`)
	assert.False(t, d.revises(undo("two")))
	assert.Equal(t, d.instant("09:30"), d.task("first").ETA)
}

func TestATapThatOnlyAddsToAStepInventsNoTime(t *testing.T) {
	t.Parallel()
	const move = "first: the move by T001 at 08:30 "
	d := round.at(t, "08:30")
	d.must(d.tap(store.FactArrived, "first"))
	d.would(d.at("08:50").tap(store.FactFailed, "first", stillAboard), move+"loaded, 08:50; not delivered, and still on the truck: papers or release missing")
	d.must(d.tap(store.FactLoaded, "first"))
	d.does(d.at("09:00").tap(store.FactLoaded, "first", onlyNumber(csqu)), move+"loaded, 08:50, container "+csqu+"; delivery is expected at 09:35")
	d.does(d.tap(store.FactLoaded, "first", onlyNumber(msku)), move+"loaded, 08:50, container "+msku+"; delivery is expected at 09:35")
	d.must(loaded("first").number(tghu))
	d.would(d.tap(store.FactLoaded, "first", onlyNumber(csqu)), move+"…its container is reported with two numbers…")
	d.must(d.at("09:20").tap(store.FactArrived, "first", atDestination))
	d.does(d.at("09:25").tap(store.FactFailed, "first", stillAboard), move+"arrived at B to unload, 09:20; not delivered, and still on the truck: papers or release missing")
	d.would(failed("first"), "refused: the driver of T001 had first.1 aboard, so say where it was left…")
}

func TestATapIsOfTheLineThatWasTapped(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "10:15")
	d.would(d.tap(store.FactLoaded, "J1", ofBox(3)), "J1: the move by T001 at 11:30 loaded, 10:15, container J1.3…")
	fromOldPage := d.tap(store.FactLoaded, "J1", ofBox(0))
	d.would(fromOldPage, "J1: the move by T001 at 10:00 loaded, 10:15, container J1.2…")
	fromOldPage.Leg = d.task("J1").Moves[0].ID
	d.does(fromOldPage, "J1: the move by T001 at 08:30 loaded, 10:15, container J1.1…")
	d.would(fromOldPage, "J1: was reported loaded at 10:15 already, container J1.1")
	fromOldPage.Leg = d.task("J1").Moves[1].ID
	d.would(fromOldPage, "J1: the move by T001 at 10:00 loaded, 10:15, container J1.2…")
}

func TestADriverWhoTookAContainerBeforeLearningOfAReplanIsBelieved(t *testing.T) {
	t.Parallel()
	d := round.at(t, "08:05")
	d.must(pin("third", "T002", ""))
	d.replan()
	d.does(d.at("10:45").tap(store.FactLoaded, "third"), "third: container third.1 loaded, 10:45; warning: it is aboard T001, whose sheet does not have it…")
	d.does(d.at("10:50").tap(store.FactLoaded, "third", onlyNumber(csqu)), "third: container third.1 loaded, 10:45; …")
	d.does(d.at("11:15").tap(store.FactArrived, "third", atDestination), "third: container third.1 arrived, 11:15; …")
	d.would(d.at("11:20").tap(store.FactFailed, "third", stillAboard), "third: container third.1 arrived, 11:15; not delivered, and still on the truck…")
	d.would(d.tap(store.FactDone, "third"), "third: container third.1 done, 11:20, by T001, whose sheet does not have it")
}

func TestATapOfAContainerThatHasGoneToAnotherSheetExchangesIt(t *testing.T) {
	t.Parallel()
	d := abreast.at(t, "07:30")
	d.must(pin("J1.1", "T002", ""), pin("J1.2", "T001", ""))
	d.plan()
	d.does(d.at("08:45").tap(store.FactLoaded, "J1"), "J1: the move by T001 at 08:30 loaded, 08:45, container J1.1…")
	d.has("J1", "planned T001", "planned T002")
	d.would(d.at("08:50").tap(store.FactLoaded, "J1", ofBox(2)), "J1: container J1.2 loaded, 08:50; warning: it is aboard T001, whose sheet does not have it…")
}

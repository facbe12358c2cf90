package edits_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

func out(truck, from, at string) changes.TakeOut {
	return changes.TakeOut{Truck: truck, From: dated(from), At: at}
}

func back(truck, from, at string) changes.Change {
	return changes.BringBack{Truck: truck, From: dated(from), At: at}
}

// outage is one that no reading of fields has put right.
func (d *dispatcher) outage(start, end string) changes.Checked {
	return func(tx *txn.Txn) ([]edits.Line, error) {
		change, err := edits.TruckOut(tx, store.Outage{Truck: "T002", Period: model.Period{Start: d.instant(start), End: d.instant(end)}})
		return []edits.Line{change.Line}, err
	}
}

func (d *dispatcher) outages(want ...string) {
	d.t.Helper()
	var got []string
	for _, o := range stored(d, func(tx *store.Tx) ([]store.Outage, error) { return tx.Outages(0) }) {
		got = append(got, strings.TrimSpace(fmt.Sprint(o.Truck, " ", d.Config.Calendar.Format(o.Start), " to ", d.Config.Calendar.Format(o.End), " ", o.Position)))
	}
	d.reads(got, want...)
}

const (
	standsAtA = "note: nobody has said where T001 stands, so it is taken to be at A, with any container that it has aboard"
	twoPooled = "2 containers of its later legs back in the pool"
)

func TestAnOutageThatMakesNoSenseIsRefused(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.would(d.outage("08:00", "09:00"), "refused: the truck must be out until some time after it goes out, and after now")
	d.would(d.outage("10:00", "10:00"), "refused: the truck must be out until…")
	d.would(out("T002", "09:01", "A"), "refused: a position can be given only for a truck that is out already, and 09:01 has not come yet; …")
	d.would(back("T002", "", ""), "refused: truck T002 is not out of service")
	assert.True(t, d.revises(d.outage("10:00", "11:00")))
	d.logged("truck-out T002: out of service from 10:00 until 11:00")
	d.would(d.outage("10:59", "12:00"), "refused: truck T002 is out of service from 10:00 already; `truck back` ends that")
	d.would(d.outage("11:00", "12:00"), "T002: out of service from 11:00 until 12:00")
	d.would(back("T002", "", "A"), "refused: truck T002 is not out until 10:00, so it has no position to correct")
	d.at("11:00").would(back("T002", "", ""), "refused: truck T002 is not out of service")
	d.at("09:00").does(back("T002", "", ""), "T002: back in service from 09:00")
	d.outages()
}

func TestABreakdownLeavesTheContainerWhereTheTruckIs(t *testing.T) {
	t.Parallel()
	const way = "it was on its way from A to B with task first, "
	d := round.at(t, "09:00")
	d.would(out("T001", "", ""), "T001: out of service from 09:00, at A; "+way+
		"whose container is taken to be at A (if it arrived: `report done first --truck T001`; if it is elsewhere: `report failed first --truck T001 --at TERMINAL`); "+twoPooled, standsAtA, disrupts)
	d.would(out("T001", "", "B"), "T001: out of service from 09:00, at B; "+way+"whose container is at B but may not be unloaded, and so is unconfirmed …; "+twoPooled, disrupts)
	d.does(out("T001", "", "C"), "T001: out of service from 09:00, at C; "+way+
		"whose container is to be fetched from C (if it was never loaded: `report failed first --truck T001 --at A`); "+twoPooled, disrupts)
	d.has("first", "pending at C")
	d.has("second", "pending")
	d.would(failed("first").by("T001").at("DEPOT"), "first: … failed, 09:00; the container is at DEPOT, and is to be fetched from there")

	d = round.at(t, "09:20")
	d.must(arrived("first").at("B").when("09:15"))
	d.does(out("T001", "", ""), "T001: out of service from 09:20, at B; "+way+"whose container is at B but may not be unloaded…", "note: … at B, …", disrupts)
	d.has("first", "unconfirmed T001")
}

func TestABreakdownWithNothingAboardOnlyVoidsTheLaterLegs(t *testing.T) {
	t.Parallel()
	d := round.at(t, "07:30")
	d.would(out("T001", "", ""), "T001: out of service from 07:30; 3 containers of its later legs back in the pool")
	d.at("08:00").would(out("T001", "", ""), "T001: out of service from 08:00; 3 containers of its later legs back in the pool", disrupts)
	d.at("09:30").would(out("T001", "", ""), "T001: out of service from 09:30; "+twoPooled, disrupts)
	d.at("12:00").would(out("T001", "", ""), "T001: out of service from 12:00")
	d.at("11:45").does(out("T001", "", "C"), "T001: out of service from 11:45, at C; it was on its way from A to DEPOT", disrupts)
}

func TestABookedOutageWaitsForTheMoveThatIsUnderWay(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.would(out("T001", "09:10", ""), "T001: out of service from 09:30; "+twoPooled, disrupts)
	d.would(out("T001", "10:00", ""), "T001: out of service from 10:00; "+twoPooled, disrupts)
	d.would(out("T001", "12:00", ""), "T001: out of service from 12:00")
	d.at("09:40").must(done("first").when("09:35"))
	d.would(out("T001", "09:20", ""), "T001: out of service from 09:35; "+twoPooled, disrupts)
}

func TestATruckThatEndsItsDayAwayIsReplannedForAnOutageAtTheYard(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.planWith(tasks(window, "dusk,A,B,19:00,20:00"), "dusk", "T001")
	d.would(out("T001", "20:00", ""), "T001: out of service from 20:00")
	d.at("09:00").would(out("T001", "20:00", ""), "T001: out of service from 20:00", disrupts)
}

func TestAnOutageThatIsEnteredLatePutsPastMovesInDoubtAndRemovesNone(t *testing.T) {
	t.Parallel()
	d := round.at(t, "10:40")
	d.does(out("T001", "08:30", ""), "T001: out of service from 08:30, at A; 1 container of its later legs back in the pool; "+
		"2 moves of its sheet since then (first, second) may or may not have been made, and `report failed --unconfirmed --truck T001` says that none was", standsAtA, disrupts)
	d.has("first", "unconfirmed T001")
	d.has("third", "pending")
	legs, err := d.History(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []model.TaskID{"", "first", "second"}, view.Each(legs, func(leg store.Leg) model.TaskID { return leg.Task }))
	d.outages("T001 08:30 to … A")
	d.plan()
	d.has("first", "unconfirmed T001")
	d.must(done("first"))
	d.does(back("T001", "09:00", "C"), "T001: back in service from 09:00 at C")
	d.has("first", "done T001")

	d = round.at(t, "10:40")
	for _, atWork := range []report{arrived("second").at("B").when("09:30"), loaded("second").when("09:45"), done("second"), failed("second").at("A")} {
		d.must(atWork)
		d.would(out("T001", "08:10", ""), "refused: truck T001 was reported on its move at 09:30; give a later time, or take that back with `report undo second`")
		d.must(retract("second"))
	}
	d.must(failed("third"))
	d.would(out("T001", "09:30", ""), "T001: out of service from 09:30, at B; 1 move of its sheet since then (second) may or may not …", "note: …", disrupts)
}

func TestATruckThatWasReportedAtAMoveByThenBrokeDownOnIt(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:30")
	d.must(arrived("second").at("B"))
	d.would(out("T001", "", "B"), "T001: out of service from 09:30, at B; it was on its way from B to C with task second, …", disrupts)

	d = pair.at(t, "09:00")
	d.must(arrived("twin.1").at("A"))
	d.would(out("T001", "", "A"), "T001: …twin.1…twin.2 --truck T001 --at TERMINAL`)", disrupts)
}

func TestALoadThatWasDueIsNotPresumedDeliveredByABrokenTruck(t *testing.T) {
	t.Parallel()
	const aboard = "it was last reported with task first aboard, which is now unconfirmed (if it was delivered: `report done first --truck T001`; if it is still aboard: `report failed first --truck T001 --at "
	d := round.at(t, "09:30")
	d.must(loaded("first").when("08:45"))
	d.would(out("T001", "", "C"), "T001: out of service from 09:30, at C; "+aboard+"C`); "+twoPooled, disrupts)
	d.at("20:00").would(out("T001", "", ""), "T001: out of service from 20:00")
	d.at("09:30").does(out("T001", "", ""), "T001: out of service from 09:30; "+aboard+"TERMINAL`); "+twoPooled, disrupts)
	d.has("first", "unconfirmed T001")

	d = round.at(t, "09:35")
	d.must(delay("T001", 60))
	d.at("10:00").does(out("T001", "", "C"), "T001: …with task first, which may have been delivered before the delay, and so is unconfirmed …--at C`); "+twoPooled, disrupts)
	d.has("first", "unconfirmed T001")
	d.does(failed("first").by("T001").at("C"), "first: … failed; the container is at C, and is to be fetched from there")
}

func TestABreakdownAroundAStopSaysWhetherTheStopIsStillToBeMade(t *testing.T) {
	t.Parallel()
	const way = "it was on its way from A by C to A with task R1, "
	d := door.at(t, "09:40")
	d.would(out("T001", "", "A"), "T001: out of service from 09:40, at A; "+way+"whose container is taken to be at A …TERMINAL`)", disrupts)
	d.at("10:40").must(arrived("R1").at("C").when("10:00"))
	d.would(out("T001", "", ""), "T001: out of service from 10:40, at C; "+way+"whose container is to be fetched from C; its stop at C is taken as still to be made …", "note: …", disrupts)
	d.must(left("R1"))
	d.would(out("T001", "", "A"), "T001: …"+way+"whose container is at A but may not be unloaded…", disrupts)
	d.does(out("T001", "", "B"), "T001: …"+way+"whose container is to be fetched from B; its work at C is done, so it does not stop there again", disrupts)
	d.has("R1", msku+" pending at B")
}

func TestBothContainersOfAChassisBreakDownAndAreTowedTogether(t *testing.T) {
	t.Parallel()
	d := pair.at(t, "09:30")
	d.does(out("T001", "", "C"), "T001: out of service from 09:30, at C; it was on its way …to be fetched from C…; it was on its way …to be fetched from C…", disrupts)
	d.does(back("T001", "", "DEPOT"), "T001: back in service from 09:30 at DEPOT, with the container of task twin …twin.1…, with the container of task twin …twin.2…")
	d.has("twin", "pending at DEPOT", "pending at DEPOT")
}

func TestATruckThatIsBroughtBackElsewhereTakesItsContainerAlong(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	d.must(out("T001", "", "C"))
	d.at("09:10").would(back("T001", "", ""), "T001: back in service from 09:10")
	d.would(back("T001", "", "C"), "T001: back in service from 09:10 at C")
	d.does(back("T001", "", "DEPOT"), "T001: back in service from 09:10 at DEPOT, with the container of task first (if that was left behind: `report failed first --truck T001 --at C`)")
	d.has("first", "pending at DEPOT")
	d.outages("T001 09:00 to 09:10 DEPOT")
	d.must(changes.Undo{})
	d.does(back("T001", "", "B"), "T001: back in service from 09:10 at B, with task first, whose container is at B but may not be unloaded…")
	d.has("first", "unconfirmed T001")
	d.must(changes.Undo{}, done("first").outside())
	d.would(back("T001", "", "DEPOT"), "T001: back in service from 09:10 at DEPOT")
}

func TestAnOutageThatHasBegunKeepsAMinuteSoThatItsPositionCounts(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "09:00")
	d.must(out("T001", "", ""))
	d.does(back("T001", "", "A"), "T001: back in service from 09:00 at A")
	d.outages("T001 09:00 to 09:01 A")
}

func TestALaterReturnOrAnotherPlaceVoidsWhatWasPlannedAfterTheOutage(t *testing.T) {
	t.Parallel()
	const pooled = "; 1 container of its later legs back in the pool"
	d := blank.at(t, "06:00")
	d.must(d.outage("06:00", "10:00"))
	d.planWith(tasks(window, "J1,A,B,08:00,18:00"), "J1", "T002")
	d.at("09:00").would(back("T002", "10:00", ""), "T002: back in service from 10:00")
	d.would(back("T002", "10:01", ""), "T002: back in service from 10:01"+pooled, disrupts)
	d.would(back("T002", "", "C"), "T002: back in service from 09:00 at C"+pooled, disrupts)
	d.at("11:00").must(loaded("J1"))
	d.would(back("T002", "09:30", "C"), "refused: truck T002 was reported on its move at 10:30; …")
}

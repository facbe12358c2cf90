package ledger_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

func whyNext(l *ledger.Ledger) string {
	return strings.ReplaceAll(l.Why(l.Move(next)).String(), "2026-03-02 ", "")
}

func ordered(change func(*store.Task)) func(*port) { return func(p *port) { change(p.order("next")) } }

func TestATroubleIsWordedWithWhatStandsInTheWay(t *testing.T) {
	cancel, withU := ordered(func(o *store.Task) { o.Cancelled = true }), func(p *port) { p.Fleet = append(p.Fleet, model.Truck{ID: "U"}) }
	ownOrder := func(order store.BoxOrder) func(*port) {
		return ordered(func(o *store.Task) { o.SetBoxes([]store.BoxOrder{order}) })
	}
	arriveBy := func(deadline string) func(*port) {
		return ordered(func(o *store.Task) {
			o.ArriveBy, o.Deadline, o.NoDeadline = at("11:00"), cmp.Or(at(deadline), at("11:00")), deadline == "-"
		})
	}
	sealed := func(trouble ledger.Trouble) func(*port) {
		return func(p *port) {
			p.SealedUntil, p.Seals = at("11:00"), []store.Seal{{Leg: next, Trouble: string(trouble)}}
		}
	}
	stories{
		"none":               {"08:00", asPrinted, ""},
		"cancelled":          {"08:00", cancel, "the task is cancelled"},
		"afterwards":         {"12:00", cancel, "the task was cancelled before it began"},
		"cancelled singly":   {"08:00", ownOrder(store.BoxOrder{Box: 1, Cancelled: true}), "container next.1 is cancelled"},
		"hired":              {"08:00", func(p *port) { p.hire("next") }, "container next.1 is hired out to Delta"},
		"gone":               {"08:00", func(p *port) { p.tellOffSheet("next", "", "done 07:00") }, "the task has no container left for it at B"},
		"rerouted":           {"08:00", ordered(func(o *store.Task) { o.From, o.Via = "A", "D" }), "it goes from B to C, but the container is to go from A by D to C"},
		"stop missed":        {"08:00", func(p *port) { p.stopAtA(); p.order("next").ViaBy = at("11:00") }, "the truck gets to A at 11:15, after its appointment, which is by 11:00"},
		"put off just now":   {"08:00", func(p *port) { p.amend("next", "08:00").Available = at("11:00") }, "the container is not available until 11:00"},
		"deadline":           {"08:00", ordered(func(o *store.Task) { o.Deadline = at("11:10") }), "it ends after the deadline, now 11:10"},
		"arrival":            {"08:00", arriveBy("-"), "it arrives after the latest arrival, 11:00"},
		"arrival first":      {"08:00", arriveBy("11:16"), "it arrives after the latest arrival, 11:00"},
		"deadline first":     {"08:00", arriveBy("11:15"), "it ends after the deadline, now 11:15"},
		"pickup":             {"08:00", ordered(func(o *store.Task) { o.PickupBy = at("10:00") }), "the truck gets there after the latest pickup, 10:00"},
		"delivery slot":      {"08:00", ordered(func(o *store.Task) { o.DeliverFrom = at("11:20") }), "it unloads before the earliest delivery, now 11:20"},
		"equipment":          {"08:00", ordered(func(o *store.Task) { o.Requires = "reefer" }), "it needs reefer, which the truck lacks"},
		"duty":               {"08:00", func(p *port) { p.Rules.MaxDuty = 120 }, "it would keep the driver on duty for 3 h 00"},
		"pinned":             {"08:00", then(withU, ordered(func(o *store.Task) { o.Pin.Truck = "U" })), "the task is pinned elsewhere"},
		"pinned singly":      {"08:00", then(withU, ownOrder(store.BoxOrder{Box: 1, Pin: model.Pin{Truck: "U"}})), "container next.1 is pinned elsewhere"},
		"gate":               {"08:00", func(p *port) { p.close("C", "11:00", "11:20") }, "C is closed when the truck needs it"},
		"a gate in its seal": {"11:00", sealed(ledger.GateClosed), "a gate is closed when the truck needs it"},
		"no words for it":    {"12:00", sealed(ledger.Unfit), ""},
		"reported":           {"10:00", told(next, "failed 09:50"), "it was reported failed, but is still on the sheet"},
		"truck sold":         {"08:00", func(p *port) { p.Fleet = nil }, "the truck is no longer in the fleet"},
		"a doubt":            {"10:30", func(p *port) { p.Unprinted = []store.Printing{{Version: 1, Shift: at("08:00")}} }, "it is from a draft whose sheets were never published"},
	}.check(t, asPrinted, whyNext)
}

func TestADisputeQuotesTheReportsThatStand(t *testing.T) {
	const twoTimes = "one step is reported at two times "
	rival := func(truck model.TruckID, line string) func(*port) {
		return func(p *port) { p.tell(p.add(truck, line), "loaded 10:45 number=X1") }
	}
	stories{
		"in order of time":        {"13:00", told(next, "done 12:10; done 11:30; loaded 10:45 number=X1"), twoTimes + "(X1 loaded 10:45, done 11:30, done 12:10)"},
		"not what is corrected":   {"13:00", told(next, "loaded 10:40; failed 11:00; loaded 10:45 corrects; done 11:30 corrects; done 12:10"), twoTimes + "(loaded 10:45, done 11:30, done 12:10)"},
		"an arrival at each gate": {"13:00", told(next, "arrived 10:30; arrived 11:15 corrects; done 11:30; done 12:10"), twoTimes + "(arrived 10:30, arrived 11:15, done 11:30, done 12:10)"},
		"one with no time":        {"13:00", told(next, "done 11:30; failed - entered=12:00"), "it is reported both failed and delivered (done 11:30, failed)"},
		"the first of its rivals": {
			"11:00", then(told(next, "loaded 10:45 number=X1"), rival("U", "one A D 10:30 11:30"), rival("V", "two D A 10:30 11:30")),
			"X1 is reported both as next.1 on T and as one.1 on U",
		},
	}.check(t, asPrinted, whyNext)
}

func TestADisputeComesWithTheCommandsThatSettleIt(t *testing.T) {
	atStop := func(reports string) func(*port) { return then((*port).stopAtA, told(next, reports)) }
	stories{
		"failed and delivered": {"13:00", told(next, "failed 11:00; done 11:30"), "report done next, report failed next"},
		"with another try": {
			"13:00", then(told(next, "done 11:00; failed 11:30"), func(p *port) { p.add("U", "next B C 14:00 15:00") }),
			"report done next --truck T, report failed next --truck T",
		},
		"two deliveries": {"13:00", told(next, "done 11:30; done 12:10"), "report done next --when TIME, report undo next"},
		"two loadings":   {"13:00", told(next, "loaded 10:45; loaded 11:20"), "report loaded next --when TIME, report undo next"},
		"two leavings":   {"13:00", atStop("left 11:30; left 12:10"), "report left next --when TIME, report undo next"},
		"two numbers":    {"13:00", atStop("loaded 10:45 number=X1; left 11:30 number=Y2"), "report loaded next --number NUMBER"},
		"two trucks":     {"13:00", then(told(next, "loaded 10:45"), func(p *port) { p.tellOffSheet("next", "U", "loaded 10:50") }), "report failed next, report undo next"},
		"its next move is made": {"23:00", func(p *port) {
			p.order("next").Container, p.order("last").Container = x, x
			then(told(next, "failed 10:40"), told(last, "done 20:00"))(p)
		}, "report done next, report done next --outside"},
		"a cancelled number": {"13:00", func(p *port) {
			p.order("next").Containers, p.order("next").Container = 3, x+" "+y+" "+z
			p.order("next").SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2, Cancelled: true}, {Box: 3, Cancelled: true}})
			p.tell(next, "loaded 10:45 number="+z)
		}, "report failed next.1, cancel --undo next.3"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		return each(l.HowToSettle(l.Move(next)).Remedies(), func(r say.Remedy) string { return strings.TrimPrefix(r.Command(), "drayd ") })
	})
}

func TestAnObstacleIsWordedWithTheDriversRemark(t *testing.T) {
	for want, fact := range map[string]store.Fact{
		"":                                   {Remark: "flat tyre"},
		"trouble with the truck":             {Obstacle: store.TruckTrouble},
		"trouble with the truck (flat tyre)": {Obstacle: store.TruckTrouble, Remark: "flat tyre"},
	} {
		assert.Equal(t, want, ledger.DescribeObstacle(fact).String())
	}
}

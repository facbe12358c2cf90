package ledger_test

import (
	"fmt"
	"testing"

	"drayd/daemon/internal/ledger"
	"drayd/store"
)

// describeCargo says of each move of "early" what it carries from where, and then lists the task's containers.
func describeCargo(l *ledger.Ledger) string {
	task := l.Tasks["early"]
	return each(task.Moves, func(m *ledger.Move) string {
		return words(m.Truck, m.Name(), m.Source, m.Trouble)
	}) + "; " + each(task.Boxes, func(b *ledger.Box) string { return fmt.Sprint(b.Order.Box) })
}

func TestEachMoveHasTheContainerThatItIsReportedWithOrElseItsOwn(t *testing.T) {
	count := func(n int) func(*port) { return func(p *port) { p.order("early").Containers = n } }
	bothTakeTheFirst := func(p *port) { p.tell(early, "loaded 09:15"); p.tell(added, "loaded 09:35 box=1") }
	stories{
		"as printed":                 {"09:40", asPrinted, "T early.1 A, U early.2 A; 1, 2"},
		"exchanged":                  {"09:40", told(early, "loaded 09:15 box=2"), "T early.2 A, U early.1 A; 1, 2"},
		"one that no sheet has":      {"09:40", func(p *port) { count(3)(p); p.tell(early, "loaded 09:15 box=3") }, "T early.3 A, U early.2 A; 1, 2, 3"},
		"the last that is named":     {"09:40", func(p *port) { count(3)(p); p.tell(early, "loaded 09:15 box=2; arrived 09:00 box=3") }, "T early.2 A, U early.1 A; 1, 2, 3"},
		"like ones are all one":      {"09:40", bothTakeTheFirst, "T early.1 A, U early.2 A; 1, 2"},
		"one that upsets no sheet":   {"09:40", func(p *port) { count(4)(p); p.add("V", "early.4 A B 09:30 10:30"); bothTakeTheFirst(p) }, "T early.1 A, U early.3 A, V early.4 A; 1, 2, 3, 4"},
		"there is no other":          {"09:40", func(p *port) { count(1)(p); bothTakeTheFirst(p) }, "T early.1 A, U early.1 A moved_twice; 1"},
		"cut before it began":        {"09:10", func(p *port) { p.amend("early", "09:05").Containers = 1 }, "T early.1 A, U early.2 no_container; 1"},
		"cut afterwards":             {"09:40", func(p *port) { p.amend("early", "09:20").Containers = 1 }, "T early.1 A, U early.2 A; 1, 2"},
		"the first is dropped":       {"08:30", func(p *port) { count(1)(p); p.order("early").SetBoxes([]store.BoxOrder{{Box: 2}}) }, "T early.1 no_container, U early.2 A; 2"},
		"another went in its place":  {"08:30", func(p *port) { p.tellOffSheet("early", "", "done 08:10 box=3") }, "T early.1 A, U early.2 no_container; 1, 3"},
		"one beyond the count fails": {"08:30", func(p *port) { p.tellOffSheet("early", "", "failed 08:10 box=3") }, "T early.1 A, U early.2 A; 1, 2"},
		"fetched from where it was left": {"09:40", func(p *port) {
			p.tell(early, "failed 09:30 at=C")
			p.order("early").Deadline = at("18:00")
			p.add("V", "early.1 C B 12:00 13:00")
		}, "T early.1, U early.2 A, V early.1 C; 1, 2"},
		"sought where it no longer is": {"09:40", func(p *port) {
			p.tell(early, "failed 09:30 at=C")
			p.add("V", "early.1 A B 12:00 13:00")
		}, "T early.1, U early.2 A, V early.1 no_container; 1, 2"},
		"no exchange between places": {"09:40", func(p *port) {
			p.leg(added).From = "C"
			p.tell(early, "loaded 09:15 box=2")
		}, "T early.2 A, U early.2 no_container; 1, 2"},
	}.check(t, twoOfEarly, describeCargo)
}

func TestMovesAreInTheOrderInWhichTheyHappen(t *testing.T) {
	stories{
		"the first is held up": {"09:40", told(early, "arrived 09:30"), "U early.2 A, T early.1 A; 1, 2"},
	}.check(t, twoOfEarly, describeCargo)
}

package ledger_test

import (
	"testing"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestATaskCountsWhatHasSetOutAndWhatWaits(t *testing.T) {
	stories{
		"before its shift":       {"07:59", asPrinted, "0 moved, 2 unmoved, 0 on running sheets"},
		"in its shift":           {"08:00", asPrinted, "0 moved, 2 unmoved, 2 on running sheets"},
		"one has set out":        {"09:00", asPrinted, "1 moved, 1 unmoved, 1 on running sheets"},
		"one is still going":     {"10:19", asPrinted, "2 moved, 0 unmoved, 0 on running sheets"},
		"both are over":          {"10:20", asPrinted, "2 moved, 0 unmoved, 0 on running sheets finished"},
		"one failed":             {"10:20", told(added, "failed 09:30"), "1 moved, 1 unmoved, 0 on running sheets"},
		"and is called off":      {"10:20", func(p *port) { p.tell(added, "failed 09:30"); p.amend("early", "10:10").Cancelled = true }, "1 moved, 1 unmoved, 0 on running sheets finished"},
		"or taken off a sheet":   {"10:20", func(p *port) { p.tellOffSheet("early", "V", "loaded 09:00 box=2") }, "2 moved, 0 unmoved, 0 on running sheets"},
		"one cancelled singly":   {"07:00", func(p *port) { p.order("early").SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2, Cancelled: true}}) }, "0 moved, 1 unmoved, 0 on running sheets"},
		"all cancelled":          {"07:00", func(p *port) { p.order("early").Cancelled = true }, "0 moved, 2 unmoved, 0 on running sheets"},
		"one for the next shift": {"08:00", func(p *port) { p.leg(added).Start, p.leg(added).End = at("20:00"), at("21:00") }, "0 moved, 2 unmoved, 1 on running sheets"},
	}.check(t, twoOfEarly, func(l *ledger.Ledger) string {
		task := l.Tasks["early"]
		return words(task.Moved(), "moved,", task.Unmoved(), "unmoved,", task.OnRunningSheets(), "on running sheets", flags(map[string]bool{"finished": task.Finished()}))
	})
}

func TestASubjectMeansOneContainerAndNoOther(t *testing.T) {
	alsoOrdered := func(id model.TaskID) func(*port) {
		return func(p *port) {
			p.Orders = append(p.Orders, store.Task{Task: model.Task{ID: id, From: "A", To: "B", Containers: 1}})
		}
	}
	stories{
		"its task's only one":  {"08:00", asPrinted, "early early"},
		"an id used again":     {"08:00", alsoOrdered("early#2"), "early#1 early#1"},
		"one of two":           {"08:00", twoOfEarly, "early.1 early.1"},
		"a task has that name": {"08:00", func(p *port) { twoOfEarly(p); alsoOrdered("early.1")(p) }, "early#1.1 early#1.1"},
		"one that is dropped": {"08:00", func(p *port) {
			twoOfEarly(p)
			p.order("early").SetBoxes([]store.BoxOrder{{Box: 2}, {Box: 3}})
		}, "early early.2"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		return words(l.Subject(l.Move(early)), l.Tasks["early"].Boxes[0].Subject())
	})
}

func TestTheCurrentTaskIsTheFirstThatIsOpen(t *testing.T) {
	stories{
		"none is over":     {"09:59", asPrinted, "early"},
		"one is over":      {"10:00", asPrinted, "next"},
		"one is cancelled": {"08:00", func(p *port) { p.order("early").Cancelled = true }, "next"},
		"all are over":     {"23:00", asPrinted, "last"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string { return string(ledger.Current(l.TasksOf(l.Orders)).ID) })
}

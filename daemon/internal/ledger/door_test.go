package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
)

func TestATruckIsAtADoorFromItsArrivalUntilItIsReportedGone(t *testing.T) {
	atStop := func(reports string) func(*port) { return func(p *port) { p.stopAtA(); p.tell(next, reports) } }
	atCustomers := func(reports string) func(*port) {
		return func(p *port) { p.order("next").ArriveBy = at("11:45"); p.tell(next, reports) }
	}
	stories{
		"on its way":           {"11:00", atStop("loaded 10:45"), "-"},
		"at its stop":          {"11:25", atStop("arrived 11:20 at=A"), "A 11:35"},
		"kept there":           {"11:25", func(p *port) { atStop("arrived 11:15 at=A")(p); p.delay("11:25", 40) }, "A 12:10"},
		"gone":                 {"11:40", atStop("arrived 11:20 at=A; left 11:20"), "-"},
		"turned away":          {"11:40", atStop("arrived 11:20 at=A; failed 11:25"), "-"},
		"beyond its stop":      {"12:05", func(p *port) { atStop("arrived 12:00 at=C")(p); p.order("next").ArriveBy = at("13:00") }, "-"},
		"at a customer's":      {"11:25", atCustomers("arrived 11:20 at=C"), "C 11:35"},
		"bound for that":       {"11:00", atCustomers("loaded 10:45"), "-"},
		"not yet loaded":       {"10:40", atCustomers("arrived 10:30"), "-"},
		"at a terminal's gate": {"11:25", told(next, "arrived 11:20 at=C"), "-"},
	}.check(t, told(early, "done 10:00"), func(l *ledger.Ledger) string {
		assert.Equal(t, next, l.Tour("T").LastSeenOn().ID)
		door, dueOut := l.AtDoor(l.Move(next))
		return words(door, clock(dueOut))
	})
	assert.Nil(t, newPort().read("12:00").Tour("T").LastSeenOn())
}

package ledger_test

import (
	"cmp"
	"testing"

	"drayd/daemon/internal/ledger"
)

// Unloading takes 15 minutes, and the move is printed to arrive at 11:15.
func TestADriverWhoReportsArrivingIsHeldToTheLatestArrival(t *testing.T) {
	arriveBy := func(latest, deadline, reports string) func(*port) {
		return func(p *port) {
			order := p.order("next")
			order.ArriveBy, order.Deadline, order.NoDeadline = at(latest), cmp.Or(at(deadline), at(latest)), deadline == "-"
			p.tell(next, reports)
		}
	}
	stories{
		"in time by its end":      {"13:00", arriveBy("11:15", "-", "done 11:30"), "0 0"},
		"late by its end":         {"13:00", arriveBy("11:15", "-", "done 11:31"), "1 1"},
		"in time, and kept long":  {"13:00", arriveBy("11:15", "-", "arrived 11:15 at=C; done 12:30"), "0 0"},
		"late, and let go early":  {"13:00", arriveBy("11:15", "-", "arrived 11:17 at=C; done 11:20"), "2 2"},
		"late, with a deadline":   {"13:00", arriveBy("11:15", "12:00", "arrived 11:17 at=C; done 11:20"), "2 2"},
		"kept past the deadline":  {"13:00", arriveBy("11:15", "12:00", "arrived 11:15 at=C; done 12:30"), "30 30"},
		"a deadline alone":        {"13:00", told(next, "arrived 11:50 at=C; done 12:03"), "3 3"},
		"a failure is never late": {"13:00", told(next, "failed 12:30"), "0 0"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		return words(int(l.Move(next).Late), int(l.Tasks["next"].Standing(ledger.Verdicts{}).LateBy))
	})
}

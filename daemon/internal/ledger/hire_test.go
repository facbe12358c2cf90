package ledger_test

import (
	"testing"

	"drayd/daemon/internal/ledger"
)

func TestAHireLastsUntilItsHaulierIsReportedOn(t *testing.T) {
	haulier := func(reports string) func(*port) { return func(p *port) { p.tellOffSheet("next", "", reports) } }
	stories{
		"waiting":                   {"23:00", asPrinted, "Delta hired"},
		"delivered":                 {"12:00", haulier("done 11:00"), "Delta by-haulier"},
		"failed before the move":    {"12:00", haulier("failed 10:30"), "carried ended"},
		"failed after it had begun": {"12:00", haulier("failed 10:31"), "ended free"},
		"another container failed":  {"12:00", haulier("failed 10:00 box=2"), "Delta hired"},
		"hired again":               {"12:00", func(p *port) { haulier("failed 10:00")(p); p.hire("next") }, "Delta hired"},
		"cancelled":                 {"12:00", func(p *port) { p.order("next").Cancelled = true }, "Delta"},
		"a driver took it":          {"12:00", told(next, "done 11:30"), "Delta carried"},
		"one with no line for it":   {"12:00", func(p *port) { p.tellOffSheet("next", "U", "done 11:00") }, "Delta"},
	}.check(t, func(p *port) { p.hire("next") }, func(l *ledger.Ledger) string {
		b := l.Tasks["next"].Boxes[0]
		_, ended := b.HireFailure()
		return words(b.Haulier(), flags(map[string]bool{"hired": b.Hired(), "by-haulier": b.DeliveredByHaulier(), "ended": ended, "free": b.IsFree(), "carried": b.Carrier != nil}))
	})
}

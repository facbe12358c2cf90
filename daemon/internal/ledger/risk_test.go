package ledger_test

import (
	"testing"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
)

// A move varies by 108 square minutes, and a drive by 36. The margin is 1.4 deviations, rounded up.
func varying(p *port) { p.Rules.Delays = &model.Delays{Handling: 0.4, Driving: 0.2} }

func TestTheSafeMarginCoversTheWorkSinceTheLastWait(t *testing.T) {
	stories{
		"as printed":         {"08:00", asPrinted, "17 15"},
		"the drive is over":  {"09:00", asPrinted, "15 15"},
		"a minute's wait":    {"09:44", told(early, "loaded 09:44"), "15 15"},
		"no wait":            {"09:45", told(early, "loaded 09:45"), "15 21"},
		"a pair counts once": {"09:45", func(p *port) { p.pair(); p.tell(early, "loaded 09:45") }, "15 21"},
	}.check(t, varying, func(l *ledger.Ledger) string {
		trip := l.Move(next).Trip()
		return words(int(l.SafeMargin(l.Move(early))), int(l.SafeMargin(trip[len(trip)-1])))
	})
}

func TestADelayThatEatsTheMarginWantsAReplan(t *testing.T) {
	// Loading "early" at 09:55 has "next" end ten minutes late, at 11:40, when it needs 21 in hand.
	slip := func(loaded, deadline string) func(*port) {
		return func(p *port) { p.tell(early, "loaded "+loaded); p.order("next").Deadline = at(deadline) }
	}
	stories{
		"too little margin":    {"10:00", slip("09:55", "12:00"), "at-risk replan"},
		"just enough":          {"10:00", slip("09:55", "12:01"), ""},
		"too small a slip":     {"10:00", slip("09:54", "11:45"), ""},
		"a replan allowed it":  {"10:00", func(p *port) { slip("09:55", "12:00")(p); p.leg(next).AllowedEnd = at("11:31") }, ""},
		"no allowance is made": {"10:00", func(p *port) { slip("09:55", "12:00")(p); p.Rules.Delays = nil }, ""},
		"it has begun":         {"10:40", slip("09:55", "11:35"), ""},
		"it will be late":      {"10:00", slip("09:50", "11:34"), "replan"},
		"it does not hold":     {"10:00", func(p *port) { p.order("next").Cancelled = true }, "replan"},
	}.check(t, varying, func(l *ledger.Ledger) string {
		return flags(map[string]bool{"at-risk": l.AtRisk(l.Move(next)), "replan": l.WantsReplan(l.Move(next))})
	})
}

package ledger_test

import (
	"cmp"
	"slices"
	"testing"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
)

func TestADelayMayPutAMoveInTheWayOfTheBreak(t *testing.T) {
	// The sheet starts at 08:30. Loading "early" after 09:15 makes it late, and after 09:45 "next" too.
	rule := func(b model.Break, loaded string) func(*port) {
		return func(p *port) { p.Rules.Break = b; p.tell(early, "loaded "+loaded) }
	}
	withBreak := func(b model.Break, loaded string) func(*port) {
		b.Length = 30
		return func(p *port) { rule(b, loaded)(p); p.add("T", "break B B 10:00 10:30") }
	}
	lateStart := func(p *port) { p.Rules.Break.After = 95; p.delay("08:20", 10) }
	stories{
		"no rule":                   {"09:50", rule(model.Break{}, "09:46"), ""},
		"too long with none":        {"09:50", rule(model.Break{After: 180}, "09:46"), "next no_break"},
		"just short enough":         {"09:50", rule(model.Break{After: 181}, "09:46"), ""},
		"as it was planned":         {"09:50", rule(model.Break{After: 170}, "09:45"), ""},
		"only driving counts":       {"09:50", rule(model.Break{After: 180, OnlyDriving: true}, "09:46"), ""},
		"counted from the break":    {"09:50", withBreak(model.Break{After: 60}, "09:16"), "early"},
		"and too long from that":    {"09:50", withBreak(model.Break{After: 59}, "09:16"), "early, next no_break"},
		"the break starts too late": {"09:50", withBreak(model.Break{Latest: 120}, "09:16"), "early"},
		"or just in time":           {"09:50", withBreak(model.Break{Latest: 121}, "09:16"), ""},
		"or as it was planned":      {"09:50", withBreak(model.Break{Latest: 60}, "09:15"), ""},
		"not what ends in time":     {"09:50", withBreak(model.Break{Latest: 60}, "09:16"), "early"},
		"a driver yet to start":     {"08:39", lateStart, ""},
		"one who has started":       {"08:40", lateStart, "early no_break"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		missing := slices.DeleteFunc(slices.Clone(l.Tour("T").Moves), func(m *ledger.Move) bool { return !m.MissesBreak() })
		return each(missing, func(m *ledger.Move) string { return words(cmp.Or(string(m.Task), string(m.Kind)), m.Trouble) })
	})
}

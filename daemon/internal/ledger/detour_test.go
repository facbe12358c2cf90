package ledger_test

import (
	"testing"
)

// T takes the container of "other", which needs 45 minutes once it is loaded. Its own move is from 10:30 to 11:30.
func TestAMoveIsInDoubtIfItsTruckHadAnotherContainerThen(t *testing.T) {
	took := func(reports string) func(*port) { return func(p *port) { p.tellOffSheet("other", "T", reports) } }
	stories{
		"usually over by then":   {"12:00", took("loaded 09:45"), ""},
		"not quite":              {"12:00", took("loaded 09:46"), "detoured"},
		"reported over by then":  {"12:00", took("loaded 10:00; done 10:30"), ""},
		"reported over later":    {"12:00", took("loaded 09:00; done 10:31"), "detoured"},
		"put down at once":       {"12:00", took("loaded 10:00; failed 10:00"), ""},
		"put down before that":   {"12:00", took("failed 09:59; loaded 10:00"), "detoured"},
		"another is put down":    {"12:00", took("loaded 10:00; done 10:10 box=2"), "detoured"},
		"loaded as it ends":      {"12:00", took("loaded 11:30"), "detoured"},
		"loaded afterwards":      {"12:00", took("loaded 11:31"), ""},
		"not begun":              {"10:29", took("loaded 10:00"), ""},
		"by another truck":       {"12:00", func(p *port) { took("loaded 08:00")(p); p.tellOffSheet("other", "U", "loaded 10:40") }, ""},
		"seen on its own move":   {"12:00", func(p *port) { took("loaded 10:00")(p); p.tell(next, "arrived 10:30") }, ""},
		"for a place now gone":   {"12:00", func(p *port) { took("loaded 10:00")(p); p.order("other").To = "X" }, ""},
		"and loaded on its move": {"12:00", func(p *port) { took("loaded 10:31")(p); p.order("other").To = "X" }, "detoured"},
	}.check(t, func(p *port) { p.add("U", "other A B 15:00 16:00") }, troubleOf(next))
}

package runs

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestTrucksWaitAtHomeWhileTheWholePortIsShut(t *testing.T) {
	// The longest trip home is twice a loading and the hour from C: 2 h 40.
	for name, c := range map[string]struct {
		shut model.Period
		vary func(*model.Problem)
		want []model.Period
	}{
		"for two hours at home":  {shut: span("10:00", "17:20"), want: []model.Period{span("12:40", "14:40")}},
		"for a minute less":      {shut: span("10:00", "17:19")},
		"from the start":         {shut: span("08:00", "12:40"), want: []model.Period{span("08:00", "10:00")}},
		"from just after it":     {shut: span("08:01", "12:40")},
		"past the horizon":       {shut: span("20:00", "90:00"), want: []model.Period{span("22:40", "32:00")}},
		"with breaks on the way": {span("10:00", "19:00"), func(p *model.Problem) { p.Rules.Break.Length = 30 }, []model.Period{span("13:10", "15:50")}},
		"but for one terminal":   {shut: span("10:00", "19:00"), vary: func(p *model.Problem) { p.Network.Terminal("B").Closures = nil }},
		"with work between yards": {shut: span("08:00", "19:00"), vary: func(p *model.Problem) {
			p.Fleet[1].Yard, p.Tasks = "A", []model.Task{order("x", "D", "A", 1, "19:00").Task}
		}},
		"by its opening hours alone": {shut: span("09:00", "09:30"), vary: func(p *model.Problem) {
			for i := range p.Network.Terminals {
				p.Network.Terminals[i].Hours = []model.Opening{{Weekday: time.Monday, From: 8 * model.Hour, Until: 12 * model.Hour}}
			}
		}},
	} {
		s := scene{start: "08:00"}.snapshot()
		for _, code := range []model.TerminalCode{"A", "B", "C"} {
			s.problem.Network.Terminal(code).Closures = []model.Period{c.shut}
		}
		if c.vary != nil {
			c.vary(s.problem)
		}
		s.waitOutShutdowns()
		for _, truck := range s.problem.Fleet {
			assert.Equal(t, c.want, truck.Outages, name)
		}
	}
}

func TestOverlapsAreInOrderAndJoinedWhereTheyTouch(t *testing.T) {
	these := []model.Period{span("12:00", "13:00"), span("10:00", "11:59"), span("08:00", "10:00"), span("15:00", "16:00")}
	assert.Equal(t, []model.Period{span("09:00", "11:59"), span("12:00", "12:30")}, overlaps(these, []model.Period{span("09:00", "12:30")}))
}

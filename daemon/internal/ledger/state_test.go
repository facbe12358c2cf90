package ledger_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestAContainerHasOneStateOnePlaceAndOneETA(t *testing.T) {
	stories{
		"to come":                   {"10:29", asPrinted, "planned B 11:30"},
		"being loaded":              {"10:44", asPrinted, "planned B 11:30"},
		"on the road":               {"10:45", asPrinted, "planned 11:30"},
		"loaded quickly":            {"10:40", told(next, "loaded 10:35"), "planned 11:20"},
		"presumed done":             {"11:30", asPrinted, "done C 11:30"},
		"done out of turn":          {"08:10", told(next, "done 08:00"), "done C 08:00"},
		"out of turn, with no time": {"08:10", told(next, "done - entered=08:05"), "done C 08:05"},
		"not presumed":              {"11:30", func(p *port) { p.PresumeDone = false }, "unconfirmed 11:30"},
		"failed":                    {"10:50", told(next, "failed 10:40"), "pending B -"},
		"left on the way":           {"11:10", told(next, "failed 11:00 at=A"), "pending A -"},
		"left at its destination":   {"11:40", told(next, "failed 11:20 at=C"), "done C 11:30"},
		"cancelled":                 {"10:00", func(p *port) { p.order("next").Cancelled = true }, "cancelled B -"},
		"cancelled singly":          {"10:00", func(p *port) { p.order("next").SetBoxes([]store.BoxOrder{{Box: 1, Cancelled: true}}) }, "cancelled B -"},
		"in conflict on a sheet":    {"08:00", func(p *port) { p.order("next").Available = at("10:31") }, "planned B -"},
		"in conflict before that":   {"07:59", func(p *port) { p.order("next").Available = at("10:31") }, "pending B -"},
		"too late for its deadline": {"10:00", func(p *port) { p.order("next").Deadline = at("11:00") }, "planned B 11:30"},
		"stuck at a gate":           {"10:00", func(p *port) { p.close("C", "11:00", "18:00") }, "planned B -"},
		"begun in doubt":            {"10:35", func(p *port) { p.order("next").Available = at("10:31") }, "planned -"},
		"sent elsewhere afterwards": {"12:00", func(p *port) { p.amend("next", "11:45").To = "A" }, "done C 11:30"},
		"on a truck with no line":   {"10:00", func(p *port) { p.tellOffSheet("next", "U", "loaded 09:00") }, "unconfirmed -"},
		"by other means":            {"10:00", func(p *port) { p.tellOffSheet("next", "", "done 09:40") }, "done C 09:40"},
		"hired out":                 {"23:00", func(p *port) { p.hire("next") }, "hired B -"},
		"at its stop":               {"11:20", func(p *port) { p.stopAtA(); p.tell(next, "arrived 11:15 at=A") }, "planned A 12:15"},
		"gone from its stop":        {"11:40", func(p *port) { p.stopAtA(); p.tell(next, "arrived 11:15 at=A; left 11:30") }, "planned 12:15"},
		"in conflict as the next shift starts": {"12:00", func(p *port) {
			p.tell(next, "failed 10:40")
			p.add("U", "next B C 20:00 21:00")
		}, "pending B -"},
	}.check(t, asPrinted, func(l *ledger.Ledger) string {
		b, standing := l.Tasks["next"].Boxes[0], l.Tasks["next"].Standing(ledger.Verdicts{})
		assert.Equal(t, map[ledger.State]int{standing.State: 1}, standing.Counts)
		assert.Equal(t, b.ETA(), standing.ETA)
		return words(standing.State, l.WhereIs(b), clock(b.ETA()))
	})
}

// twoOfEarly has U take a second container of "early" at 09:20, for 10:20. The task is due at 10:30.
func twoOfEarly(p *port) {
	p.order("early").Containers = 2
	p.add("U", "early.2 A B 09:20 10:20")
}

func TestATaskSumsItsContainersUp(t *testing.T) {
	cancel := func(when string) func(*port) { return func(p *port) { p.amend("early", when).Cancelled = true } }
	cancelSecond := func(p *port) { p.order("early").SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2, Cancelled: true}}) }
	cutWhileAboard := func(p *port) { p.amend("early", "09:30").Containers = 1 }
	stories{
		"one done":               {"10:00", asPrinted, "planned map[done:1 planned:1] 10:20 0 0"},
		"one failed":             {"10:00", told(added, "failed 09:30"), "pending map[done:1 pending:1] 10:00 0 0"},
		"just in time":           {"11:00", told(added, "done 10:30"), "done map[done:2] 10:30 0 0"},
		"both late":              {"11:00", func(p *port) { p.tell(early, "done 10:50"); p.tell(added, "done 10:31") }, "done map[done:2] 10:50 2 20"},
		"late by other means":    {"11:00", func(p *port) { p.tellOffSheet("early", "", "done 10:40") }, "done map[done:2] 10:40 1 10"},
		"one cancelled":          {"08:30", cancelSecond, "planned map[cancelled:1 planned:1] 10:00 0 0"},
		"called off on the way":  {"09:15", cancel("09:10"), "cancelled map[cancelled:1 planned:1] 10:00 0 0"},
		"the rest called off":    {"11:00", func(p *port) { cancel("09:10")(p); p.tell(added, "failed 09:20") }, "done map[cancelled:1 done:1] 10:00 0 0"},
		"its adding undone":      {"11:00", func(p *port) { cancel("09:10")(p); p.tell(added, "failed 09:20"); p.order("early").Undone = true }, "cancelled map[cancelled:1 done:1] 10:00 0 0"},
		"called off, but driven": {"11:00", cancel("08:00"), "unconfirmed map[unconfirmed:2] - 0 0"},
		"cut while both go":      {"09:40", cutWhileAboard, "planned map[planned:1] 10:20 0 0"},
		"and one has arrived":    {"10:00", cutWhileAboard, "done map[done:1] 10:20 0 0"},
		"and both are late":      {"11:00", func(p *port) { cutWhileAboard(p); p.order("early").Deadline = at("09:50") }, "done map[done:1] 10:20 1 30"},
	}.check(t, twoOfEarly, func(l *ledger.Ledger) string {
		s := l.Tasks["early"].Standing(ledger.Verdicts{})
		return words(s.State, s.Counts, clock(s.ETA), s.Late, int(s.LateBy))
	})
}

func TestTheLastRunsVerdictsHoldUntilTheTaskChanges(t *testing.T) {
	reason := model.Reason{Cause: model.NoTruckFree}
	v := &store.Version{
		Summary: store.Summary{Revision: 7},
		Problem: model.Problem{Tasks: []model.Task{{ID: "next"}, {ID: "part", PartOf: "next"}}},
		Plan: model.Plan{
			Unserved: []model.Unserved{{Task: "next", Containers: 1, Reason: reason}, {Task: "part", Containers: 1, Reason: reason}},
			Deferred: []model.Deferred{{Task: "next", Containers: 1}, {Task: "part", Containers: 1}},
		},
	}
	p := newPort()
	p.order("next").Containers, p.order("next").Revision = 6, 7
	assert.Equal(t, ledger.Standing{
		State: ledger.StateUnserved, Reason: reason, ETA: at("11:30"),
		Counts:    map[ledger.State]int{"planned": 1, "unserved": 2, "deferred": 2, "pending": 1},
		BoxStates: []ledger.State{"planned", "unserved", "unserved", "deferred", "deferred", "pending"},
	}, p.read("08:00").Tasks["next"].Standing(ledger.VerdictsOf(v)))

	p.order("next").Revision = 8
	assert.Equal(t, map[ledger.State]int{"planned": 1, "pending": 5}, p.read("08:00").Tasks["next"].Standing(ledger.VerdictsOf(v)).Counts)
}

func TestOnlyDoneAndCancelledAreClosed(t *testing.T) {
	assert.Equal(t, []ledger.State{ledger.StateCancelled, ledger.StateDone}, slices.DeleteFunc(ledger.States(), ledger.State.IsOpen))
}

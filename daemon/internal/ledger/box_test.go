package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestAContainerIsWhereItWasLeft(t *testing.T) {
	p := newPort()
	p.report(store.FactFailed, early, "09:30")
	for place, free := range map[model.TerminalCode][]model.TerminalCode{"": {"A"}, "C": {"C"}, "B": {}} {
		p.Facts[0].Place = place
		var places []model.TerminalCode
		for _, b := range p.read("09:40").Tasks["early"].Free() {
			places = append(places, b.Place())
		}
		assert.ElementsMatch(t, free, places)
	}
}

func TestAContainerIsDeliveredWhereItWasLeftOnlyIfNoTruckHasSetOutWithIt(t *testing.T) {
	for changedAt, state := range map[string]ledger.State{"10:00": ledger.StateDone, "10:45": ledger.StatePlanned} {
		for _, containers := range []int{1, 2} {
			p := newPort()
			p.report(store.FactFailed, early, "09:30")
			p.Facts[0].Place = "B"
			p.Legs[next-1].Task, p.Orders[0].To, p.Orders[0].Containers = "early", "C", containers
			p.Past = []store.PastOrder{{Task: p.Orders[0], Until: at(changedAt)}}
			p.Orders[0].To = "B"
			task := p.read(changedAt).Tasks["early"]
			assert.Equal(t, state, task.Standing(ledger.Verdicts{}).BoxStates[0], "one of %d at %s", containers, changedAt)
			assert.True(t, task.Moves[1].Conflicts())
		}
	}
}

package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/store"
)

func TestAMoveNeedsTheOneThatBringsItsContainer(t *testing.T) {
	p := newPort()
	p.Orders[0].Container, p.Orders[1].Container = "CSQU3054383", "CSQU3054383"
	assert.True(t, p.read("12:00").Tasks["next"].Moves[0].Delivered())
	p.report(store.FactFailed, early, "09:30")
	assert.True(t, p.read("10:00").Tasks["next"].Moves[0].Conflicts())
	assert.True(t, p.read("12:00").Tasks["next"].Moves[0].Unconfirmed())
}

func TestCancellingAMoveAfterwardsDoesNotConfirmTheNext(t *testing.T) {
	for cancelledAt, state := range map[string]ledger.State{"10:00": ledger.StateDone, "11:45": ledger.StateUnconfirmed} {
		p := newPort()
		p.Orders[0].Container, p.Orders[1].Container = "CSQU3054383", "CSQU3054383"
		p.report(store.FactFailed, early, "09:30")
		p.Past = []store.PastOrder{{Task: p.Orders[0], Until: at(cancelledAt)}}
		p.Orders[0].Cancelled = true
		assert.Equal(t, state, p.read("12:00").Tasks["next"].Standing(ledger.Verdicts{}).State, cancelledAt)
	}
}

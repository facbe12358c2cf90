package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/store"
)

func TestAMoveIsPresumedDoneOnlyIfItHeldWhenItBegan(t *testing.T) {
	for want, change := range map[ledger.Trouble]func(*store.Task){
		ledger.Cancelled:    func(o *store.Task) { o.Cancelled = true },
		ledger.NotAvailable: func(o *store.Task) { o.Available, o.Deadline = at("22:00"), at("23:30") },
		ledger.PastDeadline: func(o *store.Task) { o.Deadline = at("11:00") },
		ledger.Rerouted:     func(o *store.Task) { o.From = "A" },
	} {
		for changedAt, state := range map[string]ledger.State{"10:00": ledger.StateUnconfirmed, "10:45": ledger.StateDone} {
			p := newPort()
			p.Past = []store.PastOrder{{Task: p.Orders[1], Until: at(changedAt)}}
			change(&p.Orders[1])
			m := p.read(changedAt).Tasks["next"].Moves[0]
			assert.Equal(t, !m.Begun, m.Conflicts() && m.Trouble == want, "%s at %s", want, changedAt)
			assert.Equal(t, state, p.read("12:00").Tasks["next"].Standing(ledger.Verdicts{}).State, "%s at %s", want, changedAt)
		}
	}
}

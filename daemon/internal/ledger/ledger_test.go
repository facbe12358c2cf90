package ledger_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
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

func TestLegsAreFiledByTruckAndByTask(t *testing.T) {
	p := newPort()
	p.add("S", "first A B 10:30 11:30")
	p.add("S", "- D A 10:00 10:30")
	idOf := func(m *ledger.Move) string { return fmt.Sprint(m.ID) }
	tours := func() string {
		return each(p.read("08:00").AllTours(), func(tour *ledger.Tour) string { return words(tour.Truck, each(tour.Moves, idOf)) })
	}
	assert.Equal(t, "S 7, 6, T 1, 2, 3, 4, 5", tours())
	p.Tours = during("09:00", "19:00")
	assert.Equal(t, "S 7, 6, T 2, 3", tours())
	p.Only = map[model.TruckID]bool{"T": true}
	assert.Equal(t, "T 2, 3", tours())

	l := p.read("08:00")
	assert.Equal(t, "2, 6, 3, 4", each(l.AllMoves(), idOf), "a task has its moves, on a tour or not")
	assert.Equal(t, []*ledger.Task{l.Tasks["next"], l.Tasks["last"]}, l.TasksOf(p.Orders[1:3]))
	assert.Equal(t, at("20:00"), l.Next)
}

func TestThePairOnAChassisIsAlwaysListedInOneOrder(t *testing.T) {
	p := newPort()
	p.pair()
	// Tasks are kept in a map, so one reading may be right by chance.
	for range 50 {
		require.Equal(t, "early, next, twin, last", each(p.read("08:00").AllMoves(), func(m *ledger.Move) string { return string(m.Task) }))
	}
}

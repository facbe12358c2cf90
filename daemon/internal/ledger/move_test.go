package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/store"
)

func TestAMoveReportedDoneLongBeforeItsTurnLeavesTheTruckWhereItIs(t *testing.T) {
	p := newPort()
	p.report(store.FactDone, last, "09:30")
	l := p.read("09:40")
	assert.Equal(t, ledger.StateDone, l.Tasks["last"].Standing(ledger.Verdicts{}).State)
	assert.Equal(t, ledger.ReportedAlready, l.Tasks["last"].Moves[0].Trouble)
	assert.Equal(t, early, l.Tour("T").Current(l.Now).ID)
}

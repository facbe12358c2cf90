package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/store"
)

func TestExplainFollowsEachMoveAndContainer(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	p.MustImport("P1,A,B,2,2026-03-02 09:00,2026-03-02 18:00,MSKU9070323 CSQU3054383,")
	p.giveOut("Z1,A,B,2026-03-09 09:00,2026-03-09 18:00,,,,,")
	moves := func(subject string) []string {
		return each(p.explain(subject).Moves, func(m questions.MoveStatus) string {
			return words(m.Name, m.Number, m.State, p.clock(m.Expected.Start), p.clock(m.Expected.End), p.clock(m.ActualEnd))
		})
	}
	p.set("09:30")
	assert.Equal(t, []string{"P1.1 MSKU9070323 under way 09:00 10:00 -", "P1.2 CSQU3054383 planned 10:20 11:20 -"}, moves("P1"))
	p.report("10:10", store.FactDone, "P1.1")
	assert.Equal(t, []questions.BoxStatus{
		{Name: "P1.1", Number: "MSKU9070323", State: ledger.StateDone, At: "B", Truck: "T001", ETA: p.at("10:10"), Timed: true},
		{Name: "P1.2", Number: "CSQU3054383", State: ledger.StatePlanned, At: "A", Truck: "T001", ETA: p.at("11:30")},
	}, p.explain("P1").Boxes)
	assert.Equal(t, []string{"P1.1 MSKU9070323 done 09:00 10:10 10:10"}, moves("P1.1"))
	assert.Equal(t, []string{"P1.2 CSQU3054383 planned 10:30 11:30 -"}, moves("CSQU3054383"))
	assert.Equal(t, planner.StateDeferred, p.explain("Z1").State)

	record, err := p.RecordOf(t.Context(), p.explain("P1"))
	require.NoError(t, err)
	assert.Equal(t, map[store.BoxName]bool{"P1.1": true}, record.Reported)

	_, err = p.Explain(t.Context(), "P2")
	assert.ErrorContains(t, err, "P2")
}

package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestTheEveningRunStartsEachTruckWhereItsDaySheetLeavesIt(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,C,1,2026-03-02 18:00,2026-03-02 19:30")
	p.MustPlan()
	p.SetTime("2026-03-02 19:00")
	night := p.MustPlan()

	require.Len(t, night.Plan.Legs, 1, "the container is not planned twice")
	home := night.Plan.Legs[0]
	assert.Equal(t, []model.TerminalCode{"C", "D"}, []model.TerminalCode{home.From, home.To})
	assert.Equal(t, p.At("2026-03-02 20:00"), home.Start)
	assert.Equal(t, planner.StatePlanned, explain(t, p, "x").State)
	p.SetTime("2026-03-02 19:30")
	assert.Equal(t, planner.StateDone, explain(t, p, "x").State)
}

func TestABreakdownReplansTheRestOfTheShiftAndDisturbsNobodyElse(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 4", `planning.call_out = "0s"`)
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 12:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00")
	p.MustPlan()
	p.SetTime("2026-03-02 09:30")
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 11:00")
	broken, before := truckOf(t, p, "x"), history(t, p)

	change, err := p.TruckOut(t.Context(), store.Outage{Truck: broken, Period: model.Period{Start: p.Now(), End: model.Never}, Position: "A"})
	require.NoError(t, err)
	require.True(t, change.Disrupts)
	v := p.MustRun(planner.Request{Running: true, Options: porttest.Quick()})

	assert.Empty(t, v.Plan.Unserved)
	assert.Equal(t, []model.SheetID{{Shift: v.FirstShift, Truck: broken}, {Shift: v.FirstShift, Truck: "T004"}}, v.Reprint)
	for _, leg := range before {
		if leg.Truck != broken {
			assert.Contains(t, v.Legs(), leg.Leg)
		}
	}
	assert.Contains(t, p.Concerns(), planner.TruckOut)

	p.SetTime("2026-03-02 19:00")
	_, err = p.TruckBack(t.Context(), broken, p.Now(), "")
	require.NoError(t, err)
	home := p.MustPlan().Plan.Legs
	require.Len(t, home, 1)
	assert.Equal(t, model.TerminalCode("A"), home[0].From, "it comes home from where it stood")
}

func TestAPositionOutlastsALaterOutageThatGivesNone(t *testing.T) {
	p := porttest.MustOpen(t)
	for _, outage := range []store.Outage{
		{Period: model.Period{Start: p.At("2026-03-05 08:00"), End: p.At("2026-03-06 08:00")}},
		{Period: model.Period{Start: p.Now(), End: model.Never}, Position: "C"},
		{Period: model.Period{Start: p.Now() + 20, End: p.Now() + 30}},
	} {
		outage.Truck = "T001"
		_, err := p.TruckOut(t.Context(), outage)
		require.NoError(t, err)
		if outage.Position != "" {
			_, err = p.TruckBack(t.Context(), "T001", p.Now()+10, "")
			require.NoError(t, err)
		}
	}
	assert.Equal(t, model.TerminalCode("C"), p.MustPlan().Plan.Legs[0].From)
}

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

func TestARunSeesEachTrucksOutagesThatAreNotOver(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("trucks.csv", "truck,maintenance_start,maintenance_end\nT001,2026-03-02 06:00,2026-03-02 08:00\nT002,2026-03-03 10:00,2026-03-03 11:00\nT003\n")
	reconfigure(p, `fleet.file = "trucks.csv"`)
	send(t, p, planner.TakeOut{Truck: "T001", Until: "2026-03-02 08:00"})
	send(t, p, planner.TakeOut{Truck: "T002", From: "2026-03-02 12:00", Until: "2026-03-02 13:00"})
	send(t, p, planner.TakeOut{Truck: "T003", Until: "2026-03-02 08:01", At: "B"})
	period := func(start, end string) model.Period {
		return model.Period{Start: p.At("2026-03-" + start), End: p.At("2026-03-" + end)}
	}
	v := plan(t, p, plain)
	assert.Equal(t, []model.Truck{
		{ID: "T001", Outages: []model.Period{}},
		{ID: "T002", Outages: []model.Period{period("03 10:00", "03 11:00"), period("02 12:00", "02 13:00")}},
		{ID: "T003", At: "B", Outages: []model.Period{period("02 07:00", "02 08:01")}},
	}, v.Problem.Fleet)
	assert.Equal(t, []string{"T003 08:01 B>D"}, worded(p, v.Plan.Legs))
}

func TestATruckThatHasLeftTheFleetOnlyGetsASheetHome(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("dusk,A,C,1,2026-03-02 18:00,2026-03-02 19:30", "early,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "night,C,B,1,2026-03-02 22:00,2026-03-02 23:00")
	for task, truck := range map[string]string{"dusk": "T003", "early": "T002", "night": "T003"} {
		send(t, p, planner.Pin{Subject: task, Truck: truck})
	}
	plan(t, p, plain)
	p.SetTime("2026-03-02 19:00")
	reconfigure(p, "fleet.trucks = 1")
	v := plan(t, p, plain)
	assert.Len(t, v.Problem.Fleet, 2, "the one that is home is gone")
	assert.Equal(t, []string{"T001 21:00 D>C", "T001 22:00 C>B night", "T001 23:00 B>D", "T003 20:00 C>D"}, worded(p, v.Plan.Legs))
}

package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func TestOnlyTheSheetsThatChangeAreReprintedAndMarked(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(morningRush...)
	first := p.MustPlan()
	x, y := model.SheetID{Shift: first.Start, Truck: truckOf(t, p, "x")}, model.SheetID{Shift: first.Start, Truck: truckOf(t, p, "y")}

	p.MustImport(morningRush[0] + ",,use gate 4")
	noted := p.MustPlan()
	assert.Equal(t, []model.SheetID{x}, noted.Reprint)

	_, err := p.Cancel(t.Context(), []string{"y"})
	require.NoError(t, err)
	cancelled := p.MustPlan()
	assert.Equal(t, []model.SheetID{y}, cancelled.Reprint)
	assert.Equal(t, 1, cancelled.Marks()[x].Revision, "a mark outlasts the run that made it")
}

func TestAVersionRecordsWhatItWasMadeFrom(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "short,A,B,1,2026-03-02 09:00,2026-03-02 09:10")
	p.SetTime("2026-03-02 07:30")
	plan(t, p, plain)
	p.SetTime("2026-03-02 07:00")
	env := envOf(p)
	env.Key = txn.Key{Name: "once", Digest: "of the request"}
	v, err := runs.Plan(t.Context(), env, plain)
	require.NoError(t, err)

	day, state := p.At("2026-03-02 08:00"), stateOf(t, p)
	got := v.Summary
	got.Fingerprint, got.Settings, got.Took, got.Proof, got.Advice = "", nil, 0, nil, model.Advice{}
	assert.Equal(t, store.Summary{
		ID: 2, Parent: 1, MadeAt: p.Clock().UTC(), Trigger: runs.Manual, FirstShift: day, Start: day, End: day.Add(2 * model.Day),
		PrintedUntil: day.Add(12 * model.Hour), Calendar: &p.Config.Calendar, Revision: state.Revision, Setup: p.Config.Digest,
		Figures: model.Figures{Empty: 30_000, Loaded: 10_000, Moved: 1, Unserved: 1, DriverShifts: 1},
	}, got)
	assert.Equal(t, p.Now(), v.Problem.Now)
	assert.Equal(t, "version 2: manual, from 2026-03-02 08:00: 30.0 km empty, 1 unserved, 0 sheets to reprint", logged(t, p, txn.ActionPlan)[1])
	assert.Equal(t, store.Answer{Digest: "of the request", Body: []byte("2")}, read(t, p, func(tx *txn.Txn) (store.Answer, error) {
		answer, _, err := tx.Answer("once")
		return answer, err
	}))
	assert.Equal(t, p.At("2026-02-28 19:30"), state.SealedUntil, "a clock that is set back a little unseals nothing")
	assert.Equal(t, p.At("2026-02-27 20:00"), read(t, p, runs.LedgerOfOpenWork).Tours.Start, "a delay may come down from the shift before")
}

func TestASheetIsRevisedForWhateverItsDriverWouldReadDifferently(t *testing.T) {
	p := porttest.MustOpen(t)
	roster := func(rows string) {
		p.WriteFile("roster.csv", "truck,driver\n"+rows)
		reconfigure(p, `sheets.roster = "roster.csv"`)
	}
	roster("T001,Early\n")
	order := func(deadline, number string) {
		p.MustImport("x,D,A,1,2026-03-02 08:00,2026-03-02 " + deadline + "," + number)
	}
	order("09:00", "")
	p.MustImport("draft,D,A,1,2026-03-02 22:00,2026-03-02 23:00")
	send(t, p, planner.Pin{Subject: "x", Truck: "T001"})
	sheet := model.SheetID{Shift: plan(t, p, plain).Start, Truck: "T001"}
	for i, change := range []func(){
		func() { order("09:05", "") },
		func() { order("09:05", "CSQU3054383") },
		func() { roster("T001,Relief\n") },
	} {
		change()
		v := plan(t, p, plain)
		assert.Equal(t, []model.SheetID{sheet}, v.Reprint, i)
		assert.Equal(t, store.SheetMark{SheetID: sheet, Revision: i + 1, Driver: []string{"Early", "Early", "Relief"}[i]}, v.Sheets[0])
		assert.Empty(t, v.Withdrawn)
	}
}

func TestSheetsToReprintAreInOrder(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 12")
	day := plan(t, p, plain).Start
	p.MustImport("x,A,B,12,2026-03-02 09:00,2026-03-02 10:00")
	var want []model.SheetID
	for _, truck := range p.Config.Trucks {
		want = append(want, model.SheetID{Shift: day, Truck: truck.ID})
	}
	assert.Equal(t, want, plan(t, p, plain).Reprint)
}

func TestAReplansSheetKeepsWhatHasBegunWithItsNumbersAndFailures(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.MustImport("failed,D,A,1,2026-03-02 08:00,2026-03-02 09:00", "aboard,A,B,1,2026-03-02 09:00,2026-03-02 10:00")
	first := plan(t, p, plain)
	p.SetTime("2026-03-02 09:30")
	send(t, p, planner.Report{Subjects: []string{"failed"}, Outcome: store.FactFailed})
	send(t, p, planner.Cancel{Subjects: []string{"failed"}})
	send(t, p, planner.Report{Subjects: []string{"aboard"}, Outcome: store.FactLoaded, Number: "CSQU3054383", When: "09:20"})
	v := plan(t, p, running)

	assert.Equal(t, first.Plan.Legs[:2], v.Begun)
	assert.Equal(t, []store.Load{{Leg: first.Plan.Legs[0], Box: 1}}, v.NotMade)
	assert.ElementsMatch(t, first.Problem.Tasks, v.BegunTasks)
	assert.Equal(t, map[store.BoxName]string{"aboard.1": "CSQU3054383"}, v.Numbers)
	assert.Empty(t, v.Reprint)
}

func TestAReplanWithdrawsWhatALateDriverOfTheShiftBeforeHasNotBegun(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.MustImport("x,A,B,1,2026-03-02 17:00,2026-03-02 18:00", "y,B,A,1,2026-03-02 18:00,2026-03-02 19:00")
	plan(t, p, plain)
	p.SetTime("2026-03-02 17:30")
	send(t, p, planner.Report{Subjects: []string{"x"}, Outcome: store.FactLoaded, When: "17:20"})
	delay(t, p, 240)
	p.SetTime("2026-03-02 20:05")
	assert.Equal(t, []string{"T001 18:00 B>A y", "T001 19:00 A>D"}, worded(p, plan(t, p, running).Withdrawn))
}

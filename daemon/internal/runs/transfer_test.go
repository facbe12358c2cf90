package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// portOfTransfers has x.1 and x.2 on T001 and T002 at 08:00, and five trucks. T004 has no equipment, and T005 is out of service.
func portOfTransfers(t *testing.T) *porttest.Port {
	p := porttest.MustOpen(t)
	p.WriteFile("trucks.csv", "truck,can,maintenance_start,maintenance_end\nT001,adr\nT002,adr\nT003,adr\nT004,\nT005,adr,2026-03-02 06:00,2026-03-03 08:00\n")
	reconfigure(p, `fleet.file = "trucks.csv"`, "fleet.trucks = 5")
	p.MustImportFile("id,from,to,containers,available,deadline,requires\nx,D,A,2,2026-03-02 08:00,2026-03-02 09:00,adr\nnoon,A,B,1,2026-03-02 12:00,2026-03-02 13:00,")
	for subject, truck := range map[string]string{"x.1": "T001", "x.2": "T002", "noon": "T001"} {
		send(t, p, planner.Pin{Subject: subject, Truck: truck})
	}
	plan(t, p, plain)
	return p
}

func TestATransferChangesTwoSheetsAndPinsTheContainer(t *testing.T) {
	p := portOfTransfers(t)
	day := p.At("2026-03-02 08:00")
	for _, c := range []struct {
		now, subject string
		task         model.TaskID
		trigger      store.Trigger
		takers       []model.TruckID
	}{
		{"2026-03-02 07:00", "x.1", "x", runs.Manual, []model.TruckID{"T003"}},
		{"2026-03-02 10:00", "noon", "noon", runs.Disruption, []model.TruckID{"T002", "T003", "T004"}},
	} {
		p.SetTime(c.now)
		shift, takers, err := p.Takers(t.Context(), c.subject)
		require.NoError(t, err)
		assert.Equal(t, day, shift)
		assert.ElementsMatch(t, c.takers, takers)

		proposal, err := runs.ProposeTransfer(t.Context(), envOf(p), c.subject, "T003")
		require.NoError(t, err)
		transfer := proposal.Transfer()
		assert.Equal(t, runs.Transfer{Task: c.task, Box: 1, Subject: transfer.Subject, From: "T001", Pin: model.Pin{Truck: "T003", Shift: day}}, *transfer)
		assert.Equal(t, []model.SheetID{{Shift: day, Truck: "T001"}, {Shift: day, Truck: "T003"}}, proposal.Version.Reprint)
		assert.Equal(t, model.Metres(1_000_000), proposal.Version.Problem.Printed.ChangeCost)

		v, err := p.Accept(t.Context(), proposal)
		require.NoError(t, err)
		assert.Equal(t, c.trigger, v.Trigger)
		assert.Equal(t, proposal.Version.Legs(), v.Legs())
		assert.False(t, read(t, p, runs.NeedsOf).Changed, "the version was made with its pin")
	}
}

func TestATransferThatCannotBeMadeSaysWhy(t *testing.T) {
	p := portOfTransfers(t)
	p.MustImport("today,A,B,1,2026-03-02 09:00,2026-03-02 20:00", "tonight,A,B,1,2026-03-02 09:00,2026-03-02 20:01")
	for _, c := range []struct {
		now, subject string
		truck        model.TruckID
		want         string
	}{
		{"07:00", "nothing", "T003", "not found"},
		{"07:00", "x.3", "T003", "the task has x.1, x.2"},
		{"07:00", "x", "T003", "task x has several containers; name one, such as x.1"},
		{"07:00", "x.1", "T001", "T001 has container x.1 already"},
		{"07:00", "x.1", "T004", "T004 cannot take x.1 in that shift: it lacks the equipment (adr)"},
		{"07:00", "x.1", "T005", "T005 cannot take x.1 in that shift: it is out of service"},
		{"07:00", "today", "T003", "drayd plan --running` looks for one"},
		{"07:00", "tonight", "T003", "drayd plan` looks for one"},
		{"07:45", "x.1", "T003", "T003 cannot take x.1 in that shift: it would be 15 min late"},
		{"08:10", "x.1", "T003", "container x.1 is cancelled, moved or under way"},
		{"11:57", "noon", "T003", "the move of noon.1 begins too soon to be taken from T001"},
	} {
		p.SetTime("2026-03-02 " + c.now)
		_, err := runs.ProposeTransfer(t.Context(), envOf(p), c.subject, c.truck)
		assert.ErrorContains(t, err, c.want)
	}
	_, _, err := p.Takers(t.Context(), "noon")
	assert.ErrorContains(t, err, "begins too soon")
}

func TestATruckMakesRoomForATransferByGivingUpItsOwnLoad(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 2", "delays = {}")
	p.MustImport(morningRush[:2]...)
	plan(t, p, plain)
	x, y := truckOf(t, p, "x"), truckOf(t, p, "y")
	proposal, err := runs.ProposeTransfer(t.Context(), envOf(p), "x", y)
	require.NoError(t, err)
	v, err := p.Accept(t.Context(), proposal)
	require.NoError(t, err)
	assert.Equal(t, []model.TruckID{y, x}, []model.TruckID{truckOf(t, p, "x"), truckOf(t, p, "y")})
	assert.Zero(t, v.Figures.Late)
	assert.NotNil(t, v.Advice.Forecast)
}

func TestNoTruckIsOfferedAMoveSoonerThanItsContainerComes(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("first,A,B,1,2026-03-02 14:00,2026-03-02 15:00,CSQU3054383", "second,B,C,1,2026-03-02 14:10,2026-03-02 16:00,CSQU3054383")
	for _, task := range []string{"first", "second"} {
		send(t, p, planner.Pin{Subject: task, Truck: "T001"})
	}
	send(t, p, planner.TakeOut{Truck: "T002", From: "2026-03-02 16:30", Until: "2026-03-03 08:00"})
	plan(t, p, plain)
	_, takers, err := p.Takers(t.Context(), "second")
	require.NoError(t, err)
	assert.Equal(t, []model.TruckID{"T003"}, takers)
}

func TestATransferThatCostsAnotherContainerItsDeadlineEitherWayIsStillProposed(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 2")
	p.MustImport(morningRush[:2]...)
	send(t, p, planner.Pin{Subject: "y", Truck: "T001"})
	plan(t, p, plain)
	proposal, err := runs.ProposeTransfer(t.Context(), envOf(p), "x", "T001")
	require.NoError(t, err)
	assert.Equal(t, []string{"T001 08:40 D>A", "T001 09:00 A>B x", "T001 10:00 B>C y", "T001 11:00 C>D"}, worded(p, proposal.Version.Plan.Legs))
}

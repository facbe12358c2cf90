package questions_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func mustSend(t *testing.T, p *porttest.Port, change planner.Edit) planner.Receipt {
	t.Helper()
	receipt, err := p.Send(t.Context(), change, planner.Terms{})
	require.NoError(t, err)
	return receipt
}

const (
	monday = "2026-03-02 "
	header = "id,from,to,available,deadline,container,customer,via,via_min,via_by\n"
	// With these, the sheet of T001 reads: to A at 08:40, J1 to B at 09:00, J2 to C at 11:00, and home from 12:00 to 13:00.
	j1 = "J1,A,B,2026-03-02 09:00,2026-03-02 10:30,MSKU9070323,Acme,,,"
	j2 = "J2,B,C,2026-03-02 11:00,2026-03-02 13:00,,,,,"
	// This one loads at A from 09:00, stays at B from 09:40 to 10:40, and has unloaded at C by 11:20.
	viaB = "R1,A,C,2026-03-02 09:00,2026-03-02 16:00,,Acme,B,60,2026-03-02 10:00"
)

// port has one truck, and times that are of Monday.
type port struct {
	*porttest.Port
	t *testing.T
}

func openPort(t *testing.T) port {
	return port{porttest.MustOpen(t, "fleet.trucks = 1"), t}
}

// portAtWork has the sheets for the tasks out.
func portAtWork(t *testing.T, rows ...string) port {
	p := openPort(t)
	p.giveOut(rows...)
	return p
}

func (p port) order(rows ...string) { p.MustImportFile(header + strings.Join(rows, "\n")) }

func (p port) giveOut(rows ...string) {
	p.order(rows...)
	p.MustRun(planner.Request{Trigger: planner.Scheduled, Options: porttest.Quick()})
}

func (p port) replan() *store.Version {
	return p.MustRun(planner.Request{Trigger: planner.Manual, Running: true, Options: porttest.Quick()})
}

func (p port) set(clock string) { p.SetTime(monday + clock) }

func (p port) at(clock string) model.Instant { return p.At(monday + clock) }

func (p port) clock(t model.Instant) string {
	if t == 0 {
		return "-"
	}
	return t.In(p.Config.Calendar.Zone).Format("15:04")
}

func (p port) send(change planner.Edit) {
	p.t.Helper()
	mustSend(p.t, p.Port, change)
}

// report moves the clock to the time of the step.
func (p port) report(clock string, step store.FactKind, subject string) {
	p.t.Helper()
	p.set(clock)
	p.send(planner.Report{Subjects: []string{subject}, Outcome: step, When: clock})
}

func (p port) delay(minutes model.Minutes) { p.send(planner.Delay{Truck: "T001", Minutes: &minutes}) }

func (p port) daySheet() model.SheetID { return model.SheetID{Truck: "T001", Shift: p.at("08:00")} }

// tap is the day driver's, now.
func (p port) tap(tap planner.Tap) {
	p.t.Helper()
	tap.Sheet, tap.When = p.daySheet(), p.Now()
	taken, err := p.Tap(p.t.Context(), tap)
	require.NoError(p.t, err)
	require.True(p.t, taken)
}

func (p port) explain(subject string) planner.TaskStatus {
	p.t.Helper()
	task, err := p.Explain(p.t.Context(), subject)
	require.NoError(p.t, err)
	return task
}

// attention returns what the status says of one kind, without Monday's date.
func (p port) attention(kind planner.Concern) (texts []string) {
	p.t.Helper()
	status, err := p.Status(p.t.Context())
	require.NoError(p.t, err)
	for _, item := range status.Attention {
		if item.Kind == kind {
			texts = append(texts, strings.ReplaceAll(item.Text, monday, ""))
		}
	}
	return texts
}

// says requires the status to have just those items of a kind.
func (p port) says(kind planner.Concern, want ...string) {
	p.t.Helper()
	assert.Equal(p.t, want, p.attention(kind))
}

func words(all ...any) string { return strings.Join(strings.Fields(fmt.Sprintln(all...)), " ") }

func each[T any](all []T, describe func(T) string) (said []string) {
	for _, one := range all {
		said = append(said, describe(one))
	}
	return said
}

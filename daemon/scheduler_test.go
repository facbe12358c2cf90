package daemon

import (
	"context"
	"errors"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

type triggers = []store.Trigger

// planned returns a harness at 07:00, with a version for the day shift.
func planned(t *testing.T, settings ...string) *harness {
	h := newHarness(t, settings...)
	h.settle()
	h.SetTime("2026-03-02 07:00")
	h.MustImport("day,A,B,1,2026-03-02 09:00,2026-03-02 18:00", "night,B,C,1,2026-03-02 22:00,2026-03-03 02:00")
	require.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 07:00"))
	return h
}

func (h *harness) sheet(shift string) string {
	return filepath.Join(h.Dir.Sheets(), shift, "sheets.html")
}

func TestRunsFollowTheScheduleAndWriteTheComingShiftsSheets(t *testing.T) {
	h := planned(t)
	assert.FileExists(t, h.sheet("2026-03-02_0800"))
	assert.Empty(t, h.at("2026-03-02 18:59"))
	assert.NoFileExists(t, h.sheet("2026-03-02_2000"))
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:00"))
	assert.FileExists(t, h.sheet("2026-03-02_2000"))
	assert.Empty(t, h.alerts())
}

func TestAChangeBetweenTheRunAndTheShiftIsPlannedAtOnce(t *testing.T) {
	h := planned(t)
	h.MustImport(row("late news", "1"))
	assert.Equal(t, triggers{planner.Changed}, h.at("2026-03-02 07:30"))
	h.SetTime("2026-03-02 09:00")
	h.MustImport(row("can wait", "1"))
	assert.Empty(t, h.at("2026-03-02 09:00"))
}

func TestAfterDowntimeTheDueShiftIsPlannedAtOnce(t *testing.T) {
	h := planned(t)
	h.boot()
	assert.Equal(t, triggers{planner.CatchUp}, h.at("2026-03-02 19:40"))
	h.boot()
	assert.Empty(t, h.at("2026-03-02 19:50"), "a shift that has its plan is left alone")

	h.MustImport("stranded,C,A,1,2026-03-03 08:00,2026-03-03 16:00")
	h.boot()
	assert.Equal(t, triggers{planner.CatchUp}, h.at("2026-03-03 09:30"))
	latest := h.versions()[2]
	assert.Equal(t, h.At("2026-03-03 09:35"), latest.Start)
	assert.Equal(t, 1, latest.Figures.Moved)
	assert.FileExists(t, h.sheet("2026-03-03_0800"))
	assert.Equal(t, []alertKind{alertLate, alertMissed}, h.alerts())
	assert.NoError(t, h.Health(t.Context()))
}

func TestAMissedShiftIsCaughtUpOnceWhateverTheSchedule(t *testing.T) {
	for setting, want := range map[string]triggers{
		`planning.cron = "@every 30m"`: {planner.CatchUp, planner.CatchUp},
		`planning.notice = "4h"`:       nil,
	} {
		h := newHarness(t, setting)
		h.MustImport(row("x", "1"))
		h.MustPlan()
		assert.Equal(t, want, h.at("2026-03-03 05:00"), setting)
	}
}

func TestAClockThatStepsMissesNoRun(t *testing.T) {
	h := planned(t)
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:20"), "forward over a run")
	assert.Empty(t, h.at("2026-03-02 18:30"))
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:00"), "back before it")
	assert.Empty(t, h.versions()[2].Reprint)
}

func TestAPanicIsRecordedAndRetriedAndTheDraftIsPublishedMeanwhile(t *testing.T) {
	h := planned(t)
	attempts := 0
	h.d.scheduler.plan = func(context.Context, *planner.Planner, planner.Request) (*store.Version, error) {
		attempts++
		if attempts == 1 {
			panic("boom")
		}
		return nil, errors.New("still broken")
	}
	assert.Empty(t, h.at("2026-03-02 19:00"))
	status, err := h.Status(t.Context())
	require.NoError(t, err)
	assert.Contains(t, status.Attention[0].Text, "panic: boom); version 1 stays in force")

	var seen []int
	for range 7 {
		h.after(time.Second)
		seen = append(seen, attempts)
	}
	assert.Equal(t, []int{1, 2, 2, 2, 2, 3, 3}, seen, "the wait doubles")
	assert.FileExists(t, h.sheet("2026-03-02_2000"))
	assert.Equal(t, []alertKind{alertFailed}, h.alerts())

	h.d.scheduler.plan = quickPlan
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:05"))
	assert.Empty(t, h.Concerns())
}

func TestUnservedContainersRaiseOneAlert(t *testing.T) {
	h := planned(t)
	for _, id := range []string{"short", "also short"} {
		h.MustImport(id + ",A,B,1,2026-03-02 09:00,2026-03-02 09:10")
		h.settle()
		h.MustImport(row("fine "+id, "1"))
		h.settle()
		assert.Equal(t, []alertKind{alertUnserved}, h.alerts())
	}
}

func TestANewClosureIsPickedUpByTheNextRun(t *testing.T) {
	h := planned(t)
	h.WriteFile("closures.csv", "terminal,start,end\n")
	h.Configure(`network.closures = "closures.csv"`)
	h.d.reload(t.Context())
	h.WriteFile("closures.csv", "terminal,start,end\nB,2026-03-02 20:00,2026-03-03 00:30\n")
	h.at("2026-03-02 19:00")
	night, err := h.Explain(t.Context(), "night")
	require.NoError(t, err)
	assert.Equal(t, h.At("2026-03-03 00:30"), night.Legs[0].Start)

	h.WriteFile("closures.csv", "terminal,start,end\nB,soon,later\n")
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-03 07:00"), "a bad file does not cost a shift")
	assert.Equal(t, []alertKind{alertFault}, h.alerts())
	assert.Len(t, h.d.planner().Config.Port.Terminal("B").Closures, 1, "the last good copy holds")
}

func TestABadReloadLeavesTheOldConfig(t *testing.T) {
	h := planned(t)
	fleet := func() int { return len(h.d.planner().Config.Trucks) }
	h.Configure("fleet.trucks = 7")
	h.d.reload(t.Context())
	require.Equal(t, 7, fleet())

	h.Configure("fleet.trucks = -1")
	h.d.reload(t.Context())
	h.Configure("fleet.trucks = 9")
	h.WriteFile("terminals.csv", "code,load_min,unload_min\nD,0,0\nA,0,0\nB,0,0\n")
	h.WriteFile("roads.csv", "from,to,km,minutes\nD,A,1,2\nD,B,1,2\nA,B,1,2\n")
	h.d.reload(t.Context())
	assert.Equal(t, 7, fleet())
	<-h.d.alerts
	assert.Contains(t, (<-h.d.alerts).message, "lacks C, which open tasks use: night")
}

func TestEachPDFIsPrintedOnceAndAFailureIsRetried(t *testing.T) {
	h := planned(t, `sheets.print_command = ["sh", "-c", "test -e printer-on && test -s \"$1\" && basename \"$1\" >> printed", "sh"]`)
	printed := func() string {
		require.NoError(t, h.d.printing.work(t.Context()))
		log, _ := os.ReadFile(filepath.Join(h.Folder, "printed"))
		return string(log)
	}
	assert.Empty(t, printed())
	assert.Equal(t, []planner.Concern{planner.PrintFailed}, h.Concerns())
	assert.Equal(t, []alertKind{alertPrint}, h.alerts())

	h.WriteFile("printer-on", "")
	assert.Empty(t, printed(), "not before the back-off")
	h.after(time.Minute)
	assert.Equal(t, "print-v1.pdf\n", printed())
	h.boot()
	h.settle()
	assert.Equal(t, "print-v1.pdf\n", printed())
	assert.Empty(t, h.Concerns())
}

func TestACommandGetsItsTextAsTextAndIsStoppedAtItsLimit(t *testing.T) {
	folder := t.TempDir()
	const message = "drayd: $(touch pwned); `touch pwned`"
	call := external{[]string{"sh", "-c", `printf '%s|%s|%s|' "$1" "$2" "$EVENT" > out; cat >> out`, "sh", "{}", "last"}, message, []string{"EVENT=kind"}, folder, time.Minute}
	require.NoError(t, call.run(t.Context()))
	out, err := os.ReadFile(filepath.Join(folder, "out"))
	require.NoError(t, err)
	assert.Equal(t, message+"|last|kind|"+message+"\n", string(out))
	assert.NoFileExists(t, filepath.Join(folder, "pwned"))

	stuck := external{argv: []string{"sh", "-c", "sleep 600 & wait"}, timeout: 20 * time.Millisecond}
	assert.ErrorContains(t, stuck.run(t.Context()), "stopped at its time limit")
}

// systemdSocket stands in for systemd, and returns a function that reads its next message.
func systemdSocket(t *testing.T) func() string {
	folder, err := os.MkdirTemp("", "notify") //nolint:usetesting // a socket's path must be short
	require.NoError(t, err)
	socket, err := net.ListenUnixgram("unixgram", &net.UnixAddr{Name: filepath.Join(folder, "socket")})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, errors.Join(socket.Close(), os.RemoveAll(folder))) })
	t.Setenv("NOTIFY_SOCKET", socket.LocalAddr().String())
	t.Setenv("WATCHDOG_USEC", "1")
	return func() string {
		buffer := make([]byte, 1024)
		require.NoError(t, socket.SetReadDeadline(time.Now().Add(time.Minute)))
		n, err := socket.Read(buffer)
		require.NoError(t, err)
		return string(buffer[:n])
	}
}

func TestSystemdHearsReadyFirstAndIsFedDuringASolve(t *testing.T) {
	next, h := systemdSocket(t), newHarness(t)
	h.MustImport(row("x", "1"))
	h.d.scheduling.pause = time.Millisecond
	h.d.scheduler.plan = func(ctx context.Context, p *planner.Planner, request planner.Request) (*store.Version, error) {
		<-ctx.Done()
		return p.Plan(context.WithoutCancel(ctx), planner.Request{Trigger: request.Trigger})
	}
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() { ended <- h.d.Run(ctx, nil) }()

	assert.Equal(t, []string{"READY=1", "STATUS=planning (catch-up)", "WATCHDOG=1", "WATCHDOG=1"}, []string{next(), next(), next(), next()})
	stop()
	for message := next(); message != "STOPPING=1"; message = next() {
		assert.Equal(t, "WATCHDOG=1", message)
	}
	require.NoError(t, <-ended)
	assert.Equal(t, model.Figures{Empty: 30_000, Loaded: 10_000, Moved: 1, DriverShifts: 1}, h.versions()[0].Figures)
}

func TestTheWatchdogStarvesWhenARunHangs(t *testing.T) {
	next, h := systemdSocket(t), newHarness(t)
	h.d.systemd.ready()
	h.d.scheduler.running = &run{deadline: time.Now().Add(-time.Second)}
	h.d.scheduling.turn(t.Context())
	h.d.systemd.stopping()
	assert.Equal(t, []string{"READY=1", "STOPPING=1"}, []string{next(), next()})
}

func TestAReloadWithOtherShiftTimesLeavesTheSheetsThatAreOut(t *testing.T) {
	h := planned(t)
	h.at("2026-03-02 11:00")
	h.Configure(`shifts.night = "19:00"`)
	h.d.reload(t.Context())
	assert.Empty(t, h.at("2026-03-02 18:30"))
	assert.NoFileExists(t, h.sheet("2026-03-02_1900"))
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:00"))
	assert.FileExists(t, h.sheet("2026-03-02_2000"))
	h.at("2026-03-03 07:00")
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-03 18:00"))
	assert.FileExists(t, h.sheet("2026-03-03_1900"))
}

func TestAClockThatWasDaysAheadCostsNoShift(t *testing.T) {
	h := planned(t)
	require.NotEmpty(t, h.at("2026-03-06 07:10"))
	h.alerts()
	assert.Equal(t, triggers{planner.CatchUp}, h.at("2026-03-02 10:00"))
	assert.Equal(t, []alertKind{alertFault}, h.alerts())
	assert.NoFileExists(t, h.sheet("2026-03-06_0800"))
	assert.Equal(t, triggers{planner.Scheduled}, h.at("2026-03-02 19:00"))
	night, err := h.Explain(t.Context(), "night")
	require.NoError(t, err)
	assert.Equal(t, planner.StatePlanned, night.State)
	assert.FileExists(t, h.sheet("2026-03-02_2000"))
}

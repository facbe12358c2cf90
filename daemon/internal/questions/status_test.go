package questions_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/internal/say"
)

func TestStatusFollowsTheRuns(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	p.order(j1, "J9,A,B,2026-03-02 09:00,2026-03-02 09:05,,,,,")
	p.says(planner.NotPlanned, "there are changes that no plan has taken in yet; `drayd plan` does so now")
	require.NoError(t, p.Health(t.Context()))

	p.giveOut(j2)
	assert.Equal(t, []planner.Concern{planner.Unserved}, p.Concerns())
	p.says(planner.Unserved, "1 container unserved in version 1; `drayd show` says why")

	require.NoError(t, p.RecordFailure(t.Context(), planner.Scheduled, errors.New("disk full")))
	p.says(planner.FailedRun, "the last run failed at 07:00 (schedule run: disk full); version 1 stays in force")

	p.set("20:30")
	p.says(planner.MissedRun, "the run for the shift of 20:00 was missed; version 1 stays in force")
	require.EqualError(t, p.Health(t.Context()), "the shift of 2026-03-02 20:00 has no plan of its own")
	assert.Equal(t, []planner.Concern{planner.MissedRun, planner.FailedRun, planner.Unserved}, p.Concerns(), "the most pressing come first")

	p.SetTime("2026-03-01 07:00")
	p.says(planner.WrongClock, "version 1 was made as at 07:00, which has not come yet; if the clock is right now, `drayd plan` supersedes it")
}

func TestOutagesAndClosuresAreShownUntilTheyEnd(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	p.send(planner.Close{Terminal: "B", For: "30m"})
	p.send(planner.TakeOut{Truck: "T001", Until: "07:30"})
	p.set("07:29")
	p.says(planner.TerminalClosed, "B is closed from 07:00 until 07:30")
	p.says(planner.TruckOut, "truck T001 is out of service from 07:00 until 07:30")
	p.set("07:30")
	p.says(planner.TerminalClosed)
	p.says(planner.TruckOut)
}

func TestTenOfAKindAreListedAndTheRestCounted(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	var listed []string
	for _, letter := range "abcdefghijkl" {
		name := string(letter) + ".csv"
		require.NoError(t, os.WriteFile(filepath.Join(p.Dir.Rejected(), name), nil, 0o600))
		listed = append(listed, name+" was rejected; read its report in inbox/rejected, then move the file out of there")
	}
	p.says(planner.RejectedFile, append(listed[:10], "2 more files in inbox/rejected")...)
}

func TestTheDaemonsTroublesAreShownOnlyWhileItRuns(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	require.NoError(t, p.RecordTroublesSaid(t.Context(), []say.Message{questions.BoardIsOff(errors.New("port in use")), say.Text("a.csv is locked")}))
	p.says(planner.BoardOff)
	unlock, err := p.Dir.Lock()
	require.NoError(t, err)
	defer unlock()
	p.says(planner.BoardOff, "the board and the drivers' pages are off, and the daemon keeps trying to start them: port in use")
	p.says(planner.InboxTrouble, "a.csv is locked")
}

func TestWhatIsPlannedLateIsNamedUntilItIsDelivered(t *testing.T) {
	t.Parallel()
	p := openPort(t)
	p.MustImportFile("id,from,to,available,deadline,late_ok\nday,A,B,2026-03-02 09:00,2026-03-02 09:30,yes\nnight,A,B,2026-03-02 22:00,2026-03-02 22:30,yes")
	p.MustPlan()
	draft := "1 container is planned to be late in a later shift: night; see `drayd explain night`"
	require.Len(t, p.attention(planner.Late), 2)
	assert.Contains(t, p.attention(planner.Late), draft)
	p.set("11:00")
	p.says(planner.Late, draft)
	p.set("23:30")
	p.says(planner.Late)
}

func TestADraftIsNoLongerSaidToBeLateOnceItsTaskHasChanged(t *testing.T) {
	t.Parallel()
	for _, change := range []planner.Edit{
		planner.Amend{Task: "far", Set: map[string]string{"deadline": "2026-03-04 23:30"}},
		planner.Cancel{Subjects: []string{"far"}},
		planner.Hire{Subjects: []string{"far"}, Carrier: "Delta"},
	} {
		p := openPort(t)
		p.Configure("planning.horizon_shifts = 8")
		p.Restart()
		p.MustImportFile("id,from,to,available,deadline,late_ok\nfar,A,B,2026-03-04 22:00,2026-03-04 22:30,yes")
		p.MustPlan()
		require.Len(t, p.attention(planner.Late), 1)
		p.send(change)
		p.says(planner.Late)
	}
}

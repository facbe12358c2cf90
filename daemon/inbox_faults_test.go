package daemon

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/inbox"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

// dropWritten drops a file that was written so long ago.
func (h *harness) dropWritten(name, content string, ago time.Duration) string {
	path := filepath.Join(h.Dir.Inbox(), name)
	require.NoError(h.t, os.WriteFile(path, []byte(content), 0o644))
	require.NoError(h.t, os.Chtimes(path, time.Time{}, h.Clock().Add(-ago)))
	return path
}

func (h *harness) inboxTroubles() (texts []string) {
	status, err := h.d.planner().Status(h.t.Context())
	require.NoError(h.t, err)
	for _, item := range status.Attention {
		if item.Kind == planner.InboxTrouble {
			texts = append(texts, item.Text)
		}
	}
	return texts
}

func TestAFileThatArrivesLateDoesNotUndoOneThatWasWrittenAfterIt(t *testing.T) {
	h := newHarness(t)
	h.dropWritten("z-original.csv", porttest.Header+row("x", "2"), time.Hour)
	h.dropWritten("amendment.csv", porttest.Header+row("x", "9"), time.Minute)
	h.settle()
	h.after(settled)
	assert.Equal(t, map[string]int{"x": 9}, h.containers())

	h.dropWritten("straggler.csv", porttest.Header+row("x", "4")+row("y", "1"), 30*time.Minute)
	h.settle()
	h.after(settled)
	assert.Equal(t, map[string]int{"x": 9, "y": 1}, h.containers())
	report, err := os.ReadFile(filepath.Join(h.Dir.Done(), "straggler.csv.report.txt"))
	require.NoError(t, err)
	assert.Contains(t, string(report), "a file that was written later has this task too")
}

func TestAFileThatCannotBeMovedShowsInStatusAndRaisesOneAlert(t *testing.T) {
	h := newHarness(t)
	// A folder of its name stops the move even for root.
	obstacle := filepath.Join(h.Dir.Inbox(), ".importing", "stuck.csv")
	require.NoError(t, os.MkdirAll(obstacle, 0o770))
	stuck := h.dropWritten("stuck.csv", porttest.Header+row("x", "1")+row("y", "1"), time.Hour)
	h.dropWritten("later.csv", porttest.Header+row("x", "5"), time.Minute)
	h.settle()
	h.after(settled)
	assert.Equal(t, map[string]int{"x": 5, "y": 1}, h.containers())
	assert.Contains(t, h.inboxTroubles()[0], "stuck.csv cannot be moved out of the inbox")
	h.after(time.Minute)
	assert.Equal(t, []alertKind{alertFault}, h.alerts())

	require.NoError(t, os.Remove(obstacle))
	h.after(time.Minute)
	assert.NoFileExists(t, stuck)
	assert.Equal(t, map[string]int{"x": 5, "y": 1}, h.containers())
	assert.Empty(t, h.inboxTroubles())
}

func TestAnInboxThatIsMissingCostsNoShift(t *testing.T) {
	for name, unmount := range map[string]func(h *harness) error{
		"a link to nothing": func(h *harness) error {
			return errors.Join(os.RemoveAll(h.Dir.Inbox()), os.Symlink(filepath.Join(h.Folder, "share"), h.Dir.Inbox()))
		},
		"a bare mount point": func(h *harness) error {
			return os.WriteFile(filepath.Join(string(h.Dir), "inbox-is-a-share"), nil, 0o644)
		},
	} {
		t.Run(name, func(t *testing.T) {
			h := planned(t)
			require.NoError(t, unmount(h))
			h.Restart()
			h.boot()
			assert.Equal(t, triggers{planner.Scheduled}, append(h.at("2026-03-02 18:00"), h.at("2026-03-02 19:00")...))
			assert.FileExists(t, h.sheet("2026-03-02_2000"))
			assert.Len(t, h.inboxTroubles(), 1)
			assert.Equal(t, []alertKind{alertFault}, h.alerts())
		})
	}
}

func TestAnInboxThatHangsHoldsUpNeitherRunsNorTheEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := newHarness(t, `import.settle = "0s"`)
		hanging := make(chan struct{})
		h.d.inbox.Apply = func(context.Context, inbox.Delivery) (inbox.Receipt, error) {
			close(hanging)
			<-t.Context().Done()
			return inbox.Receipt{}, t.Context().Err()
		}
		h.dropWritten("tasks.csv", porttest.Header+row("x", "1"), 0)
		ctx, stop := context.WithCancel(t.Context())
		ended := make(chan error)
		go func() { ended <- h.d.Run(ctx, nil) }()
		<-hanging

		h.SetTime("2026-03-02 07:00")
		h.MustImport(row("y", "1"))
		// In the bubble, this is a few turns of each loop and no real time.
		<-time.After(4 * defaultTick)
		synctest.Wait()
		assert.FileExists(t, h.sheet("2026-03-02_0800"))
		require.NotEmpty(t, h.inboxTroubles())
		assert.Contains(t, h.inboxTroubles()[0], "the inbox has hung at tasks.csv")
		stop()
		require.NoError(t, <-ended)
	})
}

package board_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// tapAs sends a tap, at a time of the test's day, under a key by which it can be undone.
func (c *client) tapAs(key, at, link, body string) bool {
	c.t.Helper()
	c.SetTime("2026-03-02 " + at)
	return c.tap(link, body, header("Idempotency-Key", key))
}

func (c *client) undoTap(link, key string) {
	c.t.Helper()
	require.True(c.t, c.tap(link, fmt.Sprintf(`{"event": "undo", "tap": %q}`, key)))
}

func (c *client) attention(kind planner.Concern) string {
	c.t.Helper()
	status, err := c.Status(c.t.Context())
	require.NoError(c.t, err)
	var lines []string
	for _, item := range status.Attention {
		if item.Kind == kind {
			lines = append(lines, item.Text)
		}
	}
	return strings.Join(lines, "\n")
}

func TestAnUndoTakesBackItsOwnTapWhicheverComesFirst(t *testing.T) {
	c := tightDay(t)
	link := c.link("J1")
	require.True(t, c.tapAs("loaded", "09:20", link, `{"event": "loaded", "task": "J1"}`))
	require.True(t, c.tapAs("done", "09:21", link, `{"event": "done", "task": "J1"}`))
	require.True(t, c.tapAs("delay", "09:22", link, `{"event": "delay", "minutes": 200}`))
	c.undoTap(link, "done")
	c.undoTap(link, "delay")
	c.undoTap(link, "delay")
	c.undoTap(link, "overtaken")
	require.True(t, c.tapAs("overtaken", "09:23", link, `{"event": "failed", "task": "J1"}`))

	m := c.task("J1").Moves[0]
	assert.Equal(t, store.Unreported, m.Outcome)
	assert.Equal(t, c.At("2026-03-02 09:20"), m.Loaded)
	assert.Equal(t, "10:00", c.deliveryOf("J1"))
}

func TestALinkCannotUndoAnotherSheetsTap(t *testing.T) {
	c := evening(t)
	require.True(t, c.tapAs("mine", "19:15", c.link("DAY"), `{"event": "loaded", "task": "DAY"}`))
	c.undoTap(c.link("NIGHT"), "mine")
	assert.NotZero(t, c.task("DAY").Moves[0].Loaded)
}

func TestANumberInventsNoTimeAndCanBePutRight(t *testing.T) {
	c := tightDay(t)
	link := c.link("J1")
	assert.False(t, c.tapAs("early", "09:10", link, `{"event": "number", "task": "J1", "number": "CSQU3054383"}`))
	require.True(t, c.tapAs("loaded", "09:20", link, `{"event": "loaded", "task": "J1"}`))
	require.True(t, c.tapAs("first", "09:20", link, `{"event": "number", "task": "J1", "number": "csqu 305438 3"}`))
	require.True(t, c.tapAs("second", "09:55", link, `{"event": "number", "task": "J1", "number": "MSKU9070323"}`))
	m := c.task("J1").Moves[0]
	assert.Equal(t, "MSKU9070323", m.Number)
	assert.Equal(t, c.At("2026-03-02 09:20"), m.Loaded)
	assert.Empty(t, m.Cause)

	c.undoTap(link, "second")
	assert.Equal(t, "CSQU3054383", c.task("J1").Moves[0].Number)
	assert.False(t, c.tapAs("words", "09:56", link, `{"event": "number", "task": "J1", "number": "the red one"}`))
	assert.Contains(t, c.attention(planner.ImportWarning), "(J1, the red one)")
}

func TestADriversNumberDoesNotOverruleTheGates(t *testing.T) {
	c := tightDay(t)
	c.SetTime("2026-03-02 09:20")
	c.mustPost("/api/tasks/J1/report", `{"outcome": "loaded", "number": "CSQU3054383"}`)
	require.True(t, c.tapAs("number", "09:25", c.link("J1"), `{"event": "number", "task": "J1", "number": "MSKU9070323"}`))
	assert.Contains(t, c.attention(planner.Disputed), "MSKU9070323")
}

func TestTheDispatcherIsToldWhyAMoveFailedAndWhereItsContainerIs(t *testing.T) {
	c := tightDay(t)
	link := c.link("J1")
	require.True(t, c.tapAs("loaded", "09:20", link, `{"event": "loaded", "task": "J1"}`))
	require.True(t, c.tapAs("failed", "09:40", link, fmt.Sprintf(`{"event": "failed", "task": "J1", "obstacle": "damaged", "remark": %q, "left_at": "C"}`, markup)))
	assert.Equal(t, []model.TerminalCode{"C"}, c.task("J1").Astray)
	assert.Contains(t, c.attention(planner.NotMade), "J1.1 could not be moved: container damaged or wrong ("+markup+"); the container is at C")
	assert.Empty(t, c.attention(planner.Stranded), "once is enough")
	assert.Contains(t, c.words("/"), "container damaged or wrong")
	assert.NotContains(t, c.page("/"), markup)

	c.undoTap(link, "failed")
	assert.Empty(t, c.attention(planner.NotMade))
}

func TestAFailureAheadOfItsTimeIsStillToldAfterTheReplan(t *testing.T) {
	c := tightDay(t)
	require.True(t, c.tapAs("failed", "09:15", c.link("J2"), `{"event": "failed", "task": "J2", "obstacle": "papers"}`))
	c.MustRun(planner.Request{Running: true, Options: porttest.Quick()})
	assert.Contains(t, c.attention(planner.NotMade), "papers or release missing")
	c.SetTime("2026-03-02 13:00")
	assert.Empty(t, c.attention(planner.NotMade), "it has gone since")
}

func TestAContainerThatIsStillAboardIsNeverPresumedDelivered(t *testing.T) {
	c := tightDay(t)
	link := c.link("J1")
	require.True(t, c.tapAs("there", "09:45", link, `{"event": "at_destination", "task": "J1"}`))
	require.True(t, c.tapAs("stuck", "09:50", link, `{"event": "still_aboard", "task": "J1", "obstacle": "turned_away"}`))
	assert.Contains(t, c.attention(planner.NotMade), "turned away, or gate closed; it is still on the truck")
	c.SetTime("2026-03-02 14:00")
	m := c.task("J1").Moves[0]
	assert.Equal(t, "unconfirmed", m.State)
	assert.Equal(t, []model.Instant{0, c.At("2026-03-02 09:45")}, []model.Instant{m.Loaded, m.AtDestination})

	assert.Contains(t, c.mustPost("/api/reports/settle", `{}`), "report it by itself")
	assert.Contains(t, c.post("/api/tasks/J1/report", `{"outcome": "failed"}`).Body.String(), "say where it was left")
	assert.Equal(t, store.Unreported, c.task("J1").Moves[0].Outcome)

	require.True(t, c.tapAs("done", "14:05", link, `{"event": "done", "task": "J1"}`))
	assert.Empty(t, c.attention(planner.NotMade))
}

func TestTheNextDriverIsWarnedOfAContainerThatIsStillAboard(t *testing.T) {
	c := evening(t)
	assert.NotContains(t, c.words(c.link("NIGHT")), "may still be on the truck")
	require.True(t, c.tapAs("stuck", "19:50", c.link("DAY"), `{"event": "still_aboard", "task": "DAY", "obstacle": "truck"}`))
	assert.Contains(t, c.words(c.link("NIGHT")), "may still be on the truck")
	assert.Contains(t, c.attention(planner.NotMade), "drayd truck out T001")
}

func TestAMoveThatHasFailedStaysInTheHistoryThoughADelayFollows(t *testing.T) {
	c := longDay(t)
	link := c.link("J1")
	require.True(t, c.tapAs("failed", "09:45", link, `{"event": "failed", "task": "J1", "obstacle": "not_ready"}`))
	require.True(t, c.tapAs("delay", "09:46", link, `{"event": "delay", "minutes": 60}`))
	assert.Empty(t, c.attention(planner.Conflict))
	c.replanRunning()
	assert.Equal(t, store.Failed, c.task("J1").Moves[0].Outcome)
}

func TestAnEndedLinkTakesOnlyTheTapsOfItsShift(t *testing.T) {
	c := tightDay(t)
	link, aDay := c.link("J1"), header("Tap-Age", "86400")
	c.SetTime("2026-03-03 10:03")
	require.True(t, c.tap(link, `{"event": "done", "task": "J1"}`, aDay))
	assert.Equal(t, c.At("2026-03-02 10:03"), c.task("J1").Moves[0].ActualEnd)

	for range 2 {
		assert.Equal(t, http.StatusGone, send(c.handler, http.MethodPost, link, `{"event": "failed", "task": "J2", "box": 1}`).Code)
	}
	assert.Equal(t, store.Unreported, c.task("J2").Moves[0].Outcome)
	assert.Equal(t, 1, strings.Count(c.attention(planner.ImportWarning), "tapped failed (J2.1)"))

	c.SetTime("2026-03-10 10:03")
	assert.Equal(t, http.StatusGone, send(c.handler, http.MethodPost, link, `{"event": "done", "task": "J2"}`, header("Tap-Age", "691200")).Code)
}

func TestWhatNoPageSendsIsRefused(t *testing.T) {
	c := tightDay(t)
	for _, body := range []string{
		`{"event": "undo"}`, `{"event": "still_aboard", "task": "J1"}`, `{"event": "failed", "task": "J1", "obstacle": "rain"}`, `{"event": "done", "task": "J1", "left_at": "C"}`,
		`{"event": "delay", "minutes": 721}`, `{"event": "failed", "task": "J1", "obstacle": "another", "remark": "` + strings.Repeat("长", 201) + `"}`,
	} {
		assert.Equal(t, http.StatusUnprocessableEntity, send(c.handler, http.MethodPost, c.link("J1"), body).Code, body)
	}
	assert.False(t, c.tap(c.link("J1"), `{"event": "failed", "task": "J1", "obstacle": "another", "left_at": "NOWHERE"}`))
}

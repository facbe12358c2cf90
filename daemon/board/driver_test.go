package board_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

func (c *client) tap(link, body string, edits ...edit) bool {
	c.t.Helper()
	return decoded[board.Tapped](c.t, send(c.handler, http.MethodPost, link, body, edits...), http.StatusOK).Taken
}

func TestATapIsOfItsContainerWhateverHasBeenReplanned(t *testing.T) {
	p := porttest.MustOpen(t, public)
	p.MustImport("J1,A,B,3,2026-03-02 10:00,2026-03-02 15:00", "J2,C,A,1,2026-03-02 17:00,2026-03-02 19:00")
	pin := func(truck model.TruckID, subjects ...string) {
		for _, subject := range subjects {
			_, err := p.Pin(t.Context(), subject, model.Pin{Truck: truck})
			require.NoError(t, err)
		}
	}
	pin("T001", "J1", "J2")
	p.MustPlan()
	p.SetTime("2026-03-02 08:10")
	c := newClient(t, p)
	link, seen := c.link("J1"), slices.Concat(c.task("J1").Moves, c.task("J2").Moves)
	tap := func(at, event string, m planner.MoveStatus) bool {
		p.SetTime("2026-03-02 " + at)
		return c.tap(link, fmt.Sprintf(`{"event": %q, "task": %q, "leg": %d, "box": %d}`, event, m.Task, m.ID, m.Box))
	}
	assert.Contains(t, c.words(link), "J1.2")
	pin("T002", "J1.1", "J2")
	p.MustRun(planner.Request{Running: true, Options: solver.Options{Iterations: 20, Workers: 1}})

	// The page is still the old one. J1.1 goes in place of the like container that the new sheet has first.
	require.True(t, tap("10:20", "loaded", seen[0]))
	require.True(t, tap("11:00", "done", seen[0]))
	require.True(t, tap("11:40", "failed", seen[2]))
	boxes := c.task("J1").Boxes
	assert.Equal(t, []model.TruckID{"T001", "T002", ""}, []model.TruckID{boxes[0].Truck, boxes[1].Truck, boxes[2].Truck})
	assert.Equal(t, p.At("2026-03-02 11:00"), boxes[0].ETA)
	assert.False(t, c.tap(link, `{"event": "loaded", "task": "J1", "leg": 1, "box": 4}`))

	// The new sheet has nothing of J2.
	assert.False(t, tap("16:55", "arrived", seen[3]))
	require.True(t, tap("17:15", "loaded", seen[3]))
	assert.Contains(t, c.words("/"), "container J2.1 is aboard T001")
	require.True(t, tap("18:20", "done", seen[3]))
	assert.Equal(t, planner.StateDone, c.task("J2").State)
}

func TestATapStaysWithItsContainerThoughItsLineHasGoneToALikeOne(t *testing.T) {
	p := porttest.MustOpen(t, public)
	p.MustImport("J1,A,B,2,2026-03-02 10:00,2026-03-02 15:00")
	c := newClient(t, p)
	c.pin("J1", "T001")
	p.MustPlan()
	p.SetTime("2026-03-02 08:10")
	link := c.link("J1")
	c.pin("J1.1", "T002")
	c.replanRunning()

	// The driver has no signal, and makes both trips of the old sheet.
	for i, at := range []string{"10:20", "11:00", "11:40", "12:20"} {
		require.True(t, c.tapAs(at, at, link, fmt.Sprintf(`{"event": %q, "task": "J1", "box": %d}`, []string{"loaded", "done"}[i%2], 1+i/2)))
	}
	boxes := c.task("J1").Boxes
	assert.Equal(t, []model.Instant{p.At("2026-03-02 11:00"), p.At("2026-03-02 12:20")}, []model.Instant{boxes[0].ETA, boxes[1].ETA})
}

func TestALinkOpensOneSheetUntilAfterItsShift(t *testing.T) {
	p := porttest.MustOpen(t, public)
	p.MustImport("MINE,A,B,1,2026-03-02 09:00,2026-03-02 10:05", "THEIRS,C,B,1,2026-03-02 09:00,2026-03-02 10:05")
	p.MustPlan()
	p.SetTime("2026-03-02 09:10")
	c := newClient(t, p)
	link := c.link("MINE")
	page := get(c.handler, link).Body.String()
	assert.Contains(t, page, "MINE")
	assert.NotContains(t, page, "THEIRS")

	other := c.task("THEIRS").Moves[0]
	assert.False(t, c.tap(link, fmt.Sprintf(`{"event": "failed", "task": "THEIRS", "leg": %d}`, other.ID)))
	assert.Equal(t, store.Unreported, c.task("THEIRS").Moves[0].Outcome)
	assert.Contains(t, c.page("/"), "which was not taken", "the dispatcher hears of it")

	for i := len("/d/"); i < len(link); i++ {
		changed := link[:i] + map[bool]string{false: "A", true: "B"}[link[i] == 'A'] + link[i+1:]
		assert.Equal(t, http.StatusNotFound, get(c.handler, changed).Code, changed)
	}
	p.SetTime("2026-03-02 22:59")
	assert.Equal(t, http.StatusOK, get(c.handler, link).Code)
	p.SetTime("2026-03-02 23:00")
	assert.Equal(t, http.StatusGone, get(c.handler, link).Code)
	assert.Equal(t, http.StatusGone, send(c.handler, http.MethodPost, link, `{"event": "done", "task": "MINE"}`).Code)
}

func TestOnlyADispatchersSheetsCarryLinks(t *testing.T) {
	c := tightDay(t)
	const sheets = "/sheets?format=html&shift=2026-03-02T09:00"
	_, err := c.Publish(t.Context(), false)
	require.NoError(t, err)
	assert.Contains(t, c.page(sheets), "On your phone")
	viewed := get(c.handler, sheets, c.addToken("charts", accounts.Viewer)).Body.String()
	assert.Contains(t, viewed, "J1")
	assert.NotContains(t, viewed, "On your phone")
}

func TestALateTapKeepsItsOwnTimeAndCountsOnce(t *testing.T) {
	c := tightDay(t)
	c.SetTime("2026-03-02 09:50")
	const body = `{"event": "loaded", "task": "J1"}`
	require.True(t, c.tap(c.link("J1"), body, header("Tap-Age", "1500"), header("Idempotency-Key", "k")))
	c.SetTime("2026-03-02 09:55")
	c.handler = handlerFor(t, c.Port)
	again := send(c.handler, http.MethodPost, c.link("J1"), body, header("Tap-Age", "60"), header("Idempotency-Key", "k"))
	assert.True(t, decoded[board.Tapped](t, again, http.StatusOK).Taken)
	assert.Equal(t, "true", again.Header().Get("Idempotent-Replayed"))
	assert.Equal(t, c.At("2026-03-02 09:25"), c.task("J1").Moves[0].Loaded)
}

func TestTwoHundredPhonesAtOnceLoseNothing(t *testing.T) {
	const phones = 200
	p := porttest.MustOpen(t, public, fmt.Sprint("fleet.trucks = ", phones))
	var rows []string
	for i := range phones {
		rows = append(rows, fmt.Sprintf("J%d,A,B,1,2026-03-02 09:00,2026-03-02 10:05", i))
	}
	p.MustImport(strings.Join(rows, "\n"))
	loads := p.MustPlan().Legs()
	p.SetTime("2026-03-02 10:01")
	c := newClient(t, p)
	register, err := accounts.Load(p.Dir)
	require.NoError(t, err)
	var all sync.WaitGroup
	for _, leg := range loads {
		if leg.Kind == model.Loaded {
			all.Go(func() {
				tap := func() *httptest.ResponseRecorder {
					return send(c.handler, http.MethodPost, "/d/"+register.Link(leg.Sheet()), fmt.Sprintf(`{"event": "done", "task": %q}`, leg.Task))
				}
				// On a slow machine the queue outlasts the wait for the database. A phone then sends its tap again.
				answer := tap()
				for tries := 1; answer.Code == http.StatusServiceUnavailable && tries < phones; tries++ {
					answer = tap()
				}
				assert.JSONEq(t, `{"taken": true}`, answer.Body.String())
			})
		}
	}
	all.Wait()
	assert.Contains(t, c.page("/"), "200 confirmed by a report")
}

func TestEveryStepThatIsTappedShowsOnTheBoardAndInTheHistory(t *testing.T) {
	c := tightDay(t)
	c.SetTime("2026-03-02 09:22")
	require.True(t, c.tap(c.link("J1"), `{"event": "loaded", "task": "J1"}`))
	c.SetTime("2026-03-02 09:44")
	require.True(t, c.tap(c.link("J1"), `{"event": "at_destination", "task": "J1"}`))
	assert.Contains(t, c.words("/task?id=J1"), "loaded 09:22, arrived to unload 09:44")
	assert.Contains(t, c.page("/history.csv"), "2026-03-02T09:22:00+01:00,2026-03-02T09:44:00+01:00")
}

func TestTheBoardUndoesTheReportOfTheDriverWhoseLineIsChosen(t *testing.T) {
	p := porttest.MustOpen(t, public)
	p.MustImport("J1,A,B,2,2026-03-02 09:00,2026-03-02 10:05")
	p.MustPlan()
	p.SetTime("2026-03-02 09:20")
	c := newClient(t, p)
	for _, m := range c.task("J1").Moves {
		c.mustPost("/api/tasks/"+string(m.Name)+"/report", `{"outcome": "loaded"}`)
	}
	desk := c.tabOf("desk", serve(t, c.handler))
	desk.do(chromedp.Navigate(evaluate[string](desk, "location.origin")+"/task?id=J1"), press(`.moves li:first-child [data-post$="/undo"]`))
	desk.await("#confirm", "taken back")
	desk.do(press("#confirm .buttons button"))
	desk.await("#answer", "taken back")
	moves := c.task("J1").Moves
	assert.Equal(t, []model.Instant{0, p.At("2026-03-02 09:20")}, []model.Instant{moves[0].Loaded, moves[1].Loaded})
}

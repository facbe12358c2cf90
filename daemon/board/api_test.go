package board_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/solver/model"
)

func order(id, from string) string {
	return fmt.Sprintf(`{"id": %q, "from": %q, "to": "B", "containers": 1, "available": "2026-03-02 09:00", "deadline": "2026-03-02 18:00", "note": "two\nlines"}`, id, from)
}

func TestTasksGoInAllOrNothingWithErrorsByRow(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t, quickRun))
	refusal := decoded[board.Failure](t, c.post("/api/tasks", "["+order("J1", "A")+","+order("J2", "A")+","+order("J3", "Nowhere")+"]"), http.StatusUnprocessableEntity)
	require.Len(t, refusal.Problems, 1)
	assert.Equal(t, "3 from Nowhere", fmt.Sprint(refusal.Problems[0].Line, " ", refusal.Problems[0].Column, " ", refusal.Problems[0].Value))
	assert.JSONEq(t, "[]", c.page("/api/tasks"))

	assert.Equal(t, 2, decoded[board.Imported](t, c.post("/api/tasks", "["+order("J1", "A")+","+order("J2", "C")+"]"), http.StatusOK).Added)
	mixed := `[` + order("J3", "A") + `, {"id": "J1", "deadline": "2026-03-02 17:00"}]`
	assert.Equal(t, 1, decoded[board.Imported](t, c.post("/api/tasks", mixed), http.StatusOK).Amended)
	assert.Contains(t, c.task("J1").Note, "lines", "a key that is left out changes nothing")

	assert.Equal(t, 3, decoded[view.Plan](t, c.post("/api/plans", "{}"), http.StatusOK).Moved)
	assert.DirExists(t, c.Dir.Sheets()+"/2026-03-02_0800")
	log, err := c.Log(t.Context(), "", 100)
	require.NoError(t, err)
	for _, entry := range log {
		assert.True(t, entry.Actor == "token orders" || entry.Subject == "token orders", "%+v", entry)
	}
}

func TestEveryDailyAction(t *testing.T) {
	c := tightDay(t)
	for _, step := range [][3]string{
		{"/api/tasks/J3", `{"from": "A", "to": "C", "deadline": "2026-03-03 18:00"}`, `"added": 1`},
		{"/api/tasks/J3/amend", `{"containers": 2}`, `"amended": 1`},
		{"/api/tasks/J3/pin", `{"truck": "t003"}`, "T003"},
		{"/api/tasks/J3/unpin", ``, "J3"},
		{"/api/tasks/J3/cancel", ``, "J3"},
		{"/api/tasks/J3/reinstate", ``, "J3"},
		{"/api/reports", `[{"id": "J1", "outcome": "arrived", "time": "09:05"}]`, "09:05"},
		{"/api/tasks/J1/undo", ``, "J1"},
		{"/api/trucks/T001/delay", `{"minutes": 20}`, "20 min"},
		{"/api/trucks/T003/out", `{"until": "15:00"}`, "15:00"},
		{"/api/trucks/T003/back", ``, "T003"},
		{"/api/terminals/C/close", `{"from": "12:00", "until": "13:00"}`, "13:00"},
		{"/api/terminals/C/reopen", ``, "C"},
		{"/api/plans", `{"running": true}`, `"version": 2`},
	} {
		before := c.page("/api/stamp")
		assert.Contains(t, c.mustPost(step[0], step[1]), step[2], step[0])
		assert.NotEqual(t, before, c.page("/api/stamp"), "%s must wake the board", step[0])
	}
	assert.Equal(t, 2, c.task("J3").Containers)
	for target, body := range map[string]string{
		"/api/tasks/J1": `{"from": "A", "to": "C", "deadline": "2026-03-03 18:00"}`, "/api/tasks/J3/amend": `{}`, "/api/tasks/J3/pin": `{}`,
		"/api/trucks/T001/delay": `{}`, "/api/trucks/T009/out": `{}`, "/api/terminals/C/close": `{}`, "/api/terminals/Z/close": `{"until": "13:00"}`,
	} {
		assert.NotEmpty(t, decoded[board.Failure](t, c.post(target, body), http.StatusUnprocessableEntity).Error, target)
	}
}

func TestAProposalChangesNothingUntilAcceptedAndAStaleOneIsRefused(t *testing.T) {
	c := tightDay(t)
	c.runLate()
	propose := func() string {
		return "/proposals/" + decoded[board.Proposal](t, c.post("/api/proposals", `{"running": true, "seconds": 0.2}`), http.StatusOK).ID
	}
	stale := propose()
	assert.Regexp(t, `(?s)What it mends.*J2.*Who gets a new sheet.*T001.*Loses J2`, c.page(stale))
	assert.Contains(t, c.page(stale), `Late containers</dt><dd>0</dd><dd class="aside">1 in the plan in force`)
	c.mustPost("/api/tasks/J2/amend", `{"deadline": "2026-03-02 11:55"}`)
	assert.Equal(t, http.StatusConflict, c.post("/api"+stale+"/accept", "").Code)

	dropped := propose()
	c.mustPost("/api"+dropped+"/discard", "")
	assert.Equal(t, http.StatusNotFound, c.post("/api"+dropped+"/accept", "").Code)
	assert.Equal(t, 1, c.task("J2").Late)

	c.mustPost("/api"+propose()+"/accept", "")
	assert.Zero(t, c.task("J2").Late)
	assert.Contains(t, c.page("/api/plans/latest"), `"version": 2`)
}

func TestAFileIsShownBeforeItIsTakenAndAColumnCanBeChosen(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	const file = "id,from,to,available,Omega\nJ1,A,B,2026-03-02 09:00,2026-03-02 18:00\n"
	assert.Regexp(t, `(?s)cannot be taken.*data-title="Omega"`, c.mustPost("/upload", file))
	assert.Regexp(t, `(?s)1 to add.*A → B.*Mon 2 Mar 18:00`, c.mustPost("/upload?column=deadline=Omega", file))
	assert.Equal(t, 1, decoded[board.Upload](t, c.post("/api/files?column=deadline=Omega&dry_run=true", file), http.StatusOK).Added)
	assert.JSONEq(t, "[]", c.page("/api/tasks"))
	c.mustPost("/api/files?column=deadline=Omega", file)
	assert.Equal(t, c.At("2026-03-02 18:00"), c.task("J1").Deadline)

	c.MustPlan()
	c.SetTime("2026-03-02 18:00")
	const reports = "id,outcome\nJ1,failed\n"
	assert.Contains(t, c.mustPost("/upload", reports), "1 report<")
	assert.Equal(t, planner.StateDone, c.task("J1").State)
	assert.Equal(t, "reports", decoded[board.Upload](t, c.post("/api/files", reports), http.StatusOK).Kind)
	assert.NotEqual(t, planner.StateDone, c.task("J1").State)
}

func TestBodiesAndRatesHaveLimits(t *testing.T) {
	c := tightDay(t)
	assert.Equal(t, http.StatusRequestEntityTooLarge, c.post("/api/tasks/J1/amend", strings.Repeat(" ", 16<<10+1)).Code)
	assert.Equal(t, http.StatusRequestEntityTooLarge, c.post("/api/tasks", "[{}"+strings.Repeat(",{}", 20_000)+"]").Code)
	assert.Equal(t, http.StatusRequestEntityTooLarge, c.post("/api/files", "", func(r *http.Request) { r.ContentLength = 64<<20 + 1 }).Code)
	for _, body := range []string{`{}`, `[{"id": {}}]`, `[] []`, `[`} {
		assert.Equal(t, http.StatusBadRequest, c.post("/api/tasks", body).Code, body)
	}
	c.Advance(time.Minute)
	var statuses []int
	for range 301 {
		statuses = append(statuses, c.post("/api/tasks", "[]").Code)
	}
	assert.Equal(t, 300, slices.Index(statuses, http.StatusTooManyRequests))
	c.SetInstant(c.Now().Add(model.Minutes(1)))
	c.mustPost("/api/tasks", "[]")
}

package board_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func (c *client) sheetsAsText(query string) string {
	return strings.Join(strings.Fields(c.page("/sheets?format=text&shift=2026-03-02T08:00&"+query)), " ")
}

func TestABreakdownSaysWhereTheContainerIs(t *testing.T) {
	for answer, want := range map[string]string{`"at": "C"`: "C", `"at": "C", "container": "A"`: "A", `"at": "D", "container": "C"`: "C", `"at": "C", "container": "delivered"`: "B"} {
		c := busyMorning(t)
		c.SetTime("2026-03-02 11:30")
		c.mustPost("/api/trucks/T002/out", "{"+answer+"}")
		assert.EqualValues(t, want, c.task("J1.2").Boxes[0].At, answer)
		assert.Equal(t, want == "C", strings.Contains(c.page("/"), "J1.2 was left at C"), answer)
	}
	c := busyMorning(t)
	assert.Contains(t, c.post("/api/trucks/T003/out", `{"container": "C"}`).Body.String(), "had no container")
}

func TestAStrandedContainerIsListedUntilItIsFetchedAndCountsOnce(t *testing.T) {
	c := busyMorning(t)
	c.SetTime("2026-03-02 11:30")
	c.mustPost("/api/trucks/T002/out", `{"at": "C"}`)
	assert.Contains(t, c.page("/"), "no truck is to fetch it yet")
	plan := decoded[view.Plan](t, c.post("/api/plans", `{"running": true, "seconds": 0.2}`), http.StatusOK)
	assert.Equal(t, 3, plan.Shifts[0].Moved)
	assert.Regexp(t, `T00[13] fetches it`, c.page("/"))
	assert.Regexp(t, `STOP.*Not made.*J1.2 · do not go on`, c.sheetsAsText("truck=T002"))
	c.SetTime("2026-03-02 12:45")
	assert.NotContains(t, c.page("/"), "was left at")
}

func TestOnlyTheChangedSheetsAreFetchedAndAWithdrawnOneSaysSo(t *testing.T) {
	c := busyMorning(t)
	c.mustPost("/api/proposals/"+c.transfer("J1.2", "T003").ID+"/accept", ``)
	assert.Contains(t, c.page("/"), "since=2")
	assert.Regexp(t, `Truck T002.*WITHDRAWN.*Truck T003`, c.sheetsAsText("since=2"))
	assert.NotContains(t, c.sheetsAsText("since=2"), "Truck T001")
	assert.Contains(t, c.sheetsAsText("truck=T002"), "WITHDRAWN")

	c.mustPost("/api/proposals/"+c.transfer("J2", "T003").ID+"/accept", ``)
	assert.Regexp(t, `Truck T001.*Truck T002.*Truck T003.*J2`, c.sheetsAsText("since=2"))
	assert.NotContains(t, c.sheetsAsText("since=3"), "Truck T002")
}

func TestADriversNameStandsForTheTruck(t *testing.T) {
	p := porttest.MustOpen(t, public, quickRun)
	p.WriteFile("roster.csv", "truck,shift,driver\nT001,day,Driver One\nT002,night,Driver One\nT002,day,Driver Two\nT003,day,Driver Two\n")
	p.Configure(public, `sheets.roster = "roster.csv"`)
	p.Restart()
	c := newClient(t, p)
	c.SetTime("2026-03-02 09:00")
	assert.Equal(t, "T001", decoded[board.Changed](t, c.post("/api/trucks/driver%20one/out", ``), http.StatusOK).Changes[0].Subject)
	assert.Contains(t, c.post("/api/trucks/Driver%20Two/out", ``).Body.String(), "T002, T003")
}

func TestReopeningAGateOffersTheRunningShiftAReplan(t *testing.T) {
	c := busyMorning(t)
	c.mustPost("/api/terminals/C/close", `{"for": "2h"}`)
	c.mustPost("/api/terminals/C/close", `{"for": "3h"}`)
	c.mustPost("/api/plans", `{"running": true, "seconds": 0.2}`)
	assert.Contains(t, c.mustPost("/api/terminals/C/reopen", ``, header("Drayd-Page", "1")), `data-propose="running"`)
	assert.NotContains(t, c.Concerns(), planner.TerminalClosed)
	assert.Regexp(t, `no plan has taken in yet.</span>\s*<span class="actions"><button data-propose="running"`, c.page("/"))
}

func TestANewPortIsLedToItsSheetsThroughABreakdownAndAHandover(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t, public, quickRun))
	b := c.tabOf("desk", serve(t, c.handler))
	assert.Contains(t, b.text("#first-steps"), "Upload orders")
	c.MustImport("J1,A,B,2,2026-03-02 11:00,2026-03-02 12:05")
	b.await("#first-steps", "The orders are in")
	b.follow(`#first-steps [data-propose="next"]`)
	b.follow("#accept")
	b.await("#downloads", "PDF")

	c.SetTime("2026-03-02 11:30")
	b.do(press(`[data-open="out"]`))
	b.fill(`#out [name="truck"]`, string(c.task("J1.1").Moves[0].Truck))
	b.fill(`#out [name="at"]`, "C")
	b.do(press("#out .buttons button"))
	b.await("#out .preview", "fetch")
	b.do(press("#out .buttons button"))
	b.awaitPage("#reprint", "Gains J1.1")
	b.follow("#accept")
	b.await("#attention", "J1.1 was left at C")
	b.await("#replans", "Gains J1.1")

	c.SetTime("2026-03-02 20:05")
	b.await("#handover", "2 moves that nobody has reported")
	b.do(press("#handover summary"), press(`#handover [data-open="settle"]`), press("#settle .buttons button"))
	b.await("#settle .preview", "J1")
	b.do(press("#settle .buttons button"))
	b.await("#answer", "Done")
	assert.NotContains(t, c.page("/"), `id="handover"`)
}

func TestAProposalNamesWhatIsLateAndWhatItCannotMend(t *testing.T) {
	c := busyMorning(t)
	c.SetTime("2026-03-02 11:10")
	c.mustPost("/api/terminals/B/close", `{"until": "18:30"}`)
	page := c.words("/proposals/" + decoded[board.Proposal](t, c.post("/api/proposals", `{"running": true, "seconds": 0.2}`), http.StatusOK).ID)
	assert.Regexp(t, `call these drivers J1.1 · T001 .*closed.* Late containers J2.1 · .* late by`, page)
}

func TestTheLogIsAllChineseOnAChinesePage(t *testing.T) {
	c := busyMorning(t)
	_, err := c.AddAccount(t.Context(), planner.User, "调度", planner.Dispatcher, password)
	require.NoError(t, err)
	c.mustPost("/api/plans", `{"running": true, "seconds": 0.2}`)
	c.mustPost("/api/tasks/J2/cancel", ``)
	c.mustPost("/api/undo", ``)
	assert.NotRegexp(t, `version|running|manual|user|token|dispatcher`, c.words("/changes?lang=zh"))
}

func TestAWholeNameMeansOneVesselAndAContainerIsFoundByName(t *testing.T) {
	c := busyMorning(t)
	c.mustPost("/api/tasks/J1/amend", `{"vessel": "Ever Far"}`)
	c.mustPost("/api/tasks/J2/amend", `{"vessel": "Ever Faraway"}`)
	assert.Contains(t, c.words("/tasks?vessel=ever+far"), "1 task found")
	assert.Contains(t, c.words("/tasks?vessel=ever+fa"), "2 tasks found")
	assert.Contains(t, c.page("/?q=J1.2"), `data-open="transfer" data-id="J1.2"`)
}

func TestAmendingHiredWorkSaysToTellTheHaulier(t *testing.T) {
	c := busyMorning(t)
	c.MustImport("J3,A,B,1,2026-03-02 09:00,2026-03-03 18:00")
	c.mustPost("/api/tasks/J3/hire", `{"carrier": "Delta"}`)
	receipt := c.mustPost("/api/tasks/J3/amend", `{"deadline": "2026-03-02 15:00"}`)
	assert.Contains(t, receipt, "tell Delta")
	assert.NotContains(t, receipt, "--running")
}

func TestARejectedFileIsDismissedAndKept(t *testing.T) {
	c := busyMorning(t)
	require.NoError(t, os.MkdirAll(c.Dir.Rejected(), 0o750))
	require.NoError(t, os.WriteFile(filepath.Join(c.Dir.Rejected(), "bad.csv"), []byte("x"), 0o600))
	assert.Contains(t, c.page("/"), `data-post="/api/rejected/dismiss"`)
	c.mustPost("/api/rejected/dismiss", ``)
	assert.NotContains(t, c.Concerns(), planner.RejectedFile)
	assert.FileExists(t, filepath.Join(c.Dir.Rejected(), ".dismissed", "bad.csv"))
	assert.Contains(t, c.page("/changes"), "bad.csv")
}

func TestSettlingLeavesAMoveWhoseContainerIsNotAvailableYet(t *testing.T) {
	c := busyMorning(t)
	c.MustImport("J3,A,B,1,2026-03-02 16:30,2026-03-02 19:00")
	c.mustPost("/api/tasks/J3/pin", `{"truck": "T001"}`)
	c.mustPost("/api/tasks/J2/amend", `{"deadline": "2026-03-02 16:00"}`)
	c.mustPost("/api/plans", `{"running": true, "seconds": 0.2}`)
	c.SetTime("2026-03-02 12:30")
	c.mustPost("/api/tasks/J1.1/report", `{"outcome": "done", "when": "12:00"}`)
	c.mustPost("/api/tasks/J3/report", `{"outcome": "loaded", "when": "12:25", "truck": "T001"}`)
	require.Equal(t, planner.StateUnconfirmed, c.task("J2").State)
	assert.Contains(t, c.mustPost("/api/reports/settle", ``), "not available yet")
	assert.Equal(t, planner.StateUnconfirmed, c.task("J2").State)
}

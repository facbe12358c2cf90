package board_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

// busyMorning has T001 and T002 each take a container of J1 at 11:00, and then T001 take J2. T003 is idle. It is 09:00.
func busyMorning(t *testing.T) *client {
	p := porttest.MustOpen(t, public, quickRun)
	p.MustImport("J1,A,B,2,2026-03-02 11:00,2026-03-02 12:05", "J2,B,A,1,2026-03-02 14:00,2026-03-02 18:00")
	c := newClient(t, p)
	for box, truck := range map[string]string{"J1.1": "T001", "J1.2": "T002", "J2": "T001"} {
		c.mustPost("/api/tasks/"+box+"/pin", fmt.Sprintf(`{"truck": %q}`, truck))
	}
	p.MustPlan()
	c.mustPost("/api/tasks/J1/unpin", ``)
	c.mustPost("/api/tasks/J2/unpin", ``)
	p.SetTime("2026-03-02 09:00")
	return c
}

func (c *client) carriers(task string) (trucks []string) {
	for _, m := range c.task(task).Moves {
		trucks = append(trucks, fmt.Sprint(m.Name, " ", m.Truck))
	}
	return trucks
}

func (c *client) transfer(box, truck string) board.Proposal {
	return decoded[board.Proposal](c.t, c.post("/api/tasks/"+box+"/transfer", fmt.Sprintf(`{"truck": %q}`, truck)), http.StatusOK)
}

func TestOneMoveGoesToAnotherTruckOnlyOnceThatIsAccepted(t *testing.T) {
	c := busyMorning(t)
	logged := c.lastLogged()
	assert.Equal(t, []board.Taker{{Truck: "T003"}}, decoded[[]board.Taker](t, get(c.handler, "/api/tasks/J1.2/takers", c.token), http.StatusOK))
	assert.Equal(t, []board.Taker{{Truck: "T002"}, {Truck: "T003"}}, decoded[[]board.Taker](t, get(c.handler, "/api/tasks/J2/takers", c.token), http.StatusOK))
	c.mustPost("/api/proposals/"+c.transfer("J1.2", "T003").ID+"/discard", ``)
	assert.Equal(t, logged, c.lastLogged())

	proposal := c.transfer("J1.2", "T003")
	assert.Len(t, proposal.Plan.Reprint, 2)
	assert.Regexp(t, `(?s)T002.*Sheet withdrawn.*Loses J1.2.*now T003.*Called out.*Gains J1.2`, c.page("/proposals/"+proposal.ID))
	c.mustPost("/api/proposals/"+proposal.ID+"/accept", ``)
	assert.ElementsMatch(t, []string{"J1.1 T001", "J1.2 T003"}, c.carriers("J1"))
	assert.NotContains(t, c.Concerns(), planner.NotPlanned)

	c.mustPost("/api/plans", `{"running": true, "seconds": 0.2}`)
	assert.ElementsMatch(t, []string{"J1.1 T001", "J1.2 T003"}, c.carriers("J1"), "no replan takes it back")
}

func TestATruckGivesUpALoadOfItsOwnToTakeOne(t *testing.T) {
	c := busyMorning(t)
	c.mustPost("/api/proposals/"+c.transfer("J1.2", "T001").ID+"/accept", ``)
	assert.ElementsMatch(t, []string{"J1.1 T002", "J1.2 T001"}, c.carriers("J1"))
	assert.Equal(t, []string{"J2.1 T001"}, c.carriers("J2"))
}

func TestAMoveThatCannotGoToATruckIsRefusedWithTheReason(t *testing.T) {
	c := busyMorning(t)
	refusal := func(box, truck string) string {
		return decoded[board.Failure](t, c.post("/api/tasks/"+box+"/transfer", fmt.Sprintf(`{"truck": %q}`, truck)), http.StatusUnprocessableEntity).Error
	}
	assert.Contains(t, refusal("J1", "T003"), "name one")
	assert.Contains(t, refusal("J1.2", "T002"), "already")
	c.mustPost("/api/trucks/T003/out", ``)
	assert.Contains(t, refusal("J1.2", "T003"), "out of service")
	c.mustPost("/api/trucks/T003/back", `{"from": "11:00", "at": "C"}`)
	assert.Regexp(t, "no time for it|would be .* late", refusal("J1.2", "T003"))
	c.SetTime("2026-03-02 10:58")
	assert.Contains(t, refusal("J1.2", "T001"), "too soon")
	c.SetTime("2026-03-02 11:30")
	assert.Contains(t, refusal("J1.2", "T001"), "under way")
}

func TestAProposalThatIsOvertakenSaysSo(t *testing.T) {
	c := busyMorning(t)
	page := "/proposals/" + c.transfer("J2", "T002").ID
	assert.Contains(t, c.page(page), `id="accept"`)
	c.MustImport("J3,A,B,1,2026-03-02 15:00,2026-03-02 19:00")
	assert.Contains(t, c.page(page), "out of date")
	assert.NotContains(t, c.page(page), `id="accept"`)
}

func (b *tab) drag(from, to string) {
	b.t.Helper()
	middle := func(selector string) []float64 {
		return evaluate[[]float64](b, fmt.Sprintf(`{ const box = document.querySelector(%q).getBoundingClientRect(); [box.x + box.width / 2, box.y + box.height / 2] }`, selector))
	}
	evaluate[bool](b, `document.querySelector(".chart").scrollIntoView({block: "center"}), true`)
	start, end := middle(from), middle(to)
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, start[0], start[1], chromedp.ButtonLeft), chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, end[0], end[1], chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, end[0], end[1], chromedp.ButtonLeft))
}

func TestADispatcherMovesLoadsByMouseAndKeyboardWhileAnotherWatches(t *testing.T) {
	c := busyMorning(t)
	site := serve(t, c.handler)
	first, second := c.tabOf("first", site), c.tabOf("second", site)
	second.do(chromedp.Navigate(site+"/?q=J1"), press(`[data-open="transfer"][data-id="J1.2"]`))
	second.await("#takers", "T003")
	_, err := chromedp.RunResponse(second.ctx, chromedp.KeyEvent("t003\r"))
	require.NoError(t, err)
	second.await("h1", "Give J1.2 from T002 to T003")

	first.drag(`[data-box="J2.1"]`, `[data-truck="T002"] .lane`)
	first.awaitPage("#reprint", "Gains J2.1")
	first.follow("#accept")
	first.await("#replans", "Loses J2.1")
	assert.Equal(t, model.TruckID("T002"), c.task("J2").Moves[0].Truck)
	second.await("#stale", "another plan has been made")
}

package board_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func TestEachCarrierIsSentOnlyItsOwnListAndItsNameStaysText(t *testing.T) {
	c := tightDay(t)
	c.MustImport("J3,A,C,2,2026-03-02 09:00,2026-03-02 09:30,,=gate 4")
	for body, want := range map[string]string{
		`{"tasks": ["J3"], "carrier": " "}`:           "name the other haulier",
		`{"carrier": "Delta"}`:                        "name the tasks",
		`{"tasks": ["J3"], "carrier": "a\u001b"}`:     "no control characters",
		`{"tasks": ["J3", "J1"], "carrier": "Delta"}`: "none of its containers is left",
	} {
		answer := c.post("/api/hire", body)
		assert.Equal(t, http.StatusUnprocessableEntity, answer.Code, body)
		assert.Contains(t, answer.Body.String(), want)
	}
	assert.Equal(t, http.StatusNotFound, c.post("/api/hire", `{"tasks": ["J3", "J9"], "carrier": "Delta"}`).Code)
	assert.Empty(t, decoded[[]view.Hired](t, get(c.handler, "/api/hired", c.token), http.StatusOK))

	c.mustPost("/api/tasks/J2/hire", fmt.Sprintf(`{"carrier": %q}`, markup))
	c.mustPost("/api/hire", `{"tasks": ["J3"], "carrier": "Delta/北"}`)
	assert.Equal(t, []string{markup, "Delta/北"}, decoded[[]string](t, get(c.handler, "/api/carriers", c.token), http.StatusOK))
	assert.NotContains(t, c.page("/hired"), "<img")

	file := get(c.handler, "/hired.csv?carrier=delta/北", c.token)
	assert.Equal(t, "attachment; filename*=utf-8''hired-delta-%E5%8C%97.csv", file.Header().Get("Content-Disposition"))
	assert.Equal(t, []int{3, 2}, []int{strings.Count(file.Body.String(), "\n"), strings.Count(file.Body.String(), "'=gate 4")})
	list := c.page("/hired/list?carrier=Delta/北")
	assert.Contains(t, list, "J3.2: Alpha 北仑 → Charlie, available 2026-03-02 09:00, due 2026-03-02 09:30 · =gate 4")
	assert.NotContains(t, list, "J2")
	assert.Equal(t, http.StatusBadRequest, get(c.handler, "/hired/list", c.token).Code)

	assert.NotContains(t, c.Concerns(), planner.Hired)
	c.SetTime("2026-03-09 09:00")
	assert.Contains(t, c.Concerns(), planner.Hired)
	assert.Contains(t, c.page("/"), "container J3.1, hired out to Delta/北, was due")
}

func TestADispatcherHiresOutSettlesAndReadsTheReportInABrowser(t *testing.T) {
	c := tightDay(t)
	c.MustImport("J3,A,C,1,2026-03-02 09:00,2026-03-02 09:30", "J4,A,C,2,2026-03-02 09:00,2026-03-02 09:30")
	c.mustPost("/api/tasks/J3/hire", `{"carrier": "Delta"}`)
	site := serve(t, c.handler)
	desk := c.tabOf("desk", site)
	desk.do(chromedp.Navigate(site + "/hired"))
	evaluate[bool](desk, `document.body.insertAdjacentHTML("beforeend", '<button id="opener" data-open="hire" data-values=\'{"tasks": ["J4"]}\'>'), true`)
	desk.do(press("#opener"))
	desk.await("#hire-tasks", "J4")
	desk.do(chromedp.WaitReady(chromedp.CSS(`#carriers [value="Delta"]`)))
	desk.fill(`#hire [name="carrier"]`, "delta")
	desk.do(press("#hire .buttons button"))
	desk.await(".carrier h2", "Delta 3 containers")

	c.SetTime("2026-03-02 11:00")
	desk.do(press(`[data-open="carrier-done"][data-id="J4.1"]`))
	desk.fill(`#carrier-done [name="when"]`, "2026-03-02T09:25")
	desk.do(press("#carrier-done .buttons button"))
	desk.await("#answer", "J4.1 delivered by Delta")
	desk.await(".carrier h2", "2 containers")
	desk.do(press(`[data-open="carrier-failed"][data-id="J4.2"]`), press("#carrier-failed .buttons button"))
	desk.await("#answer", "back in the pool")
	desk.await(".carrier", "1 container")
	assert.Contains(t, desk.text(".carrier"), "overdue, no word")

	desk.follow(`nav a[href="/stats"]`)
	assert.Equal(t, []string{"2", "1", "75.0%"}, []string{desk.text("#containers"), desk.text("#outside"), desk.text("#on-time")})
	desk.fill(`main [name="from"]`, "2026-02-10")
	desk.fill(`main [name="to"]`, "2026-02-11")
	name := evaluate[string](desk, `{
		const button = document.getElementById("stats-csv");
		fetch(button.formAction + "?" + new URLSearchParams(new FormData(button.form, button))).then((answer) => answer.headers.get("Content-Disposition"))
	}`)
	assert.Contains(t, name, "stats-2026-02-10-to-2026-02-11.csv")
}

package board_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/view"
)

// manyOrders has 130 tasks of Müller's and 20 of another customer's.
func manyOrders(t *testing.T) *client {
	p, file := porttest.MustOpen(t), "id,from,to,available,deadline,customer,note\n"
	for i := range 150 {
		file += fmt.Sprintf("N/%03d,A,B,2026-03-03 09:00,2026-03-03 18:00,%s,=1+1\n", i, map[bool]string{true: "MÜLLER", false: "Acme"}[i < 130])
	}
	p.MustImportFile(file)
	return newClient(t, p)
}

func TestTasksArePagedCountedAndDownloaded(t *testing.T) {
	c := manyOrders(t)
	assert.Regexp(t, `130 tasks found .* N/029 .* N/000 .* Page 2 of 2`, c.words("/tasks?q=muller&page=9"))
	assert.Contains(t, c.words("/tasks?due=2026-03-02"), "0 tasks found")

	assert.Len(t, decoded[[]view.Task](t, get(c.handler, "/api/tasks"), http.StatusOK), 150)
	answer := get(c.handler, "/api/tasks?customer=acme&limit=15")
	assert.Len(t, decoded[[]view.Task](t, answer, http.StatusOK), 15)
	assert.Equal(t, "20", answer.Header().Get("X-Total-Count"))
	assert.Equal(t, `</api/tasks?customer=acme&limit=15&offset=15>; rel="next"`, answer.Header().Get("Link"))
	answer = get(c.handler, "/api/tasks?customer=acme&limit=15&offset=15")
	assert.Len(t, decoded[[]view.Task](t, answer, http.StatusOK), 5)
	assert.Empty(t, answer.Header().Get("Link"))

	file := c.page("/tasks.csv?q=muller&sort=-id")
	assert.Equal(t, 131, strings.Count(file, "\n"))
	assert.Contains(t, strings.Split(file, "\n")[1], "N/129,A,B,1,2026-03-03 09:00,2026-03-03 18:00")
	assert.NotContains(t, file, ",=1+1")

	for _, query := range []string{"state=lost", "due=tomorrow", "sort=colour", "terminal=Atlantis", "where=colour"} {
		assert.Equal(t, http.StatusBadRequest, get(c.handler, "/api/tasks?"+query).Code, query)
		assert.Contains(t, get(c.handler, "/tasks?"+query).Body.String(), "Clear the filters", query)
	}
}

func TestATasksPageShowsEachContainerItsDraftsAndItsLog(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("J1,A,B,2,2026-03-02 09:00,2026-03-02 14:00", "J2,A,B,1,2026-03-03 09:00,2026-03-03 14:00")
	p.MustPlan()
	c := newClient(t, p)
	assert.Contains(t, c.page("/task?id=J2"), `<span class="tag">draft</span>`)
	assert.NotContains(t, c.page("/task?id=J1"), `<span class="tag">draft</span>`)
	p.SetTime("2026-03-02 15:00")
	c.mustPost("/api/tasks/J1.2/report", `{"outcome": "failed", "at": "C", "number": "MSKU9070323"}`)
	assert.Regexp(t, `J1\.1 done Bravo .* J1\.2 MSKU9070323 pending left on the way, at Charlie .* Changes .* failed, .* 2 tasks added`, c.words("/task?id=J1.2"))

	c.mustPost("/api/hire", `{"tasks": ["J1#1.2"], "carrier": "Quick Haul"}`)
	assert.Regexp(t, `hired to Quick Haul Report a move Undo the last report Cancel it`, c.words("/task?id=J1"))
	assert.Regexp(t, `1 task found .* J1 hired out`, c.words("/tasks?state=hired"))
}

func TestAClerkFindsAndChangesManyTasksInABrowser(t *testing.T) {
	c := manyOrders(t)
	site := serve(t, c.handler)
	b := c.tabOf("clerk", site)
	count := func(query planner.TaskQuery) int {
		list, err := c.ListTasks(t.Context(), query)
		require.NoError(t, err)
		return list.Count
	}
	b.do(chromedp.Navigate(site + "/tasks"))
	b.fill(`#filters [name="customer"]`, "muller")
	b.follow("#filters button")
	b.await("#count", "130 tasks found")

	b.do(press(`[value="N/001"]`))
	b.follow(`[rel="next"]`)
	b.do(press(`[value="N/101"]`))
	c.mustPost("/api/tasks/N%2F102/amend", `{"note": "by another hand"}`)
	b.await("#tasks", "by another hand")
	b.do(press(`[data-post="/api/cancel"]`))
	b.confirm("N/001")
	b.await("#count", "128 tasks found")

	b.do(press("#tick-all"), press(`[data-open="amend-many"]`))
	b.fill(`[name="set.vessel"]`, "Ever Far")
	b.do(press("#amend-many .buttons button"))
	b.confirm("128 amended")
	b.await("#tasks", "Ever Far")
	assert.Equal(t, 128, count(planner.TaskQuery{Vessel: "ever far"}))
	c.mustPost("/api/undo", "{}")
	assert.Zero(t, count(planner.TaskQuery{Vessel: "ever far"}))

	b.do(chromedp.Navigate(site+"/tasks?state=cancelled"), press("#tick-page"), press(`[data-post="/api/reinstate"]`))
	b.confirm("N/101")
	b.await("#count", "0 tasks found")
}

// confirm reads the preview in the open dialog, and accepts it.
func (b *tab) confirm(preview string) {
	b.t.Helper()
	b.await("dialog[open] [data-previewed] .preview", preview)
	b.do(press("dialog[open] .buttons button"))
}

func TestButtonsMeanOneUseOfAnIDAndOneContainer(t *testing.T) {
	for _, id := range []string{"J1", "A/B#12"} {
		p := porttest.MustOpen(t)
		p.MustImport(id + ",A,B,2,2026-03-02 09:00,2026-03-02 14:00")
		p.MustPlan()
		p.SetTime("2026-03-09 08:00")
		p.MustImport(id + ",B,C,2,2026-03-09 09:00,2026-03-09 18:00")
		c, again := newClient(t, p), id+"#2"
		assert.Contains(t, c.words("/task?id="+url.QueryEscape(id)), "2 from A to B", id)
		site := serve(t, c.handler)
		b := c.tabOf("clerk", site)
		b.do(chromedp.Navigate(site + "/tasks"))
		b.follow("#tasks tbody a")
		b.do(press(`#boxes tr:last-child [data-post$="/cancel"]`))
		b.confirm(again + ".2")
		b.await("#boxes tbody tr:last-child", "cancelled")
		b.await("#log", "cancelled")
		assert.Equal(t, map[planner.State]int{planner.StatePending: 1, planner.StateCancelled: 1}, c.task(again).Counts)
		b.do(press(`#boxes [data-post$="/reinstate"]`))
		b.confirm(again + ".2")
		b.await("#boxes tbody tr:last-child", "pending")

		c.mustPost("/api/amend", fmt.Sprintf(`{"where": [%q], "set": {"note": "second"}}`, `id=["`+again+`"]`))
		assert.Equal(t, "second", c.task(again).Note)
	}
}

func TestTheHeadersSearchIgnoresAccentsAndHyphens(t *testing.T) {
	c := manyOrders(t)
	assert.Contains(t, c.words("/?q=m-uller"), "N/000")
	assert.NotContains(t, c.words("/?q=m-uller"), "N/149")
}

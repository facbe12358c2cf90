package board_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"drayd/daemon/board"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/store"
)

func TestADryRunIsNeverTakenForTheRealThingNorTheReverse(t *testing.T) {
	c := tightDay(t)
	for query, stored := range map[string]bool{"dry_run=False": true, "dry_run=0": true, "dry_run=True": false, "dry_run=1": false, "dry_run": false} {
		c.mustPost("/api/files?"+query, "id,note\nJ2,"+query+"\n")
		assert.Equal(t, stored, c.task("J2").Note == query, query)
	}
	logged := c.lastLogged()
	for _, target := range []string{"/api/tasks/J2/cancel?dry_run=maybe", "/api/tasks/J2/cancel?dry-run=true", "/api/tasks/J2/cancel?dryRun=true", "/api/plans?dry_run=true"} {
		assert.Equal(t, http.StatusBadRequest, c.post(target, ``).Code, target)
	}
	assert.Equal(t, logged, c.lastLogged())
}

func TestAnUndoWithItsIDOutOfPlaceTakesNothingBack(t *testing.T) {
	c := tightDay(t)
	c.mustPost("/api/tasks/J2/cancel", ``)
	for target, body := range map[string]string{"/api/undo?id=1": ``, "/api/undo": `{"id": 0}`, "/api/undo?seen=99": `{"id": null}`} {
		assert.Equal(t, http.StatusBadRequest, c.post(target, body).Code, target)
	}
	assert.True(t, c.task("J2").Cancelled)
}

func TestAChangeThatSaysWhatWasSeenGets409IfThatIsOld(t *testing.T) {
	c := tightDay(t)
	seen := decoded[board.Stamp](t, get(c.handler, "/api/stamp", c.token), http.StatusOK).Seen
	assert.True(t, c.tap(c.link("J1"), `{"event": "loaded", "task": "J1"}`))
	refusal := decoded[board.Failure](t, c.post(fmt.Sprint("/api/tasks/J1/report?seen=", seen), `{"outcome": "failed"}`), http.StatusConflict)
	assert.Contains(t, refusal.Error, "by driver of T001")
	c.mustPost(fmt.Sprint("/api/tasks/J2/cancel?seen=", seen), ``)
	log := decoded[[]view.Entry](t, get(c.handler, "/api/log?last=2", c.token), http.StatusOK)
	assert.Equal(t, []store.Via{store.ViaPhone, store.ViaAPI}, []store.Via{log[0].Via, log[1].Via})
}

func TestAPageIsAnsweredInItsLanguageWithButtonsAndNoCommand(t *testing.T) {
	c := tightDay(t)
	receipt := c.mustPost("/api/tasks/J2/cancel?lang=zh", ``, header("Drayd-Page", "1"))
	assert.NotContains(t, receipt, "drayd ")
	assert.NotRegexp(t, `[a-z]{3}`, tags.ReplaceAllString(receipt, " "))
	assert.Contains(t, receipt, `data-post="/api/undo"`)
	assert.Contains(t, receipt, `data-propose="running"`)
}

func TestTwoDispatchersSeeAChangeFirstNeverOverwriteEachOtherAndTakeItBack(t *testing.T) {
	c := tightDay(t)
	site := serve(t, c.handler)
	first, second := c.tabOf("first", site), c.tabOf("second", site)
	second.mayComplain = true
	for tab, outcome := range map[*tab]string{first: "loaded", second: "failed"} {
		tab.do(chromedp.Navigate(site+"/task?id=J1"), press(`[data-open="report"]`))
		tab.fill(`#report [name="outcome"]`, outcome)
	}
	first.do(press("#report .buttons button"))
	first.await("#answer", "loaded")
	second.do(press("#report .buttons button"))
	second.await("#report .preview", "(by user first at")
	assert.Equal(t, planner.StatePlanned, c.task("J1").State)

	first.do(chromedp.Navigate(site+"/task?id=J2"), press("#cancel"))
	first.await("#confirm .preview", "does not hold: the task is cancelled")
	assert.False(t, c.task("J2").Cancelled)
	first.do(press("#confirm .buttons button"))
	first.await("#answer", "1 container cancelled")
	first.do(press(`#answer [data-post="/api/undo"]`))
	first.await("#confirm .preview", "is taken back")
	first.do(press("#confirm .buttons button"), press("#confirm .buttons button"))
	first.await("#answer", "is taken back")
	assert.False(t, c.task("J2").Cancelled)

	c.SetTime("2026-03-02 15:00")
	first.await("main", "presumed done")
	first.do(press(`[data-open="amend"]`))
	first.fill(`#amend [name="deadline"]`, "2026-03-03T12:00")
	first.mayComplain = true
	first.do(press("#amend .buttons button"))
	first.await("#amend .preview", "only presumed moved")
	first.do(press("#amend .offers button:last-of-type"))
	first.await("#confirm .preview", "back in the pool")
	first.do(press("#confirm .buttons button"))
	first.await("main h1", "pending")
	first.follow(`nav a[href="/changes"]`)
	assert.Regexp(t, `(?s)first on the board.*taken back by change`, first.text("#changes"))
}

package board_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/board"
	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/porttest"
)

var inBrowser = header("Accept", "text/html,application/xhtml+xml,*/*;q=0.8")

func atHost(name string) edit { return func(r *http.Request) { r.Host = name } }

func TestABrowserThatIsRefusedGetsAPageWithTheCauseAndAWayOn(t *testing.T) {
	c := tightDay(t)
	desk, manager, nobody := c.signIn("desk", accounts.Dispatcher), c.signIn("manager", accounts.Viewer), header("X", "")
	const boardHeader, today = "<nav", `href="/">Go to Today`
	for _, refusal := range []struct {
		target string
		as     edit
		status int
		want   []string
	}{
		{"/nothing", desk, 404, []string{boardHeader, "no page at this address", today}},
		{"/nothing?lang=zh", desk, 404, []string{`lang="zh"`, "此地址没有页面"}},
		{"/nothing", nobody, 404, []string{"phone.css", `href="/">Open the board`}},
		{"/sign-out", desk, 405, []string{boardHeader, today}},
		{"/task?id=J9", desk, 404, []string{"J9", `class="button" href="/tasks"`}},
		{"/sheets?format=doc", desk, 400, []string{boardHeader, "the format is pdf", today}},
		{"/plan.csv?version=9", desk, 404, []string{boardHeader, today}},
		{"/upload", manager, 403, []string{"manager is a viewer", `href="/sign-in"`}},
		{"/d/nothing", nobody, 404, []string{"opens no sheet", "newest sheet"}},
		{"/", atHost("other.example"), 403, []string{"does not answer to this name", `href="https://drayd.example/"`}},
	} {
		answer := get(c.handler, refusal.target, refusal.as, inBrowser)
		assert.Equal(t, refusal.status, answer.Code, refusal.target)
		assert.Contains(t, answer.Header().Get("Content-Type"), "text/html", refusal.target)
		for _, want := range refusal.want {
			assert.Contains(t, answer.Body.String(), want, refusal.target)
		}
		assert.NotContains(t, answer.Body.String(), "`drayd", refusal.target)
	}
	assert.Equal(t, "/sign-in?next=%2Fplan.csv", get(c.handler, "/plan.csv", inBrowser).Header().Get("Location"))
	assert.Equal(t, http.StatusOK, get(c.handler, "/public/phone.css", atHost("other.example")).Code)

	for _, target := range []string{"/api/nothing", "/api/tasks/J9"} {
		assert.Equal(t, get(c.handler, target, desk).Body.String(), get(c.handler, target, desk, inBrowser).Body.String(), target)
	}

	assert.NoError(t, c.Close())
	answer := get(c.handler, "/tasks", desk, inBrowser)
	assert.Equal(t, http.StatusInternalServerError, answer.Code)
	assert.Contains(t, answer.Body.String(), `href="/tasks">Try again`)
	assert.NotContains(t, answer.Body.String(), "sql")
	assert.NotContains(t, get(c.handler, "/healthz", inBrowser).Body.String(), "<html")
}

func TestAGuardsRefusalCanBeReadByAPagesScriptAndByAPhone(t *testing.T) {
	c := tightDay(t)
	// The check of answers first reads the OpenAPI document, which a wrong host would not get.
	c.page("/api/plans")
	for cause, from := range map[string]edit{"another site": header("Origin", "https://other.example"), "does not answer to this name": atHost("other.example")} {
		answer := c.post("/api/tasks/J2/cancel", "", from, header("Drayd-Page", "1"))
		assert.Equal(t, http.StatusForbidden, answer.Code)
		assert.Contains(t, answer.Body.String(), `class="receipt refused"`)
		assert.Contains(t, answer.Body.String(), cause)
		assert.Contains(t, decoded[board.Failure](t, send(c.handler, http.MethodPost, c.link("J1"), "{}", from), http.StatusForbidden).Error, cause)
	}
	assert.False(t, c.task("J2").Cancelled)
}

func TestAPageWhoseSessionHasEndedIsToldToSignIn(t *testing.T) {
	c := tightDay(t)
	c.signIn("desk", accounts.Dispatcher)
	answer := send(c.handler, http.MethodPost, "/api/tasks/J2/cancel", "", header("Drayd-Page", "1"))
	assert.Equal(t, http.StatusUnauthorized, answer.Code)
	assert.Contains(t, answer.Body.String(), "no longer signed in")
}

func TestAVisitorToABoardWithNoUserIsToldHowToGetIn(t *testing.T) {
	private, open := handlerFor(t, porttest.MustOpen(t)), handlerFor(t, porttest.MustOpen(t, public))
	for _, page := range []string{
		get(private, "/sign-in", inBrowser).Body.String(), get(private, "/upload", inBrowser).Body.String(), get(open, "/", inBrowser).Body.String(),
		send(open, http.MethodPost, "/sign-in", url.Values{"name": {"desk"}}.Encode(), inBrowser).Body.String(),
	} {
		assert.Contains(t, page, "a link that makes the first user")
		assert.NotContains(t, page, "user add")
	}
}

package board_test

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

func (c *client) signIn(name string, role accounts.Role) edit {
	_, err := c.AddAccount(c.t.Context(), planner.User, name, role, password)
	require.NoError(c.t, err)
	return c.sessionOf(name)
}

func (c *client) sessionOf(name string) edit {
	answer := send(c.handler, http.MethodPost, "/sign-in", url.Values{"name": {name}, "password": {password}}.Encode())
	require.Equal(c.t, http.StatusSeeOther, answer.Code)
	cookie, err := http.ParseSetCookie(answer.Header().Get("Set-Cookie"))
	require.NoError(c.t, err)
	require.True(c.t, cookie.HttpOnly)
	return func(r *http.Request) { r.AddCookie(cookie) }
}

// whoMay has the routes that each kind of caller needs. They are written out, and not taken from the routes, so that a wrong entry there fails.
func whoMay(t *testing.T) map[string][]string {
	files, err := filepath.Glob("testdata/access/*.txt")
	require.NoError(t, err)
	routes := map[string][]string{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		for line := range strings.Lines(string(text)) {
			need, route, _ := strings.Cut(strings.TrimSpace(line), " ")
			routes[need] = append(routes[need], route)
		}
	}
	return routes
}

func TestEveryRouteAgainstEveryCaller(t *testing.T) {
	c := tightDay(t)
	link, revoked := strings.TrimPrefix(c.link("J1"), "/d/"), c.addToken("old", planner.Dispatcher)
	require.NoError(t, c.RemoveAccount(t.Context(), planner.Token, "old"))
	callers := []struct {
		name, user, link, may string
		as                    edit
	}{
		{"nobody", "", "x", "anyone", header("X", "")},
		{"a viewer", "manager", "x", "anyone viewer", c.signIn("manager", accounts.Viewer)},
		{"a dispatcher", "desk", "x", "anyone viewer dispatcher", c.signIn("desk", accounts.Dispatcher)},
		{"a token", "", "x", "anyone viewer dispatcher", c.token},
		{"a viewer's token", "", "x", "anyone viewer", c.addToken("charts", accounts.Viewer)},
		{"a revoked token", "", "x", "anyone", revoked},
		{"a driver's link", "", link, "anyone driver", func(r *http.Request) {
			r.Header.Set("Authorization", "Bearer "+link)
			r.Header.Set("Cookie", "drayd_session="+link)
		}},
	}
	var listed, described []string
	for need, routes := range whoMay(t) {
		for _, route := range routes {
			listed = append(listed, route)
			method, path, _ := strings.Cut(route, " ")
			for _, caller := range callers {
				target := strings.NewReplacer("{link}", caller.link, "{id}", "J1", "{version}", "1", "{first}", "1", "{second}", "1", "{truck}", "T001", "{terminal}", "A",
					"assets/{file}", "assets/board.js", "{file}", "driver.js").Replace(path)
				as := caller.as
				if route == "POST /sign-out" && caller.user != "" {
					// The other routes still need the first session.
					as = c.sessionOf(caller.user)
				}
				// No route takes this body, so the table changes nothing.
				answer := send(c.handler, method, target+"?id=J1", `{"no such field": []}`, as)
				shutOut := answer.Code == http.StatusUnauthorized && route != "POST /sign-in" || answer.Code == http.StatusForbidden ||
					strings.HasPrefix(answer.Header().Get("Location"), "/sign-in?") || strings.Contains(answer.Body.String(), "opens no sheet")
				assert.Equal(t, !strings.Contains(caller.may, need), shutOut, "%s by %s: %d", route, caller.name, answer.Code)
				assert.Less(t, answer.Code, 500, "%s by %s: %s", route, caller.name, answer.Body)
			}
		}
	}
	type operation struct{ Summary string }
	for path, methods := range decoded[struct {
		Paths map[string]map[string]operation
	}](t, get(c.handler, "/api/openapi.json"), http.StatusOK).Paths {
		for method, op := range methods {
			described = append(described, strings.ToUpper(method)+" "+path)
			assert.NotEmpty(t, op.Summary, path)
		}
	}
	assert.ElementsMatch(t, listed, described)
}

func TestWithNoAccountTheBoardIsReadOnly(t *testing.T) {
	h := handlerFor(t, twoVersions(t))
	assert.NotContains(t, get(h, "/").Body.String(), "data-post")
	answer := send(h, http.MethodPost, "/api/tasks/J1/cancel", "")
	assert.Equal(t, http.StatusForbidden, answer.Code)
	assert.Contains(t, answer.Body.String(), "drayd user add")
	assert.Equal(t, http.StatusUnauthorized, get(handlerFor(t, porttest.MustOpen(t, public)), "/").Code, "a public board is never open to all")
}

func TestASessionEndsWithItsTimeOrItsUserAndNoSecretIsStored(t *testing.T) {
	c := tightDay(t)
	as := c.signIn("desk", accounts.Dispatcher)
	c.Advance(13 * 24 * time.Hour)
	assert.Equal(t, http.StatusOK, get(c.handler, "/api/plans", as).Code)
	c.Advance(2 * 24 * time.Hour)
	assert.Equal(t, http.StatusUnauthorized, get(c.handler, "/api/plans", as).Code)

	as = c.signIn("relief", accounts.Dispatcher)
	require.NoError(t, c.RemoveAccount(t.Context(), planner.User, "relief"))
	c.signIn("relief", accounts.Dispatcher)
	assert.Equal(t, http.StatusUnauthorized, get(c.handler, "/api/plans", as).Code, "a new user of the name does not inherit it")

	token, err := c.AddAccount(t.Context(), planner.Token, "other", planner.Dispatcher, "")
	require.NoError(t, err)
	stored, err := os.ReadFile(c.Dir.Access())
	require.NoError(t, err)
	assert.False(t, slices.ContainsFunc([]string{password, token}, func(secret string) bool { return strings.Contains(string(stored), secret) }))
}

func TestSigningOutEndsThatSessionAndNoOther(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	here, elsewhere := c.signIn("desk", accounts.Dispatcher), c.sessionOf("desk")
	for range 2 {
		assert.Equal(t, http.StatusSeeOther, send(c.handler, http.MethodPost, "/sign-out", "", here).Code)
	}
	for _, h := range []http.Handler{c.handler, handlerFor(t, c.Port)} {
		assert.Equal(t, http.StatusUnauthorized, get(h, "/api/plans", here).Code)
		assert.Equal(t, http.StatusOK, get(h, "/api/plans", elsewhere).Code)
	}
	assert.Equal(t, http.StatusOK, get(c.handler, "/api/plans", c.sessionOf("desk")).Code)

	require.NoError(t, c.Close())
	answer := send(c.handler, http.MethodPost, "/sign-out", "", elsewhere)
	assert.Equal(t, http.StatusServiceUnavailable, answer.Code, "it does not claim what it could not do")
	assert.Contains(t, answer.Header().Get("Set-Cookie"), "Max-Age=0")
}

func TestSigningInLeadsOnlyToThisSite(t *testing.T) {
	c := tightDay(t)
	c.signIn("desk", accounts.Dispatcher)
	for next, want := range map[string]string{"/tasks?state=done": "/tasks?state=done", "//other.example": "/", `/\other.example`: "/", "https://other.example": "/", "/\t/other.example": "/"} {
		answer := send(c.handler, http.MethodPost, "/sign-in", url.Values{"name": {"desk"}, "password": {password}, "next": {next}}.Encode())
		assert.Equal(t, want, answer.Header().Get("Location"), next)
	}
	assert.Contains(t, send(c.handler, http.MethodPost, "/sign-in", "name=desk&password=guess").Body.String(), "is wrong")
}

func TestAnotherSitesPageCanChangeNothing(t *testing.T) {
	c := tightDay(t)
	as := c.signIn("desk", accounts.Dispatcher)
	for _, from := range []edit{header("Sec-Fetch-Site", "cross-site"), header("Sec-Fetch-Site", "same-site"), header("Origin", "https://other.example")} {
		assert.Equal(t, http.StatusForbidden, send(c.handler, http.MethodPost, "/api/tasks/J2/cancel", "", as, from).Code)
	}
	assert.False(t, c.task("J2").Cancelled)

	assert.Equal(t, http.StatusOK, send(c.handler, http.MethodPost, "/api/tasks/J2/cancel", "", as, header("Sec-Fetch-Site", "same-origin")).Code)
	log, err := c.Log(t.Context(), "J2", 1)
	require.NoError(t, err)
	assert.Contains(t, log[0].Actor, "desk")
}

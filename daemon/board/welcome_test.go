package board_test

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

// newPort has no account at all.
func newPort(t *testing.T) *client {
	p := porttest.MustOpen(t)
	return &client{Port: p, t: t, handler: handlerFor(t, p)}
}

func (c *client) invite() string {
	link, err := c.InviteFirstUser(c.t.Context())
	require.NoError(c.t, err)
	return link
}

func (c *client) becomeFirstUser(link, name, word, again string) *httptest.ResponseRecorder {
	path, query, _ := strings.Cut(link, "?")
	return send(c.handler, http.MethodPost, path, query+"&"+url.Values{"name": {name}, "password": {word}, "again": {again}}.Encode(), inBrowser)
}

func (c *client) users() []planner.Account {
	users, err := c.Accounts(planner.User)
	require.NoError(c.t, err)
	return users
}

func TestAnInvitationMakesOneUserHoweverManyUseItAtOnce(t *testing.T) {
	c := newPort(t)
	link := c.invite()
	stored, err := os.ReadFile(c.Dir.Access())
	require.NoError(t, err)
	assert.NotContains(t, string(stored), strings.TrimPrefix(link, "/welcome?invitation="))
	assert.Equal(t, http.StatusOK, get(c.handler, "/api/plans", header("Authorization", "Bearer a proxy's")).Code, "there is still no account")

	statuses := make([]int, 3)
	var all sync.WaitGroup
	for i, name := range []string{"desk", "relief", "night"} {
		all.Go(func() { statuses[i] = c.becomeFirstUser(link, name, password, password).Code })
	}
	all.Wait()
	assert.ElementsMatch(t, []int{http.StatusSeeOther, http.StatusGone, http.StatusGone}, statuses)
	require.Len(t, c.users(), 1)
	assert.Equal(t, planner.Dispatcher, c.users()[0].Role)
	assert.Empty(t, c.invite())
}

func TestAnInvitationEnds(t *testing.T) {
	for why, end := range map[string]func(*client){
		"after a day":   func(c *client) { c.Advance(24 * time.Hour) },
		"with the next": func(c *client) { c.invite() },
		"once there has been a user": func(c *client) {
			c.signIn("relief", planner.Dispatcher)
			require.NoError(t, c.RemoveAccount(t.Context(), planner.User, "relief"))
		},
	} {
		c := newPort(t)
		assert.Equal(t, http.StatusGone, c.becomeFirstUser("/welcome?invitation=", "desk", password, password).Code, "there is none yet")
		link := c.invite()
		assert.Equal(t, http.StatusOK, get(c.handler, link).Code, why)
		end(c)
		assert.Equal(t, http.StatusGone, get(c.handler, link).Code, why)
		assert.Equal(t, http.StatusGone, c.becomeFirstUser(link, "desk", password, password).Code, why)
		assert.Empty(t, c.users(), why)
	}
}

func TestABadNameOrPasswordDoesNotUseTheInvitationUp(t *testing.T) {
	c := newPort(t)
	link := c.invite()
	for want, choice := range map[string][3]string{
		"will not do as a name": {markup, password, password}, "8 characters": {"desk", "", ""}, "passwords differ": {"desk", password, password + "!"},
	} {
		answer := c.becomeFirstUser(link, choice[0], choice[1], choice[2])
		assert.Equal(t, http.StatusUnprocessableEntity, answer.Code, want)
		assert.Contains(t, answer.Body.String(), want)
		assert.NotContains(t, answer.Body.String(), "<img")
	}
	assert.Empty(t, c.users())
	assert.Equal(t, http.StatusSeeOther, c.becomeFirstUser(link, "desk", password, password).Code)
}

func TestTheFirstUserGetsInLosesTheWayAndSignsOutInABrowser(t *testing.T) {
	c := newPort(t)
	site, b, link := serve(t, c.handler), newTab(t), c.invite()
	// The console has a line for each page that is refused.
	b.mayComplain = true
	b.do(chromedp.Navigate(site + "/sign-in"))
	assert.Contains(t, b.text("main"), "a link that makes the first user")

	b.do(chromedp.Navigate(site+link), chromedp.SendKeys(chromedp.ID("name"), "desk"),
		chromedp.SendKeys(chromedp.ID("password"), password), chromedp.SendKeys(chromedp.ID("again"), password))
	b.follow("#begin")
	assert.Contains(t, b.text("header"), "Sign out (desk)")

	b.do(chromedp.Navigate(site + "/nothing"))
	assert.Contains(t, b.text("#refusal"), "no page at this address")
	b.follow("#refusal a")
	assert.Contains(t, b.text(`header [aria-current]`), "Today")

	b.follow(`[action="/sign-out"] button`)
	b.do(chromedp.Navigate(site + link))
	assert.Contains(t, b.text("#refusal"), "has a user")
	b.follow("#refusal a")
	assert.Contains(t, b.text("#sign-in"), "Sign in")
}

package board_test

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/view"
)

func TestEveryRouteAnswers(t *testing.T) {
	h := handlerFor(t, twoVersions(t))
	for target, want := range map[string]string{
		"/":                              "the window is 50 min shorter than the move",
		"/?version=1&q=csqu":             "Note: &lt;img src=x",
		"/?q=nothing":                    "No task or container matches",
		"/?day=2026-03-03T08:00":         "No truck goes out on this day",
		"/healthz":                       "ok",
		"/metrics":                       `drayd_attention{kind="unserved"} 1`,
		"/plan.csv?version=1":            "shift_start,truck,seq",
		"/history.csv":                   "shift_start,truck,seq",
		"/sheets":                        "%PDF",
		"/sheets?format=text&truck=t001": "Truck T001",
		"/api/status":                    `"kind": "unserved"`,
		"/api/tasks":                     `"state": "planned"`,
		"/api/tasks/CSQU3054383":         `"moves": [`,
		"/api/plans/latest":              `"version": 2`,
		"/api/diff/1/2":                  `"after": "1 unserved"`,
	} {
		answer := get(h, target)
		assert.Equal(t, http.StatusOK, answer.Code, target)
		assert.Contains(t, answer.Body.String(), want, target)
		assert.False(t, strings.HasPrefix(answer.Header().Get("Content-Type"), "text/html") && strings.Contains(answer.Body.String(), "<img"), target)
	}
	var versions []view.Version
	require.NoError(t, json.Unmarshal(get(h, "/api/plans").Body.Bytes(), &versions))
	assert.Len(t, versions, 2)

	for target, want := range map[string]int{"/?version=9": 404, "/?version=x": 400, "/?day=x": 400, "/sheets?format=doc": 400, "/sheets?truck=x": 404, "/api/tasks/x-y": 404, "/nothing": 404} {
		assert.Equal(t, want, get(h, target).Code, target)
	}
	assert.Equal(t, http.StatusMethodNotAllowed, get(h, "/", func(r *http.Request) { r.Method = http.MethodPost }).Code)
}

func TestThePageBeforeAnyPlan(t *testing.T) {
	h := handlerFor(t, porttest.MustOpen(t))
	assert.Contains(t, get(h, "/").Body.String(), "There is no plan yet")
	assert.Nil(t, decoded[view.Status](t, get(h, "/api/status"), http.StatusOK).Latest)
}

func TestHealthFailsWithoutAPlanForTheDueShiftOrWithoutADatabase(t *testing.T) {
	p := twoVersions(t)
	h := handlerFor(t, p)
	p.SetTime("2026-03-02 19:01")
	assert.Equal(t, http.StatusOK, get(h, "/healthz").Code, "the run is still within its time")
	p.SetTime("2026-03-02 19:10")
	assert.Equal(t, http.StatusServiceUnavailable, get(h, "/healthz").Code)
	p.MustPlan()
	assert.Equal(t, http.StatusOK, get(h, "/healthz").Code)

	require.NoError(t, p.Close())
	assert.Equal(t, http.StatusServiceUnavailable, get(h, "/healthz").Code)
	assert.Contains(t, get(h, "/metrics").Body.String(), "drayd_database_up 0")
}

func TestTheHostAndThePasswordAreChecked(t *testing.T) {
	host := func(name string) func(*http.Request) { return func(r *http.Request) { r.Host = name } }
	password := func(word string) func(*http.Request) { return func(r *http.Request) { r.SetBasicAuth("anyone", word) } }
	local := handlerFor(t, porttest.MustOpen(t, `board.listen = "127.0.0.1:8470"`))
	for name, want := range map[string]int{"localhost:8470": 200, "[::1]:8470": 200, "rebound.example:8470": 403, "127.0.0.1.example": 403, "": 403} {
		assert.Equal(t, want, get(local, "/", host(name)).Code, name)
	}

	p := porttest.MustOpen(t, `board.listen = ":8470"`, `board.password = "open sesame"`, `board.hosts = "board.example"`)
	public := handlerFor(t, p)
	assert.Equal(t, http.StatusUnauthorized, get(public, "/metrics").Code)
	assert.Equal(t, http.StatusOK, get(public, "/", host("Board.example"), password("open sesame")).Code)
	for range 30 {
		assert.Equal(t, http.StatusUnauthorized, get(public, "/", password("guess")).Code)
	}
	assert.Equal(t, http.StatusTooManyRequests, get(public, "/", password("guess")).Code)
	assert.Equal(t, http.StatusOK, get(public, "/", password("open sesame")).Code, "others may share the address")
	assert.Equal(t, http.StatusOK, get(public, "/healthz").Code)
	p.SetTime("2026-03-02 07:01")
	assert.Equal(t, http.StatusUnauthorized, get(public, "/", password("guess")).Code)
}

func TestGuessingIsSlowedAndALocalProxysClientsAreToldApart(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := handlerFor(t, porttest.MustOpen(t, `board.password = "open sesame"`))
		try := func(client, word string) int {
			return get(h, "/assets/board.js", func(r *http.Request) {
				r.RemoteAddr = "127.0.0.1:4000"
				r.Header.Set("X-Forwarded-For", "made up, "+client)
				r.SetBasicAuth("anyone", word)
			}).Code
		}
		began := time.Now()
		for range 30 + 40 {
			try("192.0.2.1", "guess")
		}
		assert.Equal(t, 10*time.Second, time.Since(began), "on the test's own clock")

		for range 25 {
			go try("192.0.2.1", "guess")
		}
		synctest.Wait()
		assert.Equal(t, http.StatusTooManyRequests, try("192.0.2.1", "open sesame"), "a full queue tells nothing")
		assert.Equal(t, http.StatusOK, try("192.0.2.2", "open sesame"))
		time.Sleep(time.Minute)
	})
}

func TestTheBoardNamesNoOtherHost(t *testing.T) {
	h := handlerFor(t, twoVersions(t))
	for _, target := range []string{"/", "/assets/board.css", "/assets/board.js"} {
		body, err := io.ReadAll(get(h, target).Body)
		require.NoError(t, err)
		assert.NotContains(t, string(body), "://", target)
	}
}

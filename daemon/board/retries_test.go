package board_test

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/planner"
)

func key(name string) edit { return header("Idempotency-Key", name) }

func (c *client) lastLogged() int64 {
	last, err := c.LastChange(c.t.Context())
	require.NoError(c.t, err)
	return last
}

func TestAKeyGivesTheFirstAnswerAgainOnEveryRouteAndAfterARestart(t *testing.T) {
	c := tightDay(t)
	proposal := "/api/proposals/" + decoded[board.Proposal](t, c.post("/api/proposals", `{"seconds": 0.1}`), http.StatusOK).ID
	requests := [][2]string{
		{proposal + "/accept", ``}, {proposal + "/discard", ``}, {"/api/proposals", `{"seconds": 0.1}`}, {"/api/plans", `{"seconds": 0.1}`},
		{"/api/tasks/J3", `{"from": "A", "to": "C", "deadline": "2026-03-03 18:00"}`}, {"/api/tasks", "[" + order("J4", "A") + "]"},
		{"/api/files", "id,note\nJ3,x\n"}, {"/api/reports", `[{"id": "J1", "outcome": "failed"}]`}, {"/api/trucks/T002/out", ``}, {"/api/undo", ``},
	}
	var first []string
	for _, request := range requests {
		first = append(first, c.mustPost(request[0], request[1], key("k")))
	}
	logged := c.lastLogged()
	c.Restart()
	c.handler = handlerFor(t, c.Port)
	c.Advance(time.Hour)
	for i, request := range requests {
		assert.Equal(t, first[i], c.mustPost(request[0], request[1], key("k")), request[0])
		assert.Equal(t, http.StatusUnprocessableEntity, c.post(request[0], `{"other": 1}`, key("k")).Code, request[0])
	}
	assert.Equal(t, logged, c.lastLogged())
}

func TestLikeRequestsAtOnceOrInAnotherOrderCountOnce(t *testing.T) {
	c := tightDay(t)
	c.mustPost("/api/tasks/J2/amend", `{"containers": 9}`)
	var senders sync.WaitGroup
	for _, body := range []string{`{"outcome": "done", "outside": true}`, `{"outside":true,"outcome":"done"}`, ` {"outcome": "done", "outside": true}`} {
		senders.Go(func() { assert.Equal(t, http.StatusOK, c.post("/api/tasks/J2/report", body, key("k")).Code) })
	}
	senders.Wait()
	assert.Equal(t, 1, c.task("J2").MovedOutside)
	c.mustPost("/api/tasks/J2/report", `{"outcome": "done", "outside": true}`, key("another"))
	assert.Equal(t, 2, c.task("J2").MovedOutside)
}

func TestNeitherADryRunNorARefusalUsesAKeyUp(t *testing.T) {
	c := tightDay(t)
	c.mustPost("/api/tasks/J2/cancel?dry_run=true", ``, key("k"))
	assert.NotZero(t, decoded[board.Changed](t, c.post("/api/tasks/J2/cancel", ``, key("k")), http.StatusOK).ID)
	assert.Equal(t, http.StatusUnprocessableEntity, c.post("/api/trucks/T002/out", `{"at": "Z"}`, key("k")).Code)
	c.mustPost("/api/trucks/T002/out", `{"at": "A"}`, key("k"))
}

func TestARequestWhoseAnswerIsNotKeptIsStillNotCarriedOutAgain(t *testing.T) {
	c := tightDay(t)
	c.mustPost("/api/tasks/J2/amend", `{"note": "first"}`, key("k"))
	c.mustPost("/api/tasks/J2/amend", `{"note": "second"}`)
	c.Advance(91 * 24 * time.Hour)
	require.NoError(t, c.Upkeep(t.Context()))
	assert.True(t, decoded[board.Imported](t, c.post("/api/tasks/J2/amend", `{"note": "first"}`, key("k")), http.StatusOK).Repeated)
	assert.Equal(t, "second", c.task("J2").Note)

	// This is what format 5 kept.
	request := fmt.Appendf(nil, `"token orders" "old" "POST" "/api/tasks/J1/pin" %x`, sha256.Sum256([]byte(`{"truck": "T002"}`)))
	_, err := c.As("", fmt.Sprintf("request %x", sha256.Sum256(request))).Send(t.Context(), planner.Unpin{}, planner.Terms{})
	require.NoError(t, err)
	assert.True(t, decoded[board.Changed](t, c.post("/api/tasks/J1/pin", `{"truck": "T002"}`, key("old")), http.StatusOK).Repeated)
}

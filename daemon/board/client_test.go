package board_test

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/internal/apitest"
	"drayd/solver/model"
)

const (
	markup   = `<img src=x onerror=alert(1)>`
	public   = `board.public_url = "https://drayd.example"`
	quickRun = `planning.time_limit = "1s"`
	password = "a long enough password"
)

func handlerFor(t *testing.T, p *porttest.Port) http.Handler {
	return apitest.Checked(t, board.NewServer(p.Current, slog.New(slog.DiscardHandler)).Handler)
}

type edit = func(*http.Request)

func send(h http.Handler, method, target, body string, edits ...edit) *httptest.ResponseRecorder {
	request, answer := httptest.NewRequest(method, "http://127.0.0.1:8470"+target, strings.NewReader(body)), httptest.NewRecorder()
	for _, edit := range edits {
		edit(request)
	}
	h.ServeHTTP(answer, request)
	return answer
}

func get(h http.Handler, target string, edits ...edit) *httptest.ResponseRecorder {
	return send(h, http.MethodGet, target, "", edits...)
}

func header(name, value string) edit { return func(r *http.Request) { r.Header.Set(name, value) } }

func decoded[T any](t *testing.T, answer *httptest.ResponseRecorder, status int) (value T) {
	t.Helper()
	require.Equal(t, status, answer.Code, answer.Body.String())
	require.NoError(t, json.Unmarshal(answer.Body.Bytes(), &value))
	return value
}

// client is a port with a board, and a dispatcher's token named orders.
type client struct {
	*porttest.Port
	t       *testing.T
	handler http.Handler
	token   edit
}

func newClient(t *testing.T, p *porttest.Port) *client {
	c := &client{Port: p, t: t, handler: handlerFor(t, p)}
	c.token = c.addToken("orders", planner.Dispatcher)
	return c
}

func (c *client) addToken(name string, role accounts.Role) edit {
	secret, err := c.AddAccount(c.t.Context(), planner.Token, name, role, "")
	require.NoError(c.t, err)
	return header("Authorization", "Bearer "+secret)
}

func (c *client) post(target, body string, edits ...edit) *httptest.ResponseRecorder {
	return send(c.handler, http.MethodPost, target, body, append(edits, c.token)...)
}

func (c *client) mustPost(target, body string, edits ...edit) string {
	c.t.Helper()
	answer := c.post(target, body, edits...)
	require.Equal(c.t, http.StatusOK, answer.Code, "%s: %s", target, answer.Body)
	return answer.Body.String()
}

func (c *client) page(target string) string {
	c.t.Helper()
	answer := get(c.handler, target, c.token)
	require.Equal(c.t, http.StatusOK, answer.Code, "%s: %s", target, answer.Body)
	return answer.Body.String()
}

func (c *client) task(id string) planner.TaskStatus {
	c.t.Helper()
	task, err := c.Explain(c.t.Context(), id)
	require.NoError(c.t, err)
	return task
}

// link is the path of the sheet that has a task's first move.
func (c *client) link(id string) string { return c.linkOf(c.task(id).Moves[0].Sheet()) }

func (c *client) linkOf(sheet model.SheetID) string {
	register, err := accounts.Load(c.Dir)
	require.NoError(c.t, err)
	return "/d/" + register.Link(sheet)
}

// twoVersions has an unserved task, and markup in an id and a note.
func twoVersions(t *testing.T) *porttest.Port {
	p := porttest.MustOpen(t)
	p.MustImport("J1,A,B,2,2026-03-02 09:00,2026-03-02 18:00,CSQU3054383," + markup)
	p.MustPlan()
	p.MustImport("J2,B,A,1,2026-03-02 09:00,2026-03-02 18:00", markup+",B,C,1,2026-03-02 09:00,2026-03-02 09:10")
	p.MustPlan()
	return p
}

// tightDay has one truck take J1 at 09:00 and J2 straight after, with little time to spare. It is 09:10.
func tightDay(t *testing.T) *client {
	p := porttest.MustOpen(t, public, quickRun)
	p.MustImport("J1,A,B,1,2026-03-02 09:00,2026-03-02 10:05", "J2,B,A,1,2026-03-02 10:00,2026-03-02 11:50")
	p.MustPlan()
	p.SetTime("2026-03-02 09:10")
	return newClient(t, p)
}

// runLate has that truck load J1, then fall so far behind that it is too late for J2.
func (c *client) runLate() {
	c.SetTime("2026-03-02 09:20")
	c.mustPost("/api/reports", `[{"id": "J1", "outcome": "loaded"}]`)
	c.mustPost("/api/trucks/T001/delay", `{"minutes": 90}`)
}

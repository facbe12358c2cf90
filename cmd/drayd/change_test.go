package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/apitest"
	"drayd/store"
)

const (
	midMorning = " --now 2026-03-02T09:40"
	someOrders = "id,from,to,containers,available,deadline,vessel\nJ1,A,B,2,2026-03-02 09:00,2026-03-02 10:10,Far\nJ2,B,C,2,2026-03-02 11:00,2026-03-02 18:00,Far\n" +
		"J3,C,A,1,2026-03-02 12:00,2026-03-03 18:00,Near\nJ0,C,B,1,2026-03-02 08:00,2026-03-02 09:30,Near\n"
	newOrders = "id,from,to,available,deadline\nJ5,A,C,2026-03-02 12:00,2026-03-02 19:00\nJ3,C,A,2026-03-02 12:00,2026-03-03 17:00\n"
	gateLog   = "id,outcome,time\nJ1.1,loaded,09:20\n"
)

// everyChange is one day's, each as a command and as a request.
var everyChange = []struct{ command, path, body string }{
	{"import @new.csv", "/api/files?name=new.csv", newOrders},
	{"add J6 --from A --to B --deadline 18:00 --customer Acme", "/api/tasks/J6", `{"from": "A", "to": "B", "deadline": "18:00", "customer": "Acme"}`},
	{"place ACME --near B --unload-min 45", "/api/places/ACME", `{"near": "B", "unload_min": 45}`},
	{"add J7 --from A --via acme --to A --via-by 15:00 --arrive-by 19:00", "/api/tasks/J7", `{"from": "A", "via": "acme", "to": "A", "via_by": "15:00", "arrive_by": "19:00"}`},
	{"amend J2 --deadline 11:30 --booking B7", "/api/tasks/J2/amend", `{"deadline": "11:30", "booking": "B7"}`},
	{"close C --from 08:00 --until 08:35", "/api/terminals/C/close", `{"from": "08:00", "until": "08:35"}`},
	{"report failed --unconfirmed", "/api/reports/settle", `{"failed": true}`},
	{"undo", "/api/undo", ``},
	{"undo", "/api/undo", `{}`},
	{"amend J0 --deadline 19:00 --was-moved no", "/api/tasks/J0/amend", `{"deadline": "19:00", "was_moved": "no"}`},
	{"amend --where vessel=far --priority 2", "/api/amend", `{"where": ["vessel=far"], "set": {"priority": 2}}`},
	{"pin J2.2 --truck T003 --shift 12:00", "/api/tasks/J2.2/pin", `{"truck": "T003", "shift": "12:00"}`},
	{"unpin J2", "/api/tasks/J2/unpin", ``},
	{"hire J2.2 J3 --carrier Delta", "/api/hire", `{"tasks": ["J2.2", "J3"], "carrier": "Delta"}`},
	{"report failed J3", "/api/tasks/J3/report", `{"outcome": "failed"}`},
	{"hire J2.2 --carrier Echo", "/api/tasks/J2.2/hire", `{"carrier": "Echo"}`},
	{"report done J2.2", "/api/tasks/J2.2/report", `{"outcome": "done"}`},
	{"cancel J2.1", "/api/tasks/J2.1/cancel", ``},
	{"cancel --undo J2.1", "/api/tasks/J2.1/reinstate", ``},
	{"cancel --where customer=acme", "/api/cancel", `{"where": ["customer=acme"]}`},
	{"report arrived J1 --when 09:05", "/api/tasks/J1/report", `{"outcome": "arrived", "when": "09:05"}`},
	{"report @gate.csv", "/api/files?name=gate.csv", gateLog},
	{"report loaded J1.2 --number MSKU9070323", "/api/tasks/J1.2/report", `{"outcome": "loaded", "number": "MSKU9070323"}`},
	{"report undo J1", "/api/tasks/J1/undo", ``},
	{"report done J3 --outside", "/api/tasks/J3/report", `{"outcome": "done", "outside": true}`},
	{"truck delay T002 45m --when 09:30", "/api/trucks/T002/delay", `{"minutes": 45, "when": "09:30"}`},
	{"truck out T003 --from 20:00 --until 10:00 --no-replan", "/api/trucks/T003/out", `{"from": "20:00", "until": "10:00"}`},
	{"truck out T002 --no-replan", "/api/trucks/T002/out", ``},
	{"truck back T002 --at C", "/api/trucks/T002/back", `{"at": "C"}`},
	{"close B --from 06:00 --until 12:00", "/api/terminals/B/close", `{"from": "06:00", "until": "12:00"}`},
	{"reopen B", "/api/terminals/B/reopen", ``},
	{"close --all --for 3h", "/api/terminals/close", `{"for": "3h"}`},
	{"reopen --all --from 10:00", "/api/terminals/reopen", `{"from": "10:00"}`},
	{"undo", "/api/undo", ``},
	{"undo 4 --partly", "/api/undo", `{"id": 4, "partly": true}`},
}

// linePort is testdata/port with three trucks.
func linePort(t *testing.T) *site {
	s := &site{t: t, folder: t.TempDir()}
	require.NoError(t, os.CopyFS(s.folder, os.DirFS("testdata/port")))
	s.write("config.toml", strings.Replace(s.read("config.toml"), "trucks = 2", "trucks = 3", 1))
	return s
}

func (s *site) addToken(flags string) string {
	return decode[struct{ Token string }](s, "token add orders"+flags).Token
}

func post(client *http.Client, address, body string, headers ...string) (status int, answer string) {
	request, _ := http.NewRequest(http.MethodPost, address, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := client.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		return 0, err.Error()
	}
	return response.StatusCode, string(content)
}

// said is a receipt, whichever form of JSON it came in.
type said struct {
	planner.Change
	Changes []planner.Change
	view.Receipt
}

func saidIn(t *testing.T, answer string) said {
	if !strings.HasPrefix(answer, "[") {
		answer = "[" + answer + "]"
	}
	var items []said
	require.NoError(t, json.Unmarshal([]byte(answer), &items), answer)
	whole := items[0]
	for _, item := range items {
		if item.Subject != "" {
			whole.Changes = append(whole.Changes, item.Change)
		}
	}
	whole.Change, whole.By = planner.Change{}, ""
	return whole
}

func TestEveryChangeByCommandAndByAPIGivesTheSameReceiptAndState(t *testing.T) {
	t.Parallel()
	byCommand, byAPI := linePort(t), linePort(t)
	var token string
	for _, s := range []*site{byCommand, byAPI} {
		s.must("import " + s.write("orders.csv", someOrders) + " --now 2026-03-02T07:00")
		s.must("plan --iterations 20 --now 2026-03-02T07:00")
		s.write("new.csv", newOrders)
		s.write("gate.csv", gateLog)
		token = s.addToken(midMorning)
	}
	cfg, err := config.Load(byAPI.path("config.toml"))
	require.NoError(t, err)
	p, err := planner.Open(t.Context(), cfg, datadir.Dir(byAPI.path("data")), func() time.Time { return time.Date(2026, 3, 2, 9, 40, 0, 0, time.UTC) }, "")
	require.NoError(t, err)
	defer p.Close()
	server := httptest.NewServer(apitest.Checked(t, board.NewServer(func() *planner.Planner { return p }, slog.New(slog.DiscardHandler)).Handler))
	defer server.Close()

	for _, change := range everyChange {
		for _, dryRun := range []bool{true, false} {
			address, err := url.Parse(server.URL + change.path)
			require.NoError(t, err)
			query := address.Query()
			query.Set("dry_run", fmt.Sprint(dryRun))
			address.RawQuery = query.Encode()
			status, answer := post(server.Client(), address.String(), change.body, "Authorization", "Bearer "+token)
			require.Equal(t, http.StatusOK, status, "%s: %s", change.path, answer)
			fromAPI := saidIn(t, answer)
			fromCommand := saidIn(t, strings.ReplaceAll(byCommand.must(fmt.Sprint(change.command, midMorning, " --json --dry-run=", dryRun)), byCommand.folder+"/", ""))
			require.Equal(t, []store.Via{store.ViaAPI, store.ViaCommand}, []store.Via{fromAPI.Via, fromCommand.Via})
			require.Equal(t, dryRun, fromAPI.ID == 0, change.command)
			fromAPI.Via = fromCommand.Via
			for i := range fromAPI.Changes {
				fromAPI.Changes[i].Detail = strings.Replace(fromAPI.Changes[i].Detail, "by token orders", "by "+actor(), 1)
			}
			require.Equal(t, fromCommand, fromAPI, change.command)
		}
		for _, look := range []string{"tasks --json", "trucks --json", "export --history", "explain J1 --json"} {
			require.Equal(t, byCommand.must(look+midMorning), byAPI.must(look+midMorning), "%s after %s", look, change.command)
		}
	}
}

func TestAChangeThatIsRepeatedWithItsKeyAroundAKillIsDoneOnce(t *testing.T) {
	t.Parallel()
	const kills, perKill = 8, 6
	s, rng := linePort(t), rand.New(rand.NewPCG(1, 22))
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	site := "http://" + listener.Addr().String()
	s.write("config.toml", strings.Replace(s.read("config.toml"), `listen = ""`, fmt.Sprintf("listen = %q", listener.Addr()), 1))
	require.NoError(t, listener.Close())
	s.must(fmt.Sprint("add J1 --from A --to B --available 2060-01-01 --deadline 2060-01-02 --containers ", 2*kills*perKill))
	token, first := s.addToken(""), map[int]string{}
	// Each counts one more container, so one that is done twice shows.
	send := func(key int) bool {
		status, answer := post(http.DefaultClient, site+"/api/tasks/J1/report", `{"outcome": "done", "outside": true}`, "Authorization", "Bearer "+token, "Idempotency-Key", fmt.Sprint(key))
		if status == 0 {
			return false
		}
		assert.Equal(t, http.StatusOK, status, answer)
		first[key] = cmp.Or(first[key], answer)
		assert.Equal(t, first[key], answer)
		return true
	}
	for round := range kills + 1 {
		daemon := s.start("serve")
		for key := range max(1, round*perKill) {
			s.eventually("the repeat is answered", func() bool { return send(key) })
		}
		began, killed := time.Now(), make(chan struct{})
		if round < kills {
			send(round * perKill)
			// The kill falls somewhere among the next requests, however fast the machine is.
			time.AfterFunc(time.Duration(rng.Float64()*(perKill-1)*float64(time.Since(began))), func() { _ = daemon.Process.Kill(); close(killed) })
			for key := 1; key < perKill; key++ {
				send(round*perKill + key)
			}
			<-killed
		}
		daemon.stop()
	}
	assert.Equal(t, kills*perKill, decode[view.Explanation](s, "explain J1").MovedOutside)
}

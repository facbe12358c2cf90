package benchmarks

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// BenchmarkTransfer gives moves of the running shift to other trucks, of 100, and opens each proposal's page. That should take under a second.
func BenchmarkTransfer(b *testing.B) {
	p := porttest.MustOpenBusy(b, 100, 2000)
	v := p.MustRun(planner.Request{Options: solver.Options{Time: 2 * time.Second}})
	p.SetTime("2026-03-02 11:00")
	var loads []store.Leg
	for _, leg := range v.NamedLegs() {
		if leg.Kind == model.Loaded && leg.Shift == v.FirstShift && leg.Start > p.Now().Add(model.Hour) {
			loads = append(loads, leg)
		}
	}
	token, err := p.AddAccount(b.Context(), planner.Token, "bench", planner.Dispatcher, "")
	require.NoError(b, err)
	handler := board.NewServer(func() *planner.Planner { return p.Planner }, slog.New(slog.DiscardHandler)).Handler
	ask := func(method, path, body string) *httptest.ResponseRecorder {
		request, answer := httptest.NewRequestWithContext(b.Context(), method, "http://localhost"+path, strings.NewReader(body)), httptest.NewRecorder()
		request.Header.Set("Authorization", "Bearer "+token)
		handler.ServeHTTP(answer, request)
		return answer
	}
	const tries = 10
	var slowest, slowestAdvice time.Duration
	given := 0
	for i := range tries * b.N {
		load, other := loads[7*i%len(loads)], loads[(7*i+len(loads)/2)%len(loads)].Truck
		path, began := "/api/tasks/"+string(load.Box.Of(load.Task)), time.Now()
		require.Equal(b, http.StatusOK, ask(http.MethodGet, path+"/takers", "").Code)
		slowestAdvice, began = max(slowestAdvice, time.Since(began)), time.Now()
		if answer := ask(http.MethodPost, path+"/transfer", fmt.Sprintf(`{"truck": %q}`, other)); answer.Code != http.StatusUnprocessableEntity {
			var proposal struct{ ID string }
			require.NoError(b, json.Unmarshal(answer.Body.Bytes(), &proposal))
			require.Equal(b, http.StatusOK, ask(http.MethodGet, "/proposals/"+proposal.ID, "").Code)
			given++
		}
		slowest = max(slowest, time.Since(began))
	}
	b.ReportMetric(float64(slowest.Milliseconds()), "slowest-ms")
	b.ReportMetric(float64(slowestAdvice.Milliseconds()), "slowest-suggestions-ms")
	b.ReportMetric(float64(given)/float64(tries*b.N), "share-possible")
}

package benchmarks

import (
	"context"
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
	"drayd/daemon/starter"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
	"drayd/store"
)

// BenchmarkTaskList has 2,000 tasks to plan, after 40,000 tasks that were delivered or cancelled, while a search uses every core.
// A page should take under 300 ms.
func BenchmarkTaskList(b *testing.B) {
	const old = 40_000
	p := porttest.MustOpenBusy(b, 110, 0)
	work := sample.Work{Containers: 2000, Period: model.Period{Start: p.Now(), End: p.Now().Add(4 * model.Day)}, LargestTask: 1, Seed: 1}
	p.MustImportFile(porttest.CSV(b, starter.TaskRows(sample.Tasks(&p.Config.Port, p.Config.Calendar, work), p.Config.Calendar)))
	require.NoError(b, p.Store.Write(b.Context(), func(tx *store.Tx) error {
		tasks := make([]store.Task, old)
		for i := range tasks {
			due := p.Now().Add(-3*model.Day - model.Minutes(10*(old-i)))
			tasks[i] = store.Task{Cancelled: i%20 == 0, Task: model.Task{
				ID: model.TaskID(fmt.Sprint("OLD", i)), From: p.Config.Port.Terminals[1+i%2].Code, To: p.Config.Port.Terminals[3].Code,
				Containers: 1, Available: due.Add(-model.Day), Deadline: due, Container: fmt.Sprintf("MSKU%07d", i),
				Details: model.Details("").With("customer", fmt.Sprint("Müller ", i%50, " AG")).With("vessel", fmt.Sprint("远洋 ", i/200)),
			}}
			if !tasks[i].Cancelled {
				tasks[i].MovedOutside = 1
			}
		}
		return tx.PutTasks(tasks...)
	}))
	p.MustPlan()
	began := time.Now()
	require.NoError(b, p.SettleTasks(b.Context()))
	b.Log("settled in", time.Since(began))
	token, err := p.AddAccount(b.Context(), planner.Token, "bench", planner.Dispatcher, "")
	require.NoError(b, err)
	handler := board.NewServer(func() *planner.Planner { return p.Planner }, slog.New(slog.DiscardHandler)).Handler
	ctx, stop := context.WithCancel(b.Context())
	defer stop()
	go func() {
		for ctx.Err() == nil {
			_, _ = p.Propose(ctx, planner.Request{Options: solver.Options{Time: time.Minute}})
		}
	}()
	for _, address := range []string{
		"/?show=all", "/changes", "/stats", "/hired", "/upload",
		"/tasks", "/tasks?state=all", "/tasks?state=done&page=200", "/tasks?state=all&sort=customer", "/tasks?state=all&customer=muller+7+ag",
		"/tasks?q=msku+001234-5", "/tasks?q=muller", "/tasks?q=%E8%BF%9C%E6%B4%8B", "/?q=msku+001234-5", "/?q=muller", "/task?id=OLD7", "/api/tasks?limit=100",
	} {
		b.Run(strings.TrimPrefix(address, "/"), func(b *testing.B) {
			for b.Loop() {
				request, answer := httptest.NewRequestWithContext(b.Context(), http.MethodGet, "http://localhost"+address, nil), httptest.NewRecorder()
				request.Header.Set("Authorization", "Bearer "+token)
				handler.ServeHTTP(answer, request)
				require.Equal(b, http.StatusOK, answer.Code)
			}
			b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(b.N), "mean-ms")
		})
	}
}

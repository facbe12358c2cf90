package benchmarks

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/datadir"
	"drayd/daemon/internal/accounts"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
)

// BenchmarkBoard is at noon in the largest of the cases, while a search uses every core.
func BenchmarkBoard(b *testing.B) {
	cfg, file := openCase(b, "large8-2614")
	cfg.Board.PublicURL = "https://drayd.example"
	now := time.Date(2026, 3, 2, 7, 0, 0, 0, cfg.Calendar.Zone)
	p, err := planner.Open(b.Context(), cfg, datadir.Dir(b.TempDir()), func() time.Time { return now }, "bench")
	require.NoError(b, err)
	defer p.Close()
	_, err = p.Import(b.Context(), []importers.File{file}, planner.ImportMode{})
	require.NoError(b, err)
	_, err = p.Plan(b.Context(), planner.Request{Options: solver.Options{Time: time.Second}})
	require.NoError(b, err)
	v, err := p.Plan(b.Context(), planner.Request{Options: solver.Options{Time: time.Second}})
	require.NoError(b, err)
	token, err := p.AddAccount(b.Context(), planner.Token, "bench", planner.Dispatcher, "")
	require.NoError(b, err)
	register, err := accounts.Load(p.Dir)
	require.NoError(b, err)
	now = now.Add(5 * time.Hour)
	var loads []model.Leg
	for _, leg := range v.Legs() {
		if leg.Kind == model.Loaded && leg.Start < p.Now() {
			loads = append(loads, leg)
		}
	}
	server := httptest.NewServer(board.NewServer(func() *planner.Planner { return p }, slog.New(slog.DiscardHandler)).Handler)
	defer server.Close()
	ask := func(b *testing.B, method, path, body string) string {
		request, _ := http.NewRequestWithContext(b.Context(), method, server.URL+path, strings.NewReader(body))
		request.Header.Set("Authorization", "Bearer "+token)
		answer, err := server.Client().Do(request)
		if !assert.NoError(b, err) {
			return ""
		}
		defer answer.Body.Close()
		content, _ := io.ReadAll(answer.Body)
		assert.Equal(b, http.StatusOK, answer.StatusCode)
		return string(content)
	}

	ctx, stop := context.WithCancel(b.Context())
	defer stop()
	problem := loadCase(b, "large8-2614")
	go func() {
		for ctx.Err() == nil {
			_, _ = solver.Solve(ctx, problem, solver.Options{Time: time.Minute})
		}
	}()
	for _, page := range [][2]string{{"today", "/"}, {"search", "/?q=1"}, {"tasks", "/tasks"}, {"report", "/stats"}, {"driver", "/d/" + register.Link(loads[0].Sheet())}} {
		b.Run(page[0], func(b *testing.B) {
			var slowest time.Duration
			for range 20 * b.N {
				began := time.Now()
				ask(b, http.MethodGet, page[1], "")
				slowest = max(slowest, time.Since(began))
			}
			b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(20*b.N), "mean-ms")
			b.ReportMetric(float64(slowest.Milliseconds()), "slowest-ms")
		})
	}
	b.Run("200 phones", func(b *testing.B) {
		var phones sync.WaitGroup
		for _, leg := range loads[:200] {
			phones.Go(func() {
				assert.Contains(b, ask(b, http.MethodPost, "/d/"+register.Link(leg.Sheet()), fmt.Sprintf(`{"event": "failed", "task": %q}`, leg.Task)), `"taken": true`)
			})
		}
		phones.Wait()
	})
}

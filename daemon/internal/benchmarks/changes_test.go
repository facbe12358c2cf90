package benchmarks

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// BenchmarkChanges is at noon on the second day of the largest of the cases. A driver taps all the while, and the longest that a tap takes is noted.
func BenchmarkChanges(b *testing.B) {
	cfg, file := openCase(b, "large8-2614")
	now := time.Date(2026, 3, 2, 7, 0, 0, 0, cfg.Calendar.Zone)
	p, err := planner.Open(b.Context(), cfg, datadir.Dir(b.TempDir()), func() time.Time { return now }, "bench")
	require.NoError(b, err)
	defer p.Close()
	_, err = p.Import(b.Context(), []importers.File{file}, planner.ImportMode{})
	require.NoError(b, err)
	v, err := p.Plan(b.Context(), planner.Request{Options: solver.Options{Time: time.Second}})
	require.NoError(b, err)
	now = now.Add(29 * time.Hour)

	orders := func(name string, rows int, deadline string) planner.Edit {
		var text strings.Builder
		text.WriteString("id,from,to,available,deadline,vessel\n")
		for i := range rows {
			fmt.Fprintf(&text, "%s%d,%s,%s,2026-03-04 08:00,%s,%[1]s\n", name, i, cfg.Port.Terminals[1].Code, cfg.Port.Terminals[2].Code, deadline)
		}
		return planner.Import([]importers.File{{Name: name + ".csv", Data: []byte(text.String())}}, planner.ImportMode{})
	}
	log, rows := "id,outcome,time,truck\n", 0
	for _, leg := range v.NamedLegs() {
		if leg.Kind == model.Loaded && leg.End <= p.Now() && rows < 2000 {
			for step, at := range map[string]model.Instant{"arrived": leg.Start, "loaded": leg.Start + 10, "done": leg.End} {
				log, rows = log+fmt.Sprintf("%s,%s,%s,%s\n", leg.Box.Of(leg.Task), step, cfg.Calendar.Format(at), leg.Truck), rows+1
			}
		}
	}
	tapping := model.LegsIn(v.Legs(), model.Period{Start: p.Now(), End: model.Never})[0].Sheet()
	var lastChange store.EntryID
	for _, c := range []struct {
		name   string
		change planner.Edit
	}{
		{"import 2000", orders("usual", 2000, "2026-03-05 08:00")},
		{"import 2000 amended", orders("usual", 2000, "2026-03-05 09:00")},
		{"amend 2000", planner.Amend{Where: []string{"vessel=usual"}, Set: map[string]string{"deadline": "2026-03-05 10:00"}}},
		{"cancel 2000", planner.Cancel{Where: []string{"vessel=usual"}}},
		{"undo 2000", planner.Undo{}},
		{fmt.Sprint("report ", rows), planner.ReportFile{File: importers.File{Name: "gate.csv", Data: []byte(log)}}},
		{"undo those", planner.Undo{Partly: true}},
		{"close all", planner.Close{All: true, For: "6h"}},
		{"import 20000", orders("large", 20_000, "2026-03-05 08:00")},
		{"undo 20000", planner.Undo{}},
	} {
		b.Run(c.name, func(b *testing.B) {
			if undo, isUndo := c.change.(planner.Undo); isUndo {
				undo.ID = lastChange
				c.change = undo
			}
			done, slowest := make(chan struct{}), make(chan time.Duration)
			go func() {
				var longest time.Duration
				for behind := model.Minutes(1); ; behind++ {
					select {
					case <-done:
						slowest <- longest
						return
					case <-time.After(20 * time.Millisecond):
					}
					began := time.Now()
					_, _ = p.Tap(b.Context(), planner.Tap{Sheet: tapping, Kind: store.FactDelay, When: p.Now(), Behind: behind % 20})
					longest = max(longest, time.Since(began))
				}
			}()
			began := time.Now()
			receipt, err := p.Send(b.Context(), c.change, planner.Terms{})
			b.ReportMetric(float64(time.Since(began).Milliseconds()), "change-ms")
			close(done)
			b.ReportMetric(float64((<-slowest).Milliseconds()), "tap-ms")
			require.NoError(b, err)
			require.NotZero(b, receipt.ID)
			lastChange = receipt.ID
		})
	}
}

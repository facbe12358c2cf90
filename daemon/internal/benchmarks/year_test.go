package benchmarks

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/starter"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
	"drayd/store"
)

// BenchmarkYear makes every run of a year, with its sheets and upkeep, on a simulated clock.
// Each container is a task of its own, with a number, and is reported arrived, loaded and done.
func BenchmarkYear(b *testing.B) {
	const runs, containers = 730, 110_000
	heapMB := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / megabyte
	}
	for b.Loop() {
		p := porttest.MustOpenBusy(b, 100, 0)
		for run := range runs {
			shift := p.Config.Calendar.NextShift(p.Now())
			importShift(b, p, run, containers/runs+1)
			p.MustRun(planner.Request{Options: solver.Options{Iterations: 10}})
			_, err := p.Publish(b.Context(), false)
			require.NoError(b, err)
			if run%30 == 0 {
				require.NoError(b, p.Upkeep(b.Context()))
			}
			if run == 60 || run == runs-1 {
				b.ReportMetric(heapMB(), fmt.Sprint("heap-MB-at-run-", run+1))
			}
			since := p.Now()
			p.SetInstant(shift.End.Add(-model.Hour))
			if run == runs-1 {
				p.SetInstant(shift.Start.Add(3 * model.Hour))
			}
			reportAll(b, p, model.Period{Start: since, End: p.Now()})
		}
		timeADispatchersCalls(b, p)
		info, err := os.Stat(p.Dir.Database())
		require.NoError(b, err)
		b.ReportMetric(float64(info.Size())/megabyte, "database-MB")
	}
}

func importShift(b *testing.B, p *porttest.Port, run, containers int) {
	calendar := p.Config.Calendar
	work := sample.Work{Containers: containers, Period: calendar.NextShift(calendar.NextShift(p.Now()).End).Period, LargestTask: 1, Seed: uint64(run)}
	tasks := sample.Tasks(&p.Config.Port, calendar, work)
	for i := range tasks {
		tasks[i].ID, tasks[i].Container = tasks[i].ID+model.TaskID(fmt.Sprint("-", run)), fmt.Sprint("BOX", run*containers+i)
	}
	p.MustImportFile(porttest.CSV(b, starter.TaskRows(tasks, calendar)))
}

// reportAll sends the gate's log of the moves that ended in the period.
func reportAll(b *testing.B, p *porttest.Port, period model.Period) {
	legs, err := p.Timeline(b.Context(), model.Period{Start: period.Start.Add(-model.Day), End: period.End})
	require.NoError(b, err)
	rows := [][]string{{"id", "outcome", "time"}}
	for _, leg := range legs {
		if leg.Kind == model.Loaded && period.Contains(leg.End) {
			for event, at := range map[string]model.Instant{"arrived": leg.Start, "loaded": leg.Start.Add(p.Config.Port.Terminal(leg.From).Load), "done": leg.End} {
				rows = append(rows, []string{string(leg.Task), event, p.Config.Calendar.RFC3339(at)})
			}
		}
	}
	_, err = p.ReportFile(b.Context(), importers.File{Name: "gate.csv", Data: []byte(porttest.CSV(b, rows))}, false)
	require.NoError(b, err)
}

func timeADispatchersCalls(b *testing.B, p *porttest.Port) {
	measure := func(unit string, call func()) {
		began := time.Now()
		call()
		b.ReportMetric(time.Since(began).Seconds()*1000, unit)
	}
	leg := someMoveUnderWay(b, p)
	p.Restart()
	measure("status-ms", func() { p.Concerns() })
	p.Restart()
	measure("report-ms", func() {
		changes, err := p.Report(b.Context(), importers.Report{Subject: string(leg.Task), Event: importers.Loaded, Containers: 1}, false)
		require.NoError(b, err)
		_, err = p.TroubleAfter(b.Context(), changes)
		require.NoError(b, err)
	})
	measure("replan-ms", func() { replanAfterDelay(b, p, leg.Truck) })
	measure("tasks-ms", func() {
		_, err := p.Tasks(b.Context())
		require.NoError(b, err)
	})
}

func someMoveUnderWay(b *testing.B, p *porttest.Port) store.Leg {
	legs, err := p.Timeline(b.Context(), model.Period{Start: p.Now().Add(-3 * model.Hour), End: p.Now()})
	require.NoError(b, err)
	i := slices.IndexFunc(legs, func(l store.Leg) bool { return l.Kind == model.Loaded && l.End > p.Now() })
	require.GreaterOrEqual(b, i, 0)
	return legs[i]
}

// replanAfterDelay does what `truck delay` and `plan --running` do, sheets included.
func replanAfterDelay(b *testing.B, p *porttest.Port, truck model.TruckID) *store.Version {
	_, err := p.Report(b.Context(), importers.Report{Event: importers.Delayed, Truck: string(truck), Delay: 90}, false)
	require.NoError(b, err)
	v := p.MustRun(planner.Request{Running: true, Options: solver.Options{Time: planner.RunningTime}})
	_, err = p.Publish(b.Context(), false)
	require.NoError(b, err)
	return v
}

// BenchmarkRunningReplan has all of 100 trucks at work.
func BenchmarkRunningReplan(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		p := porttest.MustOpenBusy(b, 100, 2600)
		p.MustRun(planner.Request{Options: solver.Options{Time: 10 * time.Second}})
		_, err := p.Publish(b.Context(), false)
		require.NoError(b, err)
		p.SetTime("2026-03-02 12:00")
		truck := someMoveUnderWay(b, p).Truck
		b.StartTimer()
		v := replanAfterDelay(b, p, truck)
		b.ReportMetric(float64(len(v.Reprint)), "sheets-changed")
		b.ReportMetric(float64(v.Figures.Unserved), "unserved")
	}
}

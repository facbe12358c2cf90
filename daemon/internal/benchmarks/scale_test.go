package benchmarks

import (
	"fmt"
	"os"
	"regexp"
	"runtime/debug"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/starter"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
)

const megabyte = 1 << 20

// watchMemory returns a function that reports the process's peak resident memory since now. It needs Linux.
func watchMemory(b *testing.B) (report func()) {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	return func() {
		status, _ := os.ReadFile("/proc/self/status")
		if m := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status); m != nil {
			kilobytes, _ := strconv.ParseFloat(string(m[1]), 64)
			b.ReportMetric(kilobytes/1024, "peak-MB")
		}
	}
}

func BenchmarkTenTimesTheSize(b *testing.B) {
	p := loadCase(b, "mixed8-827")
	p.Network, p.Fleet = sample.Network(30, 1), model.NumberedFleet(500)
	p.Tasks = sample.Tasks(&p.Network, p.Calendar, sample.Work{Containers: 10_000, Period: model.Period{Start: p.Start, End: p.End()}, Within: true, LargestTask: 20, Seed: 1})
	for _, limit := range []time.Duration{0, 10 * time.Second} {
		b.Run(limit.String(), func(b *testing.B) {
			defer watchMemory(b)()
			for b.Loop() {
				report(b, solve(b, p, solver.Options{Time: limit, Seed: 1}), 0)
			}
		})
	}
}

// BenchmarkTimeLimit plans, stores and prints with a limit of 2 s, at the edges of what that is accepted for.
func BenchmarkTimeLimit(b *testing.B) {
	for _, size := range []struct{ terminals, trucks, shifts, containers int }{{1000, 5000, 60, 1}, {30, 100, 8, 11_900}, {30, 5000, 8, 11_900}} {
		b.Run(fmt.Sprintf("%+v", size), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				p, network := porttest.MustOpen(b), sample.Network(size.terminals-1, 1)
				p.WriteFile("terminals.csv", porttest.CSV(b, starter.TerminalRows(&network)))
				p.WriteFile("roads.csv", porttest.CSV(b, starter.RoadRows(&network)))
				p.Configure(`network.depot = "DEPOT"`, fmt.Sprint("fleet.trucks = ", size.trucks), fmt.Sprint("planning.horizon_shifts = ", size.shifts))
				p.Restart()
				start, calendar := p.At("2026-03-02 08:00"), p.Config.Calendar
				work := sample.Work{Containers: size.containers, Period: model.Period{Start: start, End: start.Add(4 * model.Day)}, Within: true, LargestTask: 1, Seed: 1}
				p.MustImportFile(porttest.CSV(b, starter.TaskRows(sample.Tasks(&network, calendar, work), calendar)))
				reportMemory := watchMemory(b)
				b.StartTimer()
				p.MustRun(planner.Request{Options: solver.Options{Time: 2 * time.Second}})
				_, err := p.Publish(b.Context(), false)
				require.NoError(b, err)
				reportMemory()
			}
		})
	}
}

func BenchmarkImport(b *testing.B) {
	for _, rows := range []int{25_000, 50_000, 100_000} {
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				p := porttest.MustOpenBusy(b, 100, 0)
				work := sample.Work{Containers: rows, Period: model.Period{Start: p.Now(), End: p.Now().Add(200 * model.Day)}, LargestTask: 1, Seed: 1}
				content := porttest.CSV(b, starter.TaskRows(sample.Tasks(&p.Config.Port, p.Config.Calendar, work), p.Config.Calendar))
				reportMemory := watchMemory(b)
				b.StartTimer()
				require.Len(b, p.MustImportFile(content).Added, rows)
				reportMemory()
			}
		})
	}
}

func BenchmarkImportWorkbook(b *testing.B) {
	const rows = 100_000
	for b.Loop() {
		b.StopTimer()
		p, book := porttest.MustOpenBusy(b, 100, 0), excelize.NewFile()
		work := sample.Work{Containers: rows, Period: model.Period{Start: p.Now(), End: p.Now().Add(200 * model.Day)}, LargestTask: 1, Seed: 1}
		for i, row := range starter.TaskRows(sample.Tasks(&p.Config.Port, p.Config.Calendar, work), p.Config.Calendar) {
			require.NoError(b, book.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &row))
		}
		content, err := book.WriteToBuffer()
		require.NoError(b, err)
		reportMemory := watchMemory(b)
		b.StartTimer()
		require.Len(b, p.MustImportFile(content.String()).Added, rows)
		reportMemory()
	}
}

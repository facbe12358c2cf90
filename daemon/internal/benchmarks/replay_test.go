package benchmarks

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/starter"
	"drayd/importers"
	"drayd/internal/benchcases"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
)

const hindsightKm = 16_441.5

func replay(b *testing.B, cfg *config.Config, file importers.File, options solver.Options) planner.Replayed {
	replayed, err := planner.Replay{Config: cfg, Options: options}.Run(b.Context(), file)
	require.NoError(b, err)
	return replayed
}

func BenchmarkFortnight(b *testing.B) {
	for cfg, file := openCase(b, "fortnight"); b.Loop(); {
		replayed := replay(b, cfg, file, solver.Options{Time: 2 * time.Second, Seed: 1})
		b.ReportMetric(percentAbove(replayed.Empty.Km(), hindsightKm), "%-over-hindsight")
		b.ReportMetric(float64(replayed.Unserved), "unserved")
		b.ReportMetric(float64(replayed.SheetsChanged), "sheets-changed")
	}
}

// inventedStream is twelve days on a sample port, each task announced up to 30 hours before it is available.
func inventedStream(b *testing.B, seed uint64) (*config.Config, importers.File) {
	cfg, _ := openCase(b, "fortnight")
	cfg.Port = sample.Network(9, seed)
	start, err := importers.ParseTime(benchcases.FirstShift, cfg.ImportOptions(time.Now()))
	require.NoError(b, err)
	calendar, rng := cfg.Calendar, rand.New(rand.NewPCG(seed, 9))
	tasks := sample.Tasks(&cfg.Port, calendar, sample.Work{Containers: 3000, Period: model.Period{Start: start, End: start.Add(12 * model.Day)}, LargestTask: 20, Seed: seed})
	rows := starter.TaskRows(tasks, calendar)
	rows[0] = append(rows[0], "announced")
	for i, task := range tasks {
		announced := min(task.Available.Add(-model.Minutes(rng.IntN(1800))), calendar.ShiftAt(task.Available).Start.Add(-model.Hour))
		rows[i+1] = append(rows[i+1], calendar.Format(announced))
	}
	return cfg, importers.File{Name: "stream.csv", Data: []byte(porttest.CSV(b, rows))}
}

// BenchmarkPolicy is how the defaults for later_day_weight and positioning are chosen.
func BenchmarkPolicy(b *testing.B) {
	for _, positioning := range []string{"needed", "always"} {
		for _, weight := range []float64{1, 0.95, 0.85, 0.7} {
			b.Run(fmt.Sprint(positioning, "/", weight), func(b *testing.B) {
				for b.Loop() {
					for seed, name := range []string{"fortnight", "stream1", "stream2"} {
						cfg, file := openCase(b, "fortnight")
						if seed > 0 {
							cfg, file = inventedStream(b, uint64(seed))
						}
						cfg.Planning.Positioning, cfg.Planning.LaterDayWeight = positioning, &weight
						b.ReportMetric(replay(b, cfg, file, solver.Options{Time: 500 * time.Millisecond, Workers: 1, Seed: 1}).Empty.Km(), name+"-km")
					}
				}
			})
		}
	}
}

func BenchmarkRushOrders(b *testing.B) {
	for cfg, file := openCase(b, "rush-orders"); b.Loop(); {
		replayed := replay(b, cfg, file, solver.Options{Time: 2 * time.Second, Seed: 1})
		b.ReportMetric(replayed.Empty.Km(), "empty-km")
		b.ReportMetric(float64(replayed.Unserved), "unserved")
	}
}

func BenchmarkLiveReplanning(b *testing.B) {
	for _, careful := range []bool{false, true} {
		for _, live := range []bool{false, true} {
			b.Run(fmt.Sprint("careful=", careful, "/live=", live), func(b *testing.B) {
				cfg, file := openCase(b, "fortnight")
				if careful {
					allowForDelays(&cfg.Rules)
				}
				for b.Loop() {
					options := solver.Options{Time: 400 * time.Millisecond, Workers: 1, Seed: 1}
					replayed, err := planner.Replay{Config: cfg, Options: options, Delays: true, HandsOff: !live}.Run(b.Context(), file)
					require.NoError(b, err)
					b.ReportMetric(float64(replayed.Late), "late")
					b.ReportMetric(float64(replayed.Unserved), "unserved")
					b.ReportMetric(float64(replayed.SheetsChanged), "sheets-changed")
				}
			})
		}
	}
}

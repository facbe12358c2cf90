package benchmarks

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/benchcases"
	"drayd/solver"
	"drayd/solver/model"
)

var firstStream = flag.Uint64("streams-from", 1, "the seed of the first of the ten streams with rush orders")

const streamDays = 21

// rushStream is three weeks of orders that come in two hours before the day shift, two in five of them due that day.
// Some terminals mostly send, and others mostly receive.
func rushStream(b *testing.B, cfg *config.Config, seed uint64) (rows []importers.TaskRow) {
	first, err := importers.ParseTime(benchcases.FirstShift, importers.Options{Zone: cfg.Calendar.Zone})
	require.NoError(b, err)
	rng, gates := rand.New(rand.NewPCG(seed, 20)), cfg.Port.Terminals[1:]
	order := rng.Perm(len(gates))
	for day := range model.Minutes(streamDays) {
		start := first.Add(day * model.Day)
		for left := 24 + rng.IntN(10) + rng.IntN(2)*rng.IntN(20); left > 0; {
			from, to := min(rng.IntN(len(gates)), rng.IntN(len(gates))), max(rng.IntN(len(gates)), rng.IntN(len(gates)))
			if from == to {
				continue
			}
			task := model.Task{
				ID: model.TaskID(fmt.Sprint("J", len(rows))), From: gates[order[from]].Code, To: gates[order[to]].Code, Containers: min(left, 1+rng.IntN(8)),
				Available: start, Deadline: start.Add(12*model.Hour + model.Day*model.Minutes(max(0, rng.IntN(5)-1))),
			}
			rows, left = append(rows, importers.TaskRow{Task: task, Line: len(rows) + 2, Announced: start.Add(-2 * model.Hour)}), left-task.Containers
		}
	}
	return rows
}

// trucksNeeded is for the mean day, if a truck drives back empty as long as it drove loaded.
func trucksNeeded(network *model.Network, rows []importers.TaskRow) float64 {
	var minutes model.Minutes
	for _, row := range rows {
		minutes += model.Minutes(row.Containers) * (network.MoveTime(row.From, row.To) + network.Road(row.To, row.From).Time)
	}
	return float64(minutes) / float64(streamDays*12*model.Hour)
}

// BenchmarkScarceTrucks holds the default discount against none, with fleets from ample to barely enough.
func BenchmarkScarceTrucks(b *testing.B) {
	for b.Loop() {
		var with, without model.Figures
		for i, spare := range []float64{2, 1.7, 1.5, 1.35, 1.25, 1.2, 1.15, 1.1, 1.05, 1} {
			port, _ := openCase(b, "rush-orders")
			rows := rushStream(b, port, *firstStream+uint64(i))
			cfg, err := port.WithTrucks(int(math.Ceil(spare * trucksNeeded(&port.Port, rows))))
			require.NoError(b, err)
			line := fmt.Sprint(len(cfg.Trucks), " trucks")
			for _, total := range []*model.Figures{&with, &without} {
				if total == &without {
					cfg.Planning.LaterDayWeight = new(1.0)
				}
				replay := planner.Replay{Config: cfg, Options: solver.Options{Iterations: 60, Workers: 1, Seed: 1}}
				replayed, err := replay.RunRows(b.Context(), "stream", slices.Clone(rows))
				require.NoError(b, err)
				total.Empty, total.Unserved = total.Empty+replayed.Empty, total.Unserved+replayed.Unserved
				line += fmt.Sprintf("; %.0f km, %d lost", replayed.Empty.Km(), replayed.Unserved)
			}
			b.Log(line)
		}
		b.ReportMetric(float64(with.Unserved), "lost")
		b.ReportMetric(float64(without.Unserved), "lost-with-no-discount")
		b.ReportMetric(-percentAbove(with.Empty.Km(), without.Empty.Km()), "%-fewer-km")
	}
}

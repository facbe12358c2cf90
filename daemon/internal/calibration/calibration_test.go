package calibration_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/starter"
	"drayd/importers"
	"drayd/internal/delays"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
)

// truePort is the line port as it really is. No task uses A.
func truePort(p *porttest.Port) *model.Problem {
	truth := p.Config.Problem(0, nil)
	truth.Network.Terminals, truth.Network.Roads = slices.Clone(truth.Network.Terminals), slices.Clone(truth.Network.Roads)
	for a := range truth.Network.Terminals {
		truth.Network.Terminals[a].Load, truth.Network.Terminals[a].Unload = []model.Minutes{20, 32, 20, 14}[a], []model.Minutes{20, 20, 28, 24}[a]
		truth.Network.Roads[a] = slices.Clone(truth.Network.Roads[a])
	}
	truth.Network.Roads[2][1].Time, truth.Network.Roads[1][2].Time = 30, 30
	truth.Rules.Delays = &model.Delays{Handling: 0.3, Driving: 0.15, Terminals: map[model.TerminalCode]float64{"B": 0.6}}
	return truth
}

// work plans and drives so many days. Drivers report the steps that are kept, and mistype one time in fifty.
func work(t *testing.T, days int, keep func(step int) bool, rush ...model.RushHour) (*porttest.Port, *model.Problem) {
	p := porttest.MustOpen(t, "fleet.trucks = 12", "planning.horizon_shifts = 2")
	truth, calendar, rng := truePort(p), p.Config.Calendar, rand.New(rand.NewPCG(1, 1))
	truth.Network.RushHours = rush
	period := model.Period{Start: p.At("2026-03-02 08:00"), End: p.At("2026-03-02 08:00").Add(model.Minutes(days) * model.Day)}
	orders := sample.Tasks(&p.Config.Port, calendar, sample.Work{Containers: 70 * days, Period: period, Within: true, LargestTask: 4, Seed: 1})
	p.MustImportFile(porttest.CSV(t, starter.TaskRows(orders, calendar)))
	var post []importers.Report
	free, tasks := map[model.TruckID]float64{}, model.TasksByID(orders)
	for shift := calendar.ShiftAt(period.Start); shift.Start <= period.End.Add(model.Day); shift = calendar.NextShift(shift.Start) {
		p.SetInstant(shift.Start.Add(-model.Hour))
		slices.SortStableFunc(post, func(a, b importers.Report) int { return cmp.Compare(a.When, b.When) })
		due, _ := slices.BinarySearchFunc(post, p.Now(), func(r importers.Report, now model.Instant) int { return cmp.Compare(r.When, now) })
		_, err := p.ReportAll(t.Context(), post[:due], false)
		require.NoError(t, err)
		post = post[due:]
		sheets := model.ByTruck(model.LegsIn(p.MustRun(planner.Request{Options: solver.Options{Iterations: 3, Workers: 1, Plain: true}}).Plan.Legs, shift.Period))
		for _, truck := range truth.Fleet {
			for i, trip := range delays.Trips(truth, tasks, sheets[truck.ID]) {
				leg := trip.Legs[0]
				if i == 0 {
					free[truck.ID] = max(free[truck.ID], float64(leg.Start))
				}
				arrival := free[truck.ID]
				times := trip.Drive(arrival, rng)
				free[truck.ID] = times.End
				for step, report := range []importers.Report{{Event: importers.Arrived, At: string(leg.From)}, {Event: importers.Loaded}, {Event: importers.Arrived, At: string(leg.To)}, {}} {
					report.Subject, report.Truck, report.Containers = string(leg.Task), string(truck.ID), 1
					report.When = model.Instant(math.Round([]float64{trip.Admits(arrival), times.Loaded, times.AtDestination, times.End}[step]))
					if rng.IntN(50) == 0 {
						report.When = report.When.Add([]model.Minutes{-600, -60, 60, 600}[rng.IntN(4)])
					}
					if leg.Kind == model.Loaded && keep(step) {
						post = append(post, report)
					}
				}
			}
		}
	}
	return p, truth
}

func TestSomeWeeksOfReportsGiveTheTrueMeans(t *testing.T) {
	for name, reports := range map[string]struct {
		days int
		keep func(int) bool
	}{
		"every step": {14, func(int) bool { return true }},
		// Unloading is then only known as a difference between two means, which takes more samples.
		"no arrival to unload": {26, func(step int) bool { return step != 2 }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p, truth := work(t, reports.days, reports.keep)
			c, err := p.Calibrate(t.Context(), 28)
			require.NoError(t, err)
			assert.Positive(t, c.LeftOut)
			assert.Empty(t, c.Network.RushHours, "this port has none")

			// The files that it writes are what a port would then plan with.
			folder := t.TempDir()
			_, err = c.Write(p.Config, folder)
			require.NoError(t, err)
			read := func(name string) string {
				content, err := os.ReadFile(filepath.Join(folder, name))
				require.NoError(t, err)
				return string(content)
			}
			p.WriteFile("terminals.csv", read("terminals.csv"))
			p.WriteFile("roads.csv", read("roads.csv"))
			p.Configure(read("delays.toml"))
			p.Restart()
			worst := 0.0
			near := func(want, got model.Minutes) {
				worst = max(worst, math.Abs(float64(got)/float64(want)-1))
				assert.InEpsilon(t, float64(want), float64(got), 0.1)
			}
			for a, terminal := range truth.Network.Terminals {
				near(terminal.Load, p.Config.Port.Terminals[a].Load)
				near(terminal.Unload, p.Config.Port.Terminals[a].Unload)
				for b := range a {
					near(truth.Network.Roads[a][b].Time, p.Config.Port.Roads[a][b].Time)
					near(truth.Network.Roads[b][a].Time, p.Config.Port.Roads[b][a].Time)
				}
			}
			t.Logf("worst error %.1f%%, %d of %d samples left out", 100*worst, c.LeftOut, c.Samples)
			spreads := p.Config.Rules.Delays
			assert.InDelta(t, 0.15, spreads.Driving, 0.03)
			assert.InDelta(t, 0.3, spreads.HandlingAt("C"), 0.06)
			assert.InDelta(t, 0.6, spreads.HandlingAt("B"), 0.12)

			_, err = c.Write(p.Config, filepath.Dir(p.Config.Path))
			assert.ErrorContains(t, err, "the config uses")
		})
	}
}

func TestTimesThatAreOnlyReportedTogetherAreNotUsed(t *testing.T) {
	p, _ := work(t, 3, func(step int) bool { return step == 3 })
	c, err := p.Calibrate(t.Context(), 28)
	require.NoError(t, err)
	assert.Greater(t, c.Samples, 50)
	assert.Equal(t, p.Config.Port, c.Network)
	assert.False(t, c.HandlingMeasured || c.DrivingMeasured)
	assert.Len(t, c.Unmeasured, 4, "all day, on weekdays and at weekends, on roads and at terminals")
}

func TestFourWeeksOfReportsGiveTheRushHours(t *testing.T) {
	t.Parallel()
	const weekdays = 0b0111110
	roads := model.Site{Road: true}
	rush := []model.RushHour{
		{Where: roads, Days: weekdays, Start: 8 * 60, End: 10 * 60, Factor: 1.5}, {Where: roads, Days: weekdays, Start: 16*60 + 30, End: 19 * 60, Factor: 1.6},
		{Where: roads, Days: model.Daily, Start: 22 * 60, End: 26 * 60, Factor: 0.75}, {Days: model.Daily, Start: 12 * 60, End: 14 * 60, Factor: 1.6},
		{Where: model.Site{From: "C"}, Days: model.Daily, Start: 20 * 60, End: 24 * 60, Factor: 2},
	}
	p, truth := work(t, 26, func(int) bool { return true }, rush...)
	c, err := p.Calibrate(t.Context(), 28)
	require.NoError(t, err)
	paths, err := c.Write(p.Config, t.TempDir())
	require.NoError(t, err)
	p.Configure(fmt.Sprintf("network.terminals = %q\nnetwork.roads = %q\nnetwork.rush_hours = %q", paths[0], paths[1], paths[3]))
	p.Restart()
	t.Log(importers.RushHourRows(p.Config.Port.RushHours), c.Unmeasured)

	meanFactor := func(network *model.Network, hours model.RushHour) (mean float64) {
		for clock := hours.Start; clock < hours.End; clock++ {
			mean += float64(network.FactorAt(hours.Where, time.Wednesday, clock%model.Day)) / float64(hours.End-hours.Start)
		}
		return mean
	}
	calm := []model.RushHour{{Where: roads, Start: 10 * 60, End: 16 * 60}, {Start: 8 * 60, End: 12 * 60}, {Where: model.Site{From: "B"}, Start: 20 * 60, End: 24 * 60}}
	for _, hours := range append(rush, calm...) {
		assert.InEpsilon(t, meanFactor(&truth.Network, hours), meanFactor(&p.Config.Port, hours), 0.1, "%+v", hours)
	}
	for a, terminal := range truth.Network.Terminals {
		assert.InEpsilon(t, float64(terminal.Load), float64(p.Config.Port.Terminals[a].Load), 0.1, terminal.Code)
		for b := range a {
			assert.InEpsilon(t, float64(truth.Network.Roads[a][b].Time), float64(p.Config.Port.Roads[a][b].Time), 0.1)
		}
	}

	again, err := p.Calibrate(t.Context(), 28)
	require.NoError(t, err)
	for _, hours := range rush {
		assert.InEpsilon(t, meanFactor(&p.Config.Port, hours), meanFactor(&again.Network, hours), 0.05, "a second calibration must not count them twice")
	}
}

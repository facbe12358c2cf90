package view_test

import (
	"bytes"
	"encoding/csv"
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

var reportDays = flag.Uint64("days", 6, "random days to report on")

// busyDays has more orders than three trucks can do, and a dispatcher who says things at random, some of which are refused.
func busyDays(t *testing.T, seed uint64, look func(*porttest.Port)) {
	const tasks = 14
	p, rng := porttest.MustOpen(t, fmt.Sprint("planning.presume_done = ", seed%4 != 3)), rand.New(rand.NewPCG(seed, 23))
	in := func(least, most int) string {
		return p.Config.Calendar.Format(p.Now().Add(model.Minutes(least + rng.IntN(most-least))))
	}
	var rows []string
	for i := range tasks {
		places := rng.Perm(3)
		rows = append(rows, fmt.Sprintf("J%d,%c,%c,%d,%s,%s", i, 'A'+places[0], 'A'+places[1], 1+rng.IntN(4), in(60, 200), in(260, 900)))
	}
	p.MustImport(rows...)
	for round := range 6 {
		p.MustRun(planner.Request{Running: round > 0, Options: solver.Options{Iterations: 3, Workers: 1}})
		p.SetInstant(p.Now().Add([]model.Minutes{70, 110, 160, 240, 130, 2400}[rng.IntN(6)]))
		for range 8 {
			subject := []string{fmt.Sprint("J", rng.IntN(tasks), []string{"", ".1", ".2"}[rng.IntN(3)])}
			when := []string{"", in(-90, 0)}[rng.IntN(2)]
			edits := []planner.Edit{
				planner.Report{Subjects: subject, Outcome: store.FactDone, When: when},
				planner.Report{Subjects: subject, Outcome: store.FactDone, When: when, Outside: true},
				planner.Report{Subjects: subject, Outcome: store.FactDone, When: when, Truck: "T002"},
				planner.Report{Subjects: subject, Outcome: store.FactFailed},
				planner.Hire{Subjects: subject, Carrier: "Delta"},
				planner.Cancel{Subjects: subject},
				planner.Delay{Truck: fmt.Sprint("T00", 1+rng.IntN(3)), Minutes: new(model.Minutes(rng.IntN(150)))},
			}
			_, err := p.Send(t.Context(), edits[rng.IntN(len(edits))], planner.Terms{})
			require.False(t, store.IsFault(err), err)
		}
		look(p)
	}
}

// sumOfHistory is what somebody with a spreadsheet would make of the file.
func sumOfHistory(t *testing.T, p *porttest.Port) (sum view.Work, byTruck map[string]int) {
	legs, err := p.FullHistory(t.Context())
	require.NoError(t, err)
	var file bytes.Buffer
	require.NoError(t, view.WriteHistory(&file, view.HistoryOf(legs, p.Config.Calendar)))
	records, err := csv.NewReader(&file).ReadAll()
	require.NoError(t, err)
	byTruck = map[string]int{}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		km, err := strconv.ParseFloat(row["km"], 64)
		require.NoError(t, err)
		switch {
		case row["kind"] == "outside":
			sum.Outside++
		case row["delivered"] != "":
			sum.Containers, sum.LoadedKm = sum.Containers+1, sum.LoadedKm+km
			byTruck[row["truck"]]++
		case row["kind"] == "loaded" && row["outcome"] == "failed":
			sum.Failed++
		case row["outcome"] == "unconfirmed":
			sum.Unconfirmed++
		}
		if row["delivered"] != "" && row["late_min"] != "" {
			sum.Late++
		}
	}
	return sum, byTruck
}

func TestTheReportAgreesWithTheHistoryAndTheTasks(t *testing.T) {
	var all view.Work
	for seed := range *reportDays {
		busyDays(t, seed, func(p *porttest.Port) {
			read, err := p.Stats(t.Context(), model.Period{Start: p.At("2026-03-01 08:00"), End: p.Now().Add(model.Day)})
			require.NoError(t, err)
			stats := view.StatsOf(read, p.Config.Calendar)
			total := stats.Total
			history, byTruck := sumOfHistory(t, p)
			reported := view.Work{
				Containers: total.Containers, Outside: total.Outside, Late: total.Late, Failed: total.Failed, Unconfirmed: total.Unconfirmed, LoadedKm: total.LoadedKm,
			}
			require.Equal(t, history, reported, "seed %d", seed)
			for _, truck := range stats.Trucks {
				assert.Equal(t, byTruck[truck.Name], truck.Containers, "seed %d", seed)
			}
			judged := 0
			for _, day := range stats.Days {
				judged += day.Judged()
			}
			assert.Equal(t, total.Judged(), judged, "seed %d", seed)

			tasks, err := p.Tasks(t.Context())
			require.NoError(t, err)
			done, undelivered := 0, 0
			for _, task := range tasks {
				done += task.Counts[planner.StateDone]
				if task.Deadline <= p.Now() && !task.Cancelled {
					undelivered += task.Counts[planner.StatePending] + task.Counts[planner.StateUnserved] + task.Counts[planner.StateDeferred] + task.Counts[planner.StatePlanned]
				}
			}
			require.Equal(t, []int{done, undelivered}, []int{total.Containers + total.Outside, total.Missed + total.Overdue}, "seed %d", seed)
			if total.OnTime != nil {
				assert.InDelta(t, float64(done-history.Late)/float64(done+undelivered), *total.OnTime, 1e-4, "seed %d", seed)
				assert.LessOrEqual(t, *total.OnTimePresumed, *total.OnTime, "seed %d", seed)
			}
			all.Outside, all.Late, all.Missed, all.Overdue = all.Outside+total.Outside, all.Late+total.Late, all.Missed+total.Missed, all.Overdue+total.Overdue
		})
	}
	assert.NotContains(t, []int{all.Outside, all.Late, all.Missed, all.Overdue}, 0)
}

package changes_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

var days = flag.Uint64("days", 0, "whole days of random changes, many of them senseless; with none, there is one short round")

func pick[T any](d day, choices ...T) T { return choices[d.rng.IntN(len(choices))] }

func (d day) task() string { return fmt.Sprint("J", d.rng.IntN(8)) }

func (d day) subject() string { return d.task() + pick(d, "", "", ".1", ".2") }

func (d day) truck() string { return fmt.Sprint("T00", 1+d.rng.IntN(3)) }

func (d day) terminal() string { return pick(d, "A", "B", "C") }

func (d day) time(least, most int) string {
	return d.Config.Calendar.Format(d.Now().Add(model.Minutes(least + d.rng.IntN(most-least+1))))
}

func (d day) tasksFile(rows int) importers.File {
	text := "id,from,to,containers,available,deadline,vessel,status\n"
	for _, i := range d.rng.Perm(8)[:rows] {
		places := d.rng.Perm(3)
		text += fmt.Sprintf("J%d,%c,%c,%d,%s,%s,%s,%s\n", i, 'A'+places[0], 'A'+places[1], 1+d.rng.IntN(3), d.time(-60, 120), d.time(300, 1500), pick(d, "Far", "Near"), pick(d, "", "", "", "", "cancelled"))
	}
	return importers.File{Name: "tasks.csv", Data: []byte(text)}
}

func (d day) report() changes.Report {
	return changes.Report{
		Subjects: []string{d.subject()}, Outcome: pick(d, store.FactArrived, store.FactLoaded, store.FactDone, store.FactFailed),
		When: pick(d, "", d.time(-120, 0)), Truck: pick(d, "", "", d.truck()), At: pick(d, "", "", "", d.terminal()), Number: pick(d, "", "", "", "MSKU9070323", "CSQU3054383"),
	}
}

func (d day) change() changes.Change {
	log := importers.File{Name: "gate.csv", Data: fmt.Appendf(nil, "id,outcome,time\n%s,loaded,%s\n%s,done,%s\n", d.task(), d.time(-200, 0), d.task(), pick(d, "", d.time(-200, 0)))}
	set := pick(d, changes.Row{"note": "x"}, changes.Row{"deadline": d.time(30, 900)}, changes.Row{"to": d.terminal()}, changes.Row{"containers": pick(d, "1", "4")}, changes.Row{"available": d.time(0, 200)})
	return pick[changes.Change](d,
		changes.Import{Files: []importers.File{d.tasksFile(3)}},
		planner.Import([]importers.File{d.tasksFile(6)}, planner.ImportMode{WholeList: true, Confirmed: true}),
		changes.Add{ID: d.task(), Row: changes.Row{"from": "A", "to": "C", "deadline": d.time(200, 900)}},
		changes.Amend{Task: d.task(), Set: set, WasMoved: pick(d, "", "yes", "no")},
		changes.Amend{Where: []string{"vessel=far"}, Set: set, WasMoved: pick(d, "yes", "no")},
		changes.Cancel{Subjects: []string{d.subject()}},
		changes.Cancel{Where: []string{"vessel=NEAR", "to=" + d.terminal()}},
		changes.Hire{Subjects: []string{d.subject()}, Carrier: pick(d, "Delta", "Echo")},
		changes.Hire{Subjects: []string{d.subject(), d.subject()}, Carrier: "Delta"},
		changes.Reinstate{Subjects: []string{d.subject()}},
		changes.Pin{Subject: d.subject(), Truck: d.truck()},
		changes.Unpin{Subjects: []string{d.subject()}},
		d.report(), d.report(), d.report(), d.report(),
		changes.Report{Subjects: []string{d.subject()}, Outcome: store.FactDone, Outside: true},
		changes.ReportFile{File: log},
		changes.Retract{Subject: d.subject()},
		changes.Settle{Failed: pick(d, true, false)},
		changes.Delay{Truck: d.truck(), Minutes: new(model.Minutes(d.rng.IntN(150)))},
		changes.TakeOut{Truck: d.truck(), From: pick(d, "", d.time(-90, 200)), Until: pick(d, "", d.time(210, 400)), At: pick(d, "", d.terminal())},
		changes.BringBack{Truck: d.truck(), At: pick(d, "", d.terminal())},
		changes.Close{Terminal: d.terminal(), From: d.time(-60, 120), For: "2h"},
		changes.Close{All: true, For: "1h"},
		changes.Reopen{All: true},
	)
}

// views has all that a dispatcher can look at, but for the log.
func (d day) views() map[string]string {
	ctx, calendar, views := d.t.Context(), d.Config.Calendar, map[string]string{}
	note := func(name string, value any, err error) {
		require.NoError(d.t, err)
		text, err := json.MarshalIndent(value, "", " ")
		require.NoError(d.t, err)
		views[name] = string(text)
	}
	tasks, err := d.Tasks(ctx)
	note("tasks", view.Each(tasks, func(t planner.TaskStatus) view.Explanation { return view.ExplanationOf(t, calendar) }), err)
	status, err := d.Status(ctx)
	note("status", view.StatusOf(status, calendar), err)
	trucks, err := d.Trucks(ctx)
	note("trucks", trucks, err)
	history, err := d.FullHistory(ctx)
	note("history", view.HistoryOf(history, calendar), err)
	legs, err := d.Timeline(ctx, model.Period{End: model.Never})
	note("timeline", legs, err)
	stats, err := d.Stats(ctx, model.Period{Start: d.instant("2026-03-02 08:00"), End: d.Now()})
	note("stats", view.StatsOf(stats, calendar), err)
	hired, err := d.HiredOut(ctx)
	note("hired", view.HiredOf(hired, calendar), err)
	// The list is found by a query of its own.
	for _, task := range tasks {
		listed := slices.DeleteFunc(slices.Clone(hired), func(b planner.HiredBox) bool { return b.Task.ID != task.ID })
		require.Len(d.t, listed, task.Counts[planner.StateHired], task.ID)
	}
	return views
}

func (d day) requireViews(want map[string]string, when string, change changes.Change) {
	for name, got := range d.views() {
		require.Equal(d.t, want[name], got, "%s %s %T%+[3]v at %s", name, when, change, d.Config.Calendar.Format(d.Now()))
	}
}

func (d day) undo(id store.EntryID) store.EntryID {
	receipt, err := d.Send(d.t.Context(), changes.Undo{ID: id}, changes.Terms{})
	require.NoError(d.t, err)
	require.NotZero(d.t, receipt.ID)
	return receipt.ID
}

// try makes a change after a dry run of it, takes it back, and makes it stand again. It returns zero if nothing changed.
func (d day) try(change changes.Change, before map[string]string) store.EntryID {
	ctx := d.t.Context()
	logged, _ := d.LastChange(ctx)
	preview, previewErr := d.Send(ctx, change, changes.Terms{DryRun: true})
	d.requireViews(before, "after a dry run of", change)
	stillLogged, _ := d.LastChange(ctx)
	require.Equal(d.t, logged, stillLogged)

	receipt, err := d.Send(ctx, change, changes.Terms{})
	require.Equal(d.t, fmt.Sprint(previewErr), fmt.Sprint(err))
	require.False(d.t, store.IsFault(err), err)
	preview.ID, preview.DryRun = receipt.ID, false
	require.Equal(d.t, preview, receipt, "%T%+[1]v", change)
	if receipt.ID == 0 {
		d.requireViews(before, "after nothing came of", change)
		return 0
	}
	after := d.views()
	undo := d.undo(receipt.ID)
	d.requireViews(before, "after undoing", change)
	d.undo(undo)
	d.requireViews(after, "after undoing the undo of", change)
	return receipt.ID
}

func TestADryRunForetellsAChangeAndAnUndoLeavesAllAsItWas(t *testing.T) {
	var made sync.Map
	rounds := 7
	if *days == 0 {
		rounds = 1
	}
	t.Run("day", func(t *testing.T) {
		for seed := range max(1, *days) {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				d := dawn(t)
				d.rng, d.Config.Planning.PresumeDone = rand.New(rand.NewPCG(seed, 22)), seed%4 != 3
				d.must(imported(d.tasksFile(6)))
				for round := range rounds {
					d.plan(round > 0)
					// Now and then it is so much later that the moves are sealed.
					d.advance(pick[time.Duration](d, 40, 70, 100, 130, 200, 90, 2400) * time.Minute)
					d.round(&made)
				}
			})
		}
	})
	kinds := 0
	for range made.Range {
		kinds++
	}
	assert.Positive(t, kinds, "kinds of change that were made")
	if *days >= 6 && !strings.Contains(flag.Lookup("test.run").Value.String(), "/") {
		assert.GreaterOrEqual(t, kinds, 14, "kinds of change that were made")
	}
}

// round makes several changes, and may then take all back, latest first.
func (d day) round(made *sync.Map) {
	var (
		ids  []store.EntryID
		were []map[string]string
	)
	for range 7 {
		change, before := d.change(), d.views()
		if id := d.try(change, before); id != 0 {
			ids, were = append(ids, id), append(were, before)
			made.Store(fmt.Sprintf("%T", change), true)
		}
	}
	if d.rng.IntN(3) == 0 {
		for i := range slices.Backward(ids) {
			d.undo(0)
			d.requireViews(were[i], "after undoing the latest, back to", changes.Undo{ID: ids[i]})
		}
	}
}

package edits_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

var gateLogs = flag.Uint64("logs", 1, "random gate logs to send in several orders")

// day is one shift's work, drawn from a seed, so that several ports can have the same.
type day struct {
	*porttest.Port
	t   *testing.T
	rng *rand.Rand
}

func newDay(t *testing.T, seed uint64) day {
	settings := []string{"fleet.trucks = 3"}
	if seed%3 == 0 {
		settings = append(settings, "planning.presume_done = false")
	}
	d := day{porttest.MustOpen(t, settings...), t, rand.New(rand.NewPCG(seed, 21))}
	// Nothing is moved late, or a failure would give the later runs work to do.
	file := "id,from,to,containers,available,deadline,container,late_ok\n"
	// The first day is a short one, since it is the only one of a plain run.
	for i := range min(5, 1+4*seed) {
		places := d.rng.Perm(3)
		file += fmt.Sprintf("J%d,%c,%c,%d,2026-03-02 08:00,2026-03-02 17:00,,no\n", i, 'A'+places[0], 'A'+places[1], 1+d.rng.IntN(4))
	}
	d.MustImportFile(file + "K1,A,B,1,2026-03-02 08:00,2026-03-02 13:00,CSQU3054383,no\nK2,B,C,1,2026-03-02 09:00,2026-03-02 17:00,CSQU3054383,no\n")
	d.plan()
	closure := store.Closure{Terminal: "B", Period: model.Period{Start: d.At("2026-03-02 11:00"), End: d.At("2026-03-02 11:40")}}
	if seed%2 == 0 {
		_, err := d.CloseTerminal(t.Context(), closure)
		require.NoError(t, err)
	}
	return d
}

func (d day) plan() { d.MustRun(planner.Request{Options: solver.Options{Iterations: 3, Workers: 1}}) }

// gateLog drives the sheets with some hold-ups, and returns what is said of that, more or less exactly, in the order of its times.
func (d day) gateLog() (log []importers.Report) {
	legs, err := d.Timeline(d.t.Context(), model.Period{End: model.Never})
	require.NoError(d.t, err)
	free := map[model.TruckID]model.Instant{}
	for _, leg := range legs {
		start := max(leg.Start, free[leg.Truck])
		end := start.Add(leg.End.Sub(leg.Start) + []model.Minutes{-5, 0, 0, 7, 25, 70}[d.rng.IntN(6)])
		free[leg.Truck] = end
		if end.Sub(leg.End) > 20 && d.rng.IntN(3) == 0 {
			log = append(log, importers.Report{Event: importers.Delayed, Truck: string(leg.Truck), When: min(start+5, leg.End-1), Delay: end.Sub(leg.End)})
		}
		if leg.Kind != model.Loaded {
			continue
		}
		steps := []importers.Report{
			{Event: importers.Arrived, When: start, At: string(leg.From)}, {Event: importers.Loaded, When: start + 20},
			{Event: importers.Arrived, When: end - 15, At: string(leg.To)}, {When: end},
		}
		if d.rng.IntN(8) == 0 {
			steps = []importers.Report{steps[0], {Failed: true, When: start + 10}}
		}
		for _, step := range steps {
			step.Subject, step.Truck, step.Containers = string(leg.Task), string(leg.Truck), 1
			switch draw := d.rng.IntN(6); {
			case draw < 2:
				continue
			case draw == 2:
				step.Subject = string(leg.Box.Of(leg.Task))
			case leg.Task[0] == 'K':
				step.Subject = "CSQU3054383"
			case draw == 3:
				step.Truck = ""
			}
			log = append(log, step)
		}
	}
	slices.SortStableFunc(log, func(a, b importers.Report) int { return cmp.Compare(a.When, b.When) })
	// Two that say the same cannot be told from one that is sent twice.
	return slices.CompactFunc(log, func(a, b importers.Report) bool { return a.When == b.When && (a.Truck == "" || b.Truck == "") })
}

func (d day) send(reports ...importers.Report) {
	rows := [][]string{{"id", "outcome", "truck", "time", "at", "delay_min"}}
	for _, r := range reports {
		outcome := cmp.Or(string(r.Event), map[bool]string{false: "done", true: "failed"}[r.Failed])
		rows = append(rows, []string{r.Subject, outcome, r.Truck, d.Config.Calendar.RFC3339(r.When), r.At, fmt.Sprint(int(r.Delay))})
	}
	_, err := d.ReportFile(d.t.Context(), importers.File{Name: "gate.csv", Data: []byte(porttest.CSV(d.t, rows))}, false)
	require.NoError(d.t, err)
}

func (d day) sendShuffled(log []importers.Report) {
	log = slices.Clone(log)
	d.rng.Shuffle(len(log), func(i, j int) { log[i], log[j] = log[j], log[i] })
	for part := range slices.Chunk(log, 1+d.rng.IntN(6)) {
		d.send(part...)
	}
}

// live makes the run of each morning, and so seals the first day.
func (d day) live(mornings ...int) {
	for _, morning := range mornings {
		d.SetTime(fmt.Sprintf("2026-03-%02d 07:00", morning))
		d.plan()
	}
}

func (d day) record() ([]planner.Driven, planner.Stats) {
	period := model.Period{Start: d.At("2026-03-02 08:00"), End: d.At("2026-03-02 20:00")}
	history, err := d.Progress(d.t.Context(), period)
	require.NoError(d.t, err)
	stats, err := d.Stats(d.t.Context(), period)
	require.NoError(d.t, err)
	return history, stats
}

func TestTheOrderAndTheHourInWhichReportsComeChangeNothing(t *testing.T) {
	for seed := range *gateLogs {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			prompt, shuffled, late := newDay(t, seed), newDay(t, seed), newDay(t, seed)
			log := prompt.gateLog()
			for _, report := range log {
				prompt.SetInstant(report.When)
				prompt.send(report)
			}
			prompt.live(3, 4, 5, 6)
			shuffled.SetTime("2026-03-03 06:00")
			shuffled.sendShuffled(log)
			shuffled.live(3, 4, 5, 6)
			late.live(3, 4, 5)
			late.sendShuffled(log)
			late.live(6)

			history, stats := prompt.record()
			require.True(t, slices.ContainsFunc(history, func(leg planner.Driven) bool { return leg.Expected.End > leg.End }))
			for name, other := range map[string]day{"shuffled": shuffled, "three days late": late} {
				otherHistory, otherStats := other.record()
				require.Len(t, otherHistory, len(history))
				for i := range history {
					require.Equal(t, history[i], otherHistory[i], name)
				}
				assert.Equal(t, stats, otherStats, name)
			}
		})
	}
}

func TestAReportThatHappenedEarlierHasTheLaterOnesReadAgain(t *testing.T) {
	t.Parallel()
	const reread = `; the report "done at 10:30" of task J1 is now taken to be of the move by T001 at `
	d := thrice.at(t, "13:00")
	d.does(gateLog("id,outcome,time", "J1,done,10:30"), "J1: the move by T001 at 08:30 done, 10:30, container J1.1")
	first := d.does(gateLog("id,outcome,time", "J1,done,09:30"), "J1: the move by T001 at 08:30 done, 09:30, container J1.1"+reread+"10:00, container J1.2")
	d.would(retract("J1.1"), `J1: the report "done by T001 at 09:30" of J1.1 is taken back`+reread+"08:30, container J1.1")
	d.must(gateLog("id,outcome,time", "J1.3,done,13:00"), changes.Undo{ID: first, Partly: true})
	assert.Equal(t, store.Box(1), d.facts("J1")[0].Box)
}

func TestAReportWhoseOutcomeWasCorrectedKeepsItsMove(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "13:00")
	d.must(gateLog("id,outcome,time", "J1,done,10:30"), failed("J1.1"))
	d.must(gateLog("id,outcome,time", "J1,done,09:30"))
	assert.Equal(t, store.Box(1), d.facts("J1")[0].Box)
}

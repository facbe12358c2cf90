package planner_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

var walks = flag.Uint64("walks", 2, "random walks in the state-machine test")

// machine does at random what a dispatcher, the clock and the daemon might, and keeps its own books.
type machine struct {
	*porttest.Port
	t   *testing.T
	rng *rand.Rand
	// wanted is each task's present quantity, and most the highest that it has had.
	wanted, most map[model.TaskID]int
	// moved has the times at which a truck's position may have been reported.
	moved    map[model.TruckID][]model.Period
	versions int
	layout
}

// licence says which legs of the past an action may change.
type licence int

const (
	noLegs licence = iota
	// unstartedLegs are those of the running shift that have not begun.
	unstartedLegs
	anyLegs
)

func TestRandomWeeksNeverLoseAContainerOrMoveATruckByMagic(t *testing.T) {
	seeds := *walks
	if testing.Short() {
		seeds = min(seeds, 1)
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			m := newMachine(t, seed)
			actions := []func() licence{
				m.add, m.add, m.add, m.amend, m.cancel, m.pin, m.report, m.report, m.truckOut, m.truckBack,
				m.plan, m.plan, m.replanRunning, m.rollBack, m.wait, m.wait, m.nextRun, m.nextRun, m.restart, m.reconfigure, m.reconfigure,
			}
			before := m.past()
			for range 70 {
				allowed := actions[m.rng.IntN(len(actions))]()
				after := m.past()
				m.checkPast(before, after, allowed)
				before = after
				m.checkContainers()
				m.checkTrucks()
			}
			m.drain()
		})
	}
}

func newMachine(t *testing.T, seed uint64) *machine {
	m := &machine{t: t, rng: rand.New(rand.NewPCG(seed, 3)), wanted: map[model.TaskID]int{}, most: map[model.TaskID]int{}, moved: map[model.TruckID][]model.Period{}}
	rules := slices.DeleteFunc([]string{
		"shifts.break.minutes = 30", `network.hours.B = "daily 13:00-12:00"`, `network.closures = "closures.csv"`, `fleet.file = "trucks.csv"`,
		"fleet.drivers.night = 2", "fleet.driver_shift_km = 15", "planning.deliver_late = true", `planning.slack = "45m"`, `planning.positioning = "needed"`,
	}, func(string) bool { return m.rng.IntN(2) == 0 })
	m.Port = porttest.MustOpen(t)
	// Each walk crosses a change of the clocks.
	friday := []string{"2026-03-27", "2026-10-23"}[seed%2]
	m.SetTime(friday + " 07:00")
	m.WriteFile("closures.csv", fmt.Sprintf("terminal,start,end\nA,%s 15:00,%[1]s 22:00\n", friday))
	m.layout = layout{rules: rules, friday: friday, depots: []model.TerminalCode{"D"}, trucks: 3, day: 8, night: 20, zone: "Europe/Berlin"}
	m.apply()
	return m
}

func (m *machine) someTask() string { return fmt.Sprint("J", m.rng.IntN(len(m.wanted)+1)) }

func (m *machine) someTruck() model.TruckID {
	return m.Config.Trucks[m.rng.IntN(len(m.Config.Trucks))].ID
}

func (m *machine) somePlace() model.TerminalCode {
	return m.Config.Port.Terminals[m.rng.IntN(len(m.Config.Port.Terminals))].Code
}

func (m *machine) put(id model.TaskID) licence {
	lane, containers, calendar := m.rng.Perm(len(m.Config.Port.Terminals)), 1+m.rng.IntN(5), m.Config.Calendar
	available := m.Now().Add(model.Minutes(m.rng.IntN(1200)))
	row := fmt.Sprintf("id,from,to,containers,available,deadline,priority\n%s,%s,%s,%d,%s,%s,%d", id, m.Config.Port.Terminals[lane[0]].Code, m.Config.Port.Terminals[lane[1]].Code, containers,
		calendar.RFC3339(available), calendar.RFC3339(available.Add(model.Minutes(60+m.rng.IntN(3000)))), m.rng.IntN(2))
	result := m.MustImportFile(row)
	for _, added := range result.Added {
		id = added
	}
	for _, amended := range result.Amended {
		id = amended.Task
	}
	m.wanted[id], m.most[id] = containers, max(m.most[id], containers)
	return noLegs
}

func (m *machine) add() licence { return m.put(model.TaskID(fmt.Sprint("J", len(m.wanted)))) }

func (m *machine) amend() licence { return m.put(model.TaskID(m.someTask())) }

// A refusal is as good as a change to the actions that ignore errors: the checks hold either way.
func (m *machine) cancel() licence {
	_, _ = m.Cancel(m.t.Context(), []string{m.someTask()})
	return noLegs
}

func (m *machine) pin() licence {
	pins := []model.Pin{{Truck: m.someTruck()}, {Shift: m.Now().Add(model.Day)}}
	_, _ = m.Pin(m.t.Context(), m.someTask(), pins[m.rng.IntN(2)])
	return noLegs
}

func (m *machine) report() licence {
	id, failed := model.TaskID(m.someTask()), m.rng.IntN(3) > 0
	moves := model.Moves(store.Driven(m.timeline()))[id]
	_, _ = m.Report(m.t.Context(), importers.Report{Subject: string(id), Failed: failed, Containers: 1}, false)
	// A failure that is taken back leaves the leg that was planned in its place, until the next run.
	m.most[id] += max(0, model.Moves(store.Driven(m.timeline()))[id]-moves)
	return noLegs
}

func (m *machine) truckOut() licence {
	outage := store.Outage{Truck: m.someTruck(), Period: model.Period{Start: m.Now().Add(model.Minutes(60 * (m.rng.IntN(6) - 2))), End: model.Never}}
	if m.rng.IntN(2) == 0 {
		outage.End = outage.Start.Add(model.Minutes(200 + m.rng.IntN(900)))
	}
	if outage.Start <= m.Now() && m.rng.IntN(2) == 0 {
		outage.Position = m.somePlace()
	}
	if _, err := m.TruckOut(m.t.Context(), outage); err == nil && outage.Start <= m.Now() {
		m.moved[outage.Truck] = append(m.moved[outage.Truck], model.Period{Start: outage.Start, End: outage.Start})
	}
	return anyLegs
}

func (m *machine) truckBack() licence {
	truck, position := m.someTruck(), []model.TerminalCode{"", m.somePlace()}[m.rng.IntN(2)]
	if _, err := m.TruckBack(m.t.Context(), truck, m.Now(), position); err == nil && position != "" {
		m.moved[truck] = append(m.moved[truck], model.Period{Start: m.Now(), End: m.Now()})
	}
	return unstartedLegs
}

func (m *machine) run(running bool) *store.Version {
	v := m.MustRun(planner.Request{Running: running, Options: solver.Options{Iterations: 6, Workers: 1, Seed: m.rng.Uint64()}})
	m.versions++
	for _, task := range m.tasks() {
		assert.Zero(m.t, task.Counts[planner.StatePending], "a run forgot task %s", task.ID)
	}
	_, err := m.Book(m.t.Context(), 0, 0, "")
	require.NoError(m.t, err, "what is stored can be printed")
	return v
}

func (m *machine) plan() licence {
	first, again := m.run(false), m.MustPlan()
	m.versions++
	printed := model.Period{End: first.PrintedUntil}
	assert.Equal(m.t, model.LegsIn(first.Plan.Legs, printed), model.LegsIn(again.Plan.Legs, printed))
	assert.Empty(m.t, again.Reprint)
	return noLegs
}

func (m *machine) replanRunning() licence {
	m.run(true)
	return unstartedLegs
}

func (m *machine) rollBack() licence {
	if _, err := m.Rollback(m.t.Context(), store.VersionID(max(1, m.versions-m.rng.IntN(3)))); err == nil {
		m.versions++
	} else {
		assert.Regexp(m.t, "cannot roll back|not found", err.Error())
	}
	return noLegs
}

// wait lets time pass, often over a run that never takes place.
func (m *machine) wait() licence {
	m.SetInstant(m.Now().Add(model.Minutes(m.rng.IntN(500))))
	return noLegs
}

func (m *machine) nextRun() licence {
	m.SetInstant(model.InstantOf(m.status().NextRun))
	m.run(false)
	return noLegs
}

func (m *machine) restart() licence {
	m.Restart()
	return noLegs
}

func (m *machine) status() planner.Status {
	status, err := m.Status(m.t.Context())
	require.NoError(m.t, err)
	return status
}

func (m *machine) tasks() []planner.TaskStatus {
	tasks, err := m.Tasks(m.t.Context())
	require.NoError(m.t, err)
	return tasks
}

// past is the history as at a moment, with the start of the next shift then.
type past struct {
	legs      []store.Leg
	now, next model.Instant
}

func (m *machine) past() past { return past{history(m.t, m.Port), m.Now(), m.status().NextShift.Start} }

func (m *machine) checkPast(before, after past, allowed licence) {
	fixed := model.Period{End: min(before.next, after.next)}
	switch allowed {
	case unstartedLegs:
		fixed.End = before.now + 1
	case anyLegs:
		// A breakdown is reported up to two hours after it happened.
		fixed.End = before.now.Add(-2 * model.Hour)
	case noLegs:
	}
	asPlanned := func(legs []store.Leg) []model.Leg {
		var plain []model.Leg
		for _, leg := range legs {
			plain = append(plain, leg.Leg)
		}
		return model.LegsIn(plain, fixed)
	}
	require.Equal(m.t, asPlanned(before.legs), asPlanned(after.legs))
}

func (m *machine) checkContainers() {
	tasks := m.tasks()
	require.Len(m.t, tasks, len(m.wanted))
	for _, task := range tasks {
		total := 0
		for _, n := range task.Counts {
			total += n
		}
		require.Equal(m.t, m.wanted[task.ID], total, "task %s: %v", task.ID, task.Counts)
	}
	for id, n := range model.Moves(store.Driven(m.timeline())) {
		require.LessOrEqual(m.t, n, m.most[id], "task %s is moved too often", id)
	}
}

func (m *machine) timeline() []store.Leg {
	legs, err := m.Timeline(m.t.Context(), model.Period{End: model.Never})
	require.NoError(m.t, err)
	return legs
}

func (m *machine) checkTrucks() {
	for truck, legs := range model.ByTruck(store.Driven(m.timeline())) {
		last := model.Leg{To: "D"}
		for _, leg := range legs {
			reported := slices.ContainsFunc(m.moved[truck], func(at model.Period) bool { return at.Start >= last.Start && at.Start <= leg.Start })
			require.True(m.t, leg.From == last.To || m.wasDepot(last.To) && m.wasDepot(leg.From) || reported, "%s jumps: %+v after %+v", truck, leg, last)
			require.True(m.t, leg.Start >= last.End || reported, "%s is in two places: %+v after %+v", truck, leg, last)
			last = leg
		}
	}
}

// drain runs on until every deadline is past; each container is then moved, cancelled, or unserved with a reason.
func (m *machine) drain() {
	for range 9 {
		m.nextRun()
	}
	m.checkTrucks()
	m.checkEveryTruckIsHome()
	moves := model.Moves(store.Driven(m.timeline()))
	for _, task := range m.tasks() {
		unserved := task.Counts[planner.StateUnserved]
		if !task.Cancelled {
			assert.GreaterOrEqual(m.t, moves[task.ID]+task.MovedOutside+unserved, m.wanted[task.ID], "task %s lost a container", task.ID)
		}
		assert.Equal(m.t, unserved > 0, task.Reason.Cause != "")
	}
}

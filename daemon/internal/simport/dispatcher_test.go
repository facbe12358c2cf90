package simport

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

var places = []model.TerminalCode{"D", "A", "B", "C"}

func (w *world) somePlace(not ...model.TerminalCode) model.TerminalCode {
	for {
		if place := places[w.rng.IntN(len(places))]; !slices.Contains(not, place) {
			return place
		}
	}
}

func (w *world) importOrder(o *order) {
	file := w.csv(o)
	w.say("order %s", file[strings.Index(file, "\n")+1:])
	result := w.MustImportFile(file)
	w.require(len(result.Added) == 0 || result.Added[0] == o.ID, "an amendment of %s was taken for new work", o.ID)
}

// addOrder orders some boxes, or one by its number, or that one's next move.
func (w *world) addOrder() {
	o := &order{Task: model.Task{ID: model.TaskID(fmt.Sprint("J", len(w.orders))), From: w.somePlace(), Containers: 1 + w.rng.IntN(3), Available: w.Now().Add(w.minutes(500))}}
	o.delivered, o.calledOff = map[store.Box]bool{}, map[store.Box]bool{}
	o.Deadline = o.Available.Add(90 + w.minutes(900))
	if n := len(w.orders); n > 0 && w.orders[n-1].Container != "" && !w.orders[n-1].cancelled && w.chance(2) {
		last := w.orders[n-1]
		o.From, o.Containers, o.Container, o.boxes, o.Deadline = last.To, 1, last.Container, last.boxes, max(o.Deadline, last.Deadline.Add(120))
	} else if o.Containers == 1 {
		o.Container = fmt.Sprint("BOX", n)
	}
	// A box that comes back to where it began leaves the order of its moves open, so none does.
	visited := []model.TerminalCode{o.From}
	for _, other := range w.orders {
		if o.Container != "" && other.Container == o.Container {
			visited = append(visited, other.From)
		}
	}
	if len(visited) == len(places) {
		return
	}
	for o.To = w.somePlace(visited...); len(o.boxes) < o.Containers; {
		o.boxes = append(o.boxes, &box{at: o.From, number: cmp.Or(o.Container, fmt.Sprint("OWN", 10*len(w.orders)+len(o.boxes)))})
	}
	w.describe(o)
	w.orders = append(w.orders, o)
	w.importOrder(o)
}

// amend changes an order that has a box still to move, as far as drayd knows.
func (w *world) amend() {
	o := w.orders[w.rng.IntN(len(w.orders))]
	if task := w.explain(o.ID); o.cancelled || task.Counts[planner.StateDone]+task.Counts[planner.StateUnconfirmed]+task.Counts[planner.StateCancelled] == o.Containers {
		return
	}
	if w.byName && o.Containers > 1 && w.chance(2) {
		w.changeBox(o, store.Box(1+w.rng.IntN(o.Containers)))
		return
	}
	switch w.rng.IntN(4) {
	case 0:
		w.cancel(o)
		return
	case 1:
		o.Deadline = max(o.Available, w.Now()).Add(60 + w.minutes(300))
	case 2:
		o.Available = max(o.Available, w.Now().Add(w.minutes(300)))
		o.Deadline = max(o.Deadline, o.Available.Add(200))
	default:
		// A box that is delivered stays so, wherever the rest are to go.
		if o.Container != "" || len(o.deliveries) > 0 || len(w.explain(o.ID).Astray) > 0 {
			return
		}
		o.To = w.somePlace(o.From, o.Via)
	}
	o.warnedAt = 0
	w.importOrder(o)
}

// changeBox calls one container off, or gives it to another truck. drayd refuses both once it has gone.
func (w *world) changeBox(o *order, name store.Box) {
	subject, t := string(name.Of(o.ID)), w.trucks[w.rng.IntN(len(w.trucks))]
	if w.chance(2) {
		changes, err := w.Cancel(w.t.Context(), []string{subject})
		o.calledOff[name] = o.calledOff[name] || err == nil
		w.say("%v %v", changes, err)
		return
	}
	changes, err := w.Pin(w.t.Context(), subject, model.Pin{Truck: t.id})
	w.say("%v %v", changes, err)
	if err == nil {
		o.pinned, o.warnedAt = true, 0
		w.tally.boxesPinned.Add(1)
	}
}

// cancel calls off an order, and the next move of its box if drayd points that out.
func (w *world) cancel(o *order) {
	changes, err := w.Cancel(w.t.Context(), []string{string(o.ID)})
	if err != nil {
		return
	}
	o.cancelled = true
	w.say("%v", changes)
	for _, next := range w.orders {
		if strings.Contains(changes[0].Detail, "task "+string(next.ID)+" still expects") {
			w.cancel(next)
		}
	}
}

func (w *world) closeTerminal() {
	closure := store.Closure{Terminal: w.somePlace("D"), Period: model.Period{Start: w.Now().Add(1 + w.minutes(120))}}
	closure.End = closure.Start.Add(30 + w.minutes(120))
	w.closed[closure.Terminal] = append(w.closed[closure.Terminal], closure.Period)
	_, err := w.CloseTerminal(w.t.Context(), closure)
	require.NoError(w.t, err)
	w.say("%s closes %s to %s", closure.Terminal, w.Config.Calendar.Format(closure.Start), w.Config.Calendar.Format(closure.End))
}

func (w *world) holdUp(t *truck) {
	if t.job != nil {
		by := 10 + w.minutes(110)
		t.job.end = t.job.end.Add(by)
		w.holdUpStay(t.job, by)
		w.tally.delays.Add(1)
		w.callIn(t)
	}
}

// callIn is a driver who says what the truck is at, and how far behind its sheet that will leave it.
func (w *world) callIn(t *truck) {
	for _, j := range t.job.loaded() {
		w.report(w.arrivalOf(t, j))
		w.tellOfStop(t, j)
	}
	// drayd cannot tell whether a delay on an empty leg has held up the load before it, and asks. A haulier's dispatcher answers.
	for _, report := range t.delivered {
		if w.haulier && t.job.Kind != model.Loaded {
			w.report(report)
		}
	}
	w.report(importers.Report{Event: importers.Delayed, Truck: string(t.id), Delay: t.job.end.Sub(t.job.End)})
}

// report is one that the dispatcher types.
func (w *world) report(report importers.Report) {
	changes, err := w.Report(w.t.Context(), report, false)
	w.say("report %+v: %v %v", report, changes, err)
	w.require(err == nil, "a true report is refused")
}

// reportInFile sends some in one file, in any order.
func (w *world) reportInFile(reports []importers.Report) {
	rows := [][]string{{"id", "container", "outcome", "truck", "time", "at"}}
	for _, i := range w.rng.Perm(len(reports)) {
		r := reports[i]
		outcome := cmp.Or(string(r.Event), map[bool]string{false: "done", true: "failed"}[r.Failed])
		rows = append(rows, []string{r.Subject, r.Number, outcome, r.Truck, w.Config.Calendar.RFC3339(r.When), r.At})
	}
	changes, err := w.ReportFile(w.t.Context(), importers.File{Name: "gate.csv", Data: []byte(porttest.CSV(w.t, rows))}, false)
	w.say("file %v: %v %v", rows[1:], changes, err)
	w.require(err == nil, "a true report is refused")
}

// breakDownOrMend stops a truck where it is, or has it towed somewhere and set to work again.
func (w *world) breakDownOrMend(t *truck) {
	t.broken = !t.broken
	if !t.broken {
		change, err := w.TruckBack(w.t.Context(), t.id, w.Now(), "")
		w.say("%v", change)
		require.NoError(w.t, err)
		return
	}
	if j := t.job; j != nil && j.start < w.Now() {
		t.at = j.From
		if len(j.loaded()) > 0 {
			t.at = w.somePlace()
		}
		for _, j := range j.loaded() {
			w.unload(j.box, t.at)
			w.report(w.arrivalOf(t, j))
			w.tellOfStop(t, j)
		}
	} else if j != nil {
		t.broken = false
		return
	}
	t.job, t.towed = nil, true
	change, err := w.TruckOut(w.t.Context(), store.Outage{Truck: t.id, Period: model.Period{Start: w.Now(), End: model.Never}, Position: t.at})
	w.say("%v %v", change, err)
	w.require(err == nil, "a breakdown is refused")
	w.tally.breakdowns.Add(1)
}

func (w *world) plan(running bool) {
	w.readSheets()
	before := w.look()
	v, err := w.Plan(w.t.Context(), planner.Request{Running: running, Options: solver.Options{Iterations: 3, Workers: 1, Seed: w.rng.Uint64()}})
	w.require(err == nil, "a run fails: %v", err)
	w.say("version %d from %s: %d moved, %d unserved", v.ID, w.Config.Calendar.Format(v.Start), v.Figures.Moved, v.Figures.Unserved)
	_, err = w.Book(w.t.Context(), v.ID, v.Start, "")
	require.NoError(w.t, err)
	stillRunning, stillNext, err := w.Repairs(w.t.Context())
	require.NoError(w.t, err)
	w.require(!running || !stillRunning && !stillNext, "`drayd plan --running` has not mended what it was advised for: %v", w.trouble())
	w.checkAgainst(before, v)
	w.checkSecondReplan(v, running)
	if w.seed%2 == 1 && w.Now() < w.quiet {
		w.takeSuggestedDeadlines(v, running)
	}
}

// followAdvice replans if status says so. A busy dispatcher often does not look.
func (w *world) followAdvice() {
	w.checkRemedies()
	running, next, err := w.Repairs(w.t.Context())
	require.NoError(w.t, err)
	if running || next {
		w.tally.repairs.Add(1)
		w.plan(running)
	}
}

package simport

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// box is a container as it really is.
type box struct {
	// at is empty while it is on a truck that is moving.
	at    model.TerminalCode
	order *order
	// number is painted on it, whether or not its order says so.
	number string
	// workedFor is the last order for which it was filled or emptied at a stop.
	workedFor *order
}

// order is a task as the customer last stated it.
type order struct {
	model.Task
	// pinned says that one of its containers is.
	cancelled, pinned bool
	// byArrival says that it states a latest arrival, in place of its deadline.
	byArrival bool
	// boxes are in the order of their names. delivered and calledOff have some of those names.
	boxes                []*box
	delivered, calledOff map[store.Box]bool
	// deliveries are the true times at which its boxes reached its destination.
	deliveries []model.Instant
	// warnedAt is when drayd first showed it as late or in conflict, since it last changed.
	warnedAt model.Instant
}

// truck drives what its sheet says, leg by leg, and knows nothing of the ledger.
type truck struct {
	id  model.TruckID
	can model.Equipment
	at  model.TerminalCode
	// job is the leg that it is on.
	job           *job
	driven        map[model.Leg]bool
	broken, towed bool
	// delivered are the reports of its last leg with a load.
	delivered []importers.Report
}

type job struct {
	store.Leg
	start, end model.Instant
	box        *box
	// refused is set if there was nothing to load, or the gate was shut.
	refused, shutOut bool
	// second is another container on the same chassis.
	second   *job
	handling model.Minutes
	// stay is at its stop on the way.
	stay model.Period
}

func (j *job) both() []*job {
	return slices.DeleteFunc([]*job{j, j.second}, func(j *job) bool { return j == nil })
}

func (j *job) loaded() []*job {
	return slices.DeleteFunc(j.both(), func(j *job) bool { return j.box == nil })
}

// world is the port, and the dispatcher who tells drayd about it.
type world struct {
	*porttest.Port
	t      *testing.T
	seed   uint64
	rng    *rand.Rand
	orders []*order
	trucks []*truck
	// closed has the true closures, which drayd is always told of.
	closed map[model.TerminalCode][]model.Period
	// post has the reports that are on their way, by when they arrive.
	post map[model.Instant][]importers.Report
	// sheets is the timeline as drivers last saw it.
	sheets map[model.TruckID][]store.Leg
	tally  *tally
	// A haulier has rules of its own, and may work at customers' doors.
	haulier, doors bool
	// byName says that drivers take the very container that the sheet names, and that people speak of it so.
	byName bool
	// quiet is when the orders and mishaps end.
	quiet model.Instant
	diary []string
}

func (w *world) say(format string, args ...any) {
	w.diary = append(w.diary, w.Config.Calendar.Format(w.Now())+" "+fmt.Sprintf(format, args...))
}

func (w *world) require(holds bool, format string, args ...any) {
	if !holds {
		w.t.Helper()
		w.t.Fatalf("%s\n%s", strings.Join(w.diary, "\n"), fmt.Sprintf(format, args...))
	}
}

func (w *world) chance(oneIn int) bool { return w.rng.IntN(oneIn) == 0 }

func (w *world) minutes(below int) model.Minutes { return model.Minutes(w.rng.IntN(below)) }

func (w *world) orderOf(id model.TaskID) *order {
	return w.orders[slices.IndexFunc(w.orders, func(o *order) bool { return o.ID == id })]
}

// readSheets hands out what is printed. Drafts reach no driver.
func (w *world) readSheets() {
	legs, err := w.Timeline(w.t.Context(), model.Period{Start: w.Now().Add(-model.Day), End: w.Now().Add(model.Day)})
	require.NoError(w.t, err)
	summaries, err := w.Summaries(w.t.Context(), -1)
	require.NoError(w.t, err)
	w.sheets = map[model.TruckID][]store.Leg{}
	for _, leg := range legs {
		if leg.Shift < summaries[leg.Version-1].PrintedUntil {
			w.sheets[leg.Truck] = append(w.sheets[leg.Truck], leg)
		}
	}
}

// endJob lets a truck end its leg, if the time has come.
func (w *world) endJob(t *truck) {
	// A driver who has found nothing to load takes a new sheet at once.
	if j := t.job; j != nil && j.refused && len(j.loaded()) == 0 && !slices.ContainsFunc(w.sheets[t.id], func(leg store.Leg) bool { return leg.Leg == j.Leg.Leg }) {
		t.job = nil
	}
	w.workAtStop(t)
	if t.job != nil && t.job.end <= w.Now() {
		w.finish(t)
	}
}

// beginJob lets a truck that is free begin its next leg, if the time has come.
func (w *world) beginJob(t *truck) {
	if t.job != nil || t.broken {
		return
	}
	i := slices.IndexFunc(w.sheets[t.id], func(leg store.Leg) bool { return !t.driven[leg.Leg] })
	if i >= 0 && w.sheets[t.id][i].Start <= w.Now() {
		w.begin(t, w.sheets[t.id][i])
	}
}

func (w *world) isShut(code model.TerminalCode, handling model.Period) bool {
	return slices.ContainsFunc(w.closed[code], handling.Overlaps)
}

func (w *world) begin(t *truck, leg store.Leg) {
	now := w.Now()
	w.require(leg.From == t.at, "%s is at %s, but its sheet starts from %s: %+v", t.id, t.at, leg.From, leg)
	j := &job{Leg: leg, start: now, end: w.afterDrive(leg.From, leg.To, now).Add(leg.End.Sub(w.afterDrive(leg.From, leg.To, leg.Start))), handling: 20}
	t.job, t.driven[leg.Leg] = j, true
	w.say("%s begins %s %s %s-%s", t.id, leg.Kind, leg.Task, leg.From, leg.To)
	if leg.Kind == model.OnBreak {
		j.end = max(leg.End, now.Add(w.Config.Rules.Break.Length))
	}
	if leg.Kind != model.Loaded {
		return
	}
	if i := slices.IndexFunc(w.sheets[t.id], func(other store.Leg) bool { return other.ID != leg.ID && other.SharesWith(leg.Leg) }); i >= 0 {
		j.handling += w.Config.Rules.Pairs.Extra
		j.second = &job{Leg: w.sheets[t.id][i], start: now, handling: j.handling}
		t.driven[j.second.Leg.Leg] = true
		w.tally.pairs.Add(1)
	}
	// A wait for a slot is only ever until the time on the sheet.
	j.end = max(leg.End, w.after(model.Site{From: leg.To}, w.planStay(j), j.handling))
	for _, j := range j.both() {
		w.load(t, j)
	}
}

// load finds the box, and holds drayd to having said so if it is not there.
func (w *world) load(t *truck, j *job) {
	o, now := w.orderOf(j.Task), w.Now()
	i := slices.IndexFunc(o.boxes, func(b *box) bool {
		return b.at == j.From && w.isWaiting(b, o) && b.needsStop(o) == (j.Via != "") && (!w.byName || b == o.boxes[j.Box-1])
	})
	j.shutOut = w.isShut(j.From, w.loadingOf(j))
	j.refused = i < 0 || o.cancelled || o.calledOff[j.Box] || now < o.Available || j.shutOut || o.PickupBy != 0 && now > o.PickupBy && j.From == o.From && j.Via == o.Via
	if j.refused {
		w.tally.refusals.Add(1)
		w.require(w.isFlagged(j.Leg), "%s is sent for %s at %s, where there is none to load, and nothing is flagged: %+v", t.id, o.ID, j.From, j.Leg)
		return
	}
	w.require(t.can.Covers(o.Requires) && (j.second == nil || o.Size == 20), "%s may not carry %s", t.id, o.ID)
	j.box = o.boxes[i]
	j.box.at, j.box.order = "", o
}

// reportOf starts a report about the container of a job.
func (w *world) reportOf(t *truck, j *job) importers.Report {
	report := importers.Report{Subject: string(j.Task), Truck: string(t.id), Containers: 1}
	if w.byName {
		report.Subject = string(j.Box.Of(j.Task))
	}
	if w.byName && j.box != nil && w.chance(2) {
		report.Number = j.box.number
	}
	return report
}

// arrivalOf is the report that a truck came for the container of a job.
func (w *world) arrivalOf(t *truck, j *job) importers.Report {
	report := w.reportOf(t, j)
	report.Event, report.At, report.When = importers.Arrived, string(j.From), j.start
	return report
}

// isWaiting is false of a box that this order, or a later one, has delivered.
func (w *world) isWaiting(b *box, o *order) bool {
	return len(o.deliveries) < o.Containers && (b.at != o.To || b.order != o || b.needsStop(o))
}

func (w *world) finish(t *truck) {
	j, now := t.job, w.Now()
	if len(j.loaded()) > 0 && w.isShut(j.To, w.unloadingBy(j, now)) {
		// It waits at the gate, and the driver calls in.
		j.end = now + 1
		for w.isShut(j.To, w.unloadingBy(j, j.end)) {
			j.end++
		}
		w.callIn(t)
		return
	}
	t.job, t.at = nil, j.To
	if j.Kind != model.Loaded {
		return
	}
	t.delivered = nil
	for _, j := range j.both() {
		w.deliver(t, j)
	}
}

func (w *world) deliver(t *truck, j *job) {
	report := w.reportOf(t, j)
	report.When, report.Failed = w.Now(), j.refused
	if j.refused {
		report.When = j.start
	} else {
		w.unload(j.box, j.To)
		report.At = string(j.To)
		w.send(w.arrivalOf(t, j))
	}
	// Unless told, drayd takes a truck to be waiting at a shut gate, so one that has driven on always calls in.
	if j.shutOut {
		w.report(report)
	}
	t.delivered = append(t.delivered, report)
	w.send(report)
}

func (w *world) unload(b *box, at model.TerminalCode) {
	b.at = at
	if at == b.order.To && !b.needsStop(b.order) {
		b.order.deliveries = append(b.order.deliveries, w.Now())
		b.order.delivered[store.Box(slices.Index(b.order.boxes, b)+1)] = true
		w.tally.deliveries.Add(1)
		w.checkWarned(b.order)
	}
}

// send posts a report, which may come at once, hours or days late, twice or never.
func (w *world) send(report importers.Report) {
	for range []int{0, 0, 1, 1, 1, 2}[w.rng.IntN(6)] {
		at := w.Now()
		if w.chance(2) {
			at = at.Add(w.minutes([]int{200, 200, 200, 2500}[w.rng.IntN(4)]))
		}
		w.post[at] = append(w.post[at], report)
	}
}

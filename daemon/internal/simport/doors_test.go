package simport

import (
	"cmp"
	"fmt"

	"drayd/importers"
	"drayd/solver/model"
)

// giveStop has an order stop at a customer's door, in a world that has such orders.
func (w *world) giveStop(o *order) {
	if !w.doors {
		return
	}
	if w.chance(4) {
		o.LoadMin = model.Own(10 * w.minutes(4))
	}
	if w.chance(3) {
		o.byArrival = len(w.Config.Port.RushHours) == 0
		return
	}
	if o.Container == "" && w.chance(2) {
		o.To = o.From
	}
	o.Via, o.ViaMin = w.somePlace(o.From, o.To), model.Own(10+w.minutes(60))
	o.Deadline = o.Deadline.Add(120)
	if w.chance(2) {
		o.ViaFrom = o.Available.Add(w.minutes(300))
	}
	if w.chance(2) {
		o.ViaBy = max(o.ViaFrom, o.Available.Add(60)).Add(w.minutes(200))
	}
}

// stopColumns returns the further titles and cells of an order's row. An amendment moves the appointment with the window.
func (w *world) stopColumns(o *order) (titles, cells string) {
	if !w.doors {
		return "", ""
	}
	o.ViaFrom = min(o.ViaFrom, o.Deadline)
	if o.ViaBy != 0 {
		o.ViaBy = max(o.ViaBy, o.Available)
	}
	return ",via,via_min,via_from,via_by,load_min,arrive_by", fmt.Sprintf(",%s,%s,%s,%s,%s,%s", o.Via, o.ViaMin, w.when(o.ViaFrom), w.when(o.ViaBy), o.LoadMin, w.when(o.latestArrival()))
}

// latestArrival is what the order states in place of its deadline, or zero.
func (o *order) latestArrival() model.Instant {
	if arrival := o.Deadline.Add(-20); o.byArrival && arrival >= max(o.Available, o.DeliverFrom) {
		return arrival
	}
	return 0
}

// needsStop reports whether the box has yet to be filled or emptied for the order.
func (b *box) needsStop(o *order) bool { return o.Via != "" && b.workedFor != o }

// planStay works out when a job that has just begun is at its stop, and returns when it is then at its destination.
func (w *world) planStay(j *job) (arrival model.Instant) {
	loaded := w.loadingOf(j).End
	if j.Via == "" {
		return w.afterDrive(j.From, j.To, loaded)
	}
	j.stay = w.stayFrom(j, max(j.ViaFrom, w.afterDrive(j.From, j.Via, loaded)))
	return w.afterDrive(j.Via, j.To, j.stay.End)
}

func (w *world) stayFrom(j *job, start model.Instant) model.Period {
	return model.Period{Start: start, End: w.after(model.Site{From: j.Via}, start, j.ViaMin.Or(20))}
}

func (w *world) endAfterStop(j *job) model.Instant {
	return max(j.End, w.after(model.Site{From: j.To}, w.afterDrive(j.Via, j.To, j.stay.End), j.handling))
}

// workAtStop has a truck wait for a door that is shut, and then do its work there. The customer lets a late one in.
func (w *world) workAtStop(t *truck) {
	j, now := t.job, w.Now()
	if j == nil || j.Via == "" || j.box == nil {
		return
	}
	if now == j.stay.Start {
		// A hold-up may have taken the stay into another hour.
		stay := w.stayFrom(j, now)
		for w.isShut(j.Via, stay) {
			stay = w.stayFrom(j, stay.Start+1)
		}
		if stay != j.stay {
			j.stay = stay
			j.end = w.endAfterStop(j)
			w.callIn(t)
		}
	}
	if now == j.stay.Start {
		if o := j.box.order; now > cmp.Or(o.ViaBy, now) && j.From != j.Via {
			w.tally.appointmentsMissed.Add(1)
			w.require(w.isFlagged(j.Leg), "%s is late for the appointment of %s, and nothing is flagged", t.id, o.ID)
		}
		w.send(w.stepAtStop(t, j, importers.Arrived, now))
	}
	if now == j.stay.End {
		j.box.workedFor = j.box.order
		w.tally.stops.Add(1)
		w.send(w.stepAtStop(t, j, importers.Left, now))
		if end := w.endAfterStop(j); end != j.end {
			j.end = end
			w.callIn(t)
		}
	}
}

func (w *world) stepAtStop(t *truck, j *job, step importers.Event, when model.Instant) importers.Report {
	report := w.reportOf(t, j)
	report.Event, report.At, report.When = step, string(j.Via), when
	return report
}

// holdUpStay puts off whatever part of a job's stay is still to come.
func (w *world) holdUpStay(j *job, by model.Minutes) {
	if j.stay.Start > w.Now() {
		j.stay.Start = j.stay.Start.Add(by)
	}
	if j.stay.End > w.Now() {
		j.stay.End = j.stay.End.Add(by)
	}
}

// tellOfStop is a driver on the telephone, who says how far the work at the stop has come.
func (w *world) tellOfStop(t *truck, j *job) {
	switch {
	case j.Via == "":
	case j.stay.End <= w.Now():
		w.report(w.stepAtStop(t, j, importers.Left, j.stay.End))
	case j.stay.Start < w.Now():
		w.report(w.stepAtStop(t, j, importers.Arrived, j.stay.Start))
	}
}

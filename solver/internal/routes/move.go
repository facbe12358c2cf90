package routes

import (
	"cmp"

	"drayd/internal/trip"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// window is when a loaded leg may be driven: loading starts by pickupBy, and unloading from deliverFrom.
type window struct {
	model.Period
	pickupBy, deliverFrom model.Instant
}

func (w window) and(other window) window {
	return window{model.Period{Start: max(w.Start, other.Start), End: min(w.End, other.End)}, min(w.pickupBy, other.pickupBy), max(w.deliverFrom, other.deliverFrom)}
}

func during(period model.Period) window { return window{period, model.Never, 0} }

func (in *Instance) windowOf(task *model.Task, within model.Period, rules strictness) window {
	w := during(within).and(window{model.Period{Start: task.Available, End: task.Deadline}, cmp.Or(task.PickupBy, model.Never), task.DeliverFrom})
	if task.Pin.Shift != 0 && rules >= allRules {
		w = w.and(during(in.problem.Calendar.ShiftAt(task.Pin.Shift).Period))
	}
	if stage, staged := in.stages[task.ID]; staged && rules >= allRules {
		w = w.and(during(stage))
	}
	return w
}

// move returns a loaded trip as an activity in the window.
func (in *Instance) move(t trip.Trip, w window, rules strictness) timing.Activity {
	// In a rush hour, no start may bring the truck to its slot on the very minute.
	punctual, first := t.UnloadingFrom(w.deliverFrom), in.time(w.Start)
	a := timing.Activity{Length: in.lengthOf(punctual...), Release: first, Driving: Time(t.Driving())}
	if w.deliverFrom > w.Start {
		a.Release = max(first, in.time(t.BeforeUnloading().LatestStart(w.deliverFrom)))
	}
	a.LastStart = in.time(min(punctual.LatestStart(w.End), w.pickupBy))
	if first > a.LastStart {
		return a
	}
	gatesDuring := model.Period{}
	if rules >= withGates {
		gatesDuring = w.Period
	}
	a.Closed = timing.Merge(in.spans(punctual.Gate(gatesDuring)))
	if w.pickupBy == model.Never || w.deliverFrom == 0 || len(timing.Span{From: a.Release, Until: a.LastStart + 1}.Without(a.Closed)) > 0 {
		return a
	}

	// The two slots force the truck to wait loaded. It loads as late as it can, and unloads as early.
	unloading := t.Unloading()
	starts := timing.Span{From: first, Until: min(a.LastStart+1, a.Release)}.Without(in.spans(t.Loading().Gate(gatesDuring)))
	unloads := in.span(model.Period{Start: w.deliverFrom, End: unloading.LatestStart(w.End) + 1}).Without(in.spans(unloading.Gate(gatesDuring)))
	if len(starts) > 0 && len(unloads) > 0 {
		start := starts[len(starts)-1].Until - 1
		return timing.Activity{Length: timing.Length{Duration: in.time(unloading.End(in.Instant(unloads[0].From))) - start}, Release: start, LastStart: start, Driving: a.Driving}
	}
	return a
}

func (in *Instance) spans(periods []model.Period) (spans []timing.Span) {
	for _, period := range periods {
		spans = append(spans, in.span(period))
	}
	return spans
}

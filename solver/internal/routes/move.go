package routes

import (
	"cmp"

	"drayd/internal/trip"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// window is when a loaded leg may be driven: loading starts by pickupBy, the work at its stop by viaBy, and unloading from deliverFrom.
type window struct {
	model.Period
	pickupBy, viaBy, deliverFrom model.Instant
}

func (w window) and(other window) window {
	period := model.Period{Start: max(w.Start, other.Start), End: min(w.End, other.End)}
	return window{period, min(w.pickupBy, other.pickupBy), min(w.viaBy, other.viaBy), max(w.deliverFrom, other.deliverFrom)}
}

func during(period model.Period) window { return window{period, model.Never, model.Never, 0} }

func (in *Instance) windowOf(task *model.Task, within model.Period, rules strictness) window {
	w := during(within).and(window{model.Period{Start: task.Available, End: task.Deadline}, cmp.Or(task.PickupBy, model.Never), cmp.Or(task.ViaBy, model.Never), task.DeliverFrom})
	if task.Pin.Shift != 0 && rules >= allRules {
		w = w.and(during(in.problem.Calendar.ShiftAt(task.Pin.Shift).Period))
	}
	if stage, staged := in.stages[task.ID]; staged && rules >= allRules {
		w = w.and(during(stage))
	}
	return w
}

// move returns a loaded trip as an activity in the window. It starts so late that the truck need not wait loaded, if it can.
func (in *Instance) move(t trip.Trip, w window, rules strictness) timing.Activity {
	// In a rush hour, no start may bring the truck to its slot on the very minute.
	punctual, first := t.UnloadingFrom(w.deliverFrom), in.time(w.Start)
	a := timing.Activity{Length: in.lengthOf(punctual...), Release: first, Wheel: in.wheelOf(t)}
	for i, step := range punctual {
		if step.Opens() > w.Start {
			a.Release = max(a.Release, in.time(punctual[:i].LatestStart(step.Opens())))
		}
	}
	a.LastStart = in.time(min(punctual.LatestStart(w.End), w.lastStart(t)))
	if first > a.LastStart {
		return a
	}
	gatesDuring := model.Period{}
	if rules >= withGates {
		gatesDuring = w.Period
	}
	a.Closed = timing.Merge(in.spans(punctual.Gate(gatesDuring)))
	if !w.mayForceWait(t) || len(timing.Span{From: a.Release, Until: a.LastStart + 1}.Without(a.Closed)) > 0 {
		return a
	}
	if waiting, fits := in.forcedWait(t, w, timing.Span{From: first, Until: a.LastStart + 1}, gatesDuring); fits {
		return waiting
	}
	return a
}

// lastStart returns the last that keeps the appointments before unloading.
func (w window) lastStart(t trip.Trip) model.Instant {
	switch {
	case !t.HasStop() || w.viaBy == model.Never:
		return w.pickupBy
	case w.viaBy < t.Stay().Opens():
		return 0
	}
	return min(w.pickupBy, t.BeforeStop().LatestStart(w.viaBy))
}

// mayForceWait is true where one appointment may keep the truck from starting as late as the rest of the trip wants.
func (w window) mayForceWait(t trip.Trip) bool {
	if t.HasStop() {
		return min(w.pickupBy, w.viaBy) != model.Never
	}
	return w.pickupBy != model.Never && w.deliverFrom != 0
}

// forcedWait returns the one way to make a trip on which the truck must wait loaded. It unloads as early as it can, and loads as late as that allows.
func (in *Instance) forcedWait(t trip.Trip, w window, starts timing.Span, gatesDuring model.Period) (timing.Activity, bool) {
	approach, unloading := t.BeforeUnloading(), t.Unloading()
	shut := in.spans(approach.Gate(gatesDuring))
	open := starts.Without(shut)
	if len(open) == 0 {
		return timing.Activity{}, false
	}
	soonest := max(w.deliverFrom, approach.End(in.Instant(open[0].From)))
	unloads := in.span(model.Period{Start: soonest, End: unloading.LatestStart(w.End) + 1}).Without(in.spans(unloading.Gate(gatesDuring)))
	if len(unloads) == 0 {
		return timing.Activity{}, false
	}
	unloadsAt := in.Instant(unloads[0].From)
	starts.Until = min(starts.Until, in.time(approach.LatestStart(unloadsAt))+1)
	open = starts.Without(shut)
	start := open[len(open)-1].Until - 1
	return timing.Activity{Length: timing.Length{Duration: in.time(unloading.End(unloadsAt)) - start}, Release: start, LastStart: start, Wheel: in.wheelOf(t)}, true
}

func (in *Instance) wheelOf(t trip.Trip) timing.Wheel {
	if t.RestsAtStop(in.problem.Rules.Break) {
		return timing.Wheel{Driving: Time(t.BeforeStop().Driving()), Rests: true, DrivingOn: Time(t.AfterStop().Driving())}
	}
	return timing.Wheel{Driving: Time(t.Driving())}
}

func (in *Instance) spans(periods []model.Period) (spans []timing.Span) {
	for _, period := range periods {
		spans = append(spans, in.span(period))
	}
	return spans
}

package calibration

import (
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// Kind is a kind of time that the port's files state.
type Kind string

// The kinds.
const (
	Loading   Kind = "load"
	Unloading Kind = "unload"
	Driving   Kind = "road"
)

// Part is one such time. Only a road has a To.
type Part struct {
	Kind     Kind
	From, To model.TerminalCode
}

// sample is the time between two reports of one truck, and the parts that it is made of.
type sample struct {
	parts []Part
	// sites are where each part was.
	sites []model.Site
	took  model.Period
	// minutes is what it would have taken outside any rush hour.
	minutes float64
	// chained says that it starts at the report which ends the sample before it.
	chained, leftOut bool
}

// stopwatch follows one truck, and drops any stretch in which it may have waited.
type stopwatch struct {
	*ledger.Ledger
	samples []sample
	// since is zero while nothing is being timed.
	since model.Instant
	open  sample
	steps []trip.Step
}

func samplesOf(l *ledger.Ledger, period model.Period) []sample {
	w := &stopwatch{Ledger: l}
	for _, tour := range l.AllTours() {
		for i, m := range tour.Moves {
			if i == 0 || m.Shift != tour.Moves[i-1].Shift || m.Start > tour.Moves[i-1].End {
				w.restart(0)
			}
			switch {
			case m.Start < period.Start || m.Kind == model.OnBreak || m.Partner != nil || m.Outcome == store.Failed || !l.Network.HasAll(m.Places()):
				w.restart(0)
			case m.Kind == model.Empty:
				w.pass(w.Port().Empty(m.From, m.To)[0], Part{Driving, m.From, m.To}, 0)
			default:
				w.carry(m)
			}
		}
	}
	return w.samples
}

func (w *stopwatch) carry(m *ledger.Move) {
	task, reported, steps := w.Tasks[m.Task].Task.Task, m.Reported, w.Port().OfLeg(m.Leg.Leg, 1)
	printed := steps.StepStarts(model.Period{Start: m.Start, End: m.End})
	for i, step := range steps {
		switch {
		// A task's own minutes say nothing of its terminal's, nor does the work at a customer's door.
		case step.Kind == trip.Stay:
			w.skip(step, task, model.Period{Start: reported.AtStop, End: reported.LeftStop}, printed[i])
		case step.Kind == trip.Load && !m.LoadMin.IsZero():
			w.skip(step, task, model.Period{Start: reported.AtOrigin, End: reported.Loaded}, printed[i])
		case step.Kind == trip.Unload && !m.UnloadMin.IsZero():
			w.skip(step, task, model.Period{Start: reported.AtDestination, End: reported.Ended}, printed[i])
		case step.Kind == trip.Drive && step.From == step.To:
		case step.Kind == trip.Load:
			w.gate(step, task, reported.AtOrigin, printed[i])
			w.pass(step, Part{Kind: Loading, From: step.From}, reported.Loaded)
		case step.Kind == trip.Unload:
			w.gate(step, task, reported.AtDestination, printed[i])
			w.pass(step, Part{Kind: Unloading, From: step.From}, reported.Ended)
		default:
			w.pass(step, Part{Driving, step.From, step.To}, 0)
		}
	}
}

// skip times up to a step that is not measured, and from its end. Either may be unknown.
func (w *stopwatch) skip(step trip.Step, task model.Task, reported model.Period, printed model.Instant) {
	w.gate(step, task, reported.Start, printed)
	w.restart(reported.End)
}

// gate notes an arrival, which may be unknown, for a step that the sheet starts at a time.
func (w *stopwatch) gate(step trip.Step, task model.Task, arrival, printed model.Instant) {
	admits := step.NotBefore(task)
	if step.HasQuota() {
		admits = max(admits, w.Calendar.HourOf(printed))
	}
	switch {
	case arrival > admits:
		w.stop(arrival)
	case arrival != 0:
		// The driver may have called in only once let in.
		w.restart(admits)
	case w.since < admits:
		w.restart(0)
	}
}

// pass adds a part, which may be known to have ended at a time.
func (w *stopwatch) pass(step trip.Step, part Part, end model.Instant) {
	w.steps, w.open.sites = append(w.steps, step), append(w.open.sites, model.Site{Road: part.Kind == Driving, From: part.From, To: part.To})
	w.open.parts = append(w.open.parts, part)
	if end != 0 {
		w.stop(end)
	}
}

func (w *stopwatch) stop(at model.Instant) {
	shut := func(step trip.Step) bool { return step.IsClosedDuring(model.Period{Start: w.since, End: at}) }
	taken := w.since != 0 && len(w.steps) > 0 && !slices.ContainsFunc(w.steps, shut)
	w.open.took, w.open.minutes = model.Period{Start: w.since, End: at}, float64(at.Sub(w.since))
	if taken {
		w.samples = append(w.samples, w.open)
	}
	w.restart(at)
	w.open.chained = taken
}

func (w *stopwatch) restart(at model.Instant) { w.since, w.open, w.steps = at, sample{}, nil }

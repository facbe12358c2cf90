package routes

import (
	"math"

	"drayd/internal/trip"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// A whole route shows its risks more closely than any one time does: a wait absorbs the delay before it.
// Pricing cannot follow that, so only a run's last part judges routes so.

const (
	// A wait of more than tiresomeWait that no later start removes costs so many typical legs.
	tiresomeWait Time    = 120
	tiresomeLegs float64 = 0.2
)

// JudgeClosely turns the close judgement of risks on or off.
func (p *Plan) JudgeClosely(on bool) {
	p.judge.closely = on
	for r := range p.Routes {
		p.setFrom(r, p.Routes[r].Loads, p.Routes[r].Starts)
	}
	p.Commit()
}

// closeRisk prices the steps of the last walk.
func (w *walker) closeRisk() Cost {
	in, delays := w.in, w.in.problem.Rules.Delays
	truck, legs := trip.Drift{Mean: float64(w.clock.At)}, 0.0
	// leeway is how much later the sheet could start at no risk.
	var shiftEnd, free, leeway Time
	for k, step := range w.best {
		if w.length(k).Duration == 0 {
			continue
		}
		end, duration := step.After.At, step.After.At-step.Start
		switch {
		case end > shiftEnd:
			if shiftEnd > 0 {
				legs += overrunLegs * truck.ChanceAfter(float64(shiftEnd+Time(model.Overrun)))
			}
			shiftEnd = w.stint.ShiftAt(end - 1).Until
			truck.WaitFor(float64(end - duration))
			leeway = shiftEnd - end
		case end-duration-free > tiresomeWait+leeway:
			legs += tiresomeLegs
		}
		if step.Break != timing.NoBreak {
			truck.Work(float64(in.Rules.Break), 0)
		}
		if k%2 == 0 {
			pass(&truck, w.length(k), in.port().DriveVariance(model.Minutes(duration)))
			free = end
			continue
		}
		class := w.class(w.loads[k/2])
		if end-duration > free {
			truck.WaitFor(float64(end - duration))
		} else {
			truck.WaitFor(float64(class.Release))
		}
		slowed := float64(duration) / float64(class.Usual())
		pass(&truck, class.Length, in.Classes[class.Boxes[0]].risk.variance*slowed*slowed)
		for _, id := range class.Boxes {
			risk := &in.Classes[id].risk
			legs, leeway = legs+lateLegs*truck.ChanceAfter(float64(risk.due)), max(0, min(leeway, risk.due-Time(len(risk.curve))-end))
		}
		free = end
	}
	if shiftEnd > 0 {
		legs += overrunLegs * truck.ChanceAfter(float64(shiftEnd+Time(model.Overrun)))
	}
	return Cost(legs * delays.Weight() * float64(in.TypicalLeg))
}

func pass(truck *trip.Drift, length timing.Length, variance float64) {
	if length.Pace == nil {
		truck.Work(float64(length.Duration), variance)
		return
	}
	truck.Pass(func(start float64) float64 {
		minute := math.Floor(start)
		return float64(length.End(Time(minute))) + start - minute
	}, variance)
}

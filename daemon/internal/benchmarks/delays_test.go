package benchmarks

import (
	"testing"
	"time"

	"drayd/internal/benchcases"
	"drayd/internal/delays"
	"drayd/solver"
	"drayd/solver/model"
)

// allowForDelays sets what `drayd init` does.
func allowForDelays(rules *model.Rules) {
	rules.Delays, rules.DriverShiftCost = &model.Delays{Handling: 0.4, Driving: 0.2}, model.Kilometres(10)
}

func BenchmarkDelays(b *testing.B) {
	for _, c := range benchcases.Ordinary(b) {
		b.Run(c.Name, func(b *testing.B) {
			for options := (solver.Options{Time: 10 * time.Second, Seed: 1}); b.Loop(); {
				p := loadCase(b, c.Name)
				plain := solve(b, p, options).Plan
				allowForDelays(&p.Rules)
				careful := solve(b, p, options)
				for name, forecast := range map[string]*model.Forecast{"plain": delays.Forecast(p, plain.Legs), "careful": careful.Advice.Forecast} {
					b.ReportMetric(100*(1-forecast.OnTime), name+"-%-late")
					b.ReportMetric(100*forecast.Overruns, name+"-%-overruns")
				}
				was, is := plain.Figures(), careful.Plan.Figures()
				b.ReportMetric(percentAbove(is.Empty.Km(), was.Empty.Km()), "%-more-km")
				b.ReportMetric(percentAbove(float64(is.DriverShifts), float64(was.DriverShifts)), "%-more-drivers")
			}
		})
	}
}

package trip

import (
	"math"

	"drayd/solver/model"
)

// The one model of delay: each step's time is lognormal about its usual one, and steps vary independently.
// A forecast draws from that. Whatever must be quick takes the sum of a few steps as nearly normal, with a skew.

const (
	// skew is that of a few trips' delays together.
	skew = 0.5
	// Safe is the deviations beyond which a delay has no chance worth counting.
	Safe = 3.5
	// oneInTen is the deviations that a delay passes about so often.
	oneInTen = 1.4
)

// The spreads of a port that has not measured its own.
const (
	UsualHandlingSpread = 0.4
	UsualDrivingSpread  = 0.2
)

func (p Port) drivingSpread() float64 {
	if p.Rules.Delays == nil {
		return 0
	}
	return p.Rules.Delays.Driving
}

// Variance returns that of the step's time, in square minutes.
func (s Step) Variance() float64 { return math.Pow(s.spread*float64(s.usual), 2) }

// Variance returns that of the trip's time.
func (t Trip) Variance() (variance float64) {
	for _, step := range t {
		variance += step.Variance()
	}
	return variance
}

// DriveVariance returns that of any drive which usually takes so long.
func (p Port) DriveVariance(minutes model.Minutes) float64 {
	return Step{usual: minutes, spread: p.drivingSpread()}.Variance()
}

// ChanceBeyond returns that of a delay of more than z deviations, by Wilson and Hilferty's form for a skewed law.
func ChanceBeyond(z float64) float64 {
	if z >= Safe {
		return 0
	}
	return math.Erfc((6/skew*(math.Cbrt(1+skew*z/2)-1)+skew/6)/math.Sqrt2) / 2
}

// Margin returns the minutes that work of such a variance overruns about one time in ten.
func Margin(variance float64) model.Minutes {
	return model.Minutes(math.Ceil(oneInTen * math.Sqrt(variance)))
}

// Quickest returns a time that the trip all but never beats. It allows for the usual spreads even at a port whose plans do not.
func (t Trip) Quickest() model.Minutes {
	mean, variance := float64(t.Least()), 0.0
	if mean == 0 {
		return 0
	}
	for _, step := range t {
		usual := UsualHandlingSpread
		if step.Kind == Drive {
			usual = UsualDrivingSpread
		}
		step.spread, step.usual = max(step.spread, usual), step.Least()
		variance += step.Variance()
	}
	// A sum of lognormal times is nearly one itself.
	return model.Minutes(mean * lognormal(math.Sqrt(variance)/mean, -Safe))
}

// lognormal returns the multiple of its mean that a time of some spread has at z deviations.
func lognormal(spread, z float64) float64 {
	variance := math.Log1p(spread * spread)
	return math.Exp(z*math.Sqrt(variance) - variance/2)
}

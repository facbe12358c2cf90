package trip

import "math"

// Drift is the mean and variance of the time at which a truck really gets somewhere, in minutes from any origin.
type Drift struct{ Mean, Variance float64 }

// WaitFor takes the moments of the later of a fixed time and a normal one.
func (d *Drift) WaitFor(t float64) {
	deviation := math.Sqrt(d.Variance)
	switch ahead := t - d.Mean; {
	case ahead <= -Safe*deviation:
	case ahead >= Safe*deviation:
		*d = Drift{Mean: t}
	default:
		z := ahead / deviation
		beyond, density := math.Erfc(z/math.Sqrt2)/2, math.Exp(-z*z/2)/math.Sqrt(2*math.Pi)
		first, second := density-z*beyond, (1+z*z)*beyond-z*density
		d.Mean, d.Variance = t+deviation*first, d.Variance*(second-first*first)
	}
}

// Work adds some that usually takes so long.
func (d *Drift) Work(minutes, variance float64) {
	d.Mean, d.Variance = d.Mean+minutes, d.Variance+variance
}

// Pass is Work for some whose end depends on the hour at which it starts, and which so stretches or squeezes the delay before it.
func (d *Drift) Pass(end func(start float64) float64, variance float64) {
	// Three starts stand for the whole normal law.
	reach := math.Sqrt(3 * d.Variance)
	early, middle, late := end(d.Mean-reach), end(d.Mean), end(d.Mean+reach)
	mean := (early + 4*middle + late) / 6
	square := func(t float64) float64 { return (t - mean) * (t - mean) }
	*d = Drift{mean, (square(early)+4*square(middle)+square(late))/6 + variance}
}

// ChanceAfter returns that of getting there after a time.
func (d *Drift) ChanceAfter(t float64) float64 {
	if d.Variance == 0 {
		return 0
	}
	return ChanceBeyond((t - d.Mean) / math.Sqrt(d.Variance))
}

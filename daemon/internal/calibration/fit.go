package calibration

import (
	"fmt"
	"math"
	"slices"
)

const (
	// A time counts as measured by so many samples. Handling varies more than driving.
	leastForHandling, leastForRoad = 20, 10
	// A sample is taken for a mistyped time if it is so many deviations out, on a scale of logarithms, and at least twice or half the usual.
	outlier = 4
	// Before anything is known, that is so many times the configured time.
	absurd = 8
)

func (p Part) needs() int {
	if p.Kind == Driving {
		return leastForRoad
	}
	return leastForHandling
}

// fit finds the time of each part from samples of their sums.
type fit struct {
	samples []sample
	// like groups the samples that have the same parts.
	like             [][]*sample
	configured, mean map[Part]float64
}

func newFit(samples []sample, configured func(Part) float64) *fit {
	f, groups := &fit{samples: samples, configured: map[Part]float64{}, mean: map[Part]float64{}}, map[string]int{}
	for i, s := range samples {
		for _, part := range s.parts {
			f.configured[part], f.mean[part] = configured(part), configured(part)
		}
		key := fmt.Sprintf("%q", s.parts)
		if _, known := groups[key]; !known {
			groups[key], f.like = len(f.like), append(f.like, nil)
		}
		f.like[groups[key]] = append(f.like[groups[key]], &samples[i])
	}
	for round := range 3 {
		f.leaveOutMistakes(round == 0)
		f.solve()
	}
	return f
}

func (f *fit) expected(parts []Part) (sum float64) {
	for _, part := range parts {
		sum += f.mean[part]
	}
	return sum
}

// logRatio adds a little to both times, so that one of no minutes has a ratio too.
func (f *fit) logRatio(s *sample) float64 {
	return math.Log((max(0, s.minutes) + 2) / (f.expected(s.parts) + 2))
}

func (f *fit) middleAndDeviation(samples []*sample) (middle, deviation float64) {
	values := make([]float64, len(samples))
	for i, s := range samples {
		values[i] = f.logRatio(s)
	}
	slices.Sort(values)
	middle = values[len(values)/2]
	for i, value := range values {
		values[i] = math.Abs(value - middle)
	}
	slices.Sort(values)
	return middle, 1.48 * values[len(values)/2]
}

func (f *fit) leaveOutMistakes(first bool) {
	if len(f.samples) == 0 {
		return
	}
	_, usual := f.middleAndDeviation(slices.Concat(f.like...))
	for _, group := range f.like {
		middle, deviation := f.middleAndDeviation(group)
		limit := max(math.Ln2, outlier*deviation)
		if len(group) < leastForRoad {
			middle, limit = 0, max(math.Ln2, outlier*usual)
			if first {
				limit = math.Log(absurd)
			}
		}
		for _, s := range group {
			s.leftOut = s.minutes < 0 || math.Abs(f.logRatio(s)-middle) > limit
		}
	}
	// A wrong time spoils the samples on both sides of it, though only one may show it.
	var wrongBefore bool
	for i := range f.samples {
		s := &f.samples[i]
		wrong := s.leftOut
		if s.chained {
			f.samples[i-1].leftOut, s.leftOut = f.samples[i-1].leftOut || wrong, wrong || wrongBefore
		}
		wrongBefore = wrong
	}
}

// solve is least squares, one part at a time. The configured time counts as a fraction of a sample, which settles what the sums leave open.
func (f *fit) solve() {
	const sweeps, configuredWeight = 500, 0.2
	type sum struct {
		parts        []Part
		mean, weight float64
	}
	var order []Part
	sums, square := map[Part][]*sum{}, func(part Part) float64 { return squared(f.configured[part] + 5) }
	for _, group := range f.like {
		total, n, variance := &sum{parts: group[0].parts}, 0.0, 0.0
		for _, s := range group {
			if !s.leftOut {
				total.mean, n = total.mean+s.minutes, n+1
			}
		}
		for _, part := range total.parts {
			variance += square(part)
			if sums[part] == nil {
				order = append(order, part)
			}
			sums[part] = append(sums[part], total)
		}
		total.mean, total.weight = total.mean/max(n, 1), n/variance
	}
	for range sweeps {
		for _, part := range order {
			weight := configuredWeight / square(part)
			pull := weight * (f.configured[part] - f.mean[part])
			for _, s := range sums[part] {
				pull, weight = pull+s.weight*(s.mean-f.expected(s.parts)), weight+s.weight
			}
			f.mean[part] = max(0, f.mean[part]+pull/weight)
		}
	}
}

// measured counts, for each part, the samples in which every other part is measured without it.
func (f *fit) measured() map[Part]int {
	known := map[Part]int{}
	for more := true; more; {
		counts := map[Part]int{}
		for _, s := range f.samples {
			open := slices.DeleteFunc(slices.Clone(s.parts), func(part Part) bool { return known[part] >= part.needs() })
			if len(open) == 1 && !s.leftOut {
				counts[open[0]]++
			}
		}
		more = false
		for part, n := range counts {
			known[part], more = n, more || n >= part.needs()
		}
	}
	return known
}

// spread is the deviation over the mean of the samples that are one chosen part alone.
func (f *fit) spread(chosen func(Part) bool) (spread float64, known bool) {
	const least = 30
	squares, weight, n := 0.0, 0.0, 0
	for _, s := range f.samples {
		if mean := f.mean[s.parts[0]]; len(s.parts) == 1 && !s.leftOut && chosen(s.parts[0]) {
			squares, weight, n = squares+squared(s.minutes-mean), weight+mean*mean, n+1
		}
	}
	if n < least || weight == 0 {
		return 0, false
	}
	return math.Round(100*math.Sqrt(squares/weight)) / 100, true
}

func squared(x float64) float64 { return x * x }

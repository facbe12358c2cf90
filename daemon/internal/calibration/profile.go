package calibration

import (
	"math"
	"slices"
	"time"

	"drayd/solver/model"
)

// The week is cut into bins: each half hour of a weekday, and then of the weekend.
const (
	binLength  model.Minutes = 30
	binsInADay               = int(model.Day / binLength)
	bins                     = 2 * binsInADay
)

var dayKinds = [2]struct {
	days    model.Weekdays
	typical time.Weekday
}{{0b0111110, time.Wednesday}, {0b1000001, time.Saturday}}

func startOfBin(bin int) model.Minutes { return model.Minutes(bin%binsInADay) * binLength }

// evidence has, for each bin, its share of the samples that were at work in it, and of how many times as long as expected they took.
type evidence struct {
	samples, ratios [bins]float64
	count, squares  float64
}

// add goes by the expected length, since the real one would put slow samples in later bins.
func (e *evidence) add(start time.Time, expected, took float64) {
	day, from := start.Weekday(), float64(60*start.Hour()+start.Minute())
	for at, end := from, from+expected; at < end; {
		half := int(at) / int(binLength)
		until, bin := min(end, float64((half+1)*int(binLength))), half%binsInADay
		if !dayKinds[0].days.Has((day + time.Weekday(half/binsInADay)) % 7) {
			bin += binsInADay
		}
		share := (until - at) / expected
		e.samples[bin], e.ratios[bin], at = e.samples[bin]+share, e.ratios[bin]+share*took/expected, until
	}
	e.count, e.squares = e.count+1, e.squares+squared(took/expected-1)
}

// profile is a site's factor in each bin. A terminal's own is on top of that of all terminals.
type profile struct {
	site                model.Site
	factors, configured [bins]float64
	measured            [bins]bool
}

func newProfile(site model.Site, network *model.Network) *profile {
	p := &profile{site: site}
	for bin := range bins {
		day, middle := dayKinds[bin/binsInADay].typical, startOfBin(bin)+binLength/2
		p.configured[bin] = float64(network.FactorAt(site, day, middle))
		if site != site.All() {
			p.configured[bin] /= float64(network.FactorAt(site.All(), day, middle))
		}
	}
	p.factors = p.configured
	return p
}

func (p *profile) isMeasured() bool { return slices.Contains(p.measured[:], true) }

// refit has each run of like bins take the factor that its samples show, if that is surely not the configured one.
func (p *profile) refit(e *evidence) {
	const (
		leastInBin = 6
		// A factor is believed if it is so many standard errors, and so large a share, from the configured one.
		sure, notable = 3.5, 0.07
	)
	var found []level
	for bin := range bins {
		p.measured[bin] = e.samples[bin] >= leastInBin
		if p.measured[bin] {
			found = append(found, level{[]int{bin}, math.Log(max(0.1, p.factors[bin]*e.ratios[bin]/e.samples[bin]) / p.configured[bin]), e.samples[bin]})
		}
	}
	p.factors = p.configured
	if len(found) == 0 {
		return
	}
	variance := max(e.squares/e.count, 0.001)
	levels := joinLevels(found, sure*sure*variance)
	// The usual times take up whatever all hours have in common.
	usual := middleOf(levels)
	for _, l := range levels {
		if off := math.Abs(l.log - usual); off > notable && off > sure*math.Sqrt(variance/l.samples) {
			for _, bin := range l.bins {
				p.factors[bin] *= math.Exp(l.log - usual)
			}
		}
	}
}

// level is a run of bins with the logarithm of one factor.
type level struct {
	bins         []int
	log, samples float64
}

// joinLevels joins the likest neighbours, for as long as that adds less than so much to the squared error.
func joinLevels(levels []level, most float64) []level {
	for {
		best, least := -1, most
		for i, b := range levels[1:] {
			a := levels[i]
			touch := a.bins[len(a.bins)-1]+1 == b.bins[0] && b.bins[0] != binsInADay
			if added := squared(a.log-b.log) * a.samples * b.samples / (a.samples + b.samples); touch && added < least {
				best, least = i, added
			}
		}
		if best < 0 {
			return levels
		}
		a, b := levels[best], levels[best+1]
		levels = slices.Replace(levels, best, best+2, level{slices.Concat(a.bins, b.bins), (a.log*a.samples + b.log*b.samples) / (a.samples + b.samples), a.samples + b.samples})
	}
}

// middleOf returns the median over the bins.
func middleOf(levels []level) float64 {
	var logs []float64
	for _, l := range levels {
		logs = append(logs, slices.Repeat([]float64{l.log}, len(l.bins))...)
	}
	slices.Sort(logs)
	return logs[len(logs)/2]
}

// unmeasured returns rows with no factor.
func (p *profile) unmeasured() []model.RushHour {
	rows := rowsOf(p.site, func(bin int) (float64, bool) { return 1, !p.measured[bin] })
	for i := range rows {
		rows[i].Factor = 0
	}
	return rows
}

// rowsOf has a row for each run of the chosen bins whose factors round to the same.
func rowsOf(site model.Site, factorIn func(bin int) (factor float64, chosen bool)) (rows []model.RushHour) {
	for bin := range bins {
		factor, chosen := factorIn(bin)
		if !chosen {
			continue
		}
		row := model.RushHour{Where: site, Days: dayKinds[bin/binsInADay].days, Start: startOfBin(bin), End: startOfBin(bin) + binLength}
		row.Factor = min(max(model.Factor(math.Round(20*factor)/20), model.LeastFactor), model.MostFactor)
		if last := len(rows) - 1; last >= 0 && rows[last].Days == row.Days && rows[last].End == row.Start && rows[last].Factor == row.Factor {
			rows[last].End = row.End
		} else {
			rows = append(rows, row)
		}
	}
	return rows
}

package calibration

import (
	"math"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// A time is a part's usual one, times the factor of the hour for all roads or all terminals, times a terminal's own.
// Each is fitted in turn to what the others leave.

type rushFit struct {
	*fit
	port trip.Port
	// configuredHours has the port's rush hours as they were.
	configuredHours model.Network
	// profiles has all roads', all terminals', and then each terminal's own.
	profiles []*profile
}

// fitWithRushHours leaves those that it finds in the calibration's network.
func (c *Calibration) fitWithRushHours(samples []sample, calendar model.Calendar) *fit {
	const rounds, sharpenings = 4, 4
	configured := func(part Part) float64 { return float64(*minutesOf(&c.Network, part)) }
	r := &rushFit{fit: newFit(samples, configured), port: trip.Port{Network: &c.Network, Calendar: calendar}, configuredHours: c.Network}
	r.profiles = []*profile{newProfile(model.Site{Road: true}, &c.Network), newProfile(model.Site{}, &c.Network)}
	for _, terminal := range c.Network.Terminals {
		r.profiles = append(r.profiles, newProfile(model.Site{From: terminal.Code}, &c.Network))
	}
	for round := range rounds {
		if len(c.Network.RushHours) > 0 {
			r.takeOutRushHours()
			r.fit = newFit(samples, configured)
		} else if round > 0 {
			break
		}
		for range sharpenings {
			r.refit(r.profiles[:2])
			r.refit(r.profiles[2:])
		}
	}
	r.takeOutRushHours()
	c.Unmeasured = append(r.profiles[0].unmeasured(), r.profiles[1].unmeasured()...)
	return newFit(samples, configured)
}

// expectedThen returns how long a sample should have taken, from when it began.
func (r *rushFit) expectedThen(s *sample) float64 {
	end := float64(s.took.Start)
	for i, part := range s.parts {
		end = r.port.EndOfWork(s.sites[i], end, r.mean[part])
	}
	return end - float64(s.took.Start)
}

func (r *rushFit) takeOutRushHours() {
	for i := range r.samples {
		s := &r.samples[i]
		s.minutes = float64(s.took.Length())
		if then := r.expectedThen(s); then > 0 && len(r.port.Network.RushHours) > 0 {
			s.minutes *= r.expected(s.parts) / then
		}
	}
}

func (r *rushFit) refit(profiles []*profile) {
	const shortest = 5
	bySite := map[model.Site]*evidence{}
	for _, p := range profiles {
		bySite[p.site] = &evidence{}
	}
	for i := range r.samples {
		s := &r.samples[i]
		if s.leftOut || len(s.parts) > 1 || r.mean[s.parts[0]] < shortest || r.hasOwnRoadHours(s.sites[0]) {
			continue
		}
		for _, site := range []model.Site{s.sites[0], s.sites[0].All()} {
			if e := bySite[site]; e != nil {
				e.add(s.took.Start.In(r.port.Calendar.Zone), r.expectedThen(s), float64(s.took.Length()))
			}
		}
	}
	for _, p := range profiles {
		p.refit(bySite[p.site])
	}
	r.port.Network.RushHours = r.rows()
}

func (r *rushFit) hasOwnRoadHours(site model.Site) bool {
	return site.Road && slices.ContainsFunc(r.configuredHours.RushHours, func(rush model.RushHour) bool { return rush.Where == site })
}

// rows keeps those of any site of which nothing is measured, such as a single road.
func (r *rushFit) rows() []model.RushHour {
	rows := slices.Clone(r.configuredHours.RushHours)
	terminals := r.profiles[1]
	for _, p := range r.profiles {
		if !p.isMeasured() {
			continue
		}
		rows = slices.DeleteFunc(rows, func(rush model.RushHour) bool { return rush.Where == p.site })
		rows = append(rows, rowsOf(p.site, func(bin int) (float64, bool) {
			if p.site == p.site.All() {
				return p.factors[bin], math.Abs(p.factors[bin]-1) > 0.025
			}
			return p.factors[bin] * terminals.factors[bin], p.factors[bin] != 1
		})...)
	}
	return rows
}

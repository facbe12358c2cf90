package trip

import (
	"math"
	"time"

	"drayd/solver/model"
)

// In a rush hour, work advances more slowly, minute by minute. So a step is slowed only from when the rush begins, and leaving later
// never means arriving earlier. Each step ends on a whole minute.

// rush is the rush hours that bear on a step. The zero value has none.
type rush struct {
	network *model.Network
	// site is that of all roads or terminals, unless the step's has hours of its own.
	site model.Site
	zone *time.Location
}

func (p Port) rushAt(site model.Site) (r rush) {
	for _, hour := range p.Network.RushHours {
		switch hour.Where {
		case site:
			return rush{p.Network, site, p.Calendar.Zone}
		case site.All():
			r = rush{p.Network, site.All(), p.Calendar.Zone}
		}
	}
	return r
}

func (r rush) bears(hour model.RushHour) bool {
	return hour.Where == r.site || hour.Where == r.site.All()
}

// spell returns the factor in a minute, and a period around that in which it stays the same.
func (r rush) spell(minute model.Instant) (model.Factor, model.Period) {
	local := minute.In(r.zone)
	hour, minutes, _ := local.Clock()
	clock, since, until := model.Minutes(60*hour+minutes), model.Minutes(0), model.Day
	for _, rushHour := range r.network.RushHours {
		if !r.bears(rushHour) {
			continue
		}
		for _, edge := range [...]model.Minutes{rushHour.Start, rushHour.End % model.Day} {
			if edge <= clock {
				since = max(since, edge)
			} else {
				until = min(until, edge)
			}
		}
	}
	period := model.Period{Start: minute.Add(since - clock), End: minute.Add(until - clock)}
	// The wall clock jumps where summer time begins or ends.
	changed, changes := local.ZoneBounds()
	if !changed.IsZero() {
		period.Start = min(minute, max(period.Start, model.InstantOf(changed)))
	}
	if !changes.IsZero() && model.InstantOf(changes) > minute {
		period.End = min(period.End, model.InstantOf(changes))
	}
	return r.network.FactorAt(r.site, local.Weekday(), clock), period
}

// minutesFor returns how many of those at hand are spent on the work.
func minutesFor(work, pace model.Work, atHand model.Minutes) model.Minutes {
	return model.Minutes(min((work+pace-1)/pace, model.Work(atHand)))
}

func (r rush) end(start model.Instant, usual model.Minutes) model.Instant {
	for left := model.WorkOf(usual); left > 0; {
		factor, spell := r.spell(start)
		spent := minutesFor(left, factor.Pace(), spell.End.Sub(start))
		start, left = start.Add(spent), left-model.Work(spent)*factor.Pace()
	}
	return start
}

func (r rush) latestStart(end model.Instant, usual model.Minutes) model.Instant {
	for left := model.WorkOf(usual); left > 0; {
		factor, spell := r.spell(end - 1)
		spent := minutesFor(left, factor.Pace(), end.Sub(spell.Start))
		end, left = end.Add(-spent), left-model.Work(spent)*factor.Pace()
	}
	return end
}

// exactEnd is end for times that are no whole minutes.
func (r rush) exactEnd(start, usual float64) float64 {
	for {
		factor, spell := r.spell(model.Instant(math.Floor(start)))
		atHand := float64(spell.End) - start
		if usual*float64(factor) <= atHand {
			return start + usual*float64(factor)
		}
		start, usual = float64(spell.End), usual-atHand/float64(factor)
	}
}

func (r rush) least(usual model.Minutes) model.Minutes {
	factor := model.Factor(1)
	for _, hour := range r.network.RushHours {
		if r.bears(hour) {
			factor = min(factor, hour.Factor)
		}
	}
	return minutesFor(model.WorkOf(usual), factor.Pace(), usual)
}

// Varies reports whether the step takes longer at some times than at others.
func (s Step) Varies() bool { return s.rush.network != nil && s.usual > 0 }

// Pace is the same for any steps of one port that take as long as each other whenever they start.
type Pace struct {
	usual  model.Minutes
	site   model.Site
	varies bool
}

// Pace returns the step's.
func (s Step) Pace() Pace { return Pace{s.usual, s.rush.site, s.Varies()} }

// Ends returns End for each start in the period.
func (s Step) Ends(starts model.Period) []model.Instant {
	ends := make([]model.Instant, starts.Length())
	if !s.Varies() {
		for start := range ends {
			ends[start] = s.End(starts.Start + model.Instant(start))
		}
		return ends
	}
	var paces []model.Work
	for at, last := starts.Start, s.End(starts.End); at < last; {
		factor, spell := s.rush.spell(at)
		for ; at < min(last, spell.End); at++ {
			paces = append(paces, factor.Pace())
		}
	}
	end, left := 0, model.WorkOf(s.usual)
	for start := range ends {
		for ; left > 0; end++ {
			left -= paces[end]
		}
		ends[start], left = starts.Start+model.Instant(end), left+paces[start]
	}
	return ends
}

// EndOfWork returns when work at a site is over, in minutes since the epoch, if it usually takes so long.
func (p Port) EndOfWork(site model.Site, start, usual float64) float64 {
	if r := p.rushAt(site); r.network != nil {
		return r.exactEnd(start, usual)
	}
	return start + usual
}

// Spell is a time in which work at a site is slower, or quicker, than usual.
type Spell struct {
	model.Period
	Factor model.Factor
}

// Spells returns a site's, in order, as far as they lie in the period.
func (p Port) Spells(site model.Site, within model.Period) (spells []Spell) {
	r := p.rushAt(site)
	for at := within.Start; r.network != nil && at < within.End; {
		factor, period := r.spell(at)
		period = model.Period{Start: at, End: min(period.End, within.End)}
		switch last := len(spells) - 1; {
		case last >= 0 && spells[last].End == at && spells[last].Factor == factor:
			spells[last].End = period.End
		case factor != 1:
			spells = append(spells, Spell{period, factor})
		}
		at = period.End
	}
	return spells
}

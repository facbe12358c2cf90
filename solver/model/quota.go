package model

import "drayd/internal/say"

// Visit is the start of a loading, an unloading, or the work at a stop on the way. A pair makes one.
type Visit struct {
	Terminal TerminalCode `json:"terminal"`
	At       Instant      `json:"at"`
}

// HourOf returns the start of the clock hour that has t.
func (c Calendar) HourOf(t Instant) Instant { return t - Instant(t.In(c.Zone).Minute()) }

// Visits returns those of one trip, which is a leg or the two legs of a pair, at terminals that have a quota.
func (p *Problem) Visits(trip []Leg) (visits []Visit) {
	leg := trip[0]
	if leg.Kind != Loaded {
		return nil
	}
	if p.Network.Has(leg.From) && p.Network.Terminal(leg.From).VisitsPerHour > 0 {
		visits = append(visits, Visit{leg.From, leg.Start})
	}
	if leg.Via != "" && p.Network.HasAll(leg.Places()) && p.Network.Terminal(leg.Via).VisitsPerHour > 0 {
		visits = append(visits, Visit{leg.Via, p.approachOf(leg, 0).stop.Start})
	}
	if p.Network.Has(leg.To) && p.Network.Terminal(leg.To).VisitsPerHour > 0 {
		visits = append(visits, Visit{leg.To, p.unloadingOf(leg, p.Rules.Pairs.Extra*Minutes(len(trip)-1)).Start})
	}
	return visits
}

func (v *verifier) quotas(legs []Leg) {
	counts := map[Visit]int{}
	count := func(visit Visit) (Visit, int) {
		visit.At = v.Calendar.HourOf(visit.At)
		counts[visit]++
		return visit, counts[visit]
	}
	for _, visit := range v.Booked {
		count(visit)
	}
	for _, leg := range legs {
		trip := v.trips[leg.trip()]
		if len(trip) == 0 || trip[0] != leg {
			continue
		}
		for _, visit := range v.Visits(trip) {
			if hour, n := count(visit); n > v.Network.Terminal(hour.Terminal).VisitsPerHour {
				v.legFault(leg, say.Of("verify.over_quota", "visit", n, "terminal", hour.Terminal, "hour", v.Calendar.Format(hour.At)))
			}
		}
	}
}

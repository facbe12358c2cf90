package model

import "drayd/internal/say"

// sheet checks one driver's legs against the limits on duty and the rule for breaks.
func (v *verifier) sheet(truck Truck, legs []Leg) {
	first, last := legs[0], legs[len(legs)-1]
	if truck.OnDutySince < first.Shift {
		truck.OnDutySince, truck.HadBreak, truck.RestedAt, truck.Driven = first.Start, false, 0, 0
	}
	if limit := v.Rules.MaxDuty; limit > 0 && last.End.Sub(truck.OnDutySince) > limit {
		v.legFault(last, say.Of("verify.long_duty", "length", limit))
	}
	switch {
	case v.Rules.Break.After > 0 && v.Rules.Break.OnlyDriving:
		v.timeAtTheWheel(truck.Driven, legs)
	case v.Rules.Break.After > 0:
		v.stretches(max(truck.OnDutySince, truck.RestedAt), legs)
	case v.Rules.Break.Length > 0:
		v.breakAtSetHours(truck, legs)
	}
}

func (v *verifier) stretches(rested Instant, legs []Leg) {
	limit := v.Rules.Break.After
	for i, leg := range legs {
		worked := leg.End.Sub(rested)
		if leg.Kind == OnBreak {
			worked, rested = leg.Start.Sub(rested), leg.End
		}
		// A driver whom a delay has kept too long can do no better than rest at once.
		restsAtOnce := i == 0 && leg.Kind == OnBreak
		if worked > limit && !restsAtOnce {
			v.legFault(leg, say.Of("verify.long_stretch", "length", limit))
		}
	}
}

func (v *verifier) timeAtTheWheel(driven Minutes, legs []Leg) {
	rule := v.Rules.Break
	for i, leg := range legs {
		if leg.Kind == OnBreak {
			driven = 0
		}
		places := leg.Places()
		if !v.Network.HasAll(places) || i > 0 && leg.SharesWith(legs[i-1]) {
			continue
		}
		most := driven
		for part, to := range places[1:] {
			// A stop on the way that lasts as long as the break is one.
			if part > 0 && v.workAtStop(leg.Shape) >= rule.Length {
				driven = 0
			}
			driven += v.Network.Road(places[part], to).Time
			most = max(most, driven)
		}
		if most > rule.After {
			v.legFault(leg, say.Of("verify.long_drive", "length", rule.After))
		}
	}
}

func (v *verifier) breakAtSetHours(truck Truck, legs []Leg) {
	rule, last, taken := v.Rules.Break, legs[len(legs)-1], truck.HadBreak
	earliest, latest := last.Shift.Add(rule.Earliest), last.Shift.Add(rule.Latest)
	for _, leg := range legs {
		if leg.Kind == OnBreak {
			v.require(leg, leg.Start >= earliest && leg.Start <= latest, "verify.break_out_of_hours")
			v.require(leg, !taken, "verify.second_break")
			taken = true
		}
	}
	v.require(last, taken || truck.OnDutySince >= earliest || last.End <= latest, "verify.no_break")
}

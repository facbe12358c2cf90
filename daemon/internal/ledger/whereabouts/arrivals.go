package whereabouts

import (
	"cmp"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// arrivals tells what each of a move's was for. One that does not say is for the earliest step that nothing rules out.
type arrivals struct {
	facts        []store.Fact
	leg          model.Leg
	steps        trip.Trip
	loaded, left model.Instant
}

// call is a place at which a trip has work, and when its sheet starts that.
type call struct {
	purpose store.Purpose
	place   model.TerminalCode
	printed model.Instant
}

// PurposeOf returns what one of the arrivals among a move's facts is taken to be for.
func PurposeOf(arrival store.Fact, facts []store.Fact, leg model.Leg, steps trip.Trip) store.Purpose {
	p := OfMove(facts, leg, steps)
	return arrivals{facts, leg, steps, p.Loaded, p.LeftStop}.purposeOf(arrival)
}

func (a arrivals) purposeOf(arrival store.Fact) store.Purpose {
	switch {
	case arrival.Purpose != "":
		return arrival.Purpose
	case a.leg.Via != "":
		return a.callOf(arrival).purpose
	case a.isAtDestination(arrival):
		return store.ToUnload
	}
	return store.ToLoad
}

// isAtDestination is for a trip with no stop.
func (a arrivals) isAtDestination(arrival store.Fact) bool {
	switch {
	case arrival.Place != "":
		return arrival.Place == a.leg.To
	case a.loaded != 0:
		return arrival.Happened > a.loaded
	}
	first := model.Never
	for _, fact := range a.facts {
		if fact.Kind == store.FactArrived {
			first = min(first, fact.Happened)
		}
	}
	return isTimeEnough(arrival.Happened.Sub(first), a.steps.Unloading().LatestStart(a.leg.End).Sub(a.leg.Start))
}

// isTimeEnough reports whether a truck may have come as far as its sheet gives it so long for.
func isTimeEnough(took, printed model.Minutes) bool { return took >= printed*2/3 }

// callsFor returns, in order, those that an arrival could be by what it says itself.
func (a arrivals) callsFor(arrival store.Fact) []call {
	printed := model.Period{Start: a.leg.Start, End: a.leg.End}
	starts := a.steps.StepStarts(printed)
	all := []call{{store.ToLoad, a.leg.From, starts[0]}, {store.ToStop, a.leg.Via, a.steps.StayIn(printed).Start}, {store.ToUnload, a.leg.To, starts[len(starts)-1]}}
	some := slices.DeleteFunc(slices.Clone(all), func(c call) bool {
		return arrival.Purpose != "" && c.purpose != arrival.Purpose || arrival.Purpose == "" && arrival.Place != "" && c.place != arrival.Place
	})
	if len(some) == 0 {
		return all
	}
	return some
}

// callOf is for a trip with a stop.
func (a arrivals) callOf(arrival store.Fact) call {
	calls := a.callsFor(arrival)
	if len(calls) == 1 {
		return calls[0]
	}
	if possible := slices.DeleteFunc(slices.Clone(calls), func(c call) bool { return a.rulesOut(c.purpose, arrival.Happened) }); len(possible) > 0 {
		calls = possible
	}
	before := latest(standing(a.facts, func(f store.Fact) bool { return f.Kind == store.FactArrived && f.Happened < arrival.Happened }))
	// With nothing else to go by, a truck at a place that it comes to twice is taken to keep to its sheet.
	last, lastAt := calls[0], calls[0].printed
	if before.Kind != "" {
		last, lastAt = a.callOf(before), before.Happened
	} else if arrival.Place == "" {
		return last
	}
	for _, c := range calls {
		if rank(c.purpose) > rank(last.purpose) && isTimeEnough(arrival.Happened.Sub(lastAt), c.printed.Sub(last.printed)) {
			return c
		}
	}
	return calls[max(0, slices.IndexFunc(calls, func(c call) bool { return rank(c.purpose) >= rank(last.purpose) }))]
}

func rank(purpose store.Purpose) int { return slices.Index(store.Purposes(), purpose) }

// rulesOut goes by the steps that are in no doubt.
func (a arrivals) rulesOut(purpose store.Purpose, at model.Instant) bool {
	if a.loaded != 0 && (at > a.loaded) == (purpose == store.ToLoad) || a.left != 0 && (at > a.left) != (purpose == store.ToUnload) {
		return true
	}
	return slices.ContainsFunc(a.facts, func(other store.Fact) bool {
		if other.Kind != store.FactArrived {
			return false
		}
		sure := a.callsFor(other)
		order := cmp.Compare(rank(sure[0].purpose), rank(purpose))
		return len(sure) == 1 && order != 0 && order != cmp.Compare(other.Happened, at)
	})
}

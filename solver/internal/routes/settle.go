package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

func isBreak(leg model.Leg) bool { return leg.Kind == model.OnBreak }

// line is a leg whose times may yet be put off.
type line struct {
	length timing.Length
	model.Leg
}

func (l line) isBreak() bool { return isBreak(l.Leg) }

// settle puts off the starts of a sheet, whose legs are as early as they can be, just as far as its limits need.
// begun says that its driver is at work already.
func (in *Instance) settle(sheet []line, begun bool) {
	rules := &in.problem.Rules
	if len(sheet) == 0 || !in.Rules.Limited() {
		return
	}
	for moved := true; moved; {
		moved = rules.MaxDuty > 0 && !begun && in.putOff(sheet, sheet[len(sheet)-1].End.Add(-rules.MaxDuty))
		for first, last := range stretches(sheet) {
			if rules.Break.After > 0 && (first > 0 || !begun) {
				moved = in.putOff(sheet[first:], sheet[last].End.Add(-rules.Break.After)) || moved
			}
		}
	}
	// A stretch counts from the end of the break before it, which so takes in the wait.
	for first, last := range stretches(sheet) {
		if first > 0 && rules.Break.After > 0 {
			sheet[first-1].End = max(sheet[first-1].End, sheet[last].End.Add(-rules.Break.After))
		}
	}
}

// stretches yields the first and last leg of each run with no break.
func stretches(sheet []line) func(yield func(first, last int) bool) {
	return func(yield func(first, last int) bool) {
		for first := 0; first < len(sheet); first++ {
			length := slices.IndexFunc(sheet[first:], line.isBreak)
			if length < 0 {
				length = len(sheet) - first
			}
			if length > 0 && !yield(first, first+length-1) {
				return
			}
			first += length
		}
	}
}

// putOff starts the first leg no sooner than a time, and moves the others as far as it must.
func (in *Instance) putOff(legs []line, start model.Instant) (moved bool) {
	for i := 0; i < len(legs) && legs[i].Start < start; i++ {
		legs[i].Start, legs[i].End = start, in.Instant(legs[i].length.End(in.time(start)))
		start, moved = legs[i].End, true
	}
	return moved
}

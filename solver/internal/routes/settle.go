package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

func isBreak(leg model.Leg) bool { return leg.Kind == model.OnBreak }

// line is a line of a sheet, whose start may yet be put off as far as latest.
type line struct {
	// activity is its number in the course. A break has that of the one which follows it.
	activity           int
	isBreak            bool
	length             timing.Length
	start, end, latest Time
}

// sheets has a course's lines by shift.
type sheets [model.MostShifts][]line

// addBackwards takes activity k, which comes before all that it has so far.
func (s *sheets) addBackwards(day *Day, k int, step *timing.Step, length timing.Length, rest, end Time) {
	if length.Duration == 0 {
		return
	}
	sheet := &s[day.shiftAt(step.Start)]
	*sheet = append(*sheet, line{k, false, length, step.Start, step.After.At, min(step.Latest, length.LatestStart(end))})
	if step.Break != timing.NoBreak {
		*sheet = append(*sheet, line{k, true, timing.Length{Duration: rest}, step.Break, step.Break + rest, timing.Forever})
	}
}

// finish puts the lines in order, and settles them. It reports false if they break a limit, which only rush hours can make them do.
func (s *sheets) finish(rules *timing.Rules) bool {
	ok := true
	for _, sheet := range s {
		slices.Reverse(sheet)
		ok = ok && settle(sheet, rules)
	}
	return ok
}

// sheetsOf returns the finished lines of a way through the course. They are good until the next call.
func (w *walker) sheetsOf(last int32) (_ *sheets, keepsLimits bool) {
	for s := range w.sheets {
		w.sheets[s] = w.sheets[s][:0]
	}
	for k, i := 2*len(w.loads), last; i > 0; k, i = k-1, w.ways[i].before {
		w.sheets.addBackwards(w.day, k, &w.ways[i].Step, w.length(k), w.in.Rules.Break, w.end)
	}
	return &w.sheets, w.sheets.finish(&w.in.Rules)
}

// settle puts off the starts of a sheet, whose lines are as early as they can be, just as far as its limits need. It reports whether that keeps them.
func settle(sheet []line, rules *timing.Rules) bool {
	if len(sheet) == 0 || !rules.Limited() {
		return true
	}
	limitsStretch := rules.BreakAfter > 0 && !rules.OnlyDriving
	for moved := true; moved; {
		moved = rules.MaxDuty > 0 && putOff(sheet, sheet[len(sheet)-1].end-rules.MaxDuty)
		for first, last := range stretches(sheet) {
			moved = limitsStretch && putOff(sheet[first:], sheet[last].end-rules.BreakAfter) || moved
		}
		if moved && slices.ContainsFunc(sheet, func(l line) bool { return l.start > l.latest }) {
			return false
		}
	}
	// A stretch counts from the end of the break before it, which so takes in the wait.
	for first, last := range stretches(sheet) {
		if first > 0 && limitsStretch {
			sheet[first-1].end = max(sheet[first-1].end, sheet[last].end-rules.BreakAfter)
		}
	}
	return true
}

// stretches yields the first and last line of each run with no break.
func stretches(sheet []line) func(yield func(first, last int) bool) {
	return func(yield func(first, last int) bool) {
		for first := 0; first < len(sheet); first++ {
			length := slices.IndexFunc(sheet[first:], func(l line) bool { return l.isBreak })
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

// putOff starts the first line no sooner than a time, and moves the others as far as it must.
func putOff(lines []line, start Time) (moved bool) {
	for i := 0; i < len(lines) && lines[i].start < start; i++ {
		lines[i].start, lines[i].end = start, lines[i].length.End(start)
		start, moved = lines[i].end, true
	}
	return moved
}

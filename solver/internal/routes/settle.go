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

// sheetsOf returns, by shift, the lines of a way through the course, settled. They are good until the next call.
// It reports false if they break a limit, which only rush hours can make them do.
func (w *walker) sheetsOf(last int32) (sheets *[model.MostShifts][]line, ok bool) {
	for s := range w.sheets {
		w.sheets[s] = w.sheets[s][:0]
	}
	for k, i := 2*len(w.loads), last; i > 0; k, i = k-1, w.ways[i].before {
		step, length := &w.ways[i].Step, w.length(k)
		if length.Duration == 0 {
			continue
		}
		sheet := &w.sheets[w.day.shiftAt(step.Start)]
		*sheet = append(*sheet, line{k, false, length, step.Start, step.After.At, min(step.Latest, length.LatestStart(w.end))})
		if rest := (timing.Length{Duration: w.in.Rules.Break}); step.Break != timing.NoBreak {
			*sheet = append(*sheet, line{k, true, rest, step.Break, rest.End(step.Break), timing.Forever})
		}
	}
	ok = true
	for _, sheet := range w.sheets {
		slices.Reverse(sheet)
		ok = ok && settle(sheet, &w.in.Rules)
	}
	return &w.sheets, ok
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

package timing

import (
	"cmp"
	"slices"
)

// Activity is a drive or a loaded move: one unbroken stretch within a shift.
type Activity struct {
	Length
	Release, LastStart Time
	Wheel
	// Closed lists, in order, the starts at which handling would meet a closed gate.
	Closed []Span
	// Tiers are the last starts before each rise in its cost. To keep a limit, it is never put off past one unawares.
	Tiers []Time
}

// Drive returns the activity of driving empty.
func Drive(length Length) Activity {
	return Activity{Length: length, LastStart: Forever, Wheel: Wheel{Driving: length.Usual()}}
}

// Merge sorts spans, and joins those that touch.
func Merge(spans []Span) []Span {
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	var merged []Span
	for _, s := range spans {
		if last := len(merged) - 1; last >= 0 && s.From <= merged[last].Until {
			merged[last].Until = max(merged[last].Until, s.Until)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

// Without returns what is left of a span once others are taken out.
func (s Span) Without(busy []Span) (free []Span) {
	for _, out := range append(Merge(busy), Span{s.Until, Forever}) {
		if until := min(out.From, s.Until); s.From < until {
			free = append(free, Span{s.From, until})
		}
		s.From = max(s.From, out.Until)
	}
	return free
}

// Regular reports whether each start in its window is like any other.
func (a *Activity) Regular() bool { return a.Pace == nil && len(a.Closed) == 0 && len(a.Tiers) == 0 }

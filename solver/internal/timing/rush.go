package timing

// earliestByHour returns the first start from t on that is not closed and crosses no handover, and its end.
func (s *Stint) earliestByHour(pace *Pace, closed []Span, t Time) (start, end Time) {
	for {
		for ; len(closed) > 0 && closed[0].From <= t; closed = closed[1:] {
			t = max(t, closed[0].Until)
		}
		end = pace.end(t)
		next := s.begin(t, end-t)
		switch {
		case next == t:
			return t, end
		// It may be quick enough for the middle shift, though it would not be at its present pace.
		case t < s.first.Until:
			t = s.first.Until
		default:
			t = next
		}
	}
}

// latestByHour returns the last such start up to t.
func (s *Stint) latestByHour(pace *Pace, closed []Span, t Time) Time {
	for {
		tried := t
		for ; len(closed) > 0 && t < closed[len(closed)-1].Until; closed = closed[:len(closed)-1] {
			t = min(t, closed[len(closed)-1].From-1)
		}
		for _, cut := range [...]Span{s.second, s.first} {
			if cut.From < Forever && t < cut.Until {
				t = min(t, pace.latestStart(cut.From))
			}
		}
		if t == tried || len(closed) == 0 {
			return t
		}
	}
}

// An allowance counts on an activity taking as long however far its start is put off. Where that depends on the hour, the starts are
// taken in runs for which it nearly does, and the allowance is charged the longest of a run, or hopefully the shortest.

// nearly is the most by which the lengths of a run differ.
const nearly Time = 10

// likeStarts returns the last start of the run that begins with one, and what each allowance is charged for it.
func (t *attempt) likeStarts(c Clock, start, latest Time) (last, onSheet, inStretch Time) {
	// An allowance that has little left of its own cannot put the start off far.
	sheetReach, stretchReach := c.Sheet.By-c.Sheet.Left, c.Stretch.By-c.Stretch.Left
	shortest := t.activity.End(start) - start
	longest, onSheet, inStretch := shortest, shortest, shortest
	for next := start + 1; next <= min(latest, max(sheetReach, stretchReach)); next++ {
		length := t.activity.End(next) - next
		shortest, longest = min(shortest, length), max(longest, length)
		if longest-shortest > nearly {
			return next - 1, onSheet, inStretch
		}
		charged := longest
		if t.Hopeful {
			charged = shortest
		}
		if next <= sheetReach {
			onSheet = charged
		}
		if next <= stretchReach {
			inStretch = charged
		}
	}
	return latest, onSheet, inStretch
}

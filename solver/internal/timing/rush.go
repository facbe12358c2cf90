package timing

import "slices"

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

// charge returns what an allowance pays for an activity that starts at a time, and could be put off until latest.
// Whether a sheet that is put off into other hours really keeps its limits shows only once it is whole.
func (r *Rules) charge(a Allowance, pace *Pace, start, latest Time) Time {
	// An allowance that has little left of its own cannot put the start off far.
	latest = min(latest, a.By-a.Left)
	if r.Hopeful && latest > start {
		return pace.leastBetween(start, latest)
	}
	return pace.end(start) - start
}

// leastBetween returns a length that no start from first to last beats.
func (p *Pace) leastBetween(first, last Time) (least Time) {
	for _, stage := range p.Stages {
		first, last = max(first, stage.Opens), max(last, stage.Opens)
		if first < 0 || int(last) >= len(stage.ends) {
			return least
		}
		least += slices.Min(stage.leastByBlock[first/block : last/block+1])
		first, last = stage.ends[first], stage.ends[last]
	}
	return least
}

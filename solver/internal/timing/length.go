package timing

// Length is how long a drive or a loaded move takes.
type Length struct {
	// Duration is the least that it can take and, with no Pace, what it always does.
	Duration Time
	Pace     *Pace
}

// End returns when it is over, if it starts at a time. A later start never has an earlier end.
func (l Length) End(start Time) Time {
	if l.Pace == nil {
		return start + l.Duration
	}
	return l.Pace.end(start)
}

// LatestStart returns the last start from which it is over by a time.
func (l Length) LatestStart(end Time) Time {
	if l.Pace == nil {
		return end - l.Duration
	}
	return l.Pace.latestStart(end)
}

// Usual returns what it takes outside any rush hour.
func (l Length) Usual() Time {
	if l.Pace == nil {
		return l.Duration
	}
	return l.Pace.Usual
}

// Pace is the steps of work whose length depends on the hour.
type Pace struct {
	Stages []Stage
	Usual  Time
}

// Stage is a step, which does not start before it Opens.
type Stage struct {
	*Table
	Opens Time
}

func (p *Pace) end(t Time) Time {
	for _, stage := range p.Stages {
		t = max(t, stage.Opens)
		if uint(t) < uint(len(stage.ends)) {
			t = stage.ends[t]
		} else {
			t = stage.endBeyond(t)
		}
	}
	return t
}

func (p *Pace) latestStart(t Time) Time {
	for i := len(p.Stages) - 1; i >= 0; i-- {
		stage := p.Stages[i]
		if uint(t-stage.firstEnd) < uint(len(stage.starts)) {
			t = stage.starts[t-stage.firstEnd]
		} else {
			t = stage.startBeyond(t)
		}
		if t < stage.Opens {
			return -Forever
		}
	}
	return t
}

// Table has one step's times, ready for the minutes of the horizon.
type Table struct {
	// ends are by start, from zero, and starts by end, from firstEnd.
	ends, starts           []Time
	firstEnd               Time
	endBeyond, startBeyond func(Time) Time
	// leastByBlock has the least length for each block of starts.
	leastByBlock []Time
}

const block = 20

// NewTable takes the end for each start from zero on, and how to work out an end and a latest start for other times.
func NewTable(ends []Time, end, latestStart func(Time) Time) *Table {
	t := &Table{ends: ends, endBeyond: end, startBeyond: latestStart}
	if len(ends) > 0 {
		t.firstEnd = ends[0]
	}
	for start, end := range ends {
		if start%block == 0 {
			t.leastByBlock = append(t.leastByBlock, Forever)
		}
		t.leastByBlock[start/block] = min(t.leastByBlock[start/block], end-Time(start))
	}
	for start := 1; start < len(ends); start++ {
		for range ends[start] - ends[start-1] {
			t.starts = append(t.starts, Time(start-1))
		}
	}
	return t
}

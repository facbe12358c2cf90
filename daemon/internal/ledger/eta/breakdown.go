package eta

import "drayd/store"

// cutAtBreakdown ends the line on which the truck broke down, unless it was delivered all the same.
func (t *tour) cutAtBreakdown(l *line) {
	l.BrokeDown = false
	for _, at := range t.Breakdowns {
		if l.Expected.Contains(at) && (l.Reported.Outcome == store.Failed || l.isOpen() && l.LastSeen <= at) {
			l.Expected.End, l.BrokeDown = at, l.isOpen()
		}
	}
}

// findBreakdownsUnderLoad marks a load that was last seen aboard a truck which then broke down. That it was due by then proves nothing.
func (t *tour) findBreakdownsUnderLoad() {
	for _, at := range t.Breakdowns {
		var last line
		for _, l := range t.lines {
			if l.LastSeen != 0 && l.LastSeen <= at {
				last = l
			}
		}
		if last.Line != nil && last.isOpen() && last.Reported.Aboard() && at < last.Expected.End.Add(longestWait) && at >= last.Expected.End {
			last.BrokeDown = true
		}
	}
}

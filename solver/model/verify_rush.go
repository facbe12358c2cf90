package model

// These go minute by minute, and so are a check on the quicker sums of the search.

// after returns when work that usually takes so long is over.
func (p *Problem) after(site Site, start Instant, usual Minutes) Instant {
	if len(p.Network.RushHours) == 0 {
		return start.Add(usual)
	}
	for left := WorkOf(usual); left > 0; start++ {
		left -= p.paceIn(site, start)
	}
	return start
}

// before returns the last start from which it is over by a time.
func (p *Problem) before(site Site, end Instant, usual Minutes) Instant {
	if len(p.Network.RushHours) == 0 {
		return end.Add(-usual)
	}
	for left := WorkOf(usual); left > 0; end-- {
		left -= p.paceIn(site, end-1)
	}
	return end
}

func (p *Problem) paceIn(site Site, minute Instant) Work {
	local := minute.In(p.Calendar.Zone)
	hour, minutes, _ := local.Clock()
	return p.Network.FactorAt(site, local.Weekday(), Minutes(60*hour+minutes)).Pace()
}

func (p *Problem) afterDrive(from, to TerminalCode, start Instant) Instant {
	return p.after(Site{true, from, to}, start, p.Network.Road(from, to).Time)
}

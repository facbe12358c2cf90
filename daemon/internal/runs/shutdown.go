package runs

import (
	"cmp"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// worthGoingHome is the least time at the yard that makes up for the drive there and back.
const worthGoingHome = 2 * model.Hour

// waitOutShutdowns has the trucks spend at their yards each long closure of the whole port, as they would an outage.
func (s *snapshot) waitOutShutdowns() {
	p, yards := s.problem, map[model.TerminalCode]bool{}
	for _, truck := range p.Fleet {
		yards[p.YardOf(truck)] = true
	}
	if slices.ContainsFunc(p.Tasks, func(t model.Task) bool { return yards[t.From] && yards[t.To] }) {
		return
	}
	for _, shut := range shutdowns(p, yards) {
		margin := longestTripHome(p, yards)
		stay := model.Period{Start: shut.Start.Add(margin), End: min(shut.End.Add(-margin), p.End())}
		if shut.Start <= p.Start {
			stay.Start = p.Start
		}
		for i := 0; i < len(p.Fleet) && stay.Length() >= worthGoingHome; i++ {
			p.Fleet[i].Outages = append(p.Fleet[i].Outages, stay)
		}
	}
}

// shutdowns returns the times in which every terminal but the yards is shut, and not by its opening hours alone.
func shutdowns(p *model.Problem, yards map[model.TerminalCode]bool) []model.Period {
	var closures []model.Period
	for _, terminal := range p.Network.Terminals {
		closures = append(closures, terminal.Closures...)
	}
	if len(closures) == 0 {
		return nil
	}
	span := model.Period{Start: p.Start, End: p.End().Add(model.Day)}
	shut := []model.Period{span}
	for _, terminal := range p.Network.Terminals {
		if !yards[terminal.Code] && len(shut) > 0 {
			shut = overlaps(shut, terminal.ClosedDuring(p.Calendar.Zone, span))
		}
	}
	return slices.DeleteFunc(shut, func(period model.Period) bool { return !slices.ContainsFunc(closures, period.Overlaps) })
}

// overlaps returns, in order and joined where they touch, the times that are in both lists.
func overlaps(these, those []model.Period) (joined []model.Period) {
	var both []model.Period
	for _, a := range these {
		for _, b := range those {
			if a.Overlaps(b) {
				both = append(both, model.Period{Start: max(a.Start, b.Start), End: min(a.End, b.End)})
			}
		}
	}
	slices.SortFunc(both, func(a, b model.Period) int { return cmp.Compare(a.Start, b.Start) })
	for _, period := range both {
		if last := len(joined) - 1; last >= 0 && period.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, period.End)
		} else {
			joined = append(joined, period)
		}
	}
	return joined
}

// longestTripHome is so generous that no move is lost to it: the drive may have to wait for a break and a handover, and carry a load.
func longestTripHome(p *model.Problem, yards map[model.TerminalCode]bool) (longest model.Minutes) {
	port := trip.PortOf(p)
	for yard := range yards {
		for _, terminal := range p.Network.Terminals {
			out, back := port.Loaded(&model.Task{From: yard, To: terminal.Code}, 1), port.Loaded(&model.Task{From: terminal.Code, To: yard}, 1)
			longest = max(longest, 2*out.BeforeUnloading().Usual(), 2*back.AfterLoading().Usual())
		}
	}
	return longest + p.Rules.Break.Length
}

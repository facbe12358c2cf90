package pricing

import (
	"math"

	"drayd/solver/internal/routes"
	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// A quota is a row for each terminal and hour. Its dual is a toll, so that waiting for a cheaper hour is a choice.

// toll returns what a load pays if it starts at a time, and the first start at which that may change.
func (r *request) toll(in *routes.Instance, class *routes.Class, start routes.Time) (float64, routes.Time) {
	booking := in.BookingAt(class, start)
	if r.room.Has(booking) {
		return r.duals.tollFor(booking), booking.Starts.Until
	}
	return math.Inf(1), booking.Starts.Until
}

// tolls sums those of loads that start at the times, whatever room there is.
func (p *Duals) tolls(in *routes.Instance, loads []routes.ClassID, starts []routes.Time) (total float64) {
	for i, start := range starts {
		total += p.tollFor(in.BookingAt(&in.Classes[loads[i]], start))
	}
	return total
}

func (p *Duals) tollFor(b routes.Booking) float64 {
	return p.Visit[b.Hours[0]] + p.Visit[b.Hours[1]] + p.Visit[b.Hours[2]]
}

// eachTariff calls yield with each run of starts that pay the same, from a time to the last that the shift allows.
func (p *paths) eachTariff(class *routes.Class, from routes.Time, yield func(starts timing.Span, toll float64)) {
	run, until := timing.Span{From: max(from, class.Release)}, min(class.LastStart, class.LatestStart(p.span.Until))+1
	if run.From >= until {
		return
	}
	var toll float64
	for toll, run.Until = p.toll(p.in, class, run.From); run.Until < until; p.work += 10 {
		next, end := p.toll(p.in, class, run.Until)
		if next != toll {
			yield(run, toll)
			run.From, toll = run.Until, next
		}
		run.Until = end
	}
	yield(timing.Span{From: run.From, Until: until}, toll)
}

// startOf returns that of the load which leads to a node. In a rush hour several may have its end, and the search took the cheapest.
func (p *paths) startOf(node int32) routes.Time {
	via, end := p.via[node], p.timeOf(node)
	class := &p.in.Classes[via.class]
	best, least := min(class.LatestStart(end), class.LastStart), math.Inf(1)
	for start := best; class.Pace != nil && start >= max(class.Release, p.timeOf(via.from)) && class.End(start) == end; start-- {
		if toll, _ := p.toll(p.in, class, start); toll < least {
			best, least = start, toll
		}
	}
	return best
}

// addVisitRows gives a row to each hour in which one of the master's trucks is at work.
func (m *Master) addVisitRows(addRow func(amount int32, dual, unusedCost float64) int32) {
	m.visitRow = make([]int32, len(m.visits))
	for hour := range routes.Hour(len(m.visits)) {
		m.visitRow[hour] = -1
		if hour == routes.NoHour {
			continue
		}
		_, span := m.in.GateOf(hour)
		for _, k := range m.kinds {
			if k.vehicle.Clock.At < span.Until && span.From <= k.vehicle.End {
				m.visitRow[hour] = addRow(m.visits[hour], -m.duals.Visit[hour], 0)
				break
			}
		}
		if m.visitRow[hour] < 0 {
			m.duals.Visit[hour] = 0
		}
	}
}

// eachVisit calls yield with the hour of each visit that a quota counts.
func (m *Master) eachVisit(c *column, yield func(routes.Hour)) {
	for i, start := range c.starts {
		for _, hour := range m.in.BookingAt(&m.in.Classes[c.loads[i]], start).Hours {
			if hour != routes.NoHour {
				yield(hour)
			}
		}
	}
}

// visitsAllow returns how often the hours have room for the column.
func (m *Master) visitsAllow(c *column) int32 {
	times := int32(math.MaxInt32)
	m.eachVisit(c, func(hour routes.Hour) { m.tally[hour]++ })
	m.eachVisit(c, func(hour routes.Hour) {
		if m.tally[hour] > 0 {
			times, m.tally[hour] = min(times, m.visits[hour]/m.tally[hour]), 0
		}
	})
	return times
}

// Widen gives a terminal one more visit in every hour, and starts a new bound.
func (m *Master) Widen(terminal model.TerminalCode) {
	m.estimate, m.bound = math.Inf(-1), math.Inf(-1)
	for hour, row := range m.visitRow {
		if row < 0 {
			continue
		}
		if gate, _ := m.in.GateOf(routes.Hour(hour)); gate == terminal {
			m.visits[hour]++
			m.lp.Raise(row, 1)
		}
	}
}

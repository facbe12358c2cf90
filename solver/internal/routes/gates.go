package routes

import (
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// Hour numbers the clock hours of all the terminals that have a quota.
type Hour int32

// NoHour stands for a visit to a terminal that has none. It always has room, and no dual.
const NoHour Hour = 0

// Room counts, by Hour, the visits that may still be booked. It is empty if there are no quotas.
type Room []int32

// gates lays the hours out.
type gates struct {
	// first is, by place, the Hour in which the horizon starts, or NoHour.
	first []Hour
	// hourAt is by minute. starts is by hour, and has one more for the end of the last.
	hourAt []int32
	starts []Time
}

// Booking is the hours in which a load visits its origin, its destination and its stop, and the starts that keep to them.
type Booking struct {
	Hours  [3]Hour
	Starts timing.Span
}

func (in *Instance) compileGates() {
	p := in.problem
	terminals := p.Network.Terminals
	if !slices.ContainsFunc(terminals, func(t model.Terminal) bool { return t.VisitsPerHour > 0 }) {
		return
	}
	g := &in.gates
	for t := range in.Days[len(in.Days)-1].End + 1 {
		if t == 0 || p.Calendar.HourOf(in.Instant(t)) != p.Calendar.HourOf(in.Instant(t-1)) {
			g.starts = append(g.starts, t)
		}
		g.hourAt = append(g.hourAt, int32(len(g.starts)-1))
	}
	hours := len(g.starts)
	g.starts, g.first, in.Room = append(g.starts, timing.Forever), make([]Hour, in.Places), Room{NoHour: Unlimited}
	for place, terminal := range terminals {
		if terminal.VisitsPerHour > 0 {
			g.first[place], in.Room = Hour(len(in.Room)), append(in.Room, slices.Repeat([]int32{int32(terminal.VisitsPerHour)}, hours)...)
		}
	}
	for _, visit := range p.Booked {
		place, t := in.place(visit.Terminal), in.time(visit.At)
		if place >= 0 && g.first[place] != NoHour && visit.At >= p.Calendar.HourOf(in.origin) && int(t) < len(g.hourAt) {
			hour := g.first[place] + Hour(g.hourAt[max(0, t)])
			in.Room[hour] = max(0, in.Room[hour]-1)
		}
	}
}

// Gated reports whether a quota counts the loads of a class.
func (in *Instance) Gated(c *Class) bool {
	first := in.gates.first
	return in.Room != nil && (first[c.From]+first[c.To] != NoHour || c.stop != nil && first[c.stop.at] != NoHour)
}

// BookingAt returns that of a load which starts at a time, and ends within the horizon.
func (in *Instance) BookingAt(c *Class, start Time) Booking {
	g, b := &in.gates, Booking{Starts: timing.Span{Until: timing.Forever}}
	if first := g.first[c.From]; first != NoHour {
		hour := g.hourAt[start]
		b.Hours[0], b.Starts = first+Hour(hour), timing.Span{From: g.starts[hour], Until: g.starts[hour+1]}
	}
	if first := g.first[c.To]; first != NoHour {
		hour := g.hourAt[c.unloading.LatestStart(c.End(start))]
		// firstFor returns the first start whose unloading starts at a time or later.
		firstFor := func(t Time) Time { return c.LatestStart(c.unloading.End(t)-1) + 1 }
		b.Hours[1] = first + Hour(hour)
		b.Starts = timing.Span{From: max(b.Starts.From, firstFor(g.starts[hour])), Until: min(b.Starts.Until, firstFor(g.starts[hour+1]))}
	}
	if stop := c.stop; stop != nil && g.first[stop.at] != NoHour {
		hour := g.hourAt[stop.workStarts(start)]
		b.Hours[2] = g.first[stop.at] + Hour(hour)
		b.Starts = timing.Span{From: max(b.Starts.From, stop.firstFor(g.starts[hour])), Until: min(b.Starts.Until, stop.firstFor(g.starts[hour+1]))}
	}
	return b
}

// GateOf returns the terminal of an hour other than NoHour, and when that hour is.
func (in *Instance) GateOf(hour Hour) (model.TerminalCode, timing.Span) {
	g := &in.gates
	within := (hour - 1) % Hour(len(g.starts)-1)
	return in.code(Place(slices.Index(g.first, hour-within))), timing.Span{From: g.starts[within], Until: g.starts[within+1]}
}

// Add changes by n the room in the hours that the loads visit. It reports whether none is overbooked.
func (r Room) Add(in *Instance, loads []ClassID, starts []Time, n int32) bool {
	fits := true
	for i, start := range starts {
		fits = r.add(in.BookingAt(&in.Classes[loads[i]], start), n) && fits
	}
	return fits
}

func (r Room) add(b Booking, n int32) bool {
	for _, hour := range b.Hours {
		r[hour] += n
	}
	return min(r[b.Hours[0]], r[b.Hours[1]], r[b.Hours[2]]) >= 0
}

// Has reports whether there is room for a booking. A round trip may need two visits in one hour.
func (r Room) Has(b Booking) bool {
	for i, hour := range b.Hours {
		needed := int32(1)
		for _, earlier := range b.Hours[:i] {
			if earlier == hour {
				needed++
			}
		}
		if r[hour] < needed {
			return false
		}
	}
	return true
}

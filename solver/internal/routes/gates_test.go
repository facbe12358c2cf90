package routes

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

func TestEachHourOfAQuotaHasRoomForWhatIsNotBookedYet(t *testing.T) {
	p := linePort(1)
	p.Calendar.Day, p.Start, p.Network.Terminal("B").VisitsPerHour, p.Network.Terminal("C").VisitsPerHour = 8*model.Hour+30, at(8, 30), 2, 1
	for code, times := range map[model.TerminalCode][]model.Instant{
		"B": {at(7, 59), at(8, 0), at(9, 0), at(9, 59), at(9, 59), at(32, 30), at(32, 31)}, "A": {at(10, 0)}, "Z": {at(10, 0)}, "D": {at(11, 0)},
	} {
		for _, when := range times {
			p.Booked = append(p.Booked, model.Visit{Terminal: code, At: when})
		}
	}
	p.Network.Terminal("D").VisitsPerHour = 3
	in := Compile(p)
	want := slices.Concat(Room{Unlimited}, slices.Repeat(Room{3}, 25), slices.Repeat(Room{2}, 25), slices.Repeat(Room{1}, 25))
	want[4], want[26], want[27], want[50] = 2, 1, 0, 1
	assert.Equal(t, want, in.Room)

	gate, span := in.GateOf(27)
	assert.Equal(t, model.TerminalCode("B"), gate)
	assert.Equal(t, timing.Span{From: 30, Until: 90}, span)
}

func TestABookingSpansTheStartsThatVisitTheSameHours(t *testing.T) {
	// The trip is at C after 60 minutes, though not before 10:00, and unloads after 100.
	const nine, ten, eleven Hour = 2, 3, 4
	for _, c := range []struct {
		gate  model.TerminalCode
		start Time
		want  Booking
	}{
		{"A", timeAt(9, 59), Booking{[3]Hour{nine}, timing.Span{From: timeAt(9, 0), Until: timeAt(10, 0)}}},
		{"A", timeAt(10, 0), Booking{[3]Hour{ten}, timing.Span{From: timeAt(10, 0), Until: timeAt(11, 0)}}},
		{"B", timeAt(9, 19), Booking{[3]Hour{1: ten}, timing.Span{From: timeAt(8, 20), Until: timeAt(9, 20)}}},
		{"B", timeAt(9, 20), Booking{[3]Hour{1: eleven}, timing.Span{From: timeAt(9, 20), Until: timeAt(10, 20)}}},
		{"C", timeAt(9, 59), Booking{[3]Hour{2: ten}, timing.Span{From: 0, Until: timeAt(10, 0)}}},
		{"C", timeAt(10, 0), Booking{[3]Hour{2: eleven}, timing.Span{From: timeAt(10, 0), Until: timeAt(11, 0)}}},
		{"D", timeAt(10, 0), Booking{Starts: timing.Span{Until: timing.Forever}}},
	} {
		p := linePort(1, task("x", "A", "B", at(8, 0), at(19, 0)))
		p.Tasks[0].Via, p.Tasks[0].ViaFrom = "C", at(10, 0)
		assert.False(t, Compile(p).Gated(&Compile(p).Classes[0]))
		p.Network.Terminal(c.gate).VisitsPerHour = 1
		in := Compile(p)
		assert.Equal(t, c.want, in.BookingAt(&in.Classes[0], c.start), c.gate)
		assert.Equal(t, c.gate != "D", in.Gated(&in.Classes[0]), c.gate)
	}
}

func TestARoundTripWithinAnHourNeedsTwoVisits(t *testing.T) {
	twice := Booking{Hours: [3]Hour{1, 1}}
	assert.True(t, Room{Unlimited, 2}.Has(twice))
	assert.False(t, Room{Unlimited, 1}.Has(twice))
	assert.True(t, Room{Unlimited, 2}.add(twice, -1))
	assert.False(t, Room{Unlimited, 1}.add(twice, -1))
}

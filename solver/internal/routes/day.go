package routes

import (
	"math/bits"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// Day is a stint of the horizon: a whole working day, unless trucks come home between its shifts.
type Day struct {
	timing.Stint
	Index  int
	Shifts []timing.Span
	// Empty is the cost of each drive on this day, by Instance.Arc.
	Empty []Cost
	// MetreCost is the cost of a metre on this day.
	MetreCost  Cost
	DriverCost Cost
	// Drivers is how many more may be sent out.
	Drivers Drivers

	overruns [model.MostShifts]curve
	// only has the stint of each set of the shifts.
	only [1 << model.MostShifts]timing.Stint
	// mostWork has, for each such set, the minutes that its drivers can spend on drives and loads.
	mostWork [1 << model.MostShifts]Time
}

func (in *Instance) newDay(stint model.Stint) Day {
	var d Day
	for _, shift := range stint {
		d.Shifts = append(d.Shifts, in.span(shift.Period))
	}
	for _, set := range d.Choices() {
		var spans []timing.Span
		for s, span := range d.Shifts {
			if set.Has(s) {
				spans = append(spans, span)
				d.mostWork[set] += in.Rules.MostWork(span)
			}
		}
		d.only[set] = timing.NewStint(spans...)
	}
	d.Stint = d.only[d.All()]
	return d
}

// All returns the set of the day's shifts.
func (d *Day) All() Shifts { return 1<<len(d.Shifts) - 1 }

var choices = [][]Shifts{1: {1}, 2: {1, 3, 2}, 3: {1, 3, 5, 7, 2, 6, 4}}

// Choices lists the sets of shifts that a truck might work, those that start earliest first.
func (d *Day) Choices() []Shifts { return choices[len(d.Shifts)] }

// Within narrows the day, a start and an end to the shifts.
func (d *Day) Within(shifts Shifts, start timing.Clock, end Time) (*timing.Stint, timing.Clock, Time) {
	stint := &d.only[shifts]
	if start.At < stint.Start {
		start = timing.Clock{At: stint.Start}
	}
	return stint, start, min(end, stint.End)
}

// Only returns the stint of shift number s alone.
func (d *Day) Only(s int) *timing.Stint { return &d.only[1<<s] }

// shiftAt returns the number of the shift that has a time.
func (d *Day) shiftAt(t Time) (s int) {
	for s < len(d.Shifts)-1 && t >= d.Shifts[s].Until {
		s++
	}
	return s
}

// Shifts is a set of a day's shifts.
type Shifts uint8

// NoShift is the empty set.
const NoShift Shifts = 0

// Has reports whether shift number s is in the set.
func (s Shifts) Has(shift int) bool { return s>>shift&1 != 0 }

// Count returns the size of the set.
func (s Shifts) Count() int { return bits.OnesCount8(uint8(s)) }

// Drivers counts drivers for each shift of a day.
type Drivers [model.MostShifts]int32

// Unlimited stands for a shift with no limit on drivers.
const Unlimited = 1 << 24

// Add changes the count of each shift in the set by n.
func (d *Drivers) Add(s Shifts, n int32) {
	for i := range d {
		d[i] += n * int32(s>>i&1)
	}
}

// Cover reports whether there is a driver for each shift in the set.
func (d Drivers) Cover(s Shifts) bool {
	for i, drivers := range d {
		if drivers <= 0 && s.Has(i) {
			return false
		}
	}
	return true
}

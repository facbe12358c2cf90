package routes

import "math/bits"

// Shifts is a set of a working day's two shifts.
type Shifts uint8

// The sets of shifts.
const (
	NoShift Shifts = iota
	DayShift
	NightShift
	BothShifts
)

// Count returns the size of the set.
func (s Shifts) Count() int { return bits.OnesCount8(uint8(s)) }

// Drivers counts drivers for the day shift and for the night shift.
type Drivers [2]int32

// Unlimited stands for a shift with no limit on drivers.
const Unlimited = 1 << 24

// Add changes the count of each shift in the set by n.
func (d *Drivers) Add(s Shifts, n int32) {
	d[0] += n * int32(s&DayShift)
	d[1] += n * int32(s>>1)
}

// Cover reports whether there is a driver for each shift in the set.
func (d Drivers) Cover(s Shifts) bool {
	return (s&DayShift == 0 || d[0] > 0) && (s&NightShift == 0 || d[1] > 0)
}

// Within narrows a start and an end to the shifts.
func (d *Day) Within(shifts Shifts, start Clock, end Time) (Clock, Time) {
	if shifts == DayShift {
		end = min(end, d.Handover)
	}
	if shifts == NightShift && start.At < d.Handover {
		start = Clock{At: d.Handover}
	}
	return start, end
}

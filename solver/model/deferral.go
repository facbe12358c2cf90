package model

import (
	"cmp"
	"slices"
)

const (
	// leastReserve is the share of the days after the horizon that is left to their own orders.
	leastReserve = 0.5
	// Room is counted no further ahead than this.
	deferralReach = 5 * Week
)

// Urgent reports whether the task's priority is above normal.
func (t Task) Urgent() bool { return t.Priority > 0 }

// Pressing returns the tasks that are due after the horizon but should not wait for that: the urgent ones,
// and those for which the trucks and drivers then would have no time to spare.
func (p *Problem) Pressing() map[TaskID]bool {
	end, pressing := p.End(), map[TaskID]bool{}
	var later []Task
	for _, task := range p.Tasks {
		task.Deadline = p.due(task)
		if task.Deadline > end {
			later = append(later, task)
		}
	}
	// Tasks that have no choice get room first, and then those that can wait longest.
	slices.SortFunc(later, func(a, b Task) int {
		return cmp.Or(cmp.Compare(max(b.Available, end-1), max(a.Available, end-1)), cmp.Compare(b.Deadline, a.Deadline), cmp.Compare(a.ID, b.ID))
	})
	rooms := map[truckSort]*room{}
	roomFor := func(need truckSort) *room {
		if rooms[need] == nil {
			rooms[need] = p.roomAfter(end, need)
		}
		return rooms[need]
	}
	for _, task := range later {
		work := float64(task.Containers) * float64(p.usualMove(task)+p.Network.Road(task.To, task.From).Time)
		whole, own := roomFor(truckSort{}), roomFor(truckSort{task.Pin.Truck, task.Requires})
		if task.Available < end && (task.Urgent() || !whole.has(work, task.Deadline) || !own.has(work, task.Deadline)) {
			pressing[task.ID] = true
			continue
		}
		whole.take(work, task.Deadline)
		if own != whole {
			own.take(work, task.Deadline)
		}
	}
	return pressing
}

// truckSort narrows the trucks that can make a move.
type truckSort struct {
	id  TruckID
	can Equipment
}

// room has, for each shift, the minutes of work to spare from the horizon's end to that shift's.
type room struct {
	shifts       []Shift
	whole, spare []float64
}

func (p *Problem) roomAfter(end Instant, need truckSort) *room {
	r, total := &room{}, 0.0
	for shift := p.Calendar.ShiftFrom(end); shift.Start < end.Add(deferralReach); shift = p.Calendar.NextShift(shift.Start) {
		trucks := 0
		for _, truck := range p.Fleet {
			if cmp.Or(need.id, truck.ID) == truck.ID && truck.Can.Covers(need.can) && !slices.ContainsFunc(truck.Outages, shift.Overlaps) {
				trucks++
			}
		}
		if drivers, limited := p.DriversOn(shift); limited {
			trucks = min(trucks, drivers)
		}
		minutes := float64(trucks) * float64(min(shift.Length(), cmp.Or(p.Rules.MaxDuty, Day))) * (1 - max(leastReserve, p.Rules.Reserve))
		total += minutes
		r.shifts, r.whole, r.spare = append(r.shifts, shift), append(r.whole, minutes), append(r.spare, total)
	}
	return r
}

// lastBefore returns the number of the last shift that starts before t, or -1.
func (r *room) lastBefore(t Instant) int {
	i, _ := slices.BinarySearchFunc(r.shifts, t, func(s Shift, t Instant) int { return cmp.Compare(s.Start, t) })
	return i - 1
}

func (r *room) has(work float64, deadline Instant) bool {
	i := r.lastBefore(deadline)
	if i < 0 {
		return false
	}
	tooLate := r.whole[i] * float64(max(0, r.shifts[i].End.Sub(deadline))) / float64(r.shifts[i].Length())
	return r.spare[i]-tooLate >= work && slices.Min(r.spare[i:]) >= work
}

func (r *room) take(work float64, deadline Instant) {
	for i := max(0, r.lastBefore(deadline)); i < len(r.spare); i++ {
		r.spare[i] -= work
	}
}

package model

import (
	"cmp"
	"slices"

	"drayd/internal/say"
)

// Problem is everything that a plan is made from.
type Problem struct {
	Network  Network  `json:"network"`
	Calendar Calendar `json:"calendar"`
	// Start is a shift's start, or a moment in a running shift. No leg begins before it.
	Start Instant `json:"start"`
	// Now, if set, is when the plan is made. It bears only on the wording of reasons.
	Now           Instant `json:"now,omitempty"`
	HorizonShifts int     `json:"horizon_shifts"`
	// Tasks count only the containers that are still to move.
	Tasks []Task `json:"tasks"`
	// OffNetwork are tasks that use a terminal which the network lacks. A plan leaves them unserved.
	OffNetwork []Task  `json:"off_network,omitempty"`
	Fleet      []Truck `json:"fleet"`
	Rules      Rules   `json:"rules"`
	Printed    Printed `json:"printed,omitzero"`
	// Booked are the visits of legs that are no longer open to planning, where a quota counts them.
	Booked []Visit `json:"booked,omitempty"`
}

// Printed is what drivers have already been told to do from the problem's start on.
type Printed struct {
	// Until is the end of the last shift whose sheets are out.
	Until Instant `json:"until"`
	Legs  []Leg   `json:"-"`
	// ChangeCost is the saving that a changed sheet must beat.
	ChangeCost Metres `json:"change_cost"`
	// Frozen keeps every sheet that still holds, whatever a change would gain.
	Frozen bool `json:"frozen,omitempty"`
}

// Days lists the horizon's working days.
func (p *Problem) Days() []WorkingDay {
	first := p.Calendar.ShiftFrom(p.Start)
	last := first
	for range p.HorizonShifts - 1 {
		last = p.Calendar.NextShift(last.Start)
	}
	var days []WorkingDay
	for t := first.Start; t < last.End; t = p.Calendar.ShiftFrom(days[len(days)-1].End).Start {
		days = append(days, p.Calendar.WorkingDayAt(t))
	}
	return days
}

// Stint is shifts between which a truck may stay out. It starts and ends at the truck's yard.
type Stint []Shift

// Period returns the time from its first shift's start to its last one's end.
func (s Stint) Period() Period { return Period{s[0].Start, s[len(s)-1].End} }

// StintFrom returns the stint that contains t or, between two, the later.
func (p *Problem) StintFrom(t Instant) Stint {
	shift := p.Calendar.ShiftFrom(t)
	shifts := p.Calendar.ShiftsOfDay(shift.Start)
	first := slices.Index(shifts, shift)
	end := first + 1
	for !p.Rules.HandoverAtYard && first > 0 && shifts[first-1].End == shifts[first].Start {
		first--
	}
	for !p.Rules.HandoverAtYard && end < len(shifts) && shifts[end-1].End == shifts[end].Start {
		end++
	}
	return shifts[first:end]
}

// Stints lists the horizon's.
func (p *Problem) Stints() (stints []Stint) {
	for t, end := p.Start, p.End(); t < end; t = stints[len(stints)-1].Period().End {
		stints = append(stints, p.StintFrom(t))
	}
	return stints
}

// End returns the end of the horizon's last working day.
func (p *Problem) End() Instant {
	days := p.Days()
	return days[len(days)-1].End
}

// StartOf returns where the truck is when it first becomes free.
func (p *Problem) StartOf(truck Truck) TerminalCode { return cmp.Or(truck.At, p.YardOf(truck)) }

// YardOf returns the truck's home.
func (p *Problem) YardOf(truck Truck) TerminalCode { return cmp.Or(truck.Yard, p.Network.Depot) }

// Validate reports the first thing that makes the problem meaningless.
func (p *Problem) Validate() error {
	switch {
	case p.Calendar.Pattern != nil && p.Calendar.Pattern.Validate() != nil:
		return p.Calendar.Pattern.Validate()
	case p.Calendar.Zone == nil || p.Calendar.Pattern == nil && (p.Calendar.Day < 0 || p.Calendar.Day >= p.Calendar.Night || p.Calendar.Night >= Day):
		return say.Of("solver.bad_calendar")
	case p.HorizonShifts < 1:
		return say.Of("solver.no_horizon")
	}
	if err := p.Network.validate(); err != nil {
		return err
	}
	trucks := map[TruckID]bool{}
	for _, truck := range p.Fleet {
		if trucks[truck.ID] || !p.Network.Has(p.StartOf(truck)) || !p.Network.Has(p.YardOf(truck)) {
			return say.Of("solver.bad_truck", "truck", truck.ID)
		}
		trucks[truck.ID] = true
	}
	tasks := make(map[TaskID]bool, len(p.Tasks))
	for _, task := range p.Tasks {
		switch {
		case tasks[task.ID]:
			return say.Of("solver.task_twice", "task", task.ID)
		case !p.Network.HasAll(task.Places()) || task.GoesNowhere():
			return say.Of("solver.bad_route", "task", task.ID, "from", task.From, "to", task.To)
		case task.Containers < 0:
			return say.Of("solver.negative_containers", "task", task.ID)
		}
		tasks[task.ID] = true
	}
	return nil
}

func (n *Network) validate() error {
	if !n.Has(n.Depot) {
		return say.Of("solver.no_depot", "depot", n.Depot)
	}
	ragged := func(row []Road) bool { return len(row) != len(n.Terminals) }
	if len(n.Roads) != len(n.Terminals) || slices.ContainsFunc(n.Roads, ragged) {
		return say.Of("solver.roads_missing")
	}
	for a, row := range n.Roads {
		for b, road := range row {
			if a == b && road != (Road{}) || a != b && (road.Time < 1 || road.Distance < 0) {
				return say.Of("solver.bad_road", "from", n.Terminals[a].Code, "to", n.Terminals[b].Code)
			}
		}
	}
	return n.validateRushHours()
}

package model

import (
	"fmt"
	"slices"
)

// TruckID is a truck's name on sheets and in plan files.
type TruckID string

// Truck is a truck as it stands when planning starts.
type Truck struct {
	ID TruckID `json:"id"`
	// Yard is its home. Empty means the depot.
	Yard TerminalCode `json:"yard,omitempty"`
	// Can is what it may carry.
	Can Equipment `json:"can,omitempty"`
	// At is where the truck is, or will be at FreeFrom. Empty means its yard.
	At       TerminalCode `json:"at,omitempty"`
	FreeFrom Instant      `json:"free_from,omitempty"`
	// Outages are spent standing; a truck at work is home before one begins.
	Outages []Period `json:"outages,omitempty"`
	// OnDutySince and HadBreak describe a driver whose sheet has already begun
	// in the shift in which planning starts.
	OnDutySince Instant `json:"on_duty_since,omitempty"`
	HadBreak    bool    `json:"had_break,omitempty"`
	// RestedAt is the end of that driver's last break.
	RestedAt Instant `json:"rested_at,omitempty"`
	// Driven is the usual minutes at the wheel since then, where only those count.
	Driven Minutes `json:"driven,omitempty"`
	// Worked is how much the driver of each shift of its working day has worked lately.
	Worked [MostShifts]Minutes `json:"worked,omitzero"`
}

// NumberedFleet returns n trucks at the depot, named T001 and up.
func NumberedFleet(n int) []Truck {
	fleet := make([]Truck, n)
	for i := range fleet {
		fleet[i].ID = TruckID(fmt.Sprintf("T%03d", i+1))
	}
	return fleet
}

// LateDriveHome returns the one leg that may overrun a shift or a duty, and when the truck will really be home. It is the way
// home of a driver who is at work already, and whom nobody relieves. With the default shifts, somebody always does.
func (p *Problem) LateDriveHome(truck Truck) (leg Leg, home Instant, may bool) {
	from, yard := p.StartOf(truck), p.YardOf(truck)
	if truck.OnDutySince == 0 || from == yard || p.Calendar.Pattern == nil && !p.Rules.HandoverAtYard && p.Rules.MaxDuty == 0 {
		return leg, 0, false
	}
	shift, road, free := p.Calendar.ShiftAt(truck.OnDutySince), p.Network.Road(from, yard), max(p.Start, truck.FreeFrom)
	// However late it is driven, it is on this shift's sheet.
	start, home := min(free, shift.End-1), p.afterDrive(from, yard, free)
	leg = Leg{Shift: shift.Start, Truck: truck.ID, Kind: Empty, From: from, To: yard, Start: start, End: p.afterDrive(from, yard, start), Distance: road.Distance}
	return leg, home, start >= p.Start && p.StintFrom(shift.Start).Period().End == shift.End && !slices.ContainsFunc(truck.Outages, Period{start, home}.Overlaps)
}

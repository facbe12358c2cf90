package routes

import (
	"cmp"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// compileVehicles gives each truck a vehicle for each stretch of a day in which it is in service, and sorts like vehicles together.
func (in *Instance) compileVehicles(known []model.Leg) {
	spare := make([]Drivers, len(in.Days))
	for d := range in.Days {
		spare[d] = in.Days[d].Drivers
	}
	judge, kits := walker{in: in}, in.compileKits()
	for i, truck := range in.problem.Fleet {
		truck = in.sendHomeLate(truck, &judge)
		at := in.place(in.problem.StartOf(truck))
		for d := range in.Days {
			day, first := &in.Days[d], len(in.Vehicles)
			for _, free := range in.freeSpans(truck, day) {
				vehicle := in.vehicleFor(truck, day, at, free)
				vehicle.Truck, vehicle.kit = TruckIndex(i), kits[i]
				// A truck that cannot get home in time stays where it is.
				home, ok := judge.appraise(&vehicle, nil, nil, spare[d])
				vehicle.homeward = home.shifts &^ vehicle.OnDuty
				if ok && in.addVehicle(vehicle, first) {
					spare[d].Add(vehicle.homeward, -1)
					at = vehicle.Home
				}
			}
		}
	}
	in.keepReserve(known)
	in.numberKinds()
}

// addVehicle adds a vehicle after those, from first on, that its truck has that day.
func (in *Instance) addVehicle(vehicle Vehicle, first int) bool {
	vehicle.covers = timing.Span{From: vehicle.Day.Start, Until: vehicle.Day.End}
	if last := len(in.Vehicles) - 1; last >= first {
		before := &in.Vehicles[last]
		if !in.shareShift(before, &vehicle) {
			return false
		}
		before.covers.Until, vehicle.covers.From = before.End, before.End
	}
	in.Vehicles = append(in.Vehicles, vehicle)
	return true
}

func (in *Instance) vehicleFor(truck model.Truck, day *Day, at Place, free timing.Span) Vehicle {
	vehicle := Vehicle{Day: day, From: at, Home: in.place(in.problem.YardOf(truck)), Clock: timing.Clock{At: free.From}, End: free.Until}
	since := in.time(truck.OnDutySince)
	if truck.OnDutySince == 0 || since < day.Start || since >= day.End {
		return vehicle
	}
	shift := day.ShiftAt(since)
	vehicle.OnDuty = 1 << day.shiftAt(since)
	if free.From < shift.Until {
		vehicle.Clock = in.Rules.AtWork(shift, free.From, since, in.time(max(truck.OnDutySince, truck.RestedAt)), Time(truck.Driven), truck.HadBreak)
	}
	return vehicle
}

func (in *Instance) outagesOf(truck *model.Truck) (busy []timing.Span) {
	for _, outage := range truck.Outages {
		if outage.Length() > 0 {
			busy = append(busy, in.span(outage))
		}
	}
	return busy
}

func (in *Instance) freeSpans(truck model.Truck, day *Day) []timing.Span {
	return timing.Span{From: max(day.Start, in.time(max(in.problem.Start, truck.FreeFrom))), Until: day.End}.Without(in.outagesOf(&truck))
}

func (in *Instance) numberKinds() {
	pinned := map[TruckIndex]TruckIndex{}
	for _, class := range in.Classes {
		pinned[class.Truck] = class.Truck + 1
	}
	compare := func(a, b Vehicle) int {
		return cmp.Or(
			cmp.Compare(a.Day.Index, b.Day.Index), cmp.Compare(a.Home, b.Home), cmp.Compare(a.kit.index, b.kit.index), cmp.Compare(a.From, b.From),
			cmp.Compare(a.Clock.At, b.Clock.At), cmp.Compare(a.Clock.Duty, b.Clock.Duty),
			cmp.Compare(a.Clock.Sheet.By, b.Clock.Sheet.By), cmp.Compare(a.Clock.Stretch.By, b.Clock.Stretch.By), cmp.Compare(a.Clock.Stretch.Left, b.Clock.Stretch.Left),
			cmp.Compare(a.End, b.End), cmp.Compare(a.OnDuty, b.OnDuty), cmp.Compare(pinned[a.Truck], pinned[b.Truck]),
		)
	}
	slices.SortStableFunc(in.Vehicles, func(a, b Vehicle) int { return cmp.Or(compare(a, b), cmp.Compare(a.Day.MetreCost, b.Day.MetreCost)) })
	var like int32
	for i := range in.Vehicles {
		switch {
		case i == 0 || compare(in.Vehicles[i-1], in.Vehicles[i]) != 0:
			in.Kinds, like = in.Kinds+1, like+1
		case in.Vehicles[i-1].Day != in.Vehicles[i].Day:
			in.Kinds++
		}
		in.Vehicles[i].Kind, in.Vehicles[i].like = int32(in.Kinds-1), like
		in.Vehicles[i].Twin, in.Vehicles[i].pinned = in.Vehicles[i].Kind, pinned[in.Vehicles[i].Truck] > 0
	}
}

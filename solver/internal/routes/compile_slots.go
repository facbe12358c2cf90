package routes

import (
	"cmp"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

// compileSlots gives each truck a slot for each stretch of a day in which it is in service, and sorts like slots together.
func (in *Instance) compileSlots(known []model.Leg) {
	spare := make([]Drivers, len(in.Days))
	for d := range in.Days {
		spare[d] = in.Days[d].Drivers
	}
	judge, kits := walker{in: in}, in.compileKits()
	for i, truck := range in.problem.Fleet {
		truck = in.sendHomeLate(truck, &judge)
		at := in.place(in.problem.StartOf(truck))
		for d := range in.Days {
			day, first := &in.Days[d], len(in.Slots)
			for _, free := range in.freeSpans(truck, day) {
				slot := in.slotFor(truck, day, at, free)
				slot.Truck, slot.kit = TruckIndex(i), kits[i]
				// A truck that cannot get home in time stays where it is.
				home, ok := judge.appraise(&slot, nil, nil, spare[d])
				if slot.homeward = home.shifts &^ slot.OnDuty; ok && in.addSlot(slot, first) {
					spare[d].Add(slot.homeward, -1)
					at = slot.Home
				}
			}
		}
	}
	in.keepReserve(known)
	in.numberKinds()
}

// addSlot adds a slot after those, from first on, that its truck has that day.
func (in *Instance) addSlot(slot Slot, first int) bool {
	slot.covers = timing.Span{From: slot.Day.Start, Until: slot.Day.End}
	if last := len(in.Slots) - 1; last >= first {
		before := &in.Slots[last]
		if !in.shareShift(before, &slot) {
			return false
		}
		before.covers.Until, slot.covers.From = before.End, before.End
	}
	in.Slots = append(in.Slots, slot)
	return true
}

func (in *Instance) slotFor(truck model.Truck, day *Day, at Place, free timing.Span) Slot {
	slot := Slot{Day: day, From: at, Home: in.place(in.problem.YardOf(truck)), Clock: timing.Clock{At: free.From}, End: free.Until}
	since := in.time(truck.OnDutySince)
	if truck.OnDutySince == 0 || since < day.Start || since >= day.End {
		return slot
	}
	shift := day.ShiftAt(since)
	if slot.OnDuty = 1 << day.shiftAt(since); free.From < shift.Until {
		slot.Clock = in.Rules.AtWork(shift, free.From, since, in.time(max(truck.OnDutySince, truck.RestedAt)), Time(truck.Driven), truck.HadBreak)
	}
	return slot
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
	compare := func(a, b Slot) int {
		return cmp.Or(
			cmp.Compare(a.Day.Index, b.Day.Index), cmp.Compare(a.Home, b.Home), cmp.Compare(a.kit.index, b.kit.index), cmp.Compare(a.From, b.From),
			cmp.Compare(a.Clock.At, b.Clock.At), cmp.Compare(a.Clock.Duty, b.Clock.Duty),
			cmp.Compare(a.Clock.Sheet.By, b.Clock.Sheet.By), cmp.Compare(a.Clock.Stretch.By, b.Clock.Stretch.By), cmp.Compare(a.Clock.Stretch.Left, b.Clock.Stretch.Left),
			cmp.Compare(a.End, b.End), cmp.Compare(a.OnDuty, b.OnDuty), cmp.Compare(pinned[a.Truck], pinned[b.Truck]),
		)
	}
	slices.SortStableFunc(in.Slots, func(a, b Slot) int { return cmp.Or(compare(a, b), cmp.Compare(a.Day.MetreCost, b.Day.MetreCost)) })
	var like int32
	for i := range in.Slots {
		switch {
		case i == 0 || compare(in.Slots[i-1], in.Slots[i]) != 0:
			in.Kinds, like = in.Kinds+1, like+1
		case in.Slots[i-1].Day != in.Slots[i].Day:
			in.Kinds++
		}
		in.Slots[i].Kind, in.Slots[i].like = int32(in.Kinds-1), like
		in.Slots[i].Twin, in.Slots[i].pinned = in.Slots[i].Kind, pinned[in.Slots[i].Truck] > 0
	}
}

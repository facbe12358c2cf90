package routes

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// compileSlots gives each truck at most one slot a day, and sorts like slots together.
func (in *Instance) compileSlots() {
	spare := make([]Drivers, len(in.Days))
	for d := range in.Days {
		spare[d] = in.Days[d].Drivers
	}
	judge := walker{in: in}
	for i, truck := range in.problem.Fleet {
		at := in.place(in.problem.StartOf(truck))
		for d := range in.Days {
			slot, ok := in.slotFor(truck, &in.Days[d], at)
			if !ok {
				continue
			}
			// A truck that cannot get home today stays where it is.
			home, ok := judge.appraise(&slot, nil, spare[d])
			if !ok {
				continue
			}
			spare[d].Add(home.shifts&^slot.OnDuty, -1)
			slot.Truck, at = TruckIndex(i), in.Depot
			in.Slots = append(in.Slots, slot)
		}
	}
	in.numberKinds()
}

func (in *Instance) slotFor(truck model.Truck, day *Day, at Place) (Slot, bool) {
	start := max(day.Start, in.time(max(in.problem.Start, truck.FreeFrom)))
	free := in.freeSpans(truck, span{start, day.End})
	if len(free) == 0 {
		return Slot{}, false
	}
	chosen := free[0]
	if at == in.Depot {
		chosen = slices.MaxFunc(free, func(a, b span) int { return cmp.Compare(a.until-a.from, b.until-b.from) })
	}
	slot := Slot{Day: day, From: at, Clock: Clock{At: chosen.from}, End: chosen.until}
	since := in.time(truck.OnDutySince)
	if truck.OnDutySince == 0 || since < day.Start || since >= day.End {
		return slot, true
	}
	shift, shiftEnd := day.Start, day.Handover
	slot.OnDuty = DayShift
	if since >= day.Handover {
		shift, shiftEnd, slot.OnDuty = day.Handover, day.End, NightShift
	}
	if chosen.from < shiftEnd {
		slot.Clock.Duty = Clear
		if in.rest.length > 0 && !truck.HadBreak && since < shift+in.rest.earliest {
			slot.Clock.Duty = Owing
		}
	}
	return slot, true
}

func (in *Instance) freeSpans(truck model.Truck, within span) []span {
	var busy []span
	for _, outage := range truck.Outages {
		busy = append(busy, span{in.time(outage.Start), in.time(outage.End)})
	}
	var free []span
	for _, out := range append(mergeSpans(busy), span{within.until, forever}) {
		if until := min(out.from, within.until); within.from < until {
			free = append(free, span{within.from, until})
		}
		within.from = max(within.from, out.until)
	}
	return free
}

func mergeSpans(spans []span) []span {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	var merged []span
	for _, s := range spans {
		if last := len(merged) - 1; last >= 0 && s.from <= merged[last].until {
			merged[last].until = max(merged[last].until, s.until)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

func (in *Instance) numberKinds() {
	pinned := map[TruckIndex]TruckIndex{}
	for _, class := range in.Classes {
		pinned[class.Truck] = class.Truck + 1
	}
	compare := func(a, b Slot) int {
		return cmp.Or(
			cmp.Compare(a.Day.Index, b.Day.Index), cmp.Compare(a.From, b.From),
			cmp.Compare(a.Clock.At, b.Clock.At), cmp.Compare(a.Clock.Duty, b.Clock.Duty),
			cmp.Compare(a.End, b.End), cmp.Compare(a.OnDuty, b.OnDuty), cmp.Compare(pinned[a.Truck], pinned[b.Truck]),
		)
	}
	slices.SortStableFunc(in.Slots, compare)
	for i := range in.Slots {
		if i == 0 || compare(in.Slots[i-1], in.Slots[i]) != 0 {
			in.Kinds++
		}
		in.Slots[i].Kind = int32(in.Kinds - 1)
		in.Slots[i].Twin = in.Slots[i].Kind
	}
}

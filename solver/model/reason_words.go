package model

import "drayd/internal/say"

// Text words the reason for a dispatcher.
func (r Reason) Text(c Calendar) string { return r.Message(c).String() }

// Message is Text in any language.
func (r Reason) Message(c Calendar) say.Message {
	message := r.cause(c)
	if r.TakenOff != "" {
		message = say.Of("reason.taken_off", "truck", r.TakenOff, "why", message)
	}
	switch {
	case r.ViaDeadline != 0:
		return message.And(say.Of("reason.stop_and_deadline_would_work", "time", c.Format(r.ViaBy), "deadline", c.Format(r.ViaDeadline)))
	case r.ViaBy != 0:
		return message.And(say.Of("reason.stop_would_work", "time", c.Format(r.ViaBy)))
	case r.Deadline == 0:
		return message
	case r.ArrivalOnly:
		return message.And(say.Of("reason.arrival_would_work", "arrival", c.Format(r.ArriveBy)))
	case r.ArriveBy != 0:
		return message.And(say.Of("reason.both_would_work", "arrival", c.Format(r.ArriveBy), "deadline", c.Format(r.Deadline)))
	}
	return message.And(say.Of("reason.deadline_would_work", "deadline", c.Format(r.Deadline)))
}

func (r Reason) cause(c Calendar) say.Message {
	switch key := "cause." + say.Key(r.Cause); {
	case r.Cause == WindowTooShort:
		return say.Of("reason.window_too_short", "length", r.Short)
	case r.Cause == GateFull && r.Gate != "":
		return say.Of("reason.gate_full", "terminal", r.Gate)
	case r.Cause == OutOfReach && r.Gate != "":
		return say.Of("reason.gate_closes", "terminal", r.Gate)
	case r.Cause == NoTruckFree:
		shifts := make([]say.Message, len(r.Shifts))
		for i, start := range r.Shifts {
			shifts[i] = say.Text(c.Format(start))
		}
		return say.Of("reason.in_shifts", "lack", r.notFree(), "shifts", say.Either(shifts...))
	case r.Cause == NoEquipment && r.Truck != "":
		return say.Of("reason.truck_lacks", "equipment", r.Needs, "truck", r.Truck, "unpin", say.Unpin)
	case r.Cause == NoEquipment:
		return say.Of("reason.no_equipment", "equipment", r.Needs)
	case r.Cause == TrucksOut && r.Truck != "":
		return say.Of("reason.pinned_truck_out", "truck", r.Truck, "unpin", say.Unpin)
	case r.Cause == EarlierMove:
		return say.Of("reason.earlier_move", "task", r.Other)
	case r.Cause == SameMove:
		return say.Of("reason.same_move", "task", r.Other)
	case r.Cause == OffNetwork:
		return say.Of("reason.off_network", "cancel", say.CancelOffNetwork)
	case say.Has(key):
		return say.Of(key)
	}
	return say.Text(string(r.Cause))
}

func (r Reason) notFree() say.Message {
	switch {
	case r.OfDrivers:
		return say.Of("reason.no_driver_free")
	case r.Truck != "":
		return say.Of("reason.pinned_truck_busy", "truck", r.Truck)
	case r.Needs != "":
		return say.Of("reason.no_fit_truck_free", "equipment", r.Needs)
	case r.OfNear:
		return say.Of("reason.no_near_truck_free")
	}
	return say.Of("reason.no_truck_free")
}

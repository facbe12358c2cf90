package model

import (
	"strconv"

	"drayd/internal/say"
)

// leg checks what can be seen from one leg alone.
func (v *verifier) leg(leg Leg) {
	if !v.Network.HasAll(leg.Places()) {
		v.legFault(leg, say.Of("verify.off_network", "from", leg.From, "to", leg.To))
		return
	}
	shift, road := v.Calendar.ShiftAt(leg.Start), v.Network.Through(leg.Places())
	v.require(leg, leg.Start >= v.Start, "verify.before_start")
	v.require(leg, leg.End <= v.end, "verify.after_horizon")
	v.require(leg, leg.Start < shift.End, "verify.between_shifts")
	v.require(leg, leg.End <= shift.End || leg.Start >= shift.End, "verify.past_shift")
	v.require(leg, leg.Shift == shift.Start, "verify.wrong_shift")
	extra, distance := v.pair(leg)
	v.require(leg, distance == road.Distance, "verify.wrong_distance")
	v.require(leg, leg.Kind == Loaded || leg.Task == "" && leg.Late == 0 && leg.Shape == Shape{}, "verify.task_without_load")
	switch leg.Kind {
	case Loaded:
		v.loadedLeg(leg, extra)
	case Empty:
		v.require(leg, leg.From != leg.To, "verify.goes_nowhere")
		v.require(leg, leg.End >= v.afterDrive(leg.From, leg.To, leg.Start), "verify.too_fast")
	case OnBreak:
		v.require(leg, leg.From == leg.To, "verify.break_moves")
		v.require(leg, leg.End.Sub(leg.Start) >= max(1, v.Rules.Break.Length), "verify.short_break")
	default:
		v.legFault(leg, say.Of("verify.unknown_kind", "kind", strconv.Quote(string(leg.Kind))))
	}
}

// require takes only a key, so that a leg which holds makes no message.
func (v *verifier) require(leg Leg, holds bool, otherwise say.Key) {
	if !holds {
		v.legFault(leg, say.Of(otherwise))
	}
}

func (v *verifier) loadedLeg(leg Leg, extra Minutes) {
	task, known := v.tasks[leg.Task]
	if !known {
		v.legFault(leg, say.Of("verify.unknown_task", "task", leg.Task))
		return
	}
	requireOfTask := func(holds bool, otherwise say.Key) {
		if !holds {
			v.legFault(leg, say.Of(otherwise, "task", task.ID))
		}
	}
	if leg.From != task.From || leg.To != task.To || leg.Shape != task.Shape {
		requireOfTask(false, "verify.wrong_route")
		// The rest is judged by what the leg does.
		task.To, task.Shape = leg.To, leg.Shape
	}
	late, approach, unloading := max(0, leg.End.Sub(v.due(task))), v.approachOf(leg, extra), v.unloadingOf(leg, extra)
	v.require(leg, unloading.Start >= approach.arrival, "verify.move_too_short")
	requireOfTask(leg.Start >= task.Available, "verify.not_available")
	requireOfTask(late == 0 || v.Rules.MayBeLate(task), "verify.past_deadline")
	requireOfTask(leg.Late == late || !v.Rules.MayBeLate(task) && leg.Late == 0, "verify.wrong_lateness")
	requireOfTask(task.Pin.Truck == "" || task.Pin.Truck == leg.Truck, "verify.pinned_truck")
	requireOfTask(task.Pin.Shift == 0 || task.Pin.Shift == leg.Shift, "verify.pinned_shift")
	requireOfTask(task.PickupBy == 0 || leg.Start <= task.PickupBy, "verify.slot_missed")
	requireOfTask(unloading.Start >= task.DeliverFrom, "verify.before_slot")
	v.gate(leg, leg.From, approach.loading)
	v.gate(leg, leg.To, unloading)
	if leg.Via != "" {
		requireOfTask(task.ViaBy == 0 || approach.stop.Start <= task.ViaBy, "verify.stop_missed")
		v.gate(leg, leg.Via, approach.stop)
	}
}

func (v *verifier) gate(leg Leg, code TerminalCode, handling Period) {
	if len(v.Network.Terminal(code).ClosedDuring(v.Calendar.Zone, handling)) > 0 {
		v.legFault(leg, say.Of("verify.gate_closed", "terminal", code))
	}
}

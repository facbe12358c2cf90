package routes

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// Obstacles returns the reason for each task that not even an idle fleet could move on time.
func Obstacles(p *model.Problem) map[model.TaskID]model.Reason {
	in, reasons := compileNetwork(p, 0), map[model.TaskID]model.Reason{}
	for _, task := range in.problem.Tasks {
		if reason, found := in.obstacle(task); found {
			reasons[task.ID] = in.withArrival(reason, task)
		}
	}
	return reasons
}

func (in *Instance) obstacle(task model.Task) (model.Reason, bool) {
	p := in.problem
	if _, ok := in.firstAlone(task, p.Start, allRules); ok {
		return model.Reason{}, false
	}
	reason := model.Reason{Deadline: in.earliestDeadline(task, p.Start)}
	loaded := in.port().Loaded(&task, 1)
	short := loaded.End(max(task.Available, p.Start)).Sub(task.Deadline)
	if unloading := loaded.Unloading().End(task.DeliverFrom).Sub(task.Deadline); unloading > max(0, short) && task.Deadline > p.Start {
		reason.Cause, reason.Short = model.WindowTooShort, unloading
		return reason, true
	}
	pickupBy, lastStart := cmp.Or(task.PickupBy, model.Never), in.windowOf(&task, model.Period{End: model.Never}, shiftsOnly).lastStart(loaded)
	open := model.Period{Start: max(task.Available, cmp.Or(p.Now, p.Start)), End: task.Deadline}
	switch {
	case open.Length() > 0 && !p.Calendar.ShiftFrom(open.Start).Overlaps(open):
		reason.Cause = model.NoShift
	case pickupBy < p.Start && task.Deadline > p.Start && (p.Now == 0 || pickupBy < p.Now):
		reason.Cause = model.SlotMissed
	case lastStart < pickupBy && lastStart < open.Start && task.Deadline > p.Start:
		reason.Cause = model.StopMissed
	case lastStart < p.Start && task.Deadline > p.Start, p.Now != 0 && p.Now < task.Deadline && task.Deadline <= p.Start,
		p.Now != 0 && short > 0 && loaded.End(max(task.Available, p.Now)) <= task.Deadline:
		reason.Cause = model.BeforePlan
	case task.Deadline <= p.Start:
		reason.Cause = model.DeadlinePast
	case short > 0:
		reason.Cause, reason.Short = model.WindowTooShort, short
	default:
		reason.Cause = in.firstRuleInTheWay(task)
	}
	if reason.Cause == model.PinnedAway {
		return in.whyPinFails(task, reason), true
	}
	if reason.Cause == model.NoEquipment {
		reason.Needs = task.Requires
	}
	return reason, true
}

func (in *Instance) firstRuleInTheWay(task model.Task) model.Cause {
	if !in.lone.mayCarry(task) && task.Requires != "" {
		return model.NoEquipment
	}
	// An appointment is to blame only if the move could be made without it.
	if _, fits := in.firstAlone(task, in.problem.Start, withYard); !fits {
		noSlots := task
		noSlots.PickupBy, noSlots.DeliverFrom = 0, 0
		if _, fits := in.firstAlone(noSlots, in.problem.Start, withYard); fits {
			return model.SlotsInTheWay
		}
		if _, fits := in.firstAlone(withoutAppointment(task), in.problem.Start, withYard); fits {
			return model.StopMissed
		}
	}
	for rules, cause := range []model.Cause{
		shiftsOnly: model.NoSingleShift, withGates: model.GateClosed, withYard: model.Unreachable, withBreak: model.BreakInTheWay,
		withDuty: model.DutyTooLong, withEquipment: model.NoEquipment, withDrivers: model.NoDrivers, withOutages: model.TrucksOut,
	} {
		if _, ok := in.firstAlone(task, in.problem.Start, strictness(rules)); !ok {
			return cause
		}
	}
	return model.PinnedAway
}

// whyPinFails names what is wrong with the truck that a task is pinned to, if that is what stops it.
func (in *Instance) whyPinFails(task model.Task, reason model.Reason) model.Reason {
	i := slices.IndexFunc(in.problem.Fleet, func(t model.Truck) bool { return t.ID == task.Pin.Truck })
	if i < 0 {
		return reason
	}
	truck, only := in.problem.Fleet[i], *in
	only.lone = &loneFleet{trucks: []model.Truck{truck}}
	switch cause := only.firstRuleInTheWay(task); cause {
	case model.NoEquipment:
		reason.Cause, reason.Truck, reason.Needs = cause, truck.ID, task.Requires
	case model.TrucksOut:
		reason.Cause, reason.Truck = cause, truck.ID
	default:
	}
	return reason
}

// earliestDeadline is the first delivery by a lone truck, or zero.
func (in *Instance) earliestDeadline(task model.Task, from model.Instant) model.Instant {
	task.Deadline = model.Never
	finish, _ := in.firstAlone(task, from, allRules)
	return finish
}

// reason says why the plan leaves a container of the task, which has no id and so no stage.
func (p *Plan) reason(task model.Task) model.Reason {
	in := p.In
	// Its deadline is not what stops a container that may be late.
	if in.problem.Rules.MayBeLate(task) {
		task.Deadline = max(task.Deadline, in.end())
	}
	reason, found := in.obstacle(task)
	// An obstacle is that of a truck at its yard with all the time there is. The real ones may be nearer, or not yet free.
	switch reach := p.reachOf(in.punctualClass(task)); {
	case len(reach.shifts) > 0:
		reason, found = p.fullGate(task)
		if !found {
			reason = model.Reason{Cause: model.NoTruckFree, Truck: task.Pin.Truck, Needs: task.Requires, Shifts: reach.shifts, OfDrivers: reach.lacksDrivers}
			reason.OfNear = reach.idleTooFar && !reason.OfDrivers
		}
	case !found && task.ViaBy != 0 && len(p.reachOf(in.punctualClass(withoutAppointment(task))).shifts) > 0:
		reason = model.Reason{Cause: model.StopMissed}
	case !found:
		reason = model.Reason{Cause: model.OutOfReach, Gate: p.gateThatCloses(task)}
	}
	reason.Deadline = 0
	return reason
}

package questions

import (
	"errors"
	"maps"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

var replans = map[bool]say.Action{false: say.Plan, true: say.PlanRunning}

// remedy says what mends a move's trouble, as far as the ledger alone can tell.
func remedy(l *ledger.Ledger, m *ledger.Move) say.Message {
	switch {
	case m.Trouble.IsDispute():
		return l.HowToSettle(m)
	case m.Reported.Undeliverable:
		return adviseOnAboard(l, m)
	case m.Over:
		return say.Of("advice.ask_driver", "done", reportDelivery(l, m), "failed", l.ReportFailure(m))
	case m.Begun && m.Trouble == ledger.StopMissed:
		return say.Of("advice.call_customer", "amend", newAppointment(l, m)).And(say.Of("advice.if_turned_away", "failed", l.Report(store.FactFailed, m).Asking("at", "TERMINAL")))
	case m.Begun:
		return say.Of("advice.call_driver", "done", reportDelivery(l, m), "failed", l.ReportFailure(m))
	}
	return say.Of("advice.change_sheet", "replan", replans[runs.NeedsRunningReplan(l, m) || m.Trouble == ledger.PastDeadline])
}

// newAppointment is the amendment with which a move that is late for its stop holds again.
func newAppointment(l *ledger.Ledger, m *ledger.Move) say.Remedy {
	const margin model.Minutes = 15
	return say.Do(say.Amend, l.Tasks[m.Task].ExactName()).With("via-by", l.Calendar.RFC3339(m.Stop.Start.Add(margin)))
}

// reportDelivery offers both terminals, if the task's is no longer that on the sheet.
func reportDelivery(l *ledger.Ledger, m *ledger.Move) say.Message {
	done, to := l.Report(store.FactDone, m), l.Tasks[m.Task].DestinationFor(m)
	if to == m.To {
		return done.Message()
	}
	return say.Of("advice.done_at_either", "asOnSheet", done.With("at", string(m.To)), "asOrdered", done.With("at", string(to)), "terminal", to)
}

// atStake reports whether a replan has yet to decide if the move's container is delivered on time.
func atStake(l *ledger.Ledger, m *ledger.Move) bool {
	wanted := m.Carries() && !ledger.Gone(m) && !m.Cargo.Cancelled() && m.Trouble != ledger.Repeated
	return wanted && (m.Endangered() || m.Conflicts() && (!m.Draft || runs.NeedsRunningReplan(l, m)))
}

// advice has, for each task with containers at stake, what a replan was found to do for it.
type advice map[model.TaskID]say.Message

// stake is a task's containers that are in trouble. running says that a plain run cannot reach one of them.
type stake struct {
	containers []*ledger.Box
	running    bool
}

// advise tries the replans, so as to promise no more than they do.
func advise(tx *txn.Txn, l *ledger.Ledger, moves []*ledger.Move, urgent []runs.UrgentTask) (advice, error) {
	stakes := map[model.TaskID]stake{}
	for _, a := range urgent {
		stakes[a.ID] = stake{slices.Clip(a.Waiting), true}
	}
	for _, m := range moves {
		if !atStake(l, m) {
			continue
		}
		s := stakes[m.Task]
		if !slices.Contains(s.containers, m.Cargo) {
			s.containers = append(s.containers, m.Cargo)
		}
		s.running = s.running || runs.NeedsRunningReplan(l, m)
		stakes[m.Task] = s
	}
	found := advice{}
	// A plain run disturbs no driver who is at work, so it is the remedy wherever it is enough.
	for _, running := range []bool{false, true} {
		tasks := slices.DeleteFunc(slices.Collect(maps.Keys(stakes)), func(id model.TaskID) bool { return !found[id].IsZero() || stakes[id].running && !running })
		if len(tasks) == 0 {
			continue
		}
		prospects, err := runs.Prospects(tx, running, tasks)
		if errors.Is(err, runs.ErrPast) {
			return found, nil
		}
		if err != nil {
			return nil, err
		}
		for id, prospect := range prospects {
			if running || prospect.Missed == 0 && !prospect.Contested {
				found[id] = describeProspect(prospect, len(stakes[id].containers), replans[running], l.Calendar)
			}
		}
	}
	return found, nil
}

func describeProspect(p runs.Prospect, atStake int, replan say.Action, calendar model.Calendar) say.Message {
	fate := say.Of("advice.fate_unserved")
	if p.MayBeLate {
		fate = say.Of("advice.fate_late")
	}
	switch {
	case p.Missed < atStake && p.Contested:
		return say.Of("advice.trucks_short", "replan", replan, "fate", fate)
	case p.Missed == 0:
		return say.Of("advice.on_time", "replan", replan)
	case p.Missed < atStake:
		return say.Of("advice.some_on_time", "replan", replan, "saved", atStake-p.Missed, "containers", say.Count(atStake, say.ContainerCount))
	case p.Hopeless():
		return say.Of("advice.hopeless", "why", p.Reason.Message(calendar), "replan", replan, "fate", fate)
	}
	return say.Of("advice.no_room_yet", "replan", replan, "fate", fate)
}

// on returns the advice for a move in trouble.
func (a advice) on(l *ledger.Ledger, m *ledger.Move) say.Message {
	switch {
	case a[m.Task].IsZero() || !atStake(l, m):
		return remedy(l, m)
	case m.Trouble == ledger.StopMissed:
		return say.Of("advice.call_customer", "amend", newAppointment(l, m)).And(say.Of("advice.otherwise", "advice", a[m.Task]))
	}
	return a[m.Task]
}

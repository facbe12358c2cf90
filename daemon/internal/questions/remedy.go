package questions

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/words"
	"drayd/solver/model"
)

var replans = map[bool]string{false: "`drayd plan`", true: "`drayd plan --running`"}

// remedy names the command that mends a move's trouble, as far as the ledger alone can tell.
func remedy(l *ledger.Ledger, m *ledger.Move) string {
	which := words.Argument(l.Subject(m)) + " --truck " + words.Argument(string(m.Truck))
	done := "`drayd report done " + which + "`"
	if to := l.Accounts[m.Task].DestinationFor(m); to != m.To {
		done = "`drayd report done " + which + " --at " + words.Argument(string(m.To)) + "` (or --at " + words.Argument(string(to)) + ", if it went there)"
	}
	switch {
	case m.Trouble.IsDispute():
		return l.HowToSettle(m).String()
	case m.Over:
		return fmt.Sprintf("ask the driver, then %s or `drayd report failed %s`", done, which)
	case m.Begun:
		return fmt.Sprintf("it is under way, so call the driver, then `drayd report failed %s` or, once it is delivered, %s", which, done)
	}
	return replans[runs.NeedsRunningReplan(l, m) || m.Trouble == ledger.PastDeadline] + " changes the sheet"
}

// atStake reports whether a replan has yet to decide if the move's container is delivered on time.
func atStake(l *ledger.Ledger, m *ledger.Move) bool {
	wanted := m.Carries() && !ledger.Gone(m) && !m.Cargo.Cancelled() && m.Trouble != ledger.Repeated
	return wanted && (m.Endangered() || m.Conflicts() && (!m.Draft || runs.NeedsRunningReplan(l, m)))
}

// advice has, for each task with containers at stake, what a replan was found to do for it.
type advice map[model.TaskID]string

// stake is a task's containers that are in trouble. running says that a plain run cannot reach one of them.
type stake struct {
	containers int
	running    bool
}

// advise tries the replans, so as to promise no more than they do.
func advise(d *desk.Desk, l *ledger.Ledger, moves []*ledger.Move, urgent []*ledger.Account) (advice, error) {
	stakes := map[model.TaskID]stake{}
	for _, a := range urgent {
		stakes[a.ID] = stake{len(a.Free()), true}
	}
	for _, m := range moves {
		if was := stakes[m.Task]; atStake(l, m) {
			stakes[m.Task] = stake{was.containers + 1, was.running || runs.NeedsRunningReplan(l, m)}
		}
	}
	found := advice{}
	// A plain run disturbs no driver who is at work, so it is the remedy wherever it is enough.
	for _, running := range []bool{false, true} {
		tasks := slices.DeleteFunc(slices.Collect(maps.Keys(stakes)), func(id model.TaskID) bool { return found[id] != "" || stakes[id].running && !running })
		if len(tasks) == 0 {
			continue
		}
		prospects, err := runs.Prospects(d, running, tasks)
		if errors.Is(err, runs.ErrPast) {
			return found, nil
		}
		if err != nil {
			return nil, err
		}
		for id, prospect := range prospects {
			if running || prospect.Missed == 0 && !prospect.Contested {
				found[id] = describeProspect(prospect, stakes[id].containers, replans[running], l.Calendar)
			}
		}
	}
	return found, nil
}

func describeProspect(p runs.Prospect, atStake int, replan string, calendar model.Calendar) string {
	fate := "leaves it unserved"
	if p.MayBeLate {
		fate = "has it delivered as soon as may be"
	}
	switch {
	case p.Missed < atStake && p.Contested:
		return fmt.Sprintf("trucks are short; %s has as many on time as it can, and if this is not one, %s", replan, fate)
	case p.Missed == 0:
		return replan + " has it delivered on time"
	case p.Missed < atStake:
		return fmt.Sprintf("%s has at least %d of its %s in trouble delivered on time", replan, atStake-p.Missed, words.Count(atStake, "container"))
	case p.Hopeless():
		return fmt.Sprintf("nothing can have it on time (%s), so tell the customer; %s %s", p.Reason.Text(calendar), replan, fate)
	}
	return fmt.Sprintf("as the sheets stand, nothing has it on time; %s searches for room, and failing that %s", replan, fate)
}

// on returns the advice for a move in trouble.
func (a advice) on(l *ledger.Ledger, m *ledger.Move) string {
	if a[m.Task] != "" && atStake(l, m) {
		return a[m.Task]
	}
	return remedy(l, m)
}

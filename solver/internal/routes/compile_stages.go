package routes

import (
	"slices"

	"drayd/solver/model"
)

// Staging says how to share out the time between the moves of one container.
type Staging struct {
	// Known legs keep their times where they are in order.
	Known []model.Leg
	// Held tasks are not moved.
	Held map[model.TaskID]bool
	// Tight has each move's time begin when the known leg before it ends, in place of after a share of what is to spare.
	Tight bool
}

// compileStages gives each move of a container a period that ends before the
// next one's begins, so that routes stay independent of each other.
func (in *Instance) compileStages(staging Staging) {
	in.stages, in.held = map[model.TaskID]model.Period{}, map[model.TaskID]model.Reason{}
	all, following := slices.Concat(in.problem.Tasks, in.problem.OffNetwork), map[model.TaskID]model.Task{}
	for _, task := range all {
		if task.Repeats != "" {
			in.hold(task, model.Reason{Cause: model.SameMove, Other: task.Repeats})
		} else if task.After != "" {
			following[task.After] = task
		}
	}
	if len(following) == 0 {
		return
	}
	tasks, known := model.TasksByID(all), map[model.TaskID]model.Period{}
	for _, leg := range staging.Known {
		known[leg.Task] = model.Period{Start: leg.Start, End: leg.End}
	}
	for _, task := range all {
		if _, follows := tasks[task.After]; follows || following[task.ID].ID == "" {
			continue
		}
		var chain []model.Task
		for ; task.ID != ""; task = following[task.ID] {
			chain = append(chain, task)
		}
		in.stage(in.movable(chain, staging.Held), known, staging.Tight)
	}
}

func (in *Instance) hold(task model.Task, reason model.Reason) {
	in.stages[task.ID], in.held[task.ID] = model.Period{}, reason
}

// earliestEnd is a move's first delivery if it starts no sooner than from, or zero.
func (in *Instance) earliestEnd(task model.Task, from model.Instant) model.Instant {
	if slices.ContainsFunc(in.problem.OffNetwork, func(off model.Task) bool { return off.ID == task.ID }) {
		return 0
	}
	task.Available = max(task.Available, from)
	finish, ok := in.firstAlone(task, in.problem.Start, allRules)
	// A truck that is out already need not come from its yard.
	if arrival := in.firstArrivalFromTheRoad(task); arrival < task.Deadline {
		if sooner, can := in.firstAlone(task, arrival, withGates); can && (!ok || sooner < finish) {
			finish, ok = sooner, true
		}
	}
	if !ok && in.problem.Rules.MayBeLate(task) {
		return in.earliestDeadline(task, in.problem.Start)
	}
	return finish
}

func (in *Instance) firstArrivalFromTheRoad(task model.Task) model.Instant {
	p, first := in.problem, model.Never
	for _, truck := range p.Fleet {
		if at := p.StartOf(truck); at != p.YardOf(truck) && truck.Can.Covers(task.Requires) {
			first = min(first, in.port().Empty(at, task.From).End(max(p.Start, truck.FreeFrom)))
		}
	}
	return first
}

// movable holds the moves that cannot follow the ones before them, and returns the rest.
func (in *Instance) movable(chain []model.Task, held map[model.TaskID]bool) (rest []model.Task) {
	var (
		free      model.Instant
		last      model.Task
		lastMoves = true
	)
	for _, task := range chain {
		end := in.earliestEnd(task, free)
		switch {
		case held[task.ID] || !lastMoves && last.To == task.From || end == 0 && in.earliestEnd(task, 0) != 0:
			in.hold(task, model.Reason{Cause: model.EarlierMove, Other: task.After})
			lastMoves = false
		case end == 0:
			lastMoves = false
		default:
			rest, free, lastMoves = append(rest, task), end, true
		}
		last = task
	}
	return rest
}

func (in *Instance) stage(chain []model.Task, known map[model.TaskID]model.Period, tight bool) {
	from := model.Instant(0)
	for i, task := range chain {
		until := model.Never
		switch leg, planned := known[task.ID]; {
		case i+1 == len(chain):
		case tight && planned && known[chain[i+1].ID].Start >= leg.End:
			until = leg.End
		default:
			until = in.split(chain[i:], from, known)
		}
		in.Staged = in.Staged || from > task.Available || until < task.Deadline
		in.stages[task.ID], from = model.Period{Start: from, End: until}, until
	}
}

// split chooses when the chain's first move must be over: it gets its share of the spare time.
func (in *Instance) split(chain []model.Task, from model.Instant, known map[model.TaskID]model.Period) model.Instant {
	first, second := chain[0], chain[1]
	earliest, latest := in.earliestEnd(first, from), model.Never
	for _, task := range slices.Backward(chain[1:]) {
		latest = in.port().Loaded(&task, 1).LatestStart(min(latest, task.Deadline))
	}
	fair := max(second.Available, min(first.Deadline, earliest+(latest-earliest)/model.Instant(len(chain))))
	if leg, planned := known[second.ID]; planned {
		fair = min(fair, leg.Start)
	}
	for _, at := range []model.Instant{max(fair, known[first.ID].End), known[first.ID].End, fair, (fair + earliest) / 2} {
		if at >= earliest && in.fitsFrom(chain[1:], at) {
			return at
		}
	}
	return earliest
}

func (in *Instance) fitsFrom(chain []model.Task, from model.Instant) bool {
	for _, task := range chain {
		from = in.earliestEnd(task, from)
		if from == 0 {
			return false
		}
	}
	return true
}

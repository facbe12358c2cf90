package routes

import (
	"cmp"
	"slices"

	"drayd/solver/internal/timing"
	"drayd/solver/model"
)

const (
	// MostSuggested containers get a deadline that would work. Nobody renegotiates more, and each takes a search.
	MostSuggested = 500
	// timeToAct is how much later than this one a replan of a running shift may be, and still keep such a deadline.
	timeToAct model.Minutes = 15
)

// suggester fits unserved containers into a plan one after another, so that their deadlines hold together.
type suggester struct {
	// plans are a copy of the plan, and then one with no other work for each stretch after it that has been needed.
	plans []*Plan
	tasks []model.Task
}

// suggestDeadlines gives the reasons the earliest deadlines at which all their containers fit. The most pressing choose first.
func (p *Plan) suggestDeadlines(unserved []model.Unserved, legs []model.Leg) {
	in, tasks := p.In, model.TasksByID(p.In.problem.Tasks)
	var wanting []*model.Unserved
	s := suggester{}
	for i, left := range unserved {
		if in.held[left.Task].Cause == "" {
			task := tasks[left.Task]
			wanting, s.tasks = append(wanting, &unserved[i]), append(s.tasks, model.Task{ID: task.ID, From: task.From, To: task.To, Shape: task.Shape, Requires: task.Requires})
		}
	}
	if len(wanting) == 0 {
		return
	}
	slices.SortStableFunc(wanting, func(a, b *model.Unserved) int {
		return cmp.Or(cmp.Compare(tasks[b.Task].Priority, tasks[a.Task].Priority), cmp.Compare(tasks[a.Task].Deadline, tasks[b.Task].Deadline))
	})
	s.plans = []*Plan{p.asNextStaged(legs).extensible()}
	budget := MostSuggested
	for _, left := range wanting {
		if left.Containers > budget {
			continue
		}
		task := tasks[left.Task]
		first, last := s.placeAll(task, left.Containers)
		budget -= left.Containers
		if last <= task.Deadline {
			continue
		}
		left.Reason.Deadline = last
		if in.problem.Now != 0 {
			left.Reason.Lapses = in.port().Loaded(&task, 1).LatestStart(first)
			if shift := in.problem.Calendar.ShiftAt(in.problem.Start); shift.Start < in.problem.Start && last <= shift.End {
				left.Reason.Deadline = last.Add(timeToAct)
			}
		}
		left.Reason = in.withArrival(left.Reason, task)
	}
	for _, left := range wanting {
		if task := tasks[left.Task]; task.ViaBy != 0 && left.Reason.Deadline == 0 && left.Containers <= budget {
			budget -= left.Containers
			s.suggestAppointment(left, task)
		}
	}
}

// suggestAppointment finds when the containers could first be at their stop.
func (s *suggester) suggestAppointment(left *model.Unserved, task model.Task) {
	in, agreed := s.plans[0].In, task.ViaBy
	task.ViaBy, task.ArriveBy = 0, 0
	first, last := s.placeAll(task, left.Containers)
	if last == 0 {
		return
	}
	loaded := in.port().Loaded(&task, 1)
	stay := loaded.StayIn(model.Period{Start: loaded.LatestStart(last), End: last})
	if stay.Start <= agreed {
		return
	}
	left.Reason.ViaBy = stay.Start.Add(timeToAct)
	if last.Add(timeToAct) > task.Deadline {
		left.Reason.ViaDeadline = last.Add(timeToAct)
	}
	if in.problem.Now != 0 {
		left.Reason.Lapses = loaded.LatestStart(first)
	}
}

// asNextStaged returns the plan as the next run will take it up. That shares out afresh the time between one container's
// moves, and may leave less room than this one had.
func (p *Plan) asNextStaged(legs []model.Leg) *Plan {
	if !p.In.Staged {
		return p
	}
	in := CompileStaged(p.In.problem, Staging{Known: legs})
	next := AdoptChanges(in, legs)
	if next == nil {
		next = Adopt(in, legs)
	}
	// A move that has the time of a later one, which is held, does not fit its share. Its place is not free for all that.
	if next.Unserved() > p.Unserved() {
		return p
	}
	return next
}

// extensible returns a copy of the plan to whose instance classes may be added, and whose sheets may all change.
func (p *Plan) extensible() *Plan {
	in, problem, plan := *p.In, *p.In.problem, p.Clone()
	in.problem, in.Classes, problem.Printed.Frozen = &problem, slices.Clone(in.Classes), false
	plan.In, plan.judge.in = &in, &in
	return plan
}

// placeAll returns the first and the last delivery of so many containers, or zeros if one fits nowhere.
func (s *suggester) placeAll(task model.Task, containers int) (first, last model.Instant) {
	first = model.Never
	for range containers {
		delivery := s.place(task)
		if delivery == 0 {
			return 0, 0
		}
		first, last = min(first, delivery), max(last, delivery)
	}
	return first, last
}

func (s *suggester) place(task model.Task) model.Instant {
	if delivery := s.plans[0].placeEarliest(task); delivery != 0 {
		return delivery
	}
	// A container may wait past the horizon only if a lone truck could move it then, though one that comes from other work may be sooner.
	in := s.plans[0].In
	alone := in.earliestDeadline(task, in.end())
	for i := 1; alone != 0; i++ {
		if i == len(s.plans) {
			end := s.plans[i-1].In.end()
			if end.Sub(in.problem.Start) > lookAhead || in.earliestDeadline(task, end) == 0 {
				break
			}
			s.plans = append(s.plans, s.emptyPlanFrom(end))
		}
		if delivery := s.plans[i].placeEarliest(task); delivery != 0 {
			return max(delivery, alone)
		}
	}
	return 0
}

func (s *suggester) emptyPlanFrom(start model.Instant) *Plan {
	problem := *s.plans[0].In.problem
	problem.Start, problem.Tasks, problem.Printed, problem.Booked = problem.Calendar.ShiftFrom(start).Start, s.tasks, model.Printed{}, nil
	problem.Rules.Delays, problem.Rules.Pairs, problem.Fleet = nil, model.Pairs{}, slices.Clone(problem.Fleet)
	for i := range problem.Fleet {
		problem.Fleet[i].At = ""
	}
	return NewPlan(Compile(&problem))
}

// placeEarliest adds a container of the task, due when it can first be delivered, and returns that time or zero.
func (p *Plan) placeEarliest(task model.Task) model.Instant {
	in, fit := p.In, p.firstFit(task, slices.Clone(p.Room))
	if fit.delivery == timing.Forever {
		return 0
	}
	task.Deadline = in.Instant(fit.delivery)
	class, id := in.punctualClass(task), ClassID(len(in.Classes))
	class.Boxes = []ClassID{id}
	in.Classes = append(in.Classes, *class)
	defer p.Commit()
	if !p.Set(fit.route, slices.Insert(slices.Clone(p.Routes[fit.route].Loads), fit.gap, id)) {
		return 0
	}
	return task.Deadline
}

// PlaceAsSuggested puts a container of the class just where a deadline for it would have been found, if that is on time.
// The caller keeps Left in step.
func (p *Plan) PlaceAsSuggested(id ClassID) bool {
	class := &p.In.Classes[id]
	fit := p.firstFit(class.tasks[0], slices.Clone(p.Room))
	return fit.delivery <= class.Deadline && p.Set(fit.route, slices.Insert(slices.Clone(p.Routes[fit.route].Loads), fit.gap, id))
}

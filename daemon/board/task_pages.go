package board

import (
	"errors"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

const tasksShown = 500

type taskListPage struct {
	frame
	State  planner.State
	States []planner.State
	Counts map[planner.State]int
	Tasks  []planner.TaskStatus
	More   int
}

func (b *board) taskList(c *call) (err error) {
	page := taskListPage{State: planner.State(c.URL.Query().Get("state")), States: planner.States(), Counts: map[planner.State]int{}}
	if page.frame, err = b.liveFrame(c); err != nil {
		return err
	}
	tasks, err := c.planner.TasksOfLate(c.Context())
	if err != nil {
		return err
	}
	for _, task := range tasks {
		isOpen := task.State != planner.StateDone && task.State != planner.StateCancelled
		if page.Counts[task.State]++; task.State == page.State || page.State == "" && isOpen {
			page.Tasks = append(page.Tasks, task)
		}
	}
	page.More, page.Tasks = max(0, len(page.Tasks)-tasksShown), page.Tasks[:min(len(page.Tasks), tasksShown)]
	return render(c, "tasks", page)
}

// Card is a task as a page shows it.
type Card struct {
	frame
	planner.TaskStatus
}

// Card pairs a task with the frame, for a template that shows one.
func (f frame) Card(task planner.TaskStatus) Card { return Card{f, task} }

// Line pairs a move with the frame.
type Line struct {
	frame
	planner.MoveStatus
}

// Line is Card for a move.
func (f frame) Line(move planner.MoveStatus) Line { return Line{f, move} }

// LoadsAt is when the move begins, as far as is known.
func (l Line) LoadsAt() model.Instant { return drawn(planner.Driven{MoveStatus: l.MoveStatus}).Start }

// Roughly writes one of its times, and says so if that has come but is not the one that was reported.
func (l Line) Roughly(t, reported model.Instant) string {
	if t == reported || l.State == string(planner.StatePlanned) {
		return l.When(t)
	}
	return l.T("page.about", "time", l.When(t))
}

// Detail is one that is kept with a task.
type Detail struct{ Label, Text string }

// Kept lists the details, such as the customer.
func (c Card) Kept() (details []Detail) {
	for label, value := range c.Details.All() {
		details = append(details, Detail{c.Say(say.Detail(label)), value})
	}
	return details
}

// Unserved says why, or is empty.
func (c Card) Unserved() string {
	if c.Counts[planner.StateUnserved] == 0 {
		return ""
	}
	return c.frame.Reason(c.TaskStatus.Reason)
}

func (b *board) taskPage(c *call) error {
	f, err := b.liveFrame(c)
	if err != nil {
		return err
	}
	id := c.URL.Query().Get("id")
	task, err := c.planner.Explain(c.Context(), exactName(model.TaskID(id)))
	if errors.Is(err, store.ErrNotFound) {
		task, err = c.planner.Explain(c.Context(), id)
	}
	if err != nil {
		return err
	}
	return render(c, "task", f.Card(task))
}

package board

import (
	"net/http"
	"slices"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func (b *board) tasks(c *call) ([]view.Task, error) {
	matches, err := c.planner.Where(c.URL.Query()["where"])
	if err != nil {
		return nil, statusError{err, http.StatusBadRequest}
	}
	tasks, err := c.planner.Tasks(c.Context())
	return view.TasksOf(slices.DeleteFunc(tasks, func(t planner.TaskStatus) bool { return !matches(t) }), c.calendar()), err
}

func (b *board) task(c *call) (view.Explanation, error) {
	task, err := c.planner.Explain(c.Context(), c.PathValue("id"))
	return view.ExplanationOf(task, c.calendar()), err
}

package board

import (
	"errors"
	"net/http"
	"strconv"
	"strings"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

// taskQuery reads from the address which tasks are wanted, and in what order.
func taskQuery(c *call) planner.TaskQuery {
	query := c.URL.Query()
	text := func(name string) string { return strings.TrimSpace(query.Get(name)) }
	return planner.TaskQuery{
		Search: text("q"), State: text("state"), Day: text("due"), Customer: text("customer"), Vessel: text("vessel"), Terminal: text("terminal"),
		Where: query["where"], Sort: text("sort"),
	}
}

// listing describes what taskQuery reads.
func (r route) listing() route {
	return r.meaning("q", "A part of the id, a container's number, the note or a detail. Case, accents, spaces and hyphens are ignored").
		meaning("state", "A state of tasks, or open, or all").meaning("due", "The date of the deadline, as 2026-03-02").
		meaning("customer", "A part of the customer's name").meaning("vessel", "A part of the vessel's name").meaning("terminal", "A terminal at either end").
		meaning("where", `COLUMN=VALUE, in any case, or COLUMN=["ONE","OTHER"]. May be repeated`).
		meaning("sort", "One of "+strings.Join(planner.TaskOrders(), ", ")+"; with a minus before it for the reverse")
}

func (c *call) listTasks(query planner.TaskQuery) (planner.TaskList, error) {
	list, err := c.planner.ListTasks(c.Context(), query)
	if _, isMiswritten := errors.AsType[planner.FieldError](err); isMiswritten {
		return list, statusError{err, http.StatusBadRequest}
	}
	return list, err
}

func (b *board) tasks(c *call) (tasks []view.Task, err error) {
	query := taskQuery(c)
	query.Limit, err = c.number("limit", 0)
	if err != nil {
		return nil, err
	}
	query.Offset, err = c.number("offset", 0)
	if err != nil {
		return nil, err
	}
	list, err := c.listTasks(query)
	if err != nil {
		return nil, err
	}
	c.header.Set("X-Total-Count", strconv.Itoa(list.Count))
	if end := query.Offset + len(list.Tasks); end < list.Count {
		next := c.URL.Query()
		next.Set("offset", strconv.Itoa(end))
		c.header.Set("Link", `</api/tasks?`+next.Encode()+`>; rel="next"`)
	}
	return view.TasksOf(list.Tasks, c.calendar()), nil
}

func (b *board) tasksFile(c *call) error {
	list, err := c.listTasks(pageQuery(c))
	if err != nil {
		return err
	}
	c.offer(csvType, "tasks.csv")
	return view.WriteTasks(&c.body, list.Tasks, c.calendar(), c.planner.Config.Import.Keep)
}

type reinstateRequest struct {
	Tasks []string `json:"tasks" minItems:"1" doc:"Tasks, or containers by name or number"`
}

func reinstateMany(_ *call, in reinstateRequest) (planner.Edit, error) {
	if len(in.Tasks) == 0 {
		return nil, say.Of("list.which_to_bring_back")
	}
	return planner.Reinstate{Subjects: in.Tasks}, nil
}

func (b *board) task(c *call) (view.Explanation, error) {
	task, err := c.planner.Explain(c.Context(), c.PathValue("id"))
	return view.ExplanationOf(task, c.calendar()), err
}

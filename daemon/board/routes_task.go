package board

import "drayd/daemon/planner"

// taskRoutes are those of the list of tasks, and each task.
func (b *board) taskRoutes() []route {
	return []route{
		get("/tasks", "The list of tasks", htmlType, b.taskList, "lang").listing().meaning("page", "Which page, from 1"),
		get("/tasks.csv", "That list as a file, with all its pages", csvType, b.tasksFile).listing(),
		get("/task", "One task, with what can be done to it", htmlType, b.taskPage, "id", "lang"),
		read("/api/tasks", "Every task, or those that match. The header X-Total-Count counts them, and Link leads to the next page", b.tasks).listing().
			meaning("limit", "How many to give; all if it is left out").meaning("offset", "How many to pass over"),
		read("/api/tasks/{id}", "One task or container, with its moves", b.task),
		editWith("/api/tasks", "Add or amend tasks, as rows of a file, all or nothing", imported, taskRows).large(rowsBytes),
		editWith("/api/tasks/{id}", "Add one task whose id is new", imported, addTask),
		editWith("/api/tasks/{id}/amend", "Change some columns of a task. The key was_moved, yes or no, answers for moves that are only presumed made", imported, amendTask),
		editWith("/api/amend", "Change some columns of every open task that matches", imported, amendMany).large(rowsBytes),
		edit[planner.Cancel]("/api/cancel", "Cancel what has not moved of many tasks", nil).large(rowsBytes),
		editWith("/api/reinstate", "Take the cancellation of many tasks back", changed, reinstateMany).large(rowsBytes),
		editWith("/api/tasks/{id}/cancel", "Cancel what has not moved", changed, func(c *call, _ nothing) (planner.Edit, error) {
			return planner.Cancel{Subjects: []string{c.PathValue("id")}}, nil
		}),
		edit("/api/tasks/{id}/reinstate", "Take a cancellation back", func(e *planner.Reinstate, id string) { e.Subjects = []string{id} }),
		edit("/api/tasks/{id}/pin", "Tie a task to a truck or a shift", func(e *planner.Pin, id string) { e.Subject = id }),
		edit("/api/tasks/{id}/unpin", "Free it again", func(e *planner.Unpin, id string) { e.Subjects = []string{id} }),
		edit("/api/tasks/{id}/report", "Report a step of its move, in place of what was said of that before", func(e *planner.Report, id string) { e.Subjects = []string{id} }),
		edit("/api/tasks/{id}/undo", "Take its last report back", func(e *planner.Retract, id string) { e.Subject = id }),
	}
}

package main

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

func (a *app) tasksCommand() *cobra.Command {
	var (
		state  planner.State
		search string
		where  []string
	)
	cmd := &cobra.Command{
		Use:     "tasks",
		Short:   "List tasks and their state",
		Example: "  drayd tasks\n  drayd tasks --state unserved\n  drayd tasks --search \"Nordic Star\"\n  drayd tasks --where vessel='Ever Far' --where to=EAST\n  drayd tasks --json",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			if state != "" && !slices.Contains(planner.States(), state) {
				return badFlag("state", say.Of("change.no_such_state", "state", state, "known", say.Names(planner.States())))
			}
			list, err := p.ListTasks(ctx, planner.TaskQuery{State: string(state), Search: search, Where: where})
			if err != nil {
				return asFlag(err)
			}
			tasks := view.TasksOf(list.Tasks, a.calendar())
			return result(a, tasks, func(t *text) {
				rows := [][]string{t.headings("heading.task_id", "label.from", "label.to", "label.containers", "page.available", "label.deadline", "page.state", "heading.eta")}
				for _, task := range tasks {
					rows = append(rows, []string{
						string(task.ID), string(task.From), string(task.To), strconv.Itoa(task.Containers), local(task.Available), local(task.Deadline), t.words(task.StateMessage()), t.words(etaOf(task)),
					})
				}
				if slices.ContainsFunc(tasks, func(task view.Task) bool { return task.Via != "" }) {
					rows[0] = slices.Insert(rows[0], 2, t.headings("label.via")...)
					for i, task := range tasks {
						rows[i+1] = slices.Insert(rows[i+1], 2, cmp.Or(string(task.Via), "-"))
					}
				}
				t.table(rows)
				if search != "" {
					t.say(say.Of("list.found", "count", list.Count))
				}
			})
		}),
	}
	cmd.Flags().StringVar((*string)(&state), "state", "", "only tasks in this `state`: pending, planned, deferred, unserved, unconfirmed, hired, done or cancelled")
	cmd.Flags().StringVar(&search, "search", "", "only tasks whose id, container, note, customer or other details hold this `text`, whatever its case, accents, spaces and hyphens")
	whereFlag(cmd, &where, "list only a task")
	return cmd
}

func etaOf(task view.Task) say.Message {
	switch {
	case task.ETA == nil:
		return say.Message{}
	case task.LateMinutes > 0:
		return say.List(say.Text(local(*task.ETA)), say.Of("report.late", "length", task.LateMinutes))
	}
	return say.Text(local(*task.ETA))
}

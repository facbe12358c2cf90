package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

func (a *app) checkCommand() *cobra.Command {
	var (
		tasksPath, start string
		rolling          bool
	)
	cmd := &cobra.Command{
		Use:     "check PLAN [--tasks TASKS]",
		Short:   "Verify and score any plan file",
		Long:    "Verify and score a plan file, such as one that a dispatcher made. Exits 1 if it breaks a rule.",
		Example: "  drayd check our-plan.csv --tasks tasks.csv\n  drayd check driven.csv --tasks march.csv --rolling\n  drayd export --history > history.csv && drayd check history.csv",
		Args:    cobra.ExactArgs(1),
		RunE: a.withConfig(func(ctx context.Context, args []string) error {
			first, err := a.timeFlag("start", start, 0)
			if err != nil {
				return err
			}
			rows, err := a.readPlan(args[0])
			if err != nil {
				return err
			}
			tasks, err := a.tasksToCheck(ctx, tasksPath, rows)
			if err != nil {
				return err
			}
			plan, faults := planner.Check(a.config, tasks, planner.PlanFile{Name: args[0], Rows: rows, Start: first, Rolling: rolling})
			figures, left := view.FiguresOf(plan.Figures()), view.LeftoversOf(plan, a.calendar())
			err = result(a, struct {
				Valid      bool               `json:"valid"`
				Violations importers.Problems `json:"violations"`
				view.Figures
				view.Leftovers
			}{len(faults) == 0, view.List(faults), figures, left}, func(t *text) {
				if len(faults) == 0 {
					t.say(say.Of("verify.valid"))
				} else {
					t.say(say.Lines(faults.Message(), say.Of("verify.not_valid", "count", len(faults))))
				}
				t.score(figures, left)
			})
			if err == nil && len(faults) > 0 {
				a.tellOf(say.Labelled("drayd", faults[0]))
				return errReported
			}
			return err
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&tasksPath, "tasks", "", "the `file` of tasks that the plan is for (default, for a history: the database's)")
	flags.StringVar(&start, "start", "", "the `time` at which the first shift starts (default: from the plan)")
	flags.BoolVar(&rolling, "rolling", false, "the plan was replanned between shifts, so one empty leg may follow another")
	return cmd
}

func (a *app) tasksToCheck(ctx context.Context, path string, rows []importers.LegRow) (tasks []model.Task, err error) {
	if path != "" {
		return a.readTasks(path)
	}
	if len(rows) == 0 || !rows[0].History {
		return nil, badUsage(say.Of("verify.name_tasks"))
	}
	moves := model.Moves(legsOf(rows))
	err = a.open(ctx, actor(), func(p *planner.Planner) error {
		stored, err := p.Tasks(ctx)
		for _, task := range stored {
			if moves[task.ID] > 0 {
				task.Pin, task.Containers = model.Pin{}, max(1, task.Containers-task.MovedOutside)
				tasks = append(tasks, task.Task.Task)
			}
		}
		return err
	})
	return tasks, err
}

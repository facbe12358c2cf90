package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/internal/timelimit"
	"drayd/solver"
	"drayd/solver/model"
)

func (a *app) solveCommand() *cobra.Command {
	var (
		start, out, warm string
		search           *searchFlags
	)
	cmd := &cobra.Command{
		Use:     "solve TASKS",
		Short:   "Plan a file of tasks, with no database",
		Long:    "Plan a file of tasks from a fleet at the depot. Nothing is stored, and no day is discounted.",
		Example: "  drayd solve tasks.csv --start 2026-03-02T08:00 --out plan.csv --time 10s\n  drayd solve tasks.csv --warm plan.csv --out better.csv",
		Args:    cobra.ExactArgs(1),
		RunE: a.withConfig(func(ctx context.Context, args []string) error {
			options, err := search.options(a.config.SolverOptions())
			if err != nil {
				return err
			}
			first, err := a.comingTimeFlag("start", start, a.calendar().NextShift(a.now()).Start)
			if err != nil {
				return err
			}
			if err := checkOutput(out, args[0]); err != nil {
				return err
			}
			tasks, err := a.readTasks(args[0])
			if err != nil {
				return err
			}
			if warm != "" {
				rows, err := a.readPlan(warm)
				if err != nil {
					return err
				}
				options.WarmStart = legsOf(rows)
			}
			size := timelimit.SizeOf(tasks)
			if err := search.checkTime(timelimit.Solving, size); err != nil {
				return err
			}
			options.Time = timelimit.Solving.ForSearch(timelimit.Less(options.Time, time.Since(a.began)), size, 0)
			problem := a.config.Problem(first, tasks)
			problem.Now = a.now()
			a.noteEstimates()
			return a.solve(ctx, problem, options, out)
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&start, "start", "", "the `time` at which the first shift starts (default: the next shift)")
	flags.StringVar(&out, "out", "", "write the plan to this `file`")
	flags.StringVar(&warm, "warm", "", "start from the plan in this `file`")
	search = addSearchFlags(cmd, configuredTime)
	return cmd
}

func (a *app) solve(ctx context.Context, problem *model.Problem, options solver.Options, out string) error {
	stop := a.showProgress(&options)
	solved, err := solver.Solve(ctx, problem, options)
	stop()
	if err != nil {
		return err
	}
	if err := writePlanFile(out, view.SolvedLegs(problem, solved.Plan)); err != nil {
		return err
	}
	summary, left := view.SummaryOf(solved.Plan.Figures(), solved.Proof, solved.Advice, a.calendar()), view.LeftoversOf(solved.Plan, a.calendar())
	return result(a, struct {
		view.Summary
		view.Leftovers
	}{summary, left}, func(t *text) { t.summary(summary, left) })
}

// checkOutput finds out before a long run that its result could not be saved.
func checkOutput(out, input string) error {
	if out == "" {
		return nil
	}
	if _, err := os.Stat(filepath.Dir(out)); err != nil {
		return say.Of("solver.cannot_write", "file", out, "why", err).OfKind(err)
	}
	existing, _ := os.Stat(out)
	if source, _ := os.Stat(input); existing != nil && source != nil && os.SameFile(existing, source) {
		return badUsage(say.Of("solver.out_is_input"))
	}
	return nil
}

func writePlanFile(path string, legs []view.Leg) error {
	if path == "" {
		return nil
	}
	return writeFile(path, func(w io.Writer) error { return view.WritePlan(w, legs) })
}

func (a *app) readTasks(path string) ([]model.Task, error) {
	file, err := openInput(path)
	if err != nil {
		return nil, err
	}
	tasks, err := importers.ReadTasks(file, a.config.ImportOptions(a.clock()), a.config.Directory())
	if err != nil {
		return nil, err
	}
	a.warnOf(a.config.DoubtMessages()...)
	a.config.Tell = func(account importers.Account) { a.tell(account, false) }
	account := tasks.Account()
	a.tell(account, slices.ContainsFunc(account.Columns, func(c importers.ColumnUse) bool { return c.As == "" }))
	linked := boxes.Link(tasks.Tasks())
	for i, task := range linked {
		if task.Repeats != "" {
			place := importers.Problem{File: file.Name, Line: tasks.Rows[i].Line, Column: "id", Value: string(task.ID)}
			a.warnOf(place.Saying(say.Advice{Cause: boxes.Doubt(task), Remedy: say.Of("solver.remove_one")}).Message())
		}
	}
	return linked, tasks.Bad.Err()
}

func (a *app) readPlan(path string) ([]importers.LegRow, error) {
	file, err := openInput(path)
	if err != nil {
		return nil, err
	}
	return importers.ReadPlan(file, a.config.ImportOptions(a.clock()), &a.config.Port, a.calendar())
}

func legsOf(rows []importers.LegRow) []model.Leg {
	return view.Each(rows, func(row importers.LegRow) model.Leg { return row.Leg })
}

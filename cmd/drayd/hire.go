package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func (a *app) hireCommand() *cobra.Command {
	var change planner.Hire
	cmd := &cobra.Command{
		Use:   "hire TASK|CONTAINER... --carrier NAME",
		Short: "Give the containers of a task that have not moved, or one of them, to another haulier",
		Long: "Give containers to another haulier. They are off every plan, and never presumed delivered: " +
			"`drayd report done` says that they were, and `drayd report failed` puts them back in the pool.",
		Example: "  drayd hire J00042 J00043 --carrier \"Delta Haulage\"\n  drayd hire J00042.2 --carrier Delta --dry-run",
		Args:    cobra.MinimumNArgs(1),
	}
	cmd.Flags().StringVar(&change.Carrier, "carrier", "", "the other haulier's `name`")
	return a.changing(cmd, func(tasks []string) (planner.Edit, error) {
		change.Subjects = tasks
		return change, nil
	}, a.showLines)
}

func (a *app) hiredCommand() *cobra.Command {
	var carrier string
	cmd := &cobra.Command{
		Use:     "hired",
		Short:   "Write, as CSV, the containers that other hauliers have yet to deliver",
		Example: "  drayd hired --carrier \"Delta Haulage\" > delta.csv",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			boxes, err := p.HiredOut(ctx)
			if err != nil {
				return err
			}
			return rowWriter(a, view.HiredTo(carrier, view.HiredOf(boxes, a.calendar())), view.WriteHired)(a.stdout)
		}),
	}
	cmd.Flags().StringVar(&carrier, "carrier", "", "only those of the haulier with this `name`")
	return cmd
}

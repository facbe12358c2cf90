package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) cancelCommand() *cobra.Command {
	var undo bool
	cmd := &cobra.Command{
		Use:     "cancel TASK...",
		Short:   "Cancel the containers of a task that have not moved",
		Example: "  drayd cancel J00042 J00043\n  drayd cancel --undo J00042",
		Args:    cobra.MinimumNArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, tasks []string) error {
			if undo {
				return a.changes(p.Reinstate(ctx, tasks))
			}
			return a.changes(p.Cancel(ctx, tasks))
		}),
	}
	cmd.Flags().BoolVar(&undo, "undo", false, "bring cancelled tasks back")
	return cmd
}

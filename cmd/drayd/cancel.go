package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) cancelCommand() *cobra.Command {
	var undo, offNetwork bool
	cmd := &cobra.Command{
		Use:     "cancel TASK|CONTAINER...",
		Short:   "Cancel the containers of a task that have not moved, or one of them",
		Example: "  drayd cancel J00042 J00043\n  drayd cancel J00042.2\n  drayd cancel --undo J00042",
		RunE: a.editing(func(ctx context.Context, p *planner.Planner, tasks []string) ([]planner.Change, error) {
			switch {
			case offNetwork == (len(tasks) > 0):
				return nil, usagef("name the tasks, or give --off-network")
			case offNetwork:
				return p.CancelOffNetwork(ctx)
			case undo:
				return p.Reinstate(ctx, tasks)
			}
			return p.Cancel(ctx, tasks)
		}),
	}
	cmd.Flags().BoolVar(&undo, "undo", false, "bring cancelled tasks back")
	cmd.Flags().BoolVar(&offNetwork, "off-network", false, "cancel every open task that uses a terminal which the network no longer has")
	cmd.MarkFlagsMutuallyExclusive("undo", "off-network")
	return cmd
}

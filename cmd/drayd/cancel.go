package main

import (
	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) cancelCommand() *cobra.Command {
	var (
		change planner.Cancel
		undo   bool
	)
	cmd := &cobra.Command{
		Use:     "cancel TASK|CONTAINER...",
		Short:   "Cancel the containers of a task that have not moved, or one of them",
		Example: "  drayd cancel J00042 J00043\n  drayd cancel J00042.2\n  drayd cancel --where customer=Acme --dry-run\n  drayd cancel --undo J00042",
	}
	whereFlag(cmd, &change.Where, "cancel every open task")
	cmd.Flags().BoolVar(&undo, "undo", false, "bring cancelled tasks back")
	cmd.Flags().BoolVar(&change.OffNetwork, "off-network", false, "cancel every open task that uses a terminal which the network no longer has")
	cmd.MarkFlagsMutuallyExclusive("undo", "off-network", "where")
	return a.changing(cmd, func(tasks []string) (planner.Edit, error) {
		if undo && len(tasks) > 0 {
			return planner.Reinstate{Subjects: tasks}, nil
		}
		change.Subjects = tasks
		return change, nil
	}, a.showLines)
}

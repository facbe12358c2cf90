package main

import (
	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) pinCommand() *cobra.Command {
	var change planner.Pin
	cmd := &cobra.Command{
		Use:     "pin TASK|CONTAINER",
		Short:   "Tie a task, or one container, to a truck or a shift",
		Example: "  drayd pin J00042 --truck T017\n  drayd pin J00042.2 --truck T003\n  drayd pin J00042 --shift 2026-03-03T20:00",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().StringVar(&change.Truck, "truck", "", "the only `truck` that may move it")
	cmd.Flags().StringVar(&change.Shift, "shift", "", "a `time` in the only shift that may move it")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		change.Subject = args[0]
		return change, nil
	}, a.showLines)
}

func (a *app) unpinCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "unpin TASK|CONTAINER...",
		Short:   "Free a task, or one container, from its truck and shift",
		Example: "  drayd unpin J00042",
		Args:    cobra.MinimumNArgs(1),
	}
	return a.changing(cmd, func(tasks []string) (planner.Edit, error) { return planner.Unpin{Subjects: tasks}, nil }, a.showLines)
}

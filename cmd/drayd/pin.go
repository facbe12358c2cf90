package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/solver/model"
)

func (a *app) pinCommand() *cobra.Command {
	var truck, shift string
	cmd := &cobra.Command{
		Use:     "pin TASK|CONTAINER",
		Short:   "Tie a task, or one container, to a truck or a shift",
		Example: "  drayd pin J00042 --truck T017\n  drayd pin J00042.2 --truck T003\n  drayd pin J00042 --shift 2026-03-03T20:00",
		Args:    cobra.ExactArgs(1),
		RunE: a.editing(func(ctx context.Context, p *planner.Planner, args []string) (_ []planner.Change, err error) {
			if truck == "" && shift == "" {
				return nil, usagef("give --truck, --shift or both")
			}
			var pin model.Pin
			if pin.Shift, err = a.comingTimeFlag("shift", shift, 0); err != nil {
				return nil, err
			}
			if truck != "" {
				if pin.Truck, err = p.Config.Truck(truck); err != nil {
					return nil, err
				}
			}
			return p.Pin(ctx, args[0], pin)
		}),
	}
	cmd.Flags().StringVar(&truck, "truck", "", "the only `truck` that may move it")
	cmd.Flags().StringVar(&shift, "shift", "", "a `time` in the only shift that may move it")
	return cmd
}

func (a *app) unpinCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "unpin TASK|CONTAINER...",
		Short:   "Free a task, or one container, from its truck and shift",
		Example: "  drayd unpin J00042",
		Args:    cobra.MinimumNArgs(1),
		RunE: a.editing(func(ctx context.Context, p *planner.Planner, tasks []string) ([]planner.Change, error) {
			return p.Unpin(ctx, tasks)
		}),
	}
}

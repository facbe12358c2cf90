package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) rollbackCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "rollback VERSION",
		Short: "Go back to an earlier version's plan",
		Long: "Make a new version with an earlier one's legs from the next shift on.\n" +
			"This is refused, with the cause, if those legs contradict what has happened since.",
		Example: "  drayd rollback 12",
		Args:    cobra.ExactArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			old, err := a.version(ctx, p, args[0])
			if err != nil {
				return err
			}
			v, err := p.Rollback(ctx, old.ID)
			if err != nil {
				return err
			}
			return a.planned(a.publish(ctx, p, v))
		}),
	}
}

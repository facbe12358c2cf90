package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/internal/say"
)

func (a *app) resetCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "reset",
		Short: "Put all data aside and start empty, as after a trial",
		Long: "Put the database and the sheets aside under backups/, and start with no tasks, plans or history.\n" +
			"The config stays. The daemon must be stopped; `drayd restore` brings the database back.",
		Example: "  drayd reset",
		Args:    cobra.NoArgs,
		RunE: a.withConfig(func(ctx context.Context, _ []string) error {
			kept, err := planner.Reset(ctx, a.dataDir(), a.clock().In(a.calendar().Zone))
			if err != nil {
				return err
			}
			return result(a, map[string]string{"previous": kept}, func(t *text) {
				t.say(say.Of("backup.reset", "restore", say.Do("restore", kept)))
			})
		}),
	}
}

package main

import (
	"cmp"
	"context"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) backupCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:     "backup [FILE]",
		Short:   "Copy the database, safely while the daemon runs",
		Example: "  drayd backup\n  drayd backup /mnt/share/drayd.db",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			path, err := p.Backup(ctx, cmp.Or(out, strings.Join(args, "")))
			if err != nil {
				return err
			}
			return result(a, map[string]string{"backup": path}, func(t *text) { t.line("%s", path) })
		}),
	}
	cmd.Flags().StringVar(&out, "out", "", "the new `file`, or a folder for it (default: backups/ in the data folder)")
	return cmd
}

package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/importers"
)

func (a *app) reportCommand() *cobra.Command {
	var (
		report         importers.Report
		outside, again bool
	)
	cmd := &cobra.Command{
		Use:   "report (done|failed) TASK|CONTAINER  or  report FILE",
		Short: "Report a move done or failed",
		Long: "Report what really happened. A move counts as done once its time has passed, so only\n" +
			"exceptions need reporting. A failed move's container returns to the pool.\n\n" +
			"A file has the columns id (or container) and outcome, and may have truck and containers.",
		Example: "  drayd report failed J00042 --truck T017\n  drayd report done CSQU3054383\n  drayd report done J00042 --outside --containers 3\n  drayd report gate-log.csv",
		Args:    cobra.RangeArgs(1, 2),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			report.Failed = args[0] == "failed"
			switch isOutcome := report.Failed || args[0] == "done"; {
			case isOutcome != (len(args) == 2):
				return usagef("give done or failed and then a task, or give one file")
			case report.Containers < 1 || report.Containers > importers.MaxContainers || outside && report.Failed:
				return usagef("--containers must be from 1 to %d, and --outside goes only with done", importers.MaxContainers)
			case isOutcome:
				report.Subject = args[1]
				return a.changes(p.Report(ctx, report, outside))
			}
			file, err := openInput(args[0])
			if err != nil {
				return err
			}
			return a.changes(p.ReportFile(ctx, file, again))
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&report.Truck, "truck", "", "the `truck` whose move it was (default: the likeliest)")
	flags.IntVar(&report.Containers, "containers", 1, "how many of the task's moves")
	flags.BoolVar(&outside, "outside", false, "the container was moved, but not by a leg of the plan")
	flags.BoolVar(&again, "again", false, "apply a file though one with the same content was applied before")
	return cmd
}

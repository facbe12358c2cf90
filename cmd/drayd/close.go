package main

import (
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) closeCommand() *cobra.Command {
	var change planner.Close
	cmd := &cobra.Command{
		Use:     "close TERMINAL  or  drayd close --all",
		Short:   "Close a terminal, or all, for some hours",
		Long:    "Close a terminal for some hours. No loading or unloading is planned there, and moves on sheets that need it are flagged.",
		Example: "  drayd close EAST --for 3h\n  drayd close EAST --from 14:00 --until 18:00\n  drayd close --all --from 22:00 --for 18h --dry-run",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := cmd.Flags()
	flags.BoolVar(&change.All, "all", false, "every terminal that is not a yard")
	flags.StringVar(&change.From, "from", "", "the `time` at which it closes (default: now)")
	flags.StringVar(&change.Until, "until", "", "the `time` at which it opens again")
	flags.StringVar(&change.For, "for", "", "the `duration` of the closure, such as 3h")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		change.Terminal = strings.Join(args, "")
		return change, nil
	}, a.showLines)
}

func (a *app) reopenCommand() *cobra.Command {
	var change planner.Reopen
	cmd := &cobra.Command{
		Use:     "reopen TERMINAL  or  drayd reopen --all",
		Short:   "End a closure early, or call off the next one",
		Example: "  drayd reopen EAST\n  drayd reopen EAST --from 15:30\n  drayd reopen --all",
		Args:    cobra.MaximumNArgs(1),
	}
	cmd.Flags().BoolVar(&change.All, "all", false, "every closed terminal that is not a yard")
	cmd.Flags().StringVar(&change.From, "from", "", "the `time` from which it is open (default: now)")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		change.Terminal = strings.Join(args, "")
		return change, nil
	}, a.showLines)
}

package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/config"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func (a *app) closeCommand() *cobra.Command {
	var (
		from, until string
		length      time.Duration
	)
	cmd := &cobra.Command{
		Use:     "close TERMINAL",
		Short:   "Close a terminal for some hours",
		Long:    "Close a terminal for some hours. No loading or unloading is planned there, and moves on sheets that need it are flagged.",
		Example: "  drayd close EAST --for 3h\n  drayd close EAST --from 14:00 --until 18:00",
		Args:    cobra.ExactArgs(1),
		RunE: a.editing(func(ctx context.Context, p *planner.Planner, args []string) (_ []planner.Change, err error) {
			var closure store.Closure
			if closure.Terminal, err = a.config.Directory().Find(args[0]); err != nil {
				return nil, err
			}
			endAfter := func(start model.Instant) (model.Instant, error) {
				return a.timeAfter(start, "until", until, start.Add(config.Duration(length).Minutes()))
			}
			stillOn := func(start model.Instant) bool {
				end, _ := endAfter(start)
				return end > a.now()
			}
			if closure.Start, err = a.onsetFlag(p, from, stillOn); err != nil {
				return nil, err
			}
			if closure.End, err = endAfter(closure.Start); err != nil {
				return nil, err
			}
			return p.CloseTerminal(ctx, closure)
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&from, "from", "", "the `time` at which it closes (default: now)")
	flags.StringVar(&until, "until", "", "the `time` at which it opens again")
	flags.DurationVar(&length, "for", 0, "how long it is closed, such as 3h")
	cmd.MarkFlagsMutuallyExclusive("until", "for")
	cmd.MarkFlagsOneRequired("until", "for")
	return cmd
}

func (a *app) reopenCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:     "reopen TERMINAL",
		Short:   "End a closure early, or call off the next one",
		Example: "  drayd reopen EAST\n  drayd reopen EAST --from 15:30",
		Args:    cobra.ExactArgs(1),
		RunE: a.editing(func(ctx context.Context, p *planner.Planner, args []string) ([]planner.Change, error) {
			terminal, err := a.config.Directory().Find(args[0])
			if err != nil {
				return nil, err
			}
			at, err := a.onsetFlag(p, from, nil)
			if err != nil {
				return nil, err
			}
			return p.ReopenTerminal(ctx, terminal, at)
		}),
	}
	cmd.Flags().StringVar(&from, "from", "", "the `time` from which it is open (default: now)")
	return cmd
}

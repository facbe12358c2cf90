package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func (a *app) statusCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "status",
		Short:   "Show the next run, the latest plan, and what needs attention",
		Example: "  drayd status\n  drayd status --json",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			status, err := p.Status(ctx)
			if err != nil {
				return err
			}
			s := view.StatusOf(status, a.calendar())
			return result(a, s, func(t *text) {
				daemon := "the daemon is running"
				if !s.DaemonRunning {
					daemon = "but the daemon is not running"
				}
				t.line("Next run:    %s, %s", local(s.NextRun), daemon)
				t.line("Next shift:  %s", local(s.NextShift))
				if v := s.Latest; v != nil {
					t.line("Latest plan: version %d, made %s, from %s", v.Version, local(v.MadeAt), local(v.Start))
					t.line("             %s km empty, LDR %s, proved gap %s", view.Km(v.EmptyKm), view.Percent(v.LDR), v.GapWords())
				} else {
					t.line("Latest plan: none yet")
				}
				if len(s.Attention) == 0 {
					t.line("Nothing needs attention.")
					return
				}
				t.line("Needs attention:")
				for _, item := range s.Attention {
					t.line("  - %s", item.Text)
				}
			})
		}),
	}
}

package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/internal/usertext"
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
			return result(a, s, func(t *text) { t.status(s) })
		}),
	}
}

func (t *text) status(s view.Status) {
	if s.DaemonRunning {
		t.say(say.Of("status.next_run", "time", local(s.NextRun)))
	} else {
		t.say(say.Of("status.next_run_no_daemon", "time", local(s.NextRun)))
	}
	t.say(say.Of("status.next_shift", "time", local(s.NextShift)))
	if v := s.Latest; v != nil {
		t.say(say.Of("status.latest_plan", "version", v.Version, "made", local(v.MadeAt), "start", local(v.Start),
			"km", view.Km(v.EmptyKm), "ldr", view.Percent(v.LDR), "gap", v.GapMessage()))
	} else {
		t.say(say.Of("status.no_plan_yet"))
	}
	if len(s.Attention) == 0 {
		t.say(say.Of("status.all_well"))
		return
	}
	t.say(say.Of("status.needs_attention"))
	for _, item := range s.Attention {
		t.line("  - %s", usertext.Line(t.words(item.Message())))
	}
}

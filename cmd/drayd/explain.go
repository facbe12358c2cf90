package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/store"
)

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain TASK|CONTAINER",
		Aliases: []string{"why", "where"},
		Short:   "Say which truck moves a task and when, or why none does",
		Example: "  drayd explain J00042\n  drayd explain CSQU3054383",
		Args:    cobra.ExactArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			status, err := p.Explain(ctx, args[0])
			if err != nil {
				return err
			}
			e := view.ExplanationOf(status, a.calendar())
			return result(a, e, func(t *text) {
				t.line("%s: %s", strings.TrimSpace("Task "+string(e.ID)+" "+e.Container), e.StateWords())
				t.line("%s from %s to %s, available %s, due %s", planner.Count(e.Containers, "container"), e.From, e.To, local(e.Available), local(e.Deadline))
				for _, detail := range [][2]string{{"Note: ", e.Note}, {"Pinned to ", planner.DescribePin(status.Pin, a.calendar())}, {"Why: ", e.Reason}} {
					if detail[1] != "" {
						t.line("%s%s", detail[0], detail[1])
					}
				}
				if e.Counts[planner.StatePending] > 0 {
					t.line("Pending containers wait for the next run; `drayd plan` makes one now.")
				}
				if e.MovedOutside > 0 {
					t.line("%s moved outside the plan", planner.Count(e.MovedOutside, "container"))
				}
				t.moves(status.Legs, p)
			})
		}),
	}
}

func (t *text) moves(legs []store.Leg, p *planner.Planner) {
	if len(legs) == 0 {
		return
	}
	calendar, now := p.Config.Calendar, p.Now()
	rows := [][]string{{"TRUCK", "LOADS", "DELIVERED", "STATE"}}
	for _, leg := range legs {
		state := "planned"
		switch {
		case leg.Outcome != store.Unreported:
			state = "reported " + string(leg.Outcome)
		case leg.End <= now:
			state = "done"
		case leg.Start <= now:
			state = "under way"
		}
		if leg.Late > 0 {
			state += ", late by " + leg.Late.String()
		}
		rows = append(rows, []string{string(leg.Truck), calendar.Format(leg.Start), calendar.Format(leg.End), state})
	}
	t.line("")
	t.table(rows)
}

package main

import (
	"context"
	"fmt"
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
				for _, detail := range [][2]string{{"", e.About}, {"Note: ", e.Note}, {"Pinned to ", planner.DescribePin(status.Pin, a.calendar())}, {"Why: ", e.Reason}} {
					if detail[1] != "" {
						t.line("%s%s", detail[0], detail[1])
					}
				}
				if e.Counts[planner.StatePending] > 0 {
					t.line("Pending containers wait for the next run; `drayd status` says when that is, and whether it is soon enough.")
				}
				if e.MovedOutside > 0 {
					t.line("%s moved outside the plan", planner.Count(e.MovedOutside, "container"))
				}
				if len(e.Astray) > 0 {
					t.line("%s left on the way, to be fetched from %v", planner.Count(len(e.Astray), "container"), strings.Trim(fmt.Sprint(e.Astray), "[]"))
				}
				t.moves(e.Progress)
			})
		}),
	}
}

func (t *text) moves(moves []view.Progress) {
	if len(moves) == 0 {
		return
	}
	rows := [][]string{{"TRUCK", "LOADS", "DELIVERED", "STATE"}}
	for _, m := range moves {
		delivered := local(m.Delivered)
		if m.State == string(store.Failed) {
			delivered = "-"
		}
		rows = append(rows, []string{string(m.Truck), local(m.Loads), delivered, m.Words()})
	}
	t.line("")
	t.table(rows)
	for _, m := range moves {
		if m.Conflict {
			t.line("Conflict on %s at %s: %s", m.Truck, local(m.Loads), m.Trouble)
		} else if m.Trouble != "" {
			t.line("Unconfirmed on %s at %s: %s", m.Truck, local(m.Loads), m.Trouble)
		}
	}
}

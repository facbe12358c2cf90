package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain TASK|CONTAINER",
		Aliases: []string{"why", "where"},
		Short:   "Say which truck moves a task and when, or why none does",
		Example: "  drayd explain J00042\n  drayd explain J00042.2\n  drayd explain CSQU3054383",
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
				t.boxes(status.Boxes, a.calendar())
				t.moves(e.Progress)
			})
		}),
	}
}

func (t *text) boxes(boxes []planner.BoxStatus, calendar model.Calendar) {
	rows := [][]string{{"CONTAINER", "NUMBER", "STATE", "WHERE"}}
	for _, b := range boxes {
		state, where := string(b.State), "at "+string(b.At)
		if pin := planner.DescribePin(b.Pin, calendar); pin != "" {
			state += ", pinned to " + pin
		}
		switch {
		case b.At != "":
		case b.Truck == "":
			where = "not known"
		case planner.State(b.State) == planner.StateUnconfirmed:
			where = "not known; ask the driver of " + string(b.Truck)
		default:
			where = "with " + string(b.Truck)
		}
		rows = append(rows, []string{string(b.Name), cmp.Or(b.Number, "-"), state, where})
	}
	t.line("")
	t.table(rows)
}

func (t *text) moves(moves []view.Progress) {
	if len(moves) == 0 {
		return
	}
	rows, estimates := [][]string{{"TRUCK", "LOADS", "DELIVERED", "STATE", "CONTAINER"}}, false
	for _, m := range moves {
		// Nobody takes a time that is still to come for a reported one.
		when := func(time string, timed bool) string {
			if timed || m.State == string(planner.StatePlanned) {
				return local(time)
			}
			estimates = true
			return "~" + local(time)
		}
		delivered := "-"
		if m.State != string(store.Failed) {
			delivered = when(m.Delivered, m.DeliveryTimed)
		}
		rows = append(rows, []string{string(m.Truck), when(m.Loads, m.LoadsTimed), delivered, m.Words(), string(m.Box)})
	}
	t.line("")
	if t.table(rows); estimates {
		t.line("A time after ~ is worked out; nobody has reported it.")
	}
	for _, m := range moves {
		switch {
		case m.Conflict:
			t.line("Conflict on %s at %s: %s", m.Truck, local(m.Loads), m.Trouble)
		case m.Disputed:
			t.line("Reports disagree on %s at %s: %s", m.Truck, local(m.Loads), m.Trouble)
		case m.Trouble != "":
			t.line("Unconfirmed on %s at %s: %s", m.Truck, local(m.Loads), m.Trouble)
		}
	}
}

package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func (a *app) trucksCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "trucks",
		Short:   "List the trucks, and where each is",
		Long:    "List the trucks, and where each is as far as its sheet and the reports tell.",
		Example: "  drayd trucks\n  drayd trucks --json",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			statuses, err := p.Trucks(ctx)
			if err != nil {
				return err
			}
			trucks := view.Each(statuses, func(t planner.TruckStatus) view.Truck { return view.TruckOf(t, a.calendar()) })
			return result(a, trucks, func(t *text) {
				rows := [][]string{t.headings(
					"label.truck", "label.driver", "task.heading.state", "task.heading.where",
					"label.task", "fleet.heading.until", "fleet.heading.behind",
				)}
				for _, truck := range trucks {
					where, until, behind := string(truck.At), "", ""
					if truck.To != "" {
						where += " → " + string(truck.To)
					}
					if truck.Until != "" {
						until = local(truck.Until)
					}
					if truck.Behind > 0 {
						behind = t.words(truck.Behind.Message())
					}
					rows = append(rows, []string{string(truck.Truck), truck.Driver, t.words(truck.StateMessage()), where, string(truck.Task), until, behind})
				}
				t.table(rows)
			})
		}),
	}
}

package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func (a *app) plansCommand() *cobra.Command {
	var last int
	cmd := &cobra.Command{
		Use:     "plans",
		Short:   "List the plan versions",
		Example: "  drayd plans\n  drayd plans --last 5 --json",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			summaries, err := p.Summaries(ctx, limit(last))
			if err != nil {
				return err
			}
			versions := view.VersionsOf(summaries, a.calendar())
			return result(a, versions, func(t *text) {
				rows := [][]string{t.headings(
					"summary.heading.version", "summary.heading.made", "summary.heading.trigger", "summary.heading.from", "summary.heading.empty_km",
					"summary.heading.ldr", "summary.heading.gap", "summary.heading.unserved", "summary.heading.reprint",
				)}
				for _, v := range versions {
					rows = append(rows, []string{
						fmt.Sprint(v.Version), local(v.MadeAt), t.words(v.TriggerMessage()), local(v.Start), view.Km(v.EmptyKm), view.Percent(v.LDR),
						t.words(v.GapMessage()), strconv.Itoa(v.Unserved), strconv.Itoa(len(v.Reprint)),
					})
				}
				t.table(rows)
			})
		}),
	}
	cmd.Flags().IntVar(&last, "last", 0, "the `number` of latest versions to show (default: all)")
	return cmd
}

// limit turns a --last flag into a query's limit.
func limit(last int) int {
	if last <= 0 {
		return -1
	}
	return last
}

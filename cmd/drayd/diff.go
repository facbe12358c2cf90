package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

func (a *app) diffCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "diff VERSION VERSION",
		Short:   "Show which moves and sheets differ between two versions",
		Example: "  drayd diff 11 12\n  drayd diff 11 latest",
		Args:    cobra.ExactArgs(2),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			first, err := a.version(ctx, p, args[0])
			if err != nil {
				return err
			}
			second, err := a.version(ctx, p, args[1])
			if err != nil {
				return err
			}
			diff, err := p.Diff(ctx, first, second)
			if err != nil {
				return err
			}
			d := view.DiffOf(diff, a.calendar())
			return result(a, d, func(t *text) {
				t.say(say.Of("diff.title", "first", d.First, "second", d.Second, "start", local(d.From)))
				if len(d.Tasks)+len(d.Sheets) == 0 {
					t.say(say.Of("diff.none"))
					return
				}
				change := func(before, after int) string { return fmt.Sprintf("%d → %d", before, after) }
				t.say(say.Of("diff.figures", "km", view.Km(d.Before.EmptyKm)+" → "+view.Km(d.After.EmptyKm), "moved", change(d.Before.Moved, d.After.Moved),
					"unserved", change(d.Before.Unserved, d.After.Unserved), "deferred", change(d.Before.Deferred, d.After.Deferred)))
				t.sheetsByShift("diff.sheets", d.Sheets)
				rows := [][]string{t.headings("label.task", "diff.was", "diff.is")}
				for _, task := range d.Tasks {
					rows = append(rows, []string{string(task.Task), t.words(task.Was()), t.words(task.Is())})
				}
				if len(d.Tasks) > 0 {
					t.line("")
					t.table(rows)
				}
			})
		}),
	}
}

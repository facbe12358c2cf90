package main

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/solver/model"
)

func (a *app) logCommand() *cobra.Command {
	var last int
	cmd := &cobra.Command{
		Use:     "log [TASK|TRUCK]",
		Short:   "Show who changed what, and when",
		Long:    "Show who changed what, and when. The lines of one change have the same id, which `drayd undo` takes.",
		Example: "  drayd log\n  drayd log J00042\n  drayd log --last 0 --json",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			stored, err := p.Log(ctx, strings.Join(args, ""), limit(last))
			if err != nil {
				return err
			}
			return result(a, view.LogOf(stored, a.calendar()), func(t *text) {
				rows := [][]string{t.headings("heading.change", "heading.when", "heading.who", "heading.how", "heading.action", "heading.subject", "heading.detail")}
				for _, e := range stored {
					said := e.Said
					if e.UndoneBy != 0 {
						said = say.Aside(said, say.Of("receipt.undone_by", "change", e.UndoneBy))
					}
					when := a.calendar().Format(model.InstantOf(time.Unix(e.At, 0)))
					rows = append(rows, []string{cmp.Or(e.Change, e.ID).String(), when, e.Actor, string(cmp.Or(e.Via, "-")), string(e.Action), e.Subject, usertext.Line(t.words(said))})
				}
				t.table(rows)
			})
		}),
	}
	cmd.Flags().IntVar(&last, "last", 100, "the `number` of latest entries to show; 0 shows all")
	return cmd
}

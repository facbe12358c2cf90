package main

import (
	"context"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/store"
)

type entryJSON struct {
	At      string       `json:"at"`
	Actor   string       `json:"actor"`
	Action  store.Action `json:"action"`
	Subject string       `json:"subject"`
	Detail  string       `json:"detail"`
}

func (a *app) logCommand() *cobra.Command {
	var last int
	cmd := &cobra.Command{
		Use:     "log [TASK|TRUCK]",
		Short:   "Show who changed what, and when",
		Example: "  drayd log\n  drayd log J00042\n  drayd log --last 0 --json",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			stored, err := p.Log(ctx, strings.Join(args, ""), limit(last))
			if err != nil {
				return err
			}
			entries := view.Each(stored, func(e store.Entry) entryJSON {
				return entryJSON{view.Moment(time.Unix(e.At, 0), a.calendar()), e.Actor, e.Action, e.Subject, e.Detail}
			})
			return result(a, entries, func(t *text) {
				rows := [][]string{{"WHEN", "WHO", "ACTION", "SUBJECT", "DETAIL"}}
				for _, e := range entries {
					rows = append(rows, []string{local(e.At), e.Actor, string(e.Action), e.Subject, e.Detail})
				}
				t.table(rows)
			})
		}),
	}
	cmd.Flags().IntVar(&last, "last", 100, "only the last `N` entries; 0 shows all")
	return cmd
}

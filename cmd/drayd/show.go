package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/store"
)

func (a *app) showCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "show [VERSION]",
		Short:   "Show a version: its figures, its shifts, and what it leaves unserved",
		Example: "  drayd show\n  drayd show 12 --json",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			v, err := a.version(ctx, p, strings.Join(args, ""))
			if err != nil {
				return err
			}
			v.Plan = v.Plan.AsAt(p.Now())
			plan := view.PlanOf(v)
			return result(a, plan, func(t *text) {
				t.plan(plan)
				rows := [][]string{t.headings(
					"summary.heading.shift", "summary.heading.sheets", "label.trucks",
					"label.containers", "summary.heading.loaded_km", "summary.heading.empty_km",
				)}
				for _, shift := range plan.Shifts {
					sheets := say.Of("summary.printed")
					if shift.Draft {
						sheets = say.Of("summary.draft")
					}
					rows = append(rows, []string{local(shift.Start), t.words(sheets), strconv.Itoa(shift.DriverShifts), strconv.Itoa(shift.Moved), view.Km(shift.LoadedKm), view.Km(shift.EmptyKm)})
				}
				t.line("")
				t.table(rows)
				t.line("")
				t.say(say.Of("summary.made", "time", local(plan.MadeAt), "trigger", plan.TriggerMessage(), "seconds", fmt.Sprintf("%.1f", plan.Seconds)))
			})
		}),
	}
}

func (a *app) version(ctx context.Context, p *planner.Planner, text string) (*store.Version, error) {
	id, err := parseVersion(text)
	if err != nil {
		return nil, err
	}
	return p.Version(ctx, id)
}

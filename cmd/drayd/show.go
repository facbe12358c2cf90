package main

import (
	"context"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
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
				rows := [][]string{{"SHIFT", "SHEETS", "TRUCKS", "CONTAINERS", "LOADED KM", "EMPTY KM"}}
				for _, shift := range plan.Shifts {
					sheets := "printed"
					if shift.Draft {
						sheets = "draft"
					}
					rows = append(rows, []string{local(shift.Start), sheets, strconv.Itoa(shift.DriverShifts), strconv.Itoa(shift.Moved), view.Km(shift.LoadedKm), view.Km(shift.EmptyKm)})
				}
				t.line("")
				t.table(rows)
				t.line("\nMade %s (%s) in %.1f s.", local(plan.MadeAt), plan.Trigger, plan.Seconds)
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

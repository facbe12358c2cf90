package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

func (a *app) exportCommand() *cobra.Command {
	var (
		version, out string
		history      bool
	)
	cmd := &cobra.Command{
		Use:     "export",
		Short:   "Write a version, or all that was driven, as a plan CSV",
		Example: "  drayd export > plan.csv\n  drayd export --version 12 --out v12.csv\n  drayd export --history > driven.csv",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			legs, err := a.exportedLegs(ctx, p, version, history)
			if err != nil {
				return err
			}
			write := func(w io.Writer) error {
				if a.json {
					return view.WriteJSON(w, legs)
				}
				return view.WritePlan(w, legs)
			}
			if out == "" {
				return write(a.stdout)
			}
			return writeFile(out, write)
		}),
	}
	cmd.Flags().StringVar(&version, "version", "", "the version's `number` (default: the latest)")
	cmd.Flags().BoolVar(&history, "history", false, "the legs of every shift begun by now, as they stood")
	cmd.Flags().StringVar(&out, "out", "", "write to this `file` (default: standard output)")
	cmd.MarkFlagsMutuallyExclusive("version", "history")
	return cmd
}

func (a *app) exportedLegs(ctx context.Context, p *planner.Planner, version string, history bool) ([]view.Leg, error) {
	if history {
		legs, err := p.History(ctx)
		return view.Timeline(legs, a.calendar()), err
	}
	v, err := a.version(ctx, p, version)
	if err != nil {
		return nil, err
	}
	if v.Pruned {
		a.note("warning: the draft shifts of version %d are no longer kept", v.ID)
	}
	return view.Legs(v.Legs(), v.Problem.Calendar), nil
}

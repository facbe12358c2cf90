package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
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
			write, err := a.exporter(ctx, p, version, history)
			if err != nil {
				return err
			}
			if out == "" {
				return write(a.stdout)
			}
			return writeFile(out, write)
		}),
	}
	cmd.Flags().StringVar(&version, "version", "", "the version's `number` (default: the latest)")
	cmd.Flags().BoolVar(&history, "history", false, "the legs of every shift begun by now, with what was reported of them and what went outside the plan")
	cmd.Flags().StringVar(&out, "out", "", "write to this `file` (default: standard output)")
	cmd.MarkFlagsMutuallyExclusive("version", "history")
	return cmd
}

func (a *app) exporter(ctx context.Context, p *planner.Planner, version string, history bool) (func(io.Writer) error, error) {
	if history {
		legs, err := p.FullHistory(ctx)
		return rowWriter(a, view.HistoryOf(legs, a.calendar()), view.WriteHistory), err
	}
	v, err := a.version(ctx, p, version)
	if err != nil {
		return nil, err
	}
	if v.Pruned {
		a.warnOf(say.Of("summary.drafts_pruned", "version", v.ID))
	}
	return rowWriter(a, view.LegsOf(v), view.WritePlan), nil
}

func rowWriter[T any](a *app, rows []T, asCSV func(io.Writer, []T) error) func(io.Writer) error {
	return func(w io.Writer) error {
		if a.json {
			return view.WriteJSON(w, rows)
		}
		return asCSV(w, rows)
	}
}

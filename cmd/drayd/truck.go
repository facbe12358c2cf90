package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

// truckFlags are those that both truck commands take.
type truckFlags struct{ from, at string }

func (f *truckFlags) read(a *app, p *planner.Planner, name string) (outage store.Outage, err error) {
	if outage.Truck, err = a.config.Truck(name); err != nil {
		return outage, err
	}
	if f.at != "" {
		if outage.Position, err = a.config.Directory().Find(f.at); err != nil {
			return outage, usagef("--at %v", err)
		}
	}
	outage.Start, err = a.onsetFlag(p, f.from, nil)
	return outage, err
}

func (a *app) truckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "truck", Short: "Say that a truck is behind, out of service, or back",
		Example: "  drayd truck delay T017 90m\n  drayd truck out T017 --at EAST\n  drayd truck back T017 --at DEPOT",
		RunE:    func(*cobra.Command, []string) error { return errors.New("say delay, out or back") },
	}
	cmd.AddCommand(a.truckDelayCommand(), a.truckOutCommand(), a.truckBackCommand())
	return cmd
}

func (a *app) truckOutCommand() *cobra.Command {
	var (
		where    truckFlags
		until    string
		noReplan bool
		search   *searchFlags
	)
	cmd := &cobra.Command{
		Use:   "out TRUCK",
		Short: "Take a truck out of service",
		Long: "Take a truck out of service. Its later legs are void, and their containers return to the pool.\n" +
			"If it had work left in the running shift, the rest of that shift is replanned at once.",
		Example: "  drayd truck out T017 --from 10:40 --at EAST\n  drayd truck out T022 --from 2026-03-04T08:00 --until 2026-03-05T08:00",
		Args:    cobra.ExactArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			outage, err := where.read(a, p, args[0])
			if err != nil {
				return err
			}
			if outage.End, err = a.timeAfter(max(a.now()-1, outage.Start), "until", until, model.Never); err != nil {
				return err
			}
			request, err := a.request(search, true)
			if err != nil {
				return err
			}
			defer a.warnOfTrouble(ctx, p)
			change, err := p.TruckOut(ctx, outage)
			if err != nil || !change.Disrupts || noReplan {
				return a.truckChanged(change, nil, err)
			}
			plan, err := a.runPlan(ctx, p, request)
			if err != nil {
				err = fmt.Errorf("truck %s is out of service, but the shift is not replanned; try `drayd plan --running`: %w", outage.Truck, err)
			}
			return a.truckChanged(change, &plan, err)
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&where.from, "from", "", "the `time` from which it is out (default: now)")
	flags.StringVar(&until, "until", "", "the `time` at which it is back (default: when brought back)")
	flags.StringVar(&where.at, "at", "", "the `terminal` at or nearest which it stands (default: where it last was)")
	flags.BoolVar(&noReplan, "no-replan", false, "leave the running shift as it is, for `drayd plan --running` later")
	search = addSearchFlags(cmd, planner.RunningTime.String())
	return cmd
}

func (a *app) truckBackCommand() *cobra.Command {
	var where truckFlags
	cmd := &cobra.Command{
		Use:     "back TRUCK",
		Short:   "Bring a truck back into service",
		Long:    "Bring a truck back into service. The next run uses it; `drayd plan --running` does so in this shift.",
		Example: "  drayd truck back T017\n  drayd truck back T017 --from 20:00 --at DEPOT",
		Args:    cobra.ExactArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			back, err := where.read(a, p, args[0])
			if err != nil {
				return err
			}
			defer a.warnOfTrouble(ctx, p)
			change, err := p.TruckBack(ctx, back.Truck, back.Start, back.Position)
			return a.truckChanged(change, nil, err)
		}),
	}
	cmd.Flags().StringVar(&where.from, "from", "", "the `time` from which it can work (default: now)")
	cmd.Flags().StringVar(&where.at, "at", "", "the `terminal` at which it is (default: where it was left)")
	return cmd
}

func (a *app) truckChanged(change planner.TruckChange, plan *publishedPlan, err error) error {
	if err != nil {
		return err
	}
	value := struct {
		planner.Change
		Plan *view.Plan `json:"plan"`
	}{Change: change.Change}
	if plan != nil {
		value.Plan = &plan.Plan
	}
	return result(a, value, func(t *text) {
		if t.line("%s: %s", change.Subject, change.Detail); plan != nil {
			t.publishedPlan(*plan)
		}
	})
}

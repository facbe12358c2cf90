package main

import (
	"context"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

func (a *app) truckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "truck", Short: "Say that a truck is behind, out of service, or back",
		SuggestFor: []string{"delay", "out", "back", "breakdown"},
		Example:    "  drayd truck delay T017 90m\n  drayd truck out T017 --at EAST\n  drayd truck back T017 --at DEPOT",
		RunE:       func(*cobra.Command, []string) error { return say.Of("command.truck_what") },
	}
	cmd.AddCommand(a.truckDelayCommand(), a.truckOutCommand(), a.truckBackCommand())
	return cmd
}

func (a *app) truckOutCommand() *cobra.Command {
	var (
		change   planner.TakeOut
		request  planner.Request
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
	}
	flags := cmd.Flags()
	flags.StringVar(&change.From, "from", "", "the `time` from which it is out (default: now)")
	flags.StringVar(&change.Until, "until", "", "the `time` at which it is back (default: when brought back)")
	flags.StringVar(&change.At, "at", "", "the `terminal` at or nearest which it stands (default: where it last was)")
	flags.StringVar(&change.Container, "container", "", "the `terminal` at which its load is, or \"delivered\" (default: with the truck)")
	flags.BoolVar(&noReplan, "no-replan", false, "leave the running shift as it is, to be replanned later")
	search = addSearchFlags(cmd, planner.RunningTime.String())
	return a.changing(cmd, func(args []string) (_ planner.Edit, err error) {
		change.Truck = args[0]
		request, err = a.request(search, true)
		return change, err
	}, func(ctx context.Context, p *planner.Planner, receipt planner.Receipt) error {
		if receipt.Disrupts && receipt.DryRun && !noReplan {
			a.noteThat(say.Of("command.would_replan"))
		}
		if !receipt.Disrupts || receipt.DryRun || noReplan {
			return a.showTruck(receipt, nil)
		}
		plan, err := a.runPlan(ctx, p, request)
		if err != nil {
			return say.Of("command.not_replanned", "truck", receipt.Lines[0].Subject, "replan", say.PlanRunning, "error", err).OfKind(err)
		}
		return a.showTruck(receipt, &plan)
	})
}

func (a *app) truckBackCommand() *cobra.Command {
	var change planner.BringBack
	cmd := &cobra.Command{
		Use:     "back TRUCK",
		Short:   "Bring a truck back into service",
		Long:    "Bring a truck back into service. The next run uses it; `drayd plan --running` does so in this shift.",
		Example: "  drayd truck back T017\n  drayd truck back T017 --from 20:00 --at DEPOT",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().StringVar(&change.From, "from", "", "the `time` from which it can work (default: now)")
	cmd.Flags().StringVar(&change.At, "at", "", "the `terminal` at which it is (default: where it was left)")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		change.Truck = args[0]
		return change, nil
	}, func(_ context.Context, _ *planner.Planner, receipt planner.Receipt) error {
		return a.showTruck(receipt, nil)
	})
}

func (a *app) showTruck(receipt planner.Receipt, plan *publishedPlan) error {
	value := struct {
		planner.Change
		view.Receipt
		Plan *view.Plan `json:"plan"`
	}{Change: planner.ChangesOf(receipt)[0], Receipt: view.ReceiptOf(receipt, a.calendar())}
	if plan != nil {
		value.Plan = &plan.Plan
	}
	return result(a, value, func(t *text) {
		t.lines(receipt)
		if plan != nil {
			t.publishedPlan(*plan)
		}
	})
}

package main

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/internal/timelimit"
	"drayd/store"
)

func (a *app) planCommand() *cobra.Command {
	var (
		running bool
		search  *searchFlags
	)
	cmd := &cobra.Command{
		Use:   "plan",
		Short: "Replan from the next shift, and store a version",
		Long: "Replan from the next shift start after now, store a version, and write that shift's sheets.\n" +
			"Sheets that are out change only to serve more containers, or to save more than [planning] reprint_km each.",
		Example: "  drayd plan --time 10s\n  drayd plan --running\n  drayd plan --now 2026-03-02T07:00 --json",
		Args:    cobra.NoArgs,
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, _ []string) error {
			request, err := a.request(search, running)
			if err != nil {
				return err
			}
			if err := checkPlanningTime(ctx, p, search); err != nil {
				return err
			}
			request.Options.Time = timelimit.Less(request.Options.Time, time.Since(a.began))
			a.accountForOwnFiles(ctx, p, false)
			a.noteEstimates()
			defer a.warnOfTrouble(ctx, p)
			return a.planned(a.runPlan(ctx, p, request))
		}),
	}
	cmd.Flags().BoolVar(&running, "running", false, "replan the rest of the running shift too; legs under way stay")
	search = addSearchFlags(cmd, configuredTime+"; "+planner.RunningTime.String()+" with --running")
	return cmd
}

func (a *app) request(search *searchFlags, running bool) (request planner.Request, err error) {
	request = planner.Request{Trigger: planner.Manual, Running: running, Options: a.config.SolverOptions()}
	if running {
		request.Trigger, request.Options.Time = planner.Disruption, min(request.Options.Time, planner.RunningTime)
	}
	request.Options, err = search.options(request.Options)
	return request, err
}

func checkPlanningTime(ctx context.Context, p *planner.Planner, search *searchFlags) error {
	if search.given.Time == 0 {
		return nil
	}
	containers, terminals, err := p.OpenWork(ctx)
	if err != nil {
		return err
	}
	return search.checkTime(timelimit.Planning, timelimit.Size{Containers: containers, Terminals: terminals})
}

// publishedPlan is a new version and the folders that its sheets were written to.
type publishedPlan struct {
	view.Plan
	Folders []string `json:"sheets"`
}

func (a *app) runPlan(ctx context.Context, p *planner.Planner, request planner.Request) (publishedPlan, error) {
	if p.Pretend && a.clock().After(time.Now()) {
		a.warnOf(say.Of("run.now_is_future"))
	}
	if warning := p.Dir.RestoreMessage(); !warning.IsZero() {
		a.warnOf(warning)
	}
	stop := a.showProgress(&request.Options)
	v, err := p.Plan(ctx, request)
	stop()
	if err != nil {
		// If the failure cannot be recorded either, its cause is the same.
		if !errors.Is(err, planner.ErrPast) {
			_ = p.RecordFailure(ctx, request.Trigger, err)
		}
		return publishedPlan{}, err
	}
	return a.publish(ctx, p, v)
}

func (a *app) publish(ctx context.Context, p *planner.Planner, v *store.Version) (publishedPlan, error) {
	published, err := p.Publish(context.WithoutCancel(ctx), false)
	if err != nil {
		return publishedPlan{}, say.Of("run.stored_but", "version", v.ID, "why", err).OfKind(err)
	}
	plan := publishedPlan{view.PlanOf(v), []string{}}
	for _, shift := range published {
		plan.Folders = append(plan.Folders, shift.Folder)
		a.warnOf(shift.WarningMessages()...)
	}
	return plan, nil
}

// warn is warnOf for what is only text.
func (a *app) planned(plan publishedPlan, err error) error {
	if err != nil {
		return err
	}
	return result(a, plan, func(t *text) { t.publishedPlan(plan) })
}

func (t *text) publishedPlan(plan publishedPlan) {
	t.plan(plan.Plan)
	for _, folder := range plan.Folders {
		t.say(say.Labelled(say.Of("summary.heading.sheets"), folder))
	}
}

package main

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

const replayTime = 2 * time.Second

func (a *app) replayCommand() *cobra.Command {
	var (
		start, out       string
		trucks           int
		delays, handsOff bool
		search           *searchFlags
		days             *dayFlags
	)
	cmd := &cobra.Command{
		Use:   "replay [TASKS]",
		Short: "Try drayd on past work, shift by shift",
		Long: "Feed tasks, by their announced column, through the real import and planning cycle\n" +
			"on a simulated clock in a scratch database, and report what would have been driven.\n" +
			"With no file, the tasks are the database's own, as they came in.",
		Example: "  drayd replay march.csv\n  drayd replay march.csv --trucks 90 --out driven.csv\n  drayd replay march.csv --delays\n  drayd replay --from 2026-03-01 --to 2026-03-31",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.withConfig(func(ctx context.Context, args []string) (err error) {
			a.config.Tell = func(account importers.Account) { a.tell(account, !account.Obvious()) }
			replay := planner.Replay{Config: a.config, Options: a.config.SolverOptions(), Delays: delays, HandsOff: handsOff}
			if handsOff && !delays {
				return badUsage(say.Of("run.replay.no_replan_alone"))
			}
			replay.Options.Time = replayTime
			replay.Options, err = search.options(replay.Options)
			if err != nil {
				return err
			}
			replay.Start, err = a.timeFlag("start", start, 0)
			if err != nil {
				return err
			}
			if search.cmd.Flags().Changed("trucks") {
				replay.Config, err = a.config.WithTrucks(trucks)
				if err != nil {
					return badUsage(say.Labelled("--trucks", err))
				}
			}
			run, err := a.replayOf(ctx, args, days, out)
			if err != nil {
				return err
			}
			return a.replay(replay, run, out)
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&start, "start", "", "the `time` at which the first shift starts (default: when the first container is available)")
	flags.StringVar(&out, "out", "", "write what was driven to this `file`")
	flags.IntVar(&trucks, "trucks", 0, "try this `number` of trucks (default: the config's)")
	flags.BoolVar(&delays, "delays", false, "drive through random delays, report them, and replan the running shift as need be")
	flags.BoolVar(&handsOff, "no-replan", false, "with --delays, leave the running shift alone, to compare")
	days = addDayFlags(cmd)
	search = addSearchFlags(cmd, replayTime.String()+" a run")
	return cmd
}

type replayFunc func(planner.Replay) (planner.Replayed, error)

// replayOf reads the tasks from the file or, with none, from the database.
func (a *app) replayOf(ctx context.Context, args []string, days *dayFlags, out string) (replayFunc, error) {
	if len(args) == 1 {
		if *days != (dayFlags{}) {
			return nil, badUsage(say.Of("run.replay.days_and_file"))
		}
		file, err := openInput(args[0])
		return func(r planner.Replay) (planner.Replayed, error) { return r.Run(ctx, file) }, cmp.Or(checkOutput(out, args[0]), err)
	}
	period, err := days.period(a)
	if err != nil {
		return nil, err
	}
	var rows []importers.TaskRow
	err = a.open(ctx, actor(), func(p *planner.Planner) (err error) {
		unknown := 0
		rows, unknown, err = p.Announced(ctx, period)
		if unknown > 0 {
			a.warnOf(say.Of("run.replay.arrival_unknown", "tasks", say.Count(unknown, say.TaskCount)))
		}
		return err
	})
	return func(r planner.Replay) (planner.Replayed, error) {
		return r.RunRows(ctx, a.language.Say("run.replay.database"), rows)
	}, cmp.Or(checkOutput(out, ""), err)
}

func (a *app) replay(replay planner.Replay, run replayFunc, out string) error {
	var progress atomic.Pointer[say.Message]
	progress.Store(new(say.Of("run.replay.starting")))
	replay.Progress = func(shift model.Instant, done float64) {
		progress.Store(new(say.Of("run.replay.progress", "shift", a.calendar().Format(shift), "percent", fmt.Sprintf("%.0f", 100*done))))
	}
	stop := a.statusLine(func() say.Message { return *progress.Load() })
	replayed, err := run(replay)
	stop()
	if err != nil {
		return err
	}
	if err := writePlanFile(out, view.Timeline(replayed.History, a.calendar())); err != nil {
		return err
	}
	figures := view.FiguresOf(replayed.Figures)
	return result(a, struct {
		view.Figures
		Shifts        int `json:"shifts"`
		Runs          int `json:"runs"`
		SheetsChanged int `json:"sheets_changed"`
		Overruns      int `json:"overruns"`
		Reports       int `json:"reports"`
		Refused       int `json:"reports_refused"`
	}{figures, replayed.Shifts, replayed.Runs, replayed.SheetsChanged, replayed.Overruns, replayed.Reports, replayed.Refused}, func(t *text) {
		t.say(say.Of("run.replay.title", "shifts", say.Count(replayed.Shifts, "run.replay.shifts"),
			"trucks", say.Count(len(replay.Config.Trucks), "run.replay.trucks"), "runs", say.Count(replayed.Runs, "run.replay.runs")))
		t.score(figures, view.Leftovers{})
		t.say(say.Of("run.replay.sheets_changed", "sheets", say.Count(replayed.SheetsChanged, say.SheetCount)))
		if replay.Delays {
			t.say(say.Of("run.replay.delays", "sheets", say.Count(replayed.Overruns, say.SheetCount), "length", model.Overrun,
				"reports", say.Count(replayed.Reports, say.ReportCount), "refused", replayed.Refused))
		}
	})
}

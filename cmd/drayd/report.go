package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
)

// reportFlags are what `report` takes beside its words.
type reportFlags struct {
	importers.Report
	when, shift                 string
	outside, again, unconfirmed bool
}

func (a *app) reportCommand() *cobra.Command {
	var f reportFlags
	cmd := &cobra.Command{
		Use:   "report (arrived|loaded|done|failed|undo) TASK|CONTAINER...  or  report FILE",
		Short: "Report how far a move has come, and when",
		Long: "Report what really happened: arrived at a gate, loaded, done (unloaded), or failed, which puts the\n" +
			"container back in the pool. Expected times follow from it. `undo` takes the last report back.\n" +
			"Name a task, or one container by its name (J00042.2) or number.\n\n" +
			"A file has the columns id (or container) and outcome, and may have time, truck, at and containers.\n" +
			"Beside id, container is the number of the one that was taken.",
		Example: "  drayd report loaded J00042 --when 11:10\n  drayd report loaded J00042.2 --number MSKU9070323\n  drayd report failed J00042 --truck T017\n  drayd report done J00042 --outside --containers 3\n" +
			"  drayd report done --unconfirmed\n  drayd report undo J00042\n  drayd report gate-log.csv",
		Args: cobra.MinimumNArgs(1),
		RunE: a.editing(func(ctx context.Context, p *planner.Planner, args []string) ([]planner.Change, error) {
			if slices.Contains([]string{"arrived", "loaded", "done", "failed", "undo"}, args[0]) {
				return a.enterReports(ctx, p, f, args[0], args[1:])
			}
			if len(args) > 1 || f != (reportFlags{Report: importers.Report{Containers: 1}, again: f.again}) {
				return nil, usagef("give arrived, loaded, done, failed or undo and then a task; or one file, with no flag but --again")
			}
			file, err := openInput(args[0])
			if err != nil {
				return nil, err
			}
			var account importers.Account
			p.Config.Tell = func(a importers.Account) { account = a }
			changes, err := p.ReportFile(ctx, file, f.again)
			if err == nil {
				isNew, _ := p.NoteLayout(ctx, account)
				a.tell(account, isNew)
			}
			return changes, err
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&f.when, "when", "", "the `time` at which it happened; 11:10 is the latest such time (default for arrived and loaded: now)")
	flags.StringVar(&f.Truck, "truck", "", "the `truck` whose move it was (default: the likeliest)")
	flags.StringVar(&f.At, "at", "", "the `terminal` at which the truck has arrived, or has left the container")
	flags.StringVar(&f.Number, "number", "", "the `number` of the container that was really taken, such as MSKU9070323")
	flags.IntVar(&f.Containers, "containers", 1, "how many of the task's moves")
	flags.BoolVar(&f.outside, "outside", false, "the container was moved, but not by a leg of the plan")
	flags.BoolVar(&f.unconfirmed, "unconfirmed", false, "settle every unconfirmed move, or those of --truck or --shift")
	flags.StringVar(&f.shift, "shift", "", "with --unconfirmed, a `time` in the one shift to settle")
	flags.BoolVar(&f.again, "again", false, "apply a file though one with the same content was applied before")
	return cmd
}

func (a *app) enterReports(ctx context.Context, p *planner.Planner, f reportFlags, word string, subjects []string) (changes []planner.Change, err error) {
	f.Failed = word == "failed"
	switch isOutcome := f.Failed || word == "done"; {
	case f.Containers < 1 || f.Containers > importers.MaxContainers:
		return nil, usagef("--containers must be from 1 to %d", importers.MaxContainers)
	case f.outside && word != "done":
		return nil, usagef("--outside goes only with done")
	case f.unconfirmed && isOutcome && len(subjects) == 0:
		shift, err := a.pastTimeFlag("shift", f.shift, 0)
		if err != nil {
			return nil, err
		}
		return p.Settle(ctx, f.Failed, f.Truck, shift)
	case f.unconfirmed || f.shift != "" || len(subjects) == 0:
		return nil, usagef("name a task; or, with done or failed and no task, give --unconfirmed")
	case word == "undo" && len(subjects) > 1:
		return nil, usagef("undo takes one task")
	case word == "undo":
		return p.UndoReports(ctx, subjects[0], f.Containers)
	case !isOutcome:
		f.Event = importers.Event(word)
	}
	if f.When, err = a.pastTimeFlag("when", f.when, 0); err != nil {
		return nil, err
	}
	return p.ReportAll(ctx, view.Each(subjects, func(subject string) importers.Report {
		f.Subject = subject
		return f.Report
	}), f.outside)
}

package main

import (
	"context"
	"reflect"
	"slices"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/store"
)

// reportFlags are what `report` takes beside its words.
type reportFlags struct {
	report             planner.Report
	containers         int
	shift              string
	again, unconfirmed bool
}

var reportWords = []string{"arrived", "loaded", "left", "done", "failed", "undo"}

// completeReport offers files too, as the first argument may be one.
func completeReport(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return reportWords, cobra.ShellCompDirectiveDefault
}

func (a *app) reportCommand() *cobra.Command {
	var f reportFlags
	cmd := &cobra.Command{
		Use:   "report (arrived|loaded|left|done|failed|undo) TASK|CONTAINER...  or  drayd report FILE",
		Short: "Report how far a move has come, and when",
		Long: "Report what really happened: arrived at a gate or a stop, loaded, left (the work at its stop is over),\n" +
			"done (unloaded), or failed, which puts the container back in the pool. Expected times follow from it.\n" +
			"`undo` takes the last report back.\n" +
			"Name a task, or one container by its name (J00042.2) or number.\n\n" +
			"A file has the columns id (or container) and outcome, and may have time, truck, at and containers.\n" +
			"Beside id, container is the number of the one that was taken.",
		Example: "  drayd report loaded J00042 --when 11:10\n  drayd report loaded J00042.2 --number MSKU9070323\n  drayd report failed J00042 --truck T017\n  drayd report done J00042 --outside --containers 3\n" +
			"  drayd report done --unconfirmed\n  drayd report undo J00042\n  drayd report gate-log.csv",
		ValidArgsFunction: completeReport,
		SuggestFor:        []string{"arrived", "loaded", "done", "failed"},
		Args:              cobra.MinimumNArgs(1),
	}
	flags := cmd.Flags()
	flags.StringVar(&f.report.When, "when", "", "the `time` at which it happened; 11:10 is the latest such time (default for arrived, loaded and left: now)")
	flags.StringVar(&f.report.Truck, "truck", "", "the `truck` whose move it was (default: the likeliest)")
	flags.StringVar(&f.report.At, "at", "", "the `terminal` at which the truck has arrived, or has left the container")
	flags.StringVar((*string)(&f.report.For), "for", "", "the `step` that it has arrived for, where the terminal does not tell: load, stop or unload")
	flags.StringVar(&f.report.Number, "number", "", "the `number` of the container that was really taken, such as MSKU9070323")
	flags.IntVar(&f.containers, "containers", 1, "the `number` of the task's moves that it is about")
	flags.BoolVar(&f.report.Outside, "outside", false, "the container was moved, but not by a leg of the plan")
	flags.BoolVar(&f.unconfirmed, "unconfirmed", false, "settle every unconfirmed move, or those of --truck or --shift")
	flags.StringVar(&f.shift, "shift", "", "with --unconfirmed, a `time` in the one shift to settle")
	flags.BoolVar(&f.again, "again", false, "apply a file though one with the same content was applied before")
	return a.changing(cmd, f.change, func(ctx context.Context, p *planner.Planner, receipt planner.Receipt) error {
		a.tell(receipt.Reports.Account, receipt.Reports.NewLayout)
		return a.showLines(ctx, p, receipt)
	})
}

func (f *reportFlags) change(args []string) (planner.Edit, error) {
	word, subjects := args[0], args[1:]
	if !slices.Contains(reportWords, word) {
		if len(subjects) > 0 || !reflect.DeepEqual(*f, reportFlags{containers: 1, again: f.again}) {
			return nil, badUsage(say.Of("command.report_what"))
		}
		file, err := openInput(word)
		return planner.ReportFile{File: file, Again: f.again}, err
	}
	switch isOutcome := word == "done" || word == "failed"; {
	case f.unconfirmed && isOutcome && len(subjects) == 0 && !f.report.Outside:
		return planner.Settle{Failed: word == "failed", Truck: f.report.Truck, Shift: f.shift}, nil
	case f.unconfirmed || f.shift != "" || len(subjects) == 0:
		return nil, badUsage(say.Of("command.report_which"))
	case word == "undo" && (len(subjects) > 1 || f.report.Outside):
		return nil, badUsage(say.Of("command.undo_one_task"))
	case word == "undo":
		return planner.Retract{Subject: subjects[0], Containers: &f.containers}, nil
	}
	f.report.Subjects, f.report.Outcome, f.report.Containers = subjects, store.FactKind(word), &f.containers
	return f.report, nil
}

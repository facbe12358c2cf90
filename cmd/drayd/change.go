package main

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/store"
)

// changing makes a command send the change that its arguments ask for. show writes the result; what else the receipt says goes to standard error.
func (a *app) changing(cmd *cobra.Command, ask func(args []string) (planner.Edit, error), show func(context.Context, *planner.Planner, planner.Receipt) error) *cobra.Command {
	var (
		terms planner.Terms
		seen  store.EntryID
	)
	cmd.Flags().BoolVar(&terms.DryRun, "dry-run", false, "say what would happen, and store nothing")
	cmd.Flags().Int64Var((*int64)(&seen), "seen", 0, "refuse if what this touches has changed since the log's entry with this `id`")
	cmd.RunE = a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
		if cmd.Flags().Changed("seen") {
			terms.Seen = &seen
		}
		change, err := ask(args)
		if err != nil {
			return err
		}
		receipt, err := p.Send(ctx, change, terms)
		if err != nil {
			return asFlag(err)
		}
		a.noteThat(receipt.Presumes...)
		err = show(ctx, p, receipt)
		a.warnOfBreaks(ctx, p, receipt)
		if receipt.ID != 0 && !a.json {
			logged := say.Of("receipt.logged", "change", receipt.ID, "undo", say.Do(say.Undo, receipt.ID.String()))
			err = errors.Join(err, result(a, receipt.ID, func(t *text) { t.say(logged) }))
		}
		return err
	})
	return cmd
}

func flagOf(column string) string { return strings.ReplaceAll(column, "_", "-") }

// asFlag makes bad usage of what is wrong with a field, and of a typed row's problems what they are with the flags.
func asFlag(err error) error {
	field, found := errors.AsType[planner.FieldError](err)
	switch {
	case !found:
		return namingFlags(err)
	case field.Field == "":
		return badUsage(field.Cause)
	}
	return badFlag(flagOf(field.Field), field.Cause)
}

// warnOfBreaks has a change that is stored try the replans, and say what they would do.
func (a *app) warnOfBreaks(ctx context.Context, p *planner.Planner, receipt planner.Receipt) {
	breaks := receipt.Breaks
	if !receipt.DryRun {
		breaks = slices.DeleteFunc(slices.Clone(breaks), func(b planner.Break) bool { return !b.IsDoubt() })
	}
	a.warnOf(view.BreakLines(breaks)...)
	// Rows have warnings of their own about what is new.
	if !receipt.DryRun && (len(receipt.Files) == 0 || len(breaks) < len(receipt.Breaks)) {
		a.warnOfTrouble(ctx, p, planner.ChangesOf(receipt)...)
	}
}

// warnOfTrouble comes after something is stored, so a failure to look is no failure of the command.
func (a *app) warnOfTrouble(ctx context.Context, p *planner.Planner, changes ...planner.Change) {
	items, _ := p.TroubleAfter(ctx, changes)
	// The two containers of a pair may have the very same trouble.
	for _, item := range slices.Compact(items) {
		if !item.Quiet && (item.Kind == planner.Conflict || item.Kind == planner.WillBeLate) {
			a.warnOf(item.Message())
		}
	}
}

// lineJSON is one of a list. The first also has the receipt.
type lineJSON struct {
	planner.Change
	*view.Receipt
}

// showLines is the result of most changes.
func (a *app) showLines(_ context.Context, _ *planner.Planner, receipt planner.Receipt) error {
	lines := view.Each(planner.ChangesOf(receipt), func(c planner.Change) lineJSON { return lineJSON{Change: c} })
	if len(lines) > 0 {
		lines[0].Receipt = new(view.ReceiptOf(receipt, a.calendar()))
	}
	return result(a, lines, func(t *text) { t.lines(receipt) })
}

func (t *text) lines(receipt planner.Receipt) {
	for _, line := range receipt.Lines {
		t.say(say.Labelled(line.Subject, line.Said))
	}
	t.dryRun(receipt)
}

func (t *text) dryRun(receipt planner.Receipt) {
	if receipt.DryRun {
		t.say(say.Of("receipt.dry_run"))
	}
}

func whereFlag(cmd *cobra.Command, conditions *[]string, usage string) {
	cmd.Flags().StringArrayVar(conditions, "where", nil, usage+" that has this `column=value`, ignoring case; may be repeated")
}

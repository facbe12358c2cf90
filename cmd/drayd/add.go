package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/say"
)

// taskColumns are the flags of add and amend, named as the columns of a file.
var taskColumns = [][2]string{
	{"from", "the `terminal` at which the containers are"}, {"to", "the `terminal` to which the containers go"}, {"containers", "the `number` of containers"},
	{"available", "the `time` from which the containers can be loaded"}, {"deadline", "the `time` by which the containers must be unloaded"},
	{"container", "the container's `number`"}, {"priority", "a `rank` such as 1, high or urgent"}, {"note", "`text` for the driver's sheet"},
	{"pickup_by", "the `time` by which loading must start"}, {"deliver_from", "the `time` before which unloading may not start"},
	{"size", "each container's length in `feet`: 20, 40 or 45"}, {"weight_kg", "each container's gross `weight`"}, {"requires", "the `equipment` that the truck must have, such as adr"},
	{"late_ok", "the `answer`, yes or no, to whether it is still moved if it cannot be on time"},
	{"customer", "the customer's `name`"}, {"vessel", "the vessel's `name`"}, {"booking", "the booking's `number`"}, {"release_code", "the `code` that releases the container"},
	{"via", "the `place` at which the truck stops on the way, and stays while the container is filled or emptied"},
	{"via_min", "the `minutes` of work at the stop (default: the place's unload_min)"},
	{"via_from", "the `time` before which work at the stop may not start"}, {"via_by", "the `time` by which work at the stop must start"},
	{"arrive_by", "the `time` by which unloading must start; it will do for a deadline"},
	{"load_min", "the `minutes` that loading takes, in place of the terminal's"}, {"unload_min", "the `minutes` that unloading takes, in place of the terminal's"},
}

func (a *app) addCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "add ID",
		Short: "Add one task, with no file",
		Long:  "Add one task. It has one container, available now, unless you say otherwise.",
		Example: "  drayd add J00042 --from EAST --to NORTH --deadline 18:00 --containers 2\n" +
			"  drayd add J00043 --from EAST --via WEST --to EAST --via-from 10:00 --via-by 11:00 --via-min 90 --deadline 18:00",
		Args: cobra.ExactArgs(1),
	}
	typed := rowFlags(cmd)
	for _, name := range []string{"from", "to"} {
		_ = cmd.MarkFlagRequired(name)
	}
	cmd.MarkFlagsOneRequired("deadline", "arrive-by")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		row, err := typed()
		return planner.Add{ID: args[0], Row: row, Source: commandLine}, err
	}, a.showTyped)
}

func (a *app) amendCommand() *cobra.Command {
	change := planner.Amend{Source: commandLine}
	cmd := &cobra.Command{
		Use:     "amend TASK|CONTAINER  or  drayd amend --where COLUMN=VALUE",
		Short:   "Change a task's deadline, or anything else about it; or many tasks at once",
		Example: "  drayd amend J00042 --deadline 16:30\n  drayd amend CSQU3054383 --to NORTH --note 'gate 4'\n  drayd amend --where vessel='Ever Far' --deadline '2026-03-04 18:00' --dry-run",
		Args:    cobra.MaximumNArgs(1),
	}
	typed := rowFlags(cmd)
	whereFlag(cmd, &change.Where, "amend every open task")
	cmd.Flags().StringVar(&change.WasMoved, say.WasMoved, "", "your `answer`, yes or no, if drayd asks whether an unreported move was made")
	return a.changing(cmd, func(args []string) (_ planner.Edit, err error) {
		change.Task = strings.Join(args, "")
		change.Set, err = typed()
		return change, err
	}, a.showTyped)
}

// rowFlags adds a flag for each column, and returns what reads them as one row of a file.
func rowFlags(cmd *cobra.Command) func() (map[string]string, error) {
	flags, values := cmd.Flags(), map[string]*string{}
	for _, column := range taskColumns {
		values[column[0]] = flags.String(flagOf(column[0]), "", column[1])
	}
	others := flags.StringArray("set", nil, "any `column=value`, such as one that [import] keep names; may be repeated")
	return func() (map[string]string, error) {
		row := map[string]string{}
		for name, value := range values {
			if flags.Changed(flagOf(name)) {
				row[name] = *value
			}
		}
		for _, other := range *others {
			name, value, found := strings.Cut(other, "=")
			if !found {
				return nil, badFlag("set", say.Of("command.no_assignment", "text", other))
			}
			row[strings.TrimSpace(name)] = value
		}
		return row, nil
	}
}

const commandLine = "the command line"

// showTyped has the JSON of an import, but no file to name in words.
func (a *app) showTyped(_ context.Context, _ *planner.Planner, receipt planner.Receipt) error {
	nameFlags(receipt.Files[0].Warnings)
	a.warnOfRows(receipt)
	return result(a, a.importJSON(receipt, nil), func(t *text) {
		for _, line := range receipt.Lines {
			t.say(say.Labelled(line.Subject, line.Said))
		}
		if typed := receipt.Files[0]; len(typed.Added) > 0 {
			t.say(typed.Summary())
		} else {
			t.say(say.Of("import.amended", "tasks", say.Count(len(typed.Amended), say.TaskCount), "unchanged", typed.Unchanged))
		}
		t.dryRun(receipt)
	})
}

func namingFlags(err error) error {
	problems, _ := errors.AsType[importers.Problems](err)
	nameFlags(problems)
	return err
}

// nameFlags puts the flag in place of the file and column, in the problems of a typed row.
func nameFlags(problems importers.Problems) {
	for i, p := range problems {
		switch {
		case p.File != commandLine:
			continue
		case p.Column == "id":
			problems[i].File = "task"
		case p.Column != "":
			problems[i].File = "--" + flagOf(p.Column)
		}
		problems[i].Column = ""
	}
}

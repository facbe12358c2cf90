package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/importers"
)

// taskColumns are the flags of add and amend, named as the columns of a file.
var taskColumns = [][2]string{
	{"from", "the `terminal` at which the containers are"}, {"to", "the `terminal` to which they go"}, {"containers", "how `many` there are"},
	{"available", "the `time` from which they can be loaded"}, {"deadline", "the `time` by which they must be unloaded"},
	{"container", "the container's `number`"}, {"priority", "a `rank` such as 1, high or urgent"}, {"note", "`text` for the driver's sheet"},
	{"pickup_by", "the `time` by which loading must start"}, {"deliver_from", "the `time` before which unloading may not start"},
	{"size", "20, 40 or 45 `feet`"}, {"weight_kg", "each container's gross `weight`"}, {"requires", "`words` that the truck's \"can\" must have, such as adr"},
	{"late_ok", "`yes` or no: whether it is still moved if it cannot be on time"},
}

func flagOf(column string) string { return strings.ReplaceAll(column, "_", "-") }

func (a *app) addCommand() *cobra.Command {
	cmd := a.taskCommand(true)
	cmd.Use, cmd.Short = "add ID", "Add one task, with no file"
	cmd.Long = "Add one task. It has one container, available now, unless you say otherwise."
	cmd.Example = "  drayd add J00042 --from EAST --to NORTH --deadline 18:00 --containers 2"
	for _, name := range []string{"from", "to", "deadline"} {
		_ = cmd.MarkFlagRequired(name)
	}
	return cmd
}

func (a *app) amendCommand() *cobra.Command {
	cmd := a.taskCommand(false)
	cmd.Use, cmd.Short = "amend TASK|CONTAINER", "Change a task's deadline, or anything else about it"
	cmd.Example = "  drayd amend J00042 --deadline 16:30\n  drayd amend CSQU3054383 --to NORTH --note 'gate 4'"
	return cmd
}

// taskCommand puts its flags through the importer as a file of one row, so that they get the same checks.
func (a *app) taskCommand(adds bool) *cobra.Command {
	cmd, values := &cobra.Command{Args: cobra.ExactArgs(1)}, map[string]*string{}
	for _, column := range taskColumns {
		values[column[0]] = cmd.Flags().String(flagOf(column[0]), "", column[1])
	}
	cmd.RunE = a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
		row := map[string]string{}
		for name, value := range values {
			if cmd.Flags().Changed(flagOf(name)) {
				row[name] = *value
			}
		}
		if len(row) == 0 {
			return usagef("say what to change, such as --deadline 16:30")
		}
		enter := p.AmendTask
		if adds {
			enter = p.AddTask
		}
		imported, err := enter(ctx, args[0], row, commandLine)
		return a.typedIn(imported, err)
	})
	return cmd
}

func (a *app) typedIn(imported []planner.Imported, err error) error {
	if problems, refused := errors.AsType[importers.Problems](err); refused {
		return asFlags(problems)
	}
	if err != nil {
		return err
	}
	imported[0].Warnings = asFlags(imported[0].Warnings)
	return a.imported(imported, nil, false)
}

const commandLine = "the command line"

// asFlags names the flag in place of the file, line and column.
func asFlags(problems importers.Problems) importers.Problems {
	for i, p := range problems {
		if p.Column == "id" {
			problems[i].File = "task"
		} else if p.Column != "" {
			problems[i].File = "--" + flagOf(p.Column)
		}
		problems[i].Line, problems[i].Column = 0, ""
	}
	return problems
}

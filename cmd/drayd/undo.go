package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/store"
)

func (a *app) undoCommand() *cobra.Command {
	var change planner.Undo
	cmd := &cobra.Command{
		Use:   "undo [ID]",
		Short: "Take back a change to orders, reports, trucks or gates",
		Long: "Take back the change with an id from `drayd log`, or else the latest that stands. A whole import is one change.\n" +
			"Sheets that are out stay as they are, and what no longer holds is flagged. An undo can be undone by its own id.",
		Example: "  drayd undo\n  drayd undo 412 --dry-run\n  drayd undo 412 --partly",
		Args:    cobra.MaximumNArgs(1),
	}
	cmd.Flags().BoolVar(&change.Partly, "partly", false, "leave what later changes rest on, and take back the rest")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		if len(args) == 0 {
			return change, nil
		}
		id, err := strconv.ParseInt(args[0], 10, 64)
		if err != nil || id < 1 {
			return nil, badUsage(say.Of("command.no_entry_id", "text", strconv.Quote(args[0]), "log", say.Do(say.Log, args[0])))
		}
		change.ID = store.EntryID(id)
		return change, nil
	}, a.showLines)
}

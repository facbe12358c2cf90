package main

import (
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/config"
	"drayd/daemon/planner"
	"drayd/internal/say"
)

func (a *app) truckDelayCommand() *cobra.Command {
	var change planner.Delay
	cmd := &cobra.Command{
		Use:     "delay TRUCK LENGTH",
		Short:   "Say how far behind its printed sheet a truck is",
		Long:    "Say how far behind its printed sheet a truck is. Its expected times follow, and waits absorb the delay.\nA later delay or reported time replaces this one; 0m says that it is on time.",
		Example: "  drayd truck delay T017 90m\n  drayd truck delay T017 1h15m --when 10:40",
		Args:    cobra.ExactArgs(2),
	}
	cmd.Flags().StringVar(&change.When, "when", "", "the `time` at which it was so far behind (default: now)")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		behind, err := time.ParseDuration(args[1])
		if err != nil || behind < 0 {
			return nil, badUsage(say.Of("change.not_a_length", "text", strconv.Quote(args[1])))
		}
		change.Truck, change.Minutes = args[0], new(config.Duration(behind).Minutes())
		return change, nil
	}, a.showLines)
}

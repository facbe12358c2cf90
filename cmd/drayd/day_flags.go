package main

import (
	"github.com/spf13/cobra"

	"drayd/internal/say"
	"drayd/solver/model"
)

// dayFlags choose a run of working days.
type dayFlags struct{ from, to string }

func addDayFlags(cmd *cobra.Command) *dayFlags {
	f := &dayFlags{}
	cmd.Flags().StringVar(&f.from, "from", "", "the `date` of the first working day (default: six days before the last)")
	cmd.Flags().StringVar(&f.to, "to", "", "the `date` of the last working day (default: today)")
	return f
}

func (f *dayFlags) period(a *app) (model.Period, error) {
	period, err := a.config.WorkingDays(f.from, f.to, a.clock())
	if err != nil {
		return period, badUsage(say.Labelled("--from, --to", err))
	}
	return period, nil
}

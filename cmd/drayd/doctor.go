package main

import (
	"context"
	"slices"

	"github.com/mattn/go-runewidth"
	"github.com/spf13/cobra"

	"drayd/daemon/doctor"
)

func (a *app) doctorCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "doctor",
		Short:   "Check the installation, and say how to mend it",
		Long:    "Check the config, network, permissions, database, disk space, font, commands and schedule.\nExits 1 if a check fails, and 2 if the config is bad.",
		Example: "  drayd doctor",
		Args:    cobra.NoArgs,
		RunE: a.withConfig(func(ctx context.Context, _ []string) error {
			findings := doctor.Examine(ctx, a.config, a.dataDir(), a.clock)
			err := result(a, findings, func(t *text) {
				for _, f := range findings {
					t.line("%s %s %s", runewidth.FillRight(t.words(f.Verdict.Message()), 7), runewidth.FillRight(t.words(f.Title()), 12), t.words(f.Message()))
				}
			})
			if err == nil && slices.ContainsFunc(findings, func(f doctor.Finding) bool { return f.Verdict == doctor.Failed }) {
				return errReported
			}
			return err
		}),
	}
}

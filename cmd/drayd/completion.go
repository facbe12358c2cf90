package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// completeValues has the shell offer values, by the noun that a command's usage gives its first argument or a flag.
// Tasks are not offered, since that would open the database, and so might create or migrate it.
func (a *app) completeValues(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if noun, _ := pflag.UnquoteUsage(flag); a.valuesOf(noun) != nil {
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
				return a.valuesOf(noun)(), cobra.ShellCompDirectiveNoFileComp
			})
		}
	})
	if usage := strings.Fields(cmd.Use); len(usage) > 1 && a.valuesOf(strings.ToLower(usage[1])) != nil {
		cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return a.valuesOf(strings.ToLower(usage[1]))(), cobra.ShellCompDirectiveNoFileComp
		}
	}
	for _, child := range cmd.Commands() {
		a.completeValues(child)
	}
}

// valuesOf returns nil for a noun that has no list.
func (a *app) valuesOf(noun string) func() []string {
	switch noun {
	case "truck":
		return func() []string {
			return plainNames(view.Each(a.configToComplete().Trucks, func(t model.Truck) model.TruckID { return t.ID }))
		}
	case "terminal", "place":
		return func() []string {
			return plainNames(view.Each(a.configToComplete().Port.Terminals, func(t model.Terminal) model.TerminalCode { return t.Code }))
		}
	case "state":
		return func() []string { return plainNames(planner.States()) }
	case "step":
		return func() []string { return plainNames(store.Purposes()) }
	case "language":
		return func() []string { return plainNames(say.Languages()) }
	}
	return nil
}

// configToComplete is empty if there is none to be read. A shell has nowhere to show why.
func (a *app) configToComplete() *config.Config {
	path, _ := a.findConfig()
	cfg, err := config.LoadLeniently(path, datadir.Dir(a.dataPath))
	if err != nil {
		return &config.Config{}
	}
	return cfg
}

var plainName = regexp.MustCompile(`^[\pL\pN][\pL\pN._-]*$`)

// plainNames leaves out any that a shell might take for more than a word.
func plainNames[S ~string](names []S) []string {
	return slices.DeleteFunc(view.Each(names, func(name S) string { return string(name) }), func(name string) bool { return !plainName.MatchString(name) })
}

package main

import (
	"github.com/spf13/cobra"

	"drayd/daemon/planner"
)

func (a *app) placeCommand() *cobra.Command {
	var (
		change       planner.Place
		load, unload int
	)
	cmd := &cobra.Command{
		Use:   "place CODE",
		Short: "Add a new customer or other place, with no file",
		Long: "Add a place that tasks can then go from, by or to, or change one that was added so. Its roads are estimated\n" +
			"from its position, or from a terminal that it is near. A row with its code in the terminals file takes its place.",
		Example: "  drayd place ACME --name 'Acme Foods' --position '51.92, 4.37' --unload-min 60 --contact 'Goods in, 010 555 0142'\n" +
			"  drayd place ACME --hours 'mon-fri 07:00-17:00'\n  drayd place SHED2 --near EAST",
		Args: cobra.ExactArgs(1),
	}
	flags := cmd.Flags()
	flags.StringVar(&change.Name, "name", "", "its `name` on sheets")
	flags.StringVar(&change.Address, "address", "", "its `address`")
	flags.StringVar(&change.Contact, "contact", "", "the `contact` whom a driver can call there")
	flags.StringVar(&change.Position, "position", "", "its `lat,lon`, as a map shows them")
	flags.StringVar(&change.Near, "near", "", "a `terminal` next door, whose roads it shares")
	flags.IntVar(&load, "load-min", 0, "the `minutes` that loading takes (default: as at a middling terminal)")
	flags.IntVar(&unload, "unload-min", 0, "the `minutes` that unloading or a stop takes (default: as at a middling terminal)")
	flags.StringVar(&change.Hours, "hours", "", "its opening `hours`, such as 'mon-fri 07:00-17:00; sat 08:00-12:00', or always")
	return a.changing(cmd, func(args []string) (planner.Edit, error) {
		change.Code = args[0]
		if flags.Changed("load-min") {
			change.LoadMin = &load
		}
		if flags.Changed("unload-min") {
			change.UnloadMin = &unload
		}
		return change, nil
	}, a.showLines)
}

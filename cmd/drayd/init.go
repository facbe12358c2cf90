package main

import (
	"context"
	"path/filepath"

	"github.com/spf13/cobra"

	"drayd/daemon/starter"
	"drayd/internal/say"
)

func (a *app) initCommand() *cobra.Command {
	port := starter.Port{Terminals: 4, Trucks: 10, Containers: 60}
	var zone, kind string
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Write a starter config, terminals, roads and tasks to edit",
		Long: "Write a sample to edit. A port works round the clock in two shifts, with trucks that are all alike.\n" +
			"A haulier has two weekday shifts, named trucks at their own yards, equipment, slots and 20 ft pairs.",
		Example: "  drayd init myport --timezone Europe/Berlin\n  drayd init myfirm --kind haulier",
		Args:    cobra.ExactArgs(1),
		RunE: a.bare(func(_ context.Context, args []string) error {
			port.Data, port.Haulier = a.dataPath, kind == "haulier"
			if !port.Haulier && kind != "port" {
				return badUsage(say.Of("setup.bad_kind"))
			}
			files, err := a.writeStarter(port, args[0], zone)
			if err != nil {
				return err
			}
			return result(a, map[string][]string{"files": files}, func(t *text) {
				t.say(say.Of("setup.wrote."+say.Key(kind), "folder", args[0], "config", localConfig))
				t.line("  cd %s\n  drayd roads\n  drayd import tasks.csv\n  drayd plan --time 10s\n  drayd sheets", say.Argument(args[0]))
				t.say(say.Of("setup.start_board"))
				t.line("  drayd serve")
				if !port.Haulier {
					t.say(say.Of("setup.try_haulier", "init", say.Do("init", "").With("kind", "haulier")))
				}
			})
		}),
	}
	cmd.Flags().StringVar(&zone, "timezone", "", "the port's time `zone` (default: this machine's)")
	cmd.Flags().StringVar(&kind, "kind", "port", "the `kind` of operation: port or haulier")
	return cmd
}

func (a *app) writeStarter(port starter.Port, folder, zone string) (files []string, err error) {
	port.Zone, err = starter.Zone(zone)
	if err != nil {
		return nil, badUsage(say.Labelled("--timezone", err))
	}
	if err := a.setClock(port.Zone); err != nil {
		return nil, err
	}
	if port.Data != "" {
		port.Data, err = filepath.Abs(port.Data)
		if err != nil {
			return nil, err
		}
	}
	return port.Write(folder, a.now())
}

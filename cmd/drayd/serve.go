package main

import (
	"context"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"drayd/daemon"
	"drayd/daemon/planner"
	"drayd/internal/say"
)

func (a *app) serveCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "serve",
		Short: "Run the daemon",
		Long: "Import files from the inbox, plan on schedule, write and print sheets, and serve the board.\n" +
			"SIGHUP reloads the config; SIGTERM stops the daemon.",
		Example: "  drayd serve --config /etc/drayd/config.toml",
		Args:    cobra.NoArgs,
		RunE:    a.withConfig(func(ctx context.Context, _ []string) error { return a.serve(ctx) }),
	}
}

func (a *app) serve(ctx context.Context) error {
	if a.nowText != "" {
		return badUsage(say.Of("service.real_clock"))
	}
	reload := make(chan os.Signal, 1)
	signal.Notify(reload, syscall.SIGHUP)
	defer signal.Stop(reload)
	if err := a.dataDir().Prepare(); err != nil {
		return err
	}
	unlock, err := a.dataDir().Lock()
	if err != nil {
		return err
	}
	defer unlock()
	var handler slog.Handler = slog.NewTextHandler(a.stderr, nil)
	if a.json {
		handler = slog.NewJSONHandler(a.stderr, nil)
	}
	return a.open(ctx, "daemon", func(p *planner.Planner) error { return daemon.New(p, slog.New(handler)).Run(ctx, reload) })
}

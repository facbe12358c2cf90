package main

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"drayd/daemon"
	"drayd/daemon/planner"
	"drayd/internal/say"
)

func (a *app) serveCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "serve",
		Short: "Run the daemon",
		Long: "Import files from the inbox, plan on schedule, write and print sheets, and serve the board.\n" +
			"On a terminal, while the board has no user, it shows a link that makes the first.\n" +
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
	return a.open(ctx, "daemon", func(p *planner.Planner) error {
		d := daemon.New(p, slog.New(handler))
		if terminal := firstTerminal(a.stderr, a.stdout); terminal != nil {
			// The link waits for the board, since another program may have its address.
			var once sync.Once
			d.OnBoardStart(func(address string) { once.Do(func() { a.inviteFirstUser(ctx, p, terminal, address) }) })
		}
		return d.Run(ctx, reload)
	})
}

// firstTerminal finds where a secret may be written: never to a file, a pipe or the journal.
func firstTerminal(outputs ...io.Writer) io.Writer {
	for _, output := range outputs {
		if file, isFile := output.(*os.File); isFile && term.IsTerminal(int(file.Fd())) {
			return file
		}
	}
	return nil
}

func (a *app) inviteFirstUser(ctx context.Context, p *planner.Planner, terminal io.Writer, address string) {
	path, err := p.InviteFirstUser(ctx)
	if err != nil {
		a.warnOf(say.Of("setup.no_invitation", "error", err, "add", say.Do("user add", "NAME")))
	} else if path != "" {
		_, _ = fmt.Fprintf(terminal, "\n%s\n\n", a.language.Say("setup.invitation", "link", address+path))
	}
}

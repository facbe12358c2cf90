package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/user"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/internal/timelimit"
	"drayd/solver/model"
	"drayd/store"
)

const (
	localConfig  = "config.toml"
	systemConfig = "/etc/drayd/config.toml"
)

// app is the flags that every command takes, and what they lead to.
type app struct {
	stdout, stderr                io.Writer
	configPath, dataPath, nowText string
	json                          bool
	language                      say.Language

	// started says that the command line was understood.
	started bool
	began   time.Time
	config  *config.Config
	clock   func() time.Time
}

type runFunc = func(*cobra.Command, []string) error

func (a *app) bare(fn func(ctx context.Context, args []string) error) runFunc {
	return func(cmd *cobra.Command, args []string) error {
		if !a.language.Known() {
			return badUsage(say.Of("command.no_such_language", "language", a.language, "known", say.Names(say.Languages())))
		}
		a.started, a.began = true, time.Now().Add(-timelimit.Launch)
		return fn(cmd.Context(), args)
	}
}

func (a *app) withConfig(fn func(ctx context.Context, args []string) error) runFunc {
	return a.bare(func(ctx context.Context, args []string) error {
		if err := a.loadConfig(); err != nil {
			return err
		}
		return fn(ctx, args)
	})
}

func (a *app) withPlanner(fn func(ctx context.Context, p *planner.Planner, args []string) error) runFunc {
	return a.withConfig(func(ctx context.Context, args []string) error {
		return a.open(ctx, actor(), func(p *planner.Planner) error {
			p, err := p.WithPlaces(ctx)
			if err != nil {
				return err
			}
			return fn(ctx, p.By(store.ViaCommand), args)
		})
	})
}

func (a *app) open(ctx context.Context, actor string, fn func(*planner.Planner) error) error {
	p, err := planner.Open(ctx, a.config, a.dataDir(), a.clock, actor)
	if err != nil {
		return err
	}
	p.Pretend = a.nowText != ""
	return errors.Join(fn(p), p.Close())
}

func (a *app) findConfig() (string, error) {
	path := cmp.Or(a.configPath, os.Getenv("DRAYD_CONFIG"))
	for _, usual := range []string{localConfig, systemConfig} {
		if _, err := os.Stat(usual); path == "" && !errors.Is(err, os.ErrNotExist) {
			path = usual
		}
	}
	if path == "" {
		return "", config.Error{Err: say.Of("command.no_config", "file", localConfig, "init", say.Do("init", "DIR"), "demo", say.Action("demo"))}
	}
	return path, nil
}

func (a *app) loadConfig() error {
	path, err := a.findConfig()
	if err != nil {
		return err
	}
	a.config, err = config.LoadLeniently(path, datadir.Dir(a.dataPath))
	if err != nil {
		return err
	}
	a.warnOf(a.config.FaultMessages()...)
	return a.setClock(a.config.Calendar.Zone)
}

func (a *app) setClock(zone *time.Location) error {
	a.clock = time.Now
	if a.nowText == "" {
		return nil
	}
	now, err := importers.ParseTime(a.nowText, importers.Options{Zone: zone, Now: model.InstantOf(time.Now())})
	if err != nil {
		return badFlag("now", err)
	}
	a.clock = func() time.Time { return now.In(zone) }
	return nil
}

func (a *app) dataDir() datadir.Dir {
	return datadir.Dir(cmp.Or(a.dataPath, a.config.Resolve(a.config.Storage.Dir)))
}

func (a *app) calendar() model.Calendar { return a.config.Calendar }

func (a *app) now() model.Instant { return model.InstantOf(a.clock()) }

// parseVersion reads "3" or "v3"; "" and "latest" give zero.
func parseVersion(text string) (store.VersionID, error) {
	if text == "" || text == "latest" {
		return 0, nil
	}
	id, err := strconv.ParseInt(strings.TrimPrefix(text, "v"), 10, 64)
	if err != nil || id < 1 {
		return 0, badUsage(say.Of("command.no_version_number", "text", strconv.Quote(text), "plans", say.Plans))
	}
	return store.VersionID(id), nil
}

// openInput reads a file, or standard input for "-".
func openInput(path string) (importers.File, error) {
	if path == "-" {
		return importers.Read("stdin", os.Stdin)
	}
	return importers.Open(path)
}

func actor() string {
	if u, err := user.Current(); err == nil {
		return cmp.Or(os.Getenv("SUDO_USER"), u.Username)
	}
	return "uid " + strconv.Itoa(os.Getuid())
}

package main

import (
	"cmp"
	"context"
	"errors"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/daemon/starter"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

const (
	demoFolder = "drayd-demo"
	demoTime   = 5 * time.Second
	// demoMarker says that a folder is a demo's, and may be replaced by the next.
	demoMarker = ".demo"
)

func (a *app) demoCommand() *cobra.Command {
	var (
		serve  bool
		listen string
		search *searchFlags
	)
	cmd := &cobra.Command{
		Use:     "demo",
		Short:   "Import, plan and print sheets for a sample port",
		Long:    "Make a sample port with tasks dated from today, import them, plan, and write the sheets.\nAll of it goes in ./" + demoFolder + ", or the folder given by --data, in place of an earlier demo.",
		Example: "  drayd demo\n  drayd demo --serve\n  drayd demo --serve --listen :8480",
		Args:    cobra.NoArgs,
		RunE: a.bare(func(ctx context.Context, _ []string) error {
			folder := cmp.Or(a.dataPath, demoFolder)
			port := starter.Port{Terminals: 9, Trucks: 60, Containers: 800, TimeLimit: demoTime, Data: folder, InProgress: serve}
			if listen != "" && !serve {
				return badUsage(say.Of("setup.demo.listen_alone"))
			}
			if serve {
				var err error
				port.Listen, err = freeAddress(cmp.Or(listen, starter.UsualListen))
				if err != nil {
					return err
				}
			}
			if err := a.makeDemo(port); err != nil {
				return err
			}
			request, err := a.request(search, false)
			if err != nil {
				return err
			}
			file, err := importers.Open(filepath.Join(folder, starter.TasksFile))
			if err != nil {
				return err
			}
			if !serve {
				return a.open(ctx, actor(), func(p *planner.Planner) error { return a.runDemo(ctx, p, request, file) })
			}
			if err := a.open(ctx, actor(), func(p *planner.Planner) error { return a.beginDemoDay(ctx, p, request, file) }); err != nil {
				return err
			}
			return a.serve(ctx)
		}),
	}
	cmd.Flags().BoolVar(&serve, "serve", false, "show a day in progress on the board, with made-up reports")
	cmd.Flags().StringVar(&listen, "listen", "", "with --serve, the board's `address`; :8470 lets phones on your network in (default "+starter.UsualListen+")")
	search = addSearchFlags(cmd, demoTime.String())
	return cmd
}

// freeAddress tries an address before a day is played for it, and chooses its port if that is 0.
func freeAddress(address string) (string, error) {
	host, port, err := net.SplitHostPort(address)
	if _, badPort := strconv.ParseUint(port, 10, 16); err != nil || badPort != nil {
		return "", badUsage(say.Of("setup.demo.bad_listen"))
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return "", say.Of("setup.demo.cannot_listen", "error", err)
	}
	_, port, _ = net.SplitHostPort(listener.Addr().String())
	return net.JoinHostPort(host, port), listener.Close()
}

func (a *app) makeDemo(port starter.Port) error {
	folder := port.Data
	if err := clearDemo(folder); err != nil {
		return err
	}
	if err := datadir.MakeFolder(folder); err != nil {
		return err
	}
	if _, err := a.writeStarter(port, folder, ""); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, demoMarker), nil, 0o666); err != nil {
		return err
	}
	a.configPath = filepath.Join(folder, localConfig)
	return a.loadConfig()
}

// clearDemo removes only what an earlier demo made, and never touches a real port's data.
func clearDemo(folder string) error {
	dir := datadir.Dir(folder)
	if _, err := os.Stat(filepath.Join(folder, demoMarker)); err != nil {
		if _, err := os.Stat(dir.Database()); err == nil {
			return say.Of("setup.demo.real_data", "folder", folder)
		}
		return nil
	}
	if dir.DaemonRunning() {
		return say.Labelled(folder, datadir.ErrDaemonRunning)
	}
	var err error
	for _, path := range []string{dir.Database(), dir.Database() + "-wal", dir.Database() + "-shm", dir.Sheets(), dir.Inbox(), dir.RestoreNote(), dir.Access()} {
		err = errors.Join(err, os.RemoveAll(path))
	}
	for _, name := range append(starter.Files(), starter.RosterFile) {
		err = errors.Join(err, os.RemoveAll(filepath.Join(folder, name)))
	}
	return err
}

func (a *app) runDemo(ctx context.Context, p *planner.Planner, request planner.Request, file importers.File) error {
	receipt, err := p.Send(ctx, planner.Import([]importers.File{file}, planner.ImportMode{}), planner.Terms{})
	if err != nil {
		return err
	}
	a.tellOf(say.Labelled(file.Name, receipt.Files[0].Summary()))
	plan, err := a.runPlan(ctx, p, request)
	if err != nil {
		return err
	}
	book, err := p.Book(ctx, 0, 0, "")
	if err != nil {
		return err
	}
	return result(a, plan, func(t *text) {
		t.publishedPlan(plan)
		t.line("\n%s", t.language.Say("setup.demo.try"))
		t.line("  export DRAYD_CONFIG=%s", say.Argument(a.configPath))
		if trucks := book.Trucks(); len(trucks) > 0 {
			t.line("  drayd sheets --truck %s   # %s", trucks[0], t.language.Say("setup.demo.sheet"))
		}
		t.line("  drayd explain J00001        # %s", t.language.Say("setup.demo.explain"))
		t.line("  drayd cancel J00001 && drayd plan && drayd diff 1 2")
		t.line("  drayd demo --serve          # %s", t.language.Say("setup.demo.serve"))
	})
}

func (a *app) beginDemoDay(ctx context.Context, p *planner.Planner, request planner.Request, file importers.File) error {
	a.tellOf(say.Of("setup.demo.playing"))
	earlier := request.Options
	earlier.Time /= 4
	if err := p.PlayUpToNow(ctx, file, earlier); err != nil {
		return err
	}
	running, err := p.Book(ctx, 0, a.now(), "")
	if err != nil {
		return err
	}
	plan, err := a.runPlan(ctx, p, request)
	if err != nil {
		return err
	}
	sheet := model.SheetID{Shift: a.calendar().ShiftAt(a.now()).Start}
	if trucks := running.Trucks(); len(trucks) > 0 {
		sheet.Truck = trucks[0]
	}
	signIn, driver, err := p.DemoPaths(ctx, sheet)
	if err != nil {
		return err
	}
	address := a.config.Board.PublicURL
	defer a.note("\n%s\n", a.language.Say("setup.demo.links", "board", address+signIn, "driver", address+driver))
	return result(a, plan, func(t *text) { t.publishedPlan(plan) })
}

// Package daemon is the service: it imports what arrives in the inbox, plans on
// schedule, publishes and prints sheets, and serves the board. Each job has its
// own loop, so that one which hangs holds up no other.
package daemon

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/internal/inbox"
	"drayd/daemon/internal/stall"
	"drayd/daemon/planner"
	"drayd/internal/say"
)

// defaultTick is how often the loops look at the inbox, the clock and the database.
const defaultTick = 500 * time.Millisecond

// Daemon serves one data folder.
type Daemon struct {
	current atomic.Pointer[planner.Planner]
	*reporter

	inbox     *inbox.Inbox
	scheduler *scheduler
	watcher   *watcher
	board     *boardServer
	systemd   notifier

	importing, scheduling, printing, watching, listening, upkeep *chore
}

// New returns a daemon for the planner's config and data folder.
func New(p *planner.Planner, log *slog.Logger) *Daemon {
	d := &Daemon{}
	language := func() say.Language { return say.Language(d.planner().Config.Sheets.Language) }
	d.reporter = &reporter{log, make(chan alert, alertQueue), language}
	d.current.Store(p)
	d.inbox = &inbox.Inbox{
		Dir: p.Dir, Clock: p.Clock, Log: log, Language: language,
		Settle:   func() time.Duration { return d.planner().Config.Import.Settle.Std() },
		Rejected: func(message say.Message) { d.alert(alertRejected, message) },
		Apply: func(ctx context.Context, delivery inbox.Delivery) (inbox.Receipt, error) {
			return deliver(ctx, d.planner(), log, delivery)
		},
	}
	d.scheduler = newScheduler(d.planner, *d.reporter)
	d.board = &boardServer{planner: d.planner, log: log, started: func(string) {}}
	troubles := func() []say.Message { return slices.Concat(d.board.troubles(), d.inbox.Troubles()) }
	d.watcher = &watcher{current: &d.current, troubles: troubles, reporter: *d.reporter}
	newChore := func(name say.Key, pause time.Duration, work func(context.Context) error) *chore {
		return &chore{name: say.Of(name), work: work, pause: pause, clock: p.Clock, reporter: *d.reporter}
	}
	d.importing = newChore("service.chore.import", defaultTick, d.inbox.Poll)
	d.printing = newChore("service.chore.print", defaultTick, (&printer{planner: d.planner, reporter: *d.reporter}).printDue)
	d.watching = newChore("service.chore.watch", defaultTick, d.watcher.look)
	d.listening = newChore("service.chore.board", defaultTick, d.board.keepUp)
	d.upkeep = newChore("service.chore.upkeep", time.Minute, hourlyUpkeep(d.planner))
	planning, publishing := newChore("service.chore.schedule", 0, d.scheduler.poll), newChore("service.chore.publish", 0, d.scheduler.publish)
	// Only a turn of this loop that comes to its end feeds the watchdog: a restart would mend no other.
	d.scheduling = newChore("service.chore.watchdog", defaultTick, func(ctx context.Context) error {
		planning.turn(ctx)
		publishing.turn(ctx)
		if !d.scheduler.hung() {
			d.systemd.alive(d.scheduler.statusLine())
		}
		return nil
	})
	return d
}

func (d *Daemon) planner() *planner.Planner { return d.current.Load() }

// OnBoardStart has the daemon tell where a browser finds the board, each time that starts to listen. Call it before Run.
func (d *Daemon) OnBoardStart(tell func(address string)) { d.board.started = tell }

// Run serves until ctx ends. Each signal on reload has it read its config again.
// The caller holds the data folder's lock.
func (d *Daemon) Run(ctx context.Context, reload <-chan os.Signal) error {
	p := d.planner()
	if err := p.CheckNetwork(ctx); err != nil && ctx.Err() == nil {
		// There is no old config to go back to, and the other tasks still need their plan.
		d.log.Error("the config does not fit the data", "error", err)
		d.alert(alertFault, say.From(err))
	}
	d.listening.turn(ctx)
	defer d.board.stop()
	d.systemd.ready()
	d.log.Info("serving", "data", string(p.Dir), "next_run", p.Config.Schedule.Next(p.Clock()))

	var loops sync.WaitGroup
	loops.Go(func() { d.sendAlerts(ctx, func() *config.Config { return d.planner().Config }) })
	for _, c := range []*chore{d.scheduling, d.printing, d.watching, d.listening, d.upkeep} {
		loops.Go(func() { c.loop(ctx) })
	}
	inboxEnded := make(chan struct{})
	go func() {
		defer close(inboxEnded)
		d.importing.loop(ctx)
	}()
	for ctx.Err() == nil {
		select {
		case <-reload:
			d.reload(ctx)
		case <-ctx.Done():
		}
	}
	d.systemd.stopping()
	loops.Wait()
	d.scheduler.wait()
	// The inbox may be stuck on a share. Its receipts make it safe to leave at any point.
	select {
	case <-inboxEnded:
	case <-time.After(stall.Patience):
	}
	d.log.Info("stopped")
	return nil
}

// hourlyUpkeep returns work that is done once an hour, or until it has succeeded.
func hourlyUpkeep(current func() *planner.Planner) func(context.Context) error {
	var last time.Time
	return func(ctx context.Context) error {
		p := current()
		if p.Clock().Round(0).Sub(last).Abs() < time.Hour {
			return nil
		}
		if err := errors.Join(p.Upkeep(ctx), p.SettleTasks(ctx)); err != nil {
			return err
		}
		last = p.Clock().Round(0)
		return nil
	}
}

func (d *Daemon) reload(ctx context.Context) {
	old := d.planner()
	cfg, err := config.LoadLeniently(old.Config.Path, old.Dir)
	if err == nil {
		err = old.With(cfg).CheckNetwork(ctx)
	}
	if err == nil && cfg.Board.Certificate != "" {
		_, err = cfg.Certificate()
	}
	if err != nil {
		d.log.Error("reload refused; the old config stays", "error", err)
		d.alert(alertConfig, say.Of("service.config_refused", "error", err))
		return
	}
	d.board.reconfigure(cfg.Board, func() { d.current.Store(old.With(cfg)) })
	// If this fails, the board's own loop says so and goes on trying.
	_ = d.board.keepUp(ctx)
	d.log.Info("config reloaded")
}

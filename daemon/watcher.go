package daemon

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync/atomic"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// watcher keeps the closures, trucks and roster up to date, and raises an alert for what newly needs attention.
type watcher struct {
	current *atomic.Pointer[planner.Planner]
	// troubles are those of the inbox and the board, which only the daemon knows of.
	troubles func() []say.Message
	reporter

	// The side files were last seen with one stamp, and last read with the other.
	seenStamp, readStamp string
	// recorded is nil until the troubles have been written once, over those of an earlier daemon.
	recorded *[]say.Message
	judged   situation
	told     map[planner.Attention]bool
}

// situation is what the status depends on.
type situation struct {
	planner  *planner.Planner
	minute   model.Instant
	revision store.Revision
	fact     store.FactID
	version  store.VersionID
}

// alerted has the concerns that no other loop raises an alert for.
var alerted = map[planner.Concern]alertKind{
	planner.BadSideFile: alertFault, planner.InboxTrouble: alertFault, planner.Restored: alertFault,
	planner.Conflict: alertConflict, planner.WillBeLate: alertLate, planner.UnconfirmedMove: alertUnconfirmed, planner.ImportWarning: alertWarning,
	planner.Disputed: alertUnconfirmed, planner.OffSheet: alertUnconfirmed, planner.NotMade: alertNotMade, planner.Hired: alertHired,
}

func (w *watcher) look(ctx context.Context) error {
	return errors.Join(w.rereadSideFiles(), w.recordTroubles(ctx), w.alertOfNews(ctx))
}

func (w *watcher) rereadSideFiles() error {
	p := w.current.Load()
	stamp := p.Config.SideFilesStamp()
	// A file that is still changing may be half saved.
	settled := stamp == w.seenStamp
	w.seenStamp = stamp
	if !settled || stamp == w.readStamp {
		return nil
	}
	cfg, err := p.Config.Reread(p.Dir)
	if err != nil {
		return err
	}
	changed := cfg.Digest != p.Config.Digest || !slices.Equal(cfg.Faults, p.Config.Faults) || !slices.Equal(cfg.Doubts(), p.Config.Doubts())
	if changed && !w.current.CompareAndSwap(p, p.With(cfg)) {
		return nil
	}
	// A fault may be of the moment, as on a share, so such a file is read until it is good.
	if len(cfg.Faults) == 0 {
		w.readStamp = stamp
	}
	return cfg.KeepGoodCopies(p.Dir)
}

func (w *watcher) recordTroubles(ctx context.Context) error {
	troubles := w.troubles()
	if w.recorded != nil && slices.Equal(*w.recorded, troubles) {
		return nil
	}
	if err := w.current.Load().RecordTroublesSaid(ctx, troubles); err != nil {
		return err
	}
	w.recorded, w.judged = &troubles, situation{}
	return nil
}

func (w *watcher) alertOfNews(ctx context.Context) error {
	p := w.current.Load()
	needs, err := p.Needs(ctx)
	now := situation{p, p.Now(), needs.Revision, needs.LastFact, needs.Latest.ID}
	if err != nil || now == w.judged {
		return err
	}
	status, err := p.Status(ctx)
	if err != nil {
		return err
	}
	told, news := map[planner.Attention]bool{}, map[alertKind][]say.Message{}
	for _, item := range status.Attention {
		kind, wanted := alerted[item.Kind]
		told[item] = true
		if wanted && !item.Quiet && !w.told[item] {
			w.log.Warn("needs attention", "kind", item.Kind, "text", item.Text)
			news[kind] = append(news[kind], item.Message())
		}
	}
	// One change may break many moves, and is worth one alert.
	for _, kind := range slices.Sorted(maps.Keys(news)) {
		message := news[kind][0]
		if more := len(news[kind]) - 1; more > 0 {
			message = say.Aside(message, say.Of("service.more_news", "count", more, "status", showStatus))
		}
		w.alert(kind, message)
	}
	w.judged, w.told = now, told
	return nil
}

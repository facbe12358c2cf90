// Package inbox takes in the files that are dropped in a folder. It polls, since a network share sends no change events.
package inbox

import (
	"cmp"
	"context"
	"log/slog"
	"sync/atomic"
	"time"

	"drayd/daemon/datadir"
	"drayd/importers"
	"drayd/internal/say"
)

// Inbox watches one data folder's inbox. Only one goroutine may poll it.
type Inbox struct {
	Dir    datadir.Dir
	Clock  func() time.Time
	Settle func() time.Duration
	// Apply takes in a file. importers.Problems refuses it; after any other error it is tried again.
	Apply func(context.Context, Delivery) (Receipt, error)
	// Rejected is told of each file that is refused.
	Rejected func(say.Message)
	// Language is that of the reports beside the files.
	Language func() say.Language
	Log      *slog.Logger

	seen map[string]sighting
	// judged has the files that were applied or refused, but could not be put away yet.
	judged map[identity]*verdict
	// archived has the files put away lately, in case their writer was only pausing.
	archived map[string]archivedFile

	troubles atomic.Pointer[[]say.Message]
	busy     atomic.Pointer[activity]
}

// Delivery is a file as it arrived.
type Delivery struct {
	importers.File
	Written time.Time
	// Token is the same only for the same delivery.
	Token string
}

// Receipt says what a delivery did.
type Receipt struct {
	Result   say.Message
	Warnings importers.Problems
	// Remarks say how a new layout was read, and what was skipped or cancelled.
	Remarks []say.Message
}

// activity is what a poll has been at, and since when.
type activity struct {
	what  say.Message
	since time.Time
}

// longestActivity is far more than the largest file takes.
const longestActivity = 2 * time.Minute

// Troubles words what keeps the inbox from its work. Any goroutine may ask.
func (in *Inbox) Troubles() []say.Message {
	if busy := in.busy.Load(); busy != nil && in.Clock().Sub(busy.since) > longestActivity {
		return []say.Message{say.Of("inbox.hung", "what", busy.what, "import", say.Import)}
	}
	if troubles := in.troubles.Load(); troubles != nil {
		return *troubles
	}
	return nil
}

// Poll takes in what has arrived, in the order in which it was written. Its
// error is never the inbox's own: those are in Troubles.
func (in *Inbox) Poll(ctx context.Context) error {
	var troubles []say.Message
	note := func(trouble error) {
		if trouble != nil {
			troubles = append(troubles, say.From(trouble))
		}
	}
	in.busy.Store(&activity{say.Of("inbox.listing"), in.Clock()})
	defer in.busy.Store(nil)
	defer func() { in.troubles.Store(&troubles) }()
	note(cmp.Or(in.Dir.Prepare(), in.Dir.CheckInbox()))
	if len(troubles) > 0 {
		return nil
	}
	note(in.recallGrown())
	files, err := in.readyFiles()
	note(err)
	earlier := in.judged
	in.judged = map[identity]*verdict{}
	for _, file := range files {
		if ctx.Err() != nil {
			break
		}
		in.busy.Store(&activity{say.Text(file.Name()), in.Clock()})
		trouble, err := in.take(ctx, file, earlier[file.identity()])
		if err != nil {
			return say.Labelled(file.Name(), err).OfKind(err)
		}
		note(trouble)
	}
	return nil
}

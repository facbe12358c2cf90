package board

import (
	"cmp"
	"net/http"
	"strconv"
	"time"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

const changesListed = 50

type changesPage struct {
	frame
	Changes []planner.Logged
	// Older is where the next page begins, or zero.
	Older store.EntryID
}

func (b *board) changeList(c *call) (err error) {
	var page changesPage
	if page.frame, err = b.liveFrame(c); err != nil {
		return err
	}
	before, err := c.number("before", 0)
	if err != nil {
		return err
	}
	if page.Changes, err = c.planner.Changes(c.Context(), store.EntryID(before), changesListed); err != nil {
		return err
	}
	if len(page.Changes) == changesListed {
		page.Older = page.Changes[changesListed-1].ID
	}
	return render(c, "changes", page)
}

// At is when a line was logged.
func (frame) At(entry store.Entry) model.Instant { return model.InstantOf(time.Unix(entry.At, 0)) }

// How words the way by which a change came.
func (f frame) How(via store.Via) string { return f.T("via." + say.Key(cmp.Or(via, "daemon"))) }

// number reads a whole one from the address.
func (c *call) number(name string, otherwise int) (int, error) {
	text := c.URL.Query().Get(name)
	if text == "" {
		return otherwise, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return 0, refuse(http.StatusBadRequest, say.Of("request.not_a_count", "name", name))
	}
	return n, nil
}

func (b *board) auditLog(c *call) ([]view.Entry, error) {
	last, err := c.number("last", 100)
	if err != nil {
		return nil, err
	}
	entries, err := c.planner.Log(c.Context(), c.URL.Query().Get("subject"), cmp.Or(last, -1))
	return view.LogOf(entries, c.calendar()), err
}

package board

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"time"

	"drayd/daemon/internal/txn"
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
	Older  store.EntryID
	NoTaps bool
}

func (b *board) changeList(c *call) (err error) {
	var page changesPage
	page.frame, err = b.liveFrame(c)
	if err != nil {
		return err
	}
	before, err := c.number("before", 0)
	if err != nil {
		return err
	}
	page.NoTaps, err = switchIn(c.URL.Query(), "no_taps")
	if err != nil {
		return err
	}
	recent := c.planner.Changes
	if page.NoTaps {
		recent = c.planner.ChangesButTaps
	}
	page.Changes, err = recent(c.Context(), store.EntryID(before), changesListed)
	if err != nil {
		return err
	}
	if len(page.Changes) == changesListed {
		page.Older = page.Changes[changesListed-1].ID
	}
	return render(c, "changes", page)
}

// changePage has all that one change did. Upload is set if it is shown as a file's.
type changePage struct {
	frame
	planner.WholeChange
	paging
	Upload *planner.PastUpload
	Count  int
}

func (b *board) changeLines(c *call) (err error) {
	var page changePage
	page.frame, err = b.liveFrame(c)
	if err != nil {
		return err
	}
	// No line has the id 0, which is what any other text gives.
	id, _ := strconv.ParseInt(c.PathValue("id"), 10, 64)
	page.WholeChange, err = c.planner.WholeChange(c.Context(), store.EntryID(id))
	if err != nil {
		return err
	}
	return page.render(c)
}

func (p changePage) render(c *call) (err error) {
	p.paging, err = pagingOf(c)
	if err != nil {
		return err
	}
	// What a change did stays as it is, and is too long to draw afresh at each tap.
	p.Stamp, p.Count = "", len(p.Lines)
	p.Lines = partOf(&p.paging, p.Lines)
	return render(c, "change", p)
}

// At is when a line was logged.
func (frame) At(entry store.Entry) model.Instant { return model.InstantOf(time.Unix(entry.At, 0)) }

// Who words an actor of the log, which is stored as its kind and its name.
func (f frame) Who(actor string) string {
	if actor == "daemon" {
		return f.T("actor.daemon")
	}
	for kind, key := range map[string]say.Key{"user ": "actor.user", "token ": "actor.token", "driver of ": "actor.driver"} {
		if name, found := strings.CutPrefix(actor, kind); found {
			return f.word(key, "name", name)
		}
	}
	return actor
}

// SubjectOf words that of a line about a version or an account, which is stored in English.
func (f frame) SubjectOf(entry store.Entry) string {
	if number, found := strings.CutPrefix(entry.Subject, "version "); found && (entry.Action == txn.ActionPlan || entry.Action == txn.ActionRollback) {
		return f.T("page.version_number", "version", number)
	}
	if entry.Change == 0 {
		return f.Who(entry.Subject)
	}
	return entry.Subject
}

// How words the way by which a change came.
func (f frame) How(via store.Via) string { return f.word("via." + say.Key(cmp.Or(via, "daemon"))) }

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

package board

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

func (c *call) calendar() model.Calendar { return c.planner.Config.Calendar }

func (b *board) health(c *call) error {
	const patience = 3 * time.Second
	ctx, cancel := context.WithTimeout(c.Context(), patience)
	defer cancel()
	if err := c.planner.Health(ctx); err != nil {
		// This route asks nobody who they are, so it gives no detail where the others do.
		if mayRead := b.admit(c, route{access: viewers}) == nil; !mayRead {
			c.header.Del("WWW-Authenticate")
			err = say.Of("request.unhealthy")
		}
		return statusError{err, http.StatusServiceUnavailable}
	}
	c.header.Set("Content-Type", textType)
	_, err := io.WriteString(&c.body, "ok\n")
	return err
}

func (b *board) status(c *call) (view.Status, error) {
	status, err := c.planner.Status(c.Context())
	return view.StatusOf(status, c.calendar()), err
}

// Stamp is what a page asks for, twice a second, to know when it is out of date.
type Stamp struct {
	Stamp string        `json:"stamp"`
	Seen  store.EntryID `json:"seen" doc:"The last line of the log. A change that gives it as seen is refused if anything that it touches has changed since"`
}

func (b *board) stamp(c *call) (Stamp, error) {
	last, err := c.planner.LastChange(c.Context())
	return Stamp{fmt.Sprint(last, "-", c.planner.Now(), "-", c.planner.Config.Digest), store.EntryID(last)}, err
}

func (b *board) trucks(c *call) ([]view.Truck, error) {
	trucks, err := c.planner.Trucks(c.Context())
	return view.Each(trucks, func(t planner.TruckStatus) view.Truck { return view.TruckOf(t, c.calendar()) }), err
}

func (b *board) plans(c *call) ([]view.Version, error) {
	summaries, err := c.planner.Summaries(c.Context(), -1)
	return view.VersionsOf(summaries, c.calendar()), err
}

func (b *board) plan(c *call) (view.Plan, error) {
	v, err := c.version(c.PathValue("version"))
	if err != nil {
		return view.Plan{}, err
	}
	v.Plan = v.Plan.AsAt(c.planner.Now())
	return view.PlanOf(v), nil
}

func (b *board) diff(c *call) (view.Diff, error) {
	first, err := c.version(c.PathValue("first"))
	if err != nil {
		return view.Diff{}, err
	}
	second, err := c.version(c.PathValue("second"))
	if err != nil {
		return view.Diff{}, err
	}
	diff, err := c.planner.Diff(c.Context(), first, second)
	return view.DiffOf(diff, c.calendar()), err
}

// versionID reads a version's number; "" and "latest" give zero.
func versionID(text string) (store.VersionID, error) {
	if text == "" || text == "latest" {
		return 0, nil
	}
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id < 1 {
		return 0, refuse(http.StatusBadRequest, say.Of("request.bad_version"))
	}
	return store.VersionID(id), nil
}

func (c *call) version(text string) (*store.Version, error) {
	id, err := versionID(text)
	if err != nil {
		return nil, err
	}
	return c.planner.Version(c.Context(), id)
}

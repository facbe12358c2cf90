package board

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/store"
)

// call is one request, with who makes it and the answer so far.
type call struct {
	*http.Request
	caller
	// planner acts for the caller, and claims the request's receipt with its first change.
	planner *planner.Planner
	arrived time.Time
	content []byte
	reply
}

// reply is sent only once it is whole.
type reply struct {
	status int
	header http.Header
	body   bytes.Buffer
}

func (r *reply) Header() http.Header { return r.header }

func (r *reply) WriteHeader(status int) { r.status = status }

func (r *reply) Write(content []byte) (int, error) { return r.body.Write(content) }

type handler func(c *call) error

// statusError is a failure with an HTTP status of its own.
type statusError struct {
	error
	status int
}

func failf(status int, format string, args ...any) error {
	return statusError{fmt.Errorf(format, args...), status}
}

// Failure is the answer to a change that is refused.
type Failure struct {
	Error    string             `json:"error"`
	Problems importers.Problems `json:"problems,omitempty"`
}

func (b *board) serve(r route, queue chan struct{}) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		c := &call{Request: request, planner: b.planner(), reply: reply{status: http.StatusOK, header: w.Header()}}
		if c.arrived = c.planner.Clock(); r.slow {
			const patience = 10 * time.Minute
			control := http.NewResponseController(w)
			_, _ = control.SetReadDeadline(time.Now().Add(patience)), control.SetWriteDeadline(time.Now().Add(2*patience))
		}
		if err := b.carryOut(c, r, queue); err != nil {
			b.fail(c, r, err)
		}
		w.WriteHeader(c.status)
		_, _ = c.body.WriteTo(w)
	})
}

func (b *board) carryOut(c *call, r route, queue chan struct{}) (err error) {
	if err := b.admit(c, r); err != nil {
		return err
	}
	select {
	case queue <- struct{}{}:
		defer func() { <-queue }()
	default:
		c.header.Set("Retry-After", "1")
		return failf(http.StatusServiceUnavailable, "the board is busy")
	}
	if r.method == http.MethodGet {
		return r.handle(c)
	}
	if c.name != "" && !b.rates.allow(c.name, r.access, c.planner.Clock()) {
		c.header.Set("Retry-After", "1")
		return failf(http.StatusTooManyRequests, "too many changes at once; send several rows in one request")
	}
	if c.content, err = readBody(c.Request, cmp.Or(r.mostBytes, usualBytes)); err != nil {
		return err
	}
	return b.once(c, r.handle)
}

func readBody(r *http.Request, most int64) ([]byte, error) {
	tooLarge := failf(http.StatusRequestEntityTooLarge, "the request is over the limit of %d KB; send it in parts", most>>10)
	if r.ContentLength > most {
		return nil, tooLarge
	}
	content, err := io.ReadAll(io.LimitReader(r.Body, most+1))
	switch {
	case err != nil:
		return nil, statusError{err, http.StatusBadRequest}
	case int64(len(content)) > most:
		return nil, tooLarge
	}
	return content, nil
}

func (b *board) fail(c *call, r route, err error) {
	own, isOwn := errors.AsType[statusError](err)
	isOurs := store.IsFault(err) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
	switch {
	case isOwn:
		c.status = own.status
	case errors.Is(err, store.ErrNotFound) || errors.Is(err, planner.ErrNoPlan):
		c.status = http.StatusNotFound
	case errors.Is(err, store.ErrBusy):
		c.status = http.StatusServiceUnavailable
	case errors.Is(err, planner.ErrStale):
		c.status = http.StatusConflict
	case r.method != http.MethodGet && !isOurs:
		c.status = http.StatusUnprocessableEntity
	default:
		c.status = http.StatusInternalServerError
		b.log.Error("the board cannot answer", "route", r.path, "error", err)
	}
	c.body.Reset()
	c.header.Del("Content-Disposition")
	if r.method == http.MethodGet {
		http.Error(&c.reply, err.Error(), c.status)
		return
	}
	problems, _ := errors.AsType[importers.Problems](err)
	_ = answer(c, Failure{err.Error(), problems})
}

func answer[T any](c *call, value T) error {
	c.header.Set("Content-Type", "application/json")
	return view.WriteJSON(&c.body, value)
}

// decode takes no body as an empty one, and refuses a field that it does not know.
func decode[T any](content []byte) (value T, err error) {
	if len(bytes.TrimSpace(content)) == 0 {
		return value, nil
	}
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(content, []byte("\ufeff"))))
	decoder.DisallowUnknownFields()
	if err = decoder.Decode(&value); err == nil && decoder.More() {
		err = errors.New("there is more after its end")
	}
	if err != nil {
		return value, failf(http.StatusBadRequest, "the body is not the JSON that /api/openapi.json describes: %s", strings.TrimPrefix(err.Error(), "json: "))
	}
	return value, nil
}

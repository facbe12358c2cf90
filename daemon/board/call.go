package board

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"
	"time"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

// call is one request, with who makes it and the answer so far.
type call struct {
	*http.Request
	caller
	// planner acts for the caller.
	planner *planner.Planner
	terms   planner.Terms
	// key is set if the request is to be carried out only once.
	key     txn.Key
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

func (r *reply) sendTo(w http.ResponseWriter) {
	w.WriteHeader(r.status)
	_, _ = r.body.WriteTo(w)
}

type handler func(c *call) error

// statusError is a failure with an HTTP status of its own.
type statusError struct {
	error
	status int
}

func (e statusError) Unwrap() error { return e.error }

func refuse(status int, why say.Message) error { return statusError{why, status} }

// Failure is the answer to a change that is refused.
type Failure struct {
	Error    string             `json:"error"`
	Problems importers.Problems `json:"problems,omitempty"`
	Remedies []say.Remedy       `json:"remedies,omitempty" doc:"The commands that the error advises"`
}

func problemsIn(err error) importers.Problems {
	problems, _ := errors.AsType[importers.Problems](err)
	return problems
}

func (b *board) newCall(w http.ResponseWriter, request *http.Request) *call {
	p := b.planner()
	return &call{Request: request, planner: p, arrived: p.Clock(), reply: reply{status: http.StatusOK, header: w.Header()}}
}

func (b *board) serve(r route, queue chan struct{}) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		c := b.newCall(w, request)
		if r.slow {
			const patience = 10 * time.Minute
			control := http.NewResponseController(w)
			_, _ = control.SetReadDeadline(time.Now().Add(patience)), control.SetWriteDeadline(time.Now().Add(2*patience))
		}
		if err := b.carryOut(c, r, queue); err != nil {
			b.fail(c, r, err)
		}
		c.sendTo(w)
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
		return refuse(http.StatusServiceUnavailable, say.Of("request.busy"))
	}
	// What does not need the database is still served when that fails, and the rest says so itself.
	c.planner, _ = c.planner.WithPlaces(c.Context())
	if r.method == http.MethodGet {
		return r.handle(c)
	}
	if c.name != "" && !b.rates.allow(c.name, r.access, c.planner.Clock()) {
		c.header.Set("Retry-After", "1")
		return refuse(http.StatusTooManyRequests, say.Of("request.too_fast"))
	}
	c.content, err = readBody(c.Request, cmp.Or(r.mostBytes, usualBytes))
	if err != nil {
		return err
	}
	c.terms, err = termsOf(r, c.URL.Query())
	if err != nil {
		return err
	}
	c.planner = c.planner.As(c.name, "").By(c.via())
	return b.once(c, r)
}

func readBody(r *http.Request, most int64) ([]byte, error) {
	tooLarge := refuse(http.StatusRequestEntityTooLarge, say.Of("request.too_large", "kb", most>>10))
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
	_, overtaken := errors.AsType[changes.Overtaken](err)
	isOurs := store.IsFault(err) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
	switch {
	case isOwn:
		c.status = own.status
	case errors.Is(err, store.ErrNotFound) || errors.Is(err, planner.ErrNoPlan):
		c.status = http.StatusNotFound
	case errors.Is(err, store.ErrBusy):
		c.status = http.StatusServiceUnavailable
	case errors.Is(err, planner.ErrStale) || overtaken:
		c.status = http.StatusConflict
	case r.method != http.MethodGet && !isOurs:
		c.status = http.StatusUnprocessableEntity
	default:
		c.status = http.StatusInternalServerError
		b.log.Error("the board cannot answer", "route", r.path, "error", err)
	}
	c.body.Reset()
	c.header.Del("Content-Disposition")
	c.header.Set("Cache-Control", "no-store")
	switch {
	// A monitor may ask as a browser does.
	case c.wantsPage() && r.gives != textType && c.status >= http.StatusBadRequest:
		cause := causeOf(c, err)
		showRefusal(c, cause, waysOn(c, cause))
	case r.method == http.MethodGet && !c.isPhonesScript():
		http.Error(&c.reply, err.Error(), c.status)
	case c.fromPage():
		_ = render(c, "receipt", refusalPartOf(c, err))
	case len(problemsIn(err)) > 0:
		_ = answer(c, Failure{Error: err.Error(), Problems: problemsIn(err)})
	default:
		_ = answer(c, Failure{Error: err.Error(), Remedies: say.From(err).Remedies()})
	}
}

func answer[T any](c *call, value T) error {
	c.header.Set("Content-Type", jsonType)
	return view.WriteJSON(&c.body, value)
}

// decode takes no body as an empty one, and refuses a field that it does not know.
func decode[T any](content []byte) (value T, err error) {
	if len(bytes.TrimSpace(content)) == 0 {
		return value, nil
	}
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(content, []byte("\ufeff"))))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&value)
	if err == nil && decoder.More() {
		err = say.Of("request.more_after_end")
	}
	if err != nil {
		return value, refuse(http.StatusBadRequest, say.Of("request.bad_json", "error", strings.TrimPrefix(err.Error(), "json: ")))
	}
	return value, nil
}

package board

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"reflect"
	"strconv"
	"strings"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/store"
)

// outcome is a change's receipt or, for a repeat whose first answer is not kept, only word of that.
type outcome struct {
	planner.Receipt
	repeated bool
}

// Changed says what a request did.
type Changed struct {
	Changes []planner.Change `json:"changes"`
	// Disrupts says that the running shift now needs a replan.
	Disrupts bool `json:"disrupts,omitempty"`
	Repeated bool `json:"repeated,omitempty" doc:"The request had been carried out before, and nothing more has changed"`
	view.Receipt
}

func changed(c *call, o outcome) Changed {
	return Changed{view.List(planner.ChangesOf(o.Receipt)), o.Disrupts, o.repeated, view.ReceiptOf(o.Receipt, c.calendar())}
}

// edit is the route of a change that is its own body, but for what the path names.
func edit[In planner.Edit](path, summary string, name func(*In, string)) route {
	return editWith(path, summary, changed, func(c *call, in In) (planner.Edit, error) {
		if name != nil {
			name(&in, cmp.Or(c.PathValue("id"), c.PathValue("truck"), c.PathValue("terminal")))
		}
		return in, nil
	})
}

// undoOf never takes an id that is out of place for none, which means the latest change.
func undoOf(c *call, in planner.Undo) (planner.Edit, error) {
	given, _ := decode[map[string]json.RawMessage](c.content)
	if query := c.URL.Query(); query.Has("id") || query.Has("partly") || given["id"] != nil && in.ID < 1 {
		return nil, refuse(http.StatusBadRequest, say.Of("request.undo_id"))
	}
	return in, nil
}

// editWith is the route of the change that ask makes of a body.
func editWith[In, Out any](path, summary string, present func(*call, outcome) Out, ask func(*call, In) (planner.Edit, error)) route {
	r := sending(path, summary, present, func(c *call) (planner.Edit, error) {
		in, err := decode[In](c.content)
		if err != nil {
			return nil, err
		}
		return ask(c, in)
	})
	r.in = reflect.TypeFor[In]()
	return r
}

// sending is the route of a change, whatever the form of its body.
func sending[Out any](path, summary string, present func(*call, outcome) Out, ask func(*call) (planner.Edit, error)) route {
	word := func(c *call, o outcome) ([]byte, error) {
		var body bytes.Buffer
		var err error
		if c.fromPage() {
			err = pages().ExecuteTemplate(&body, "receipt.html", receiptPartOf(c, o))
		} else {
			err = view.WriteJSON(&body, present(c, o))
		}
		return body.Bytes(), err
	}
	return route{
		method: http.MethodPost, path: path, summary: summary, access: dispatchers, query: []string{"dry_run", "seen"}, out: reflect.TypeFor[Out](),
		handle: func(c *call) error {
			change, err := ask(c)
			if err != nil {
				return err
			}
			return c.give(send(c, change, word))
		},
		repeat: func(c *call, first []byte) error {
			if first == nil {
				return c.give(word(c, outcome{repeated: true}))
			}
			return c.give(first, nil)
		},
	}
}

// send has the answer to a request with a key worded in the change's own transaction, and kept with it.
func send(c *call, change planner.Edit, word func(*call, outcome) ([]byte, error)) (body []byte, err error) {
	terms := c.terms
	if c.key.Name != "" {
		terms.Answer = func(receipt planner.Receipt) (_ []byte, err error) {
			body, err = word(c, outcome{Receipt: receipt})
			return body, err
		}
	}
	receipt, err := c.planner.Send(c.Context(), change, terms)
	switch {
	case errors.Is(err, planner.ErrAlreadyApplied) && !c.fromPage():
		return word(c, outcome{repeated: true})
	case err != nil || body != nil:
		return body, err
	}
	return word(c, outcome{Receipt: receipt})
}

func (c *call) give(body []byte, err error) error {
	c.header.Set("Content-Type", jsonType)
	if c.fromPage() {
		c.header.Set("Content-Type", htmlType)
	}
	c.body.Write(body)
	return err
}

// termsOf reads those that the address gives. What looks like a dry run is never taken for the real thing.
func termsOf(r route, query url.Values) (terms planner.Terms, err error) {
	for name := range query {
		if name != "dry_run" && strings.EqualFold(strings.NewReplacer("-", "", "_", "").Replace(name), "dryrun") {
			return terms, refuse(http.StatusBadRequest, say.Of("request.spelt_dry_run", "name", name))
		}
	}
	terms.DryRun, err = switchIn(query, "dry_run")
	if err != nil {
		return terms, err
	}
	if terms.DryRun && !r.has("dry_run") {
		return terms, refuse(http.StatusBadRequest, say.Of("request.no_dry_run"))
	}
	if query.Has("seen") && r.has("seen") {
		seen, err := strconv.ParseInt(query.Get("seen"), 10, 64)
		if err != nil || seen < 0 {
			return terms, refuse(http.StatusBadRequest, say.Of("request.bad_seen"))
		}
		terms.Seen = new(store.EntryID(seen))
	}
	terms.Unwatched = r.access == byLink
	return terms, nil
}

func switchIn(query url.Values, name string) (bool, error) {
	switch strings.ToLower(query.Get(name)) {
	case "":
		return query.Has(name), nil
	case "true", "t", "1", "yes", "y", "on":
		return true, nil
	case "false", "f", "0", "no", "n", "off":
		return false, nil
	}
	return false, refuse(http.StatusBadRequest, say.Of("request.true_or_false", "name", name))
}

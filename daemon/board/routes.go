package board

import (
	"maps"
	"net/http"
	"reflect"
	"slices"
)

// route is served, guarded and described from this one entry.
type route struct {
	method, path, summary string
	access                access
	handle                handler
	// repeat answers a request whose key is known, from what was kept of the first answer. That is nil once it is forgotten.
	repeat func(c *call, first []byte) error
	query  []string
	// meanings has those of the parameters that only this route takes.
	meanings map[string]string
	// in and out are the types of JSON bodies. takes and gives are the media types of others.
	in, out      reflect.Type
	takes, gives string
	mostBytes    int64
	// slow routes have longer to be read and answered.
	slow bool
}

const (
	jsonType     = "application/json"
	htmlType     = "text/html; charset=utf-8"
	textType     = "text/plain; charset=utf-8"
	csvType      = "text/csv; charset=utf-8"
	workbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	anyType      = "application/octet-stream"
	publicAssets = "/public/{file}"
)

func get(path, summary, gives string, handle handler, query ...string) route {
	return route{method: http.MethodGet, path: path, summary: summary, access: viewers, handle: handle, query: query, gives: gives}
}

func read[Out any](path, summary string, ask func(*call) (Out, error), query ...string) route {
	r := get(path, summary, "", func(c *call) error {
		value, err := ask(c)
		if err != nil {
			return err
		}
		return answer(c, value)
	}, query...)
	r.out = reflect.TypeFor[Out]()
	return r
}

// nothing is the body of a change that needs none.
type nothing struct{}

// act is the route of what is no change to orders, facts, trucks or gates.
func act[In, Out any](path, summary string, do func(*call, In) (Out, error)) route {
	return route{method: http.MethodPost, path: path, summary: summary, access: dispatchers, in: reflect.TypeFor[In](), out: reflect.TypeFor[Out](), handle: func(c *call) error {
		in, err := decode[In](c.content)
		if err != nil {
			return err
		}
		out, err := do(c, in)
		if err != nil {
			return err
		}
		return answer(c, out)
	}}
}

func (r route) forAll(access access) route {
	r.access = access
	return r
}

func (r route) large(bytes int64) route {
	r.mostBytes, r.slow = bytes, true
	return r
}

// meaning adds a parameter of the address, with what it means.
func (r route) meaning(name, text string) route {
	meanings := map[string]string{name: text}
	maps.Copy(meanings, r.meanings)
	r.query, r.meanings = append(slices.Clip(r.query), name), meanings
	return r
}

func (r route) has(parameter string) bool { return slices.Contains(r.query, parameter) }

func (b *board) routes() []route {
	return slices.Concat(b.uploadRoutes(), b.serviceRoutes(), b.reportRoutes(), b.taskRoutes(), b.driverRoutes(), b.shiftRoutes())
}

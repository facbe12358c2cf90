package board

import (
	"cmp"
	"net/http"
	"path"
	"reflect"
	"regexp"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
)

var pathParameter = regexp.MustCompile(`\{(\w+)\}`)

var queryMeanings = map[string]string{
	"version": "A version's number; the latest if it is left out", "day": "A time in the shift to draw", "shift": "A time in the shift", "truck": "A truck's name",
	"q": "A task, container, truck, driver or customer", "show": "working, trouble, idle or all", "terminal": "Only trucks that visit this one",
	"lang": "One of " + say.Names(say.Languages()).String(), "state": "A state of tasks", "id": "A task or container", "format": "pdf, html or text",
	"from": "The date of the first working day", "to": "The date of the last", "next": "The page to go on to", "ticket": "What `drayd demo` signs in with",
	"name": "The file's name", "kind": "tasks or reports, if the file is not to speak for itself", "dry_run": "true says what would happen, and stores nothing",
	"seen":    "The last line of the log that the sender knew of, as /api/stamp gives it. 409 if anything that the change touches has changed since",
	"subject": "A task, truck or terminal", "last": "How many lines; 100 if it is left out, and 0 for all",
	"before": "Only what is older than this line of the log", "skip_bad": "true takes the good rows of tasks", "again": "true takes reports with no time a second time",
	"whole_list": "true cancels the open tasks that the file lacks", "confirm": "true does so however many they are",
	"column": "NAME=TITLE reads the column with that title as NAME; with no NAME it is not read. May be repeated",
}

func (b *board) description(c *call) error { return answer(c, describeAPI(b.routes())) }

func describeAPI(routes []route) *huma.OpenAPI {
	schemas := huma.NewMapRegistry("#/components/schemas/", func(t reflect.Type, hint string) string {
		return path.Base(t.PkgPath()) + "." + huma.DefaultSchemaNamer(t, hint)
	})
	api := &huma.OpenAPI{
		OpenAPI: "3.1.0",
		Info: &huma.Info{Title: "drayd", Version: "1", Description: "A time with no offset is in the port's zone. " +
			"The columns of a task are " + strings.Join(importers.TaskColumns(), ", ") + ". Those of a report are " + strings.Join(importers.ReportColumns(), ", ") + "."},
		Components: &huma.Components{Schemas: schemas, SecuritySchemes: map[string]*huma.SecurityScheme{
			"token": {Type: "http", Scheme: "bearer"}, "session": {Type: "apiKey", In: "cookie", Name: sessionCookie}, "password": {Type: "http", Scheme: "basic"},
		}},
	}
	for _, r := range routes {
		api.AddOperation(r.operation(schemas))
	}
	// A field that refers to another schema cannot be tagged as one that may be null.
	status := schemas.Schema(reflect.TypeFor[view.Status](), false, "")
	status.Properties["latest"] = &huma.Schema{OneOf: []*huma.Schema{status.Properties["latest"], {Type: "null"}}, Description: "Null before the first plan"}
	return api
}

func (r route) operation(schemas huma.Registry) *huma.Operation {
	text := &huma.Schema{Type: huma.TypeString}
	content := func(t reflect.Type, media string) map[string]*huma.MediaType {
		if t == nil {
			return map[string]*huma.MediaType{media: {}}
		}
		return map[string]*huma.MediaType{jsonType: {Schema: schemas.Schema(t, true, "")}}
	}
	op := &huma.Operation{
		Method: r.method, Path: strings.TrimSuffix(r.path, "{$}"), Summary: r.summary, Extensions: map[string]any{"x-access": r.access},
		Responses: map[string]*huma.Response{
			"200":     {Description: "Done", Content: content(r.out, r.gives)},
			"default": {Description: "Refused, or failed", Content: content(nil, textType)},
		},
	}
	op.OperationID = huma.GenerateOperationID(r.method, cmp.Or(strings.Trim(op.Path, "/"), "board"), nothing{})
	for _, match := range pathParameter.FindAllStringSubmatch(r.path, -1) {
		op.Parameters = append(op.Parameters, &huma.Param{Name: match[1], In: "path", Required: true, Schema: text})
	}
	for _, name := range r.query {
		op.Parameters = append(op.Parameters, &huma.Param{Name: name, In: "query", Description: cmp.Or(r.meanings[name], queryMeanings[name]), Schema: text})
	}
	switch r.access {
	case viewers:
		op.Security = []map[string][]string{{"token": {}}, {"session": {}}, {"password": {}}}
	case dispatchers:
		op.Security = []map[string][]string{{"token": {}}, {"session": {}}}
	default:
	}
	if r.method != http.MethodGet || r.access == byLink && r.out != nil {
		op.Responses["default"].Content = content(reflect.TypeFor[Failure](), "")
	}
	if r.method == http.MethodGet {
		return op
	}
	if r.in != nil || r.takes != "" {
		op.RequestBody = &huma.RequestBody{Content: content(r.in, r.takes)}
	}
	if r.repeat != nil {
		op.Parameters = append(op.Parameters, &huma.Param{Name: keyHeader, In: "header", Schema: text,
			Description: "With this, a request is carried out only once, and a repeat gets the first answer. The same key with another body gets 422"})
	}
	if r.access == byLink {
		op.Parameters = append(op.Parameters, &huma.Param{Name: ageHeader, In: "header", Schema: text, Description: "The seconds since the tap was made"})
	}
	return op
}

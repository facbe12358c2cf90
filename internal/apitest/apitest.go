// Package apitest holds a server's answers, in tests, against its own OpenAPI document.
package apitest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
)

const documentPath, jsonType = "/api/openapi.json", "application/json"

// Checked fails the test on any JSON answer that the document does not describe, and on any JSON request that is
// taken though the document forbids it.
func Checked(t testing.TB, server http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answer, sent := httptest.NewRecorder(), &bytes.Buffer{}
		r.Body = teed{r.Body, sent}
		r.Header.Del("Accept-Encoding")
		server.ServeHTTP(answer, r)
		if media, _, _ := mime.ParseMediaType(answer.Header().Get("Content-Type")); media == jsonType && r.URL.Path != documentPath {
			assert.NoError(t, check(server, r, sent.Bytes(), answer), "%s %s answered %d %s", r.Method, r.URL, answer.Code, answer.Body)
		}
		maps.Copy(w.Header(), answer.Header())
		w.WriteHeader(answer.Code)
		_, _ = answer.Body.WriteTo(w)
	})
}

type teed struct {
	io.ReadCloser
	copy *bytes.Buffer
}

func (t teed) Read(p []byte) (int, error) {
	n, err := t.ReadCloser.Read(p)
	t.copy.Write(p[:n])
	return n, err
}

// document is the same for every server of one build, so it is read once.
var document struct {
	sync.Mutex
	compiler *jsonschema.Compiler
	// routes finds the document's path for a request.
	routes *http.ServeMux
}

func readDocument(server http.Handler, host string) error {
	answer := httptest.NewRecorder()
	server.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "http://"+host+documentPath, nil))
	var routes struct{ Paths map[string]json.RawMessage }
	whole, err := jsonschema.UnmarshalJSON(bytes.NewReader(answer.Body.Bytes()))
	err = errors.Join(err, json.Unmarshal(answer.Body.Bytes(), &routes))
	if err != nil {
		return err
	}
	document.compiler, document.routes = jsonschema.NewCompiler(), http.NewServeMux()
	for path := range routes.Paths {
		document.routes.Handle(path, http.NotFoundHandler())
	}
	return document.compiler.AddResource(documentPath, whole)
}

func check(server http.Handler, r *http.Request, sent []byte, answer *httptest.ResponseRecorder) error {
	document.Lock()
	defer document.Unlock()
	if document.compiler == nil {
		if err := readDocument(server, r.Host); err != nil {
			return err
		}
	}
	_, path := document.routes.Handler(r)
	validate := func(part string, body []byte) error {
		place := fmt.Sprintf("%s#/paths/%s/%s/%s/content/application~1json/schema", documentPath, url.PathEscape(strings.ReplaceAll(path, "/", "~1")), strings.ToLower(r.Method), part)
		schema, err := document.compiler.Compile(place)
		if err != nil {
			return err
		}
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(body))
		if err != nil {
			return err
		}
		return schema.Validate(value)
	}
	if answer.Code != http.StatusOK {
		return validate("responses/default", answer.Body.Bytes())
	}
	if json.Valid(sent) {
		if err := validate("requestBody", sent); err != nil {
			return err
		}
	}
	return validate("responses/200", answer.Body.Bytes())
}

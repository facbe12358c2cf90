package board

import (
	"net/http"
	"reflect"

	"drayd/daemon/view"
)

// route is served, guarded and described from this one entry.
type route struct {
	method, path, summary string
	access                access
	handle                handler
	query                 []string
	// in and out are the types of JSON bodies. takes and gives are the media types of others.
	in, out      reflect.Type
	takes, gives string
	mostBytes    int64
	// slow routes have longer to be read and answered.
	slow bool
}

const (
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

func change[In, Out any](method, path, summary string, act func(*call, In) (Out, error)) route {
	return route{method: method, path: path, summary: summary, access: dispatchers, in: reflect.TypeFor[In](), out: reflect.TypeFor[Out](), handle: func(c *call) error {
		in, err := decode[In](c.content)
		if err != nil {
			return err
		}
		out, err := act(c, in)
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

func edit[In, Out any](path, summary string, act func(*call, In) (Out, error)) route {
	return change(http.MethodPost, path, summary, act)
}

func (b *board) routes() []route {
	const post = http.MethodPost
	upload := route{method: post, access: dispatchers, takes: anyType, query: []string{"name", "kind", "column", "dry_run"}}.large(fileBytes)
	file, preview := upload, upload
	file.path, file.summary, file.handle, file.out = "/api/files", "Take a file of tasks or of reports, all or nothing", b.takeFile, reflect.TypeFor[Upload]()
	preview.path, preview.summary, preview.handle, preview.gives = "/upload", "How a file would be read, as part of a page", b.previewFile, htmlType
	return []route{
		get("/{$}", "The board", htmlType, b.today, "version", "day", "q", "show", "terminal", "lang"),
		get("/tasks", "The list of tasks", htmlType, b.taskList, "state", "lang"),
		get("/task", "One task, with what can be done to it", htmlType, b.taskPage, "id", "lang"),
		get("/stats", "The manager's report", htmlType, b.statsPage, "from", "to", "lang"),
		get("/upload", "The page for uploading a file", htmlType, b.uploadPage, "lang").forAll(dispatchers),
		preview,
		get("/proposals/{id}", "A proposal, to accept or discard", htmlType, b.proposalPage, "lang").forAll(dispatchers),
		get("/sign-in", "The page for signing in", htmlType, b.signInForm, "next", "ticket", "lang").forAll(anyone),
		{method: post, path: "/sign-in", summary: "Sign in with name and password", access: anyone, handle: b.signIn, takes: "application/x-www-form-urlencoded", gives: htmlType},
		{method: post, path: "/sign-out", summary: "Sign out", access: anyone, handle: b.signOut, gives: htmlType},
		get("/d/{link}", "A driver's sheet", htmlType, b.driverPage, "lang").forAll(byLink),
		edit("/d/{link}", "A driver's report", b.tap).forAll(byLink),
		get("/assets/{file}", "The board's style and script", anyType, serveAsset),
		get(publicAssets, "Those of the pages that need no sign-in", anyType, serveAsset).forAll(anyone),

		get("/healthz", "503 unless the due shift has a plan and the database can be written", textType, b.health).forAll(anyone),
		get("/metrics", "Figures for Prometheus", textType, b.metrics()),
		get("/sheets", "A shift's sheets", anyType, b.sheets, "shift", "version", "truck", "format"),
		get("/plan.csv", "A version as a plan file", csvType, b.planFile, "version"),
		get("/history.csv", "Every shift that has begun", csvType, b.historyFile),
		get("/stats.csv", "The manager's report", csvType, b.statsFile(csvType, "csv", view.Stats.WriteCSV), "from", "to"),
		get("/stats.xlsx", "The manager's report", workbookType, b.statsFile(workbookType, "xlsx", view.Stats.WriteWorkbook), "from", "to"),

		get("/api/openapi.json", "This description", "application/json", b.description).forAll(anyone),
		read("/api/status", "What needs attention", b.status),
		read("/api/stamp", "A text that changes whenever a page might", b.stamp),
		read("/api/tasks", "Every task", b.tasks),
		read("/api/tasks/{id}", "One task or container, with its moves", b.task),
		read("/api/trucks", "Where each truck is", b.trucks),
		read("/api/plans", "Every version", b.plans),
		read("/api/plans/{version}", "One version, or the latest", b.plan),
		read("/api/diff/{first}/{second}", "How two versions differ", b.diff),
		read("/api/stats", "The manager's report", b.stats, "from", "to"),

		edit("/api/tasks", "Add or amend tasks, as rows of a file, all or nothing", b.importTasks).large(rowsBytes),
		edit("/api/tasks/{id}", "Add one task whose id is new", b.addTask),
		edit("/api/tasks/{id}/amend", "Change some columns of a task", b.amendTask),
		edit("/api/tasks/{id}/cancel", "Cancel what has not moved", b.cancel),
		edit("/api/tasks/{id}/reinstate", "Take a cancellation back", b.reinstate),
		edit("/api/tasks/{id}/pin", "Tie a task to a truck or a shift", b.pin),
		edit("/api/tasks/{id}/unpin", "Free it again", b.unpin),
		edit("/api/tasks/{id}/undo", "Take its last report back", b.undo),
		edit("/api/reports", "Report times, delays and failures, as rows of a file, all or nothing", b.report).large(rowsBytes),
		edit("/api/reports/settle", "Report every unconfirmed move done, or failed", b.settle),
		edit("/api/trucks/{truck}/delay", "Say that a truck is behind its sheet", b.delay),
		edit("/api/trucks/{truck}/out", "Take a truck out of service", b.truckOut),
		edit("/api/trucks/{truck}/back", "Bring it back", b.truckBack),
		edit("/api/terminals/{terminal}/close", "Close a terminal", b.closeTerminal),
		edit("/api/terminals/{terminal}/reopen", "Open it again", b.reopenTerminal),
		file,
		change(post, "/api/plans", "Plan, store the version and write its sheets", b.makePlan).large(usualBytes),
		change(post, "/api/proposals", "Plan, and store nothing yet", b.propose).large(usualBytes),
		edit("/api/proposals/{id}/accept", "Store a proposal; 409 if it is out of date", b.accept),
		edit("/api/proposals/{id}/discard", "Drop it", b.discard),
	}
}

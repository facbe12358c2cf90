package board

import (
	"net/http"
	"reflect"
	"slices"

	"drayd/daemon/planner"
	"drayd/daemon/view"
)

// route is served, guarded and described from this one entry.
type route struct {
	method, path, summary string
	access                access
	handle                handler
	// repeat answers a request whose key is known, from what was kept of the first answer. That is nil once it is forgotten.
	repeat func(c *call, first []byte) error
	query  []string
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

func (r route) has(parameter string) bool { return slices.Contains(r.query, parameter) }

func (b *board) routes() []route {
	const post = http.MethodPost
	file := sending("/api/files", "Take a file of tasks or of reports, all or nothing", uploaded, takeFile).large(fileBytes)
	file.takes, file.query = anyType, append(file.query, "name", "kind", "column", "skip_bad", "whole_list", "confirm", "again")
	preview := file
	preview.path, preview.summary, preview.handle, preview.repeat = "/upload", "How a file would be read, as part of a page", b.previewFile, nil
	preview.out, preview.gives = nil, htmlType
	return []route{
		get("/{$}", "The board", htmlType, b.today, "version", "day", "q", "show", "terminal", "lang"),
		get("/tasks", "The list of tasks", htmlType, b.taskList, "state", "lang"),
		get("/task", "One task, with what can be done to it", htmlType, b.taskPage, "id", "lang"),
		get("/changes", "Recent changes, with who made them", htmlType, b.changeList, "before", "lang"),
		get("/stats", "The manager's report", htmlType, b.statsPage, "from", "to", "lang"),
		get("/upload", "The page for uploading a file", htmlType, b.uploadPage, "lang").forAll(dispatchers),
		preview,
		get("/proposals/{id}", "A proposal, to accept or discard", htmlType, b.proposalPage, "lang").forAll(dispatchers),
		get("/sign-in", "The page for signing in", htmlType, b.signInForm, "next", "ticket", "lang").forAll(anyone),
		{method: post, path: "/sign-in", summary: "Sign in with name and password", access: anyone, handle: b.signIn, takes: "application/x-www-form-urlencoded", gives: htmlType},
		{method: post, path: "/sign-out", summary: "Sign out", access: anyone, handle: b.signOut, gives: htmlType},
		get("/d/{link}", "A driver's sheet", htmlType, b.driverPage, "lang").forAll(byLink),
		editWith("/d/{link}", "A driver's report", tapped, tap).forAll(byLink),
		get("/assets/{file}", "The board's style and script", anyType, serveAsset),
		get(publicAssets, "Those of the pages that need no sign-in", anyType, serveAsset).forAll(anyone),

		get("/healthz", "503 unless the due shift has a plan and the database can be written", textType, b.health).forAll(anyone),
		get("/metrics", "Figures for Prometheus", textType, b.metrics()),
		get("/sheets", "A shift's sheets", anyType, b.sheets, "shift", "version", "truck", "format"),
		get("/plan.csv", "A version as a plan file", csvType, b.planFile, "version"),
		get("/history.csv", "Every shift that has begun", csvType, b.historyFile),
		get("/stats.csv", "The manager's report", csvType, b.statsFile(csvType, "csv", view.Stats.WriteCSV), "from", "to"),
		get("/stats.xlsx", "The manager's report", workbookType, b.statsFile(workbookType, "xlsx", view.Stats.WriteWorkbook), "from", "to"),

		get("/api/openapi.json", "This description", jsonType, b.description).forAll(anyone),
		read("/api/status", "What needs attention", b.status),
		read("/api/stamp", "A text that changes whenever a page might", b.stamp),
		read("/api/tasks", "Every task, or those that match", b.tasks, "where"),
		read("/api/log", "Who changed what, oldest first", b.auditLog, "subject", "last"),
		read("/api/tasks/{id}", "One task or container, with its moves", b.task),
		read("/api/trucks", "Where each truck is", b.trucks),
		read("/api/plans", "Every version", b.plans),
		read("/api/plans/{version}", "One version, or the latest", b.plan),
		read("/api/diff/{first}/{second}", "How two versions differ", b.diff),
		read("/api/stats", "The manager's report", b.stats, "from", "to"),

		editWith("/api/tasks", "Add or amend tasks, as rows of a file, all or nothing", imported, taskRows).large(rowsBytes),
		editWith("/api/tasks/{id}", "Add one task whose id is new", imported, addTask),
		editWith("/api/tasks/{id}/amend", "Change some columns of a task. The key was_moved, yes or no, answers for moves that are only presumed made", imported, amendTask),
		editWith("/api/amend", "Change some columns of every open task that matches", imported, amendMany).large(rowsBytes),
		edit[planner.Cancel]("/api/cancel", "Cancel what has not moved of many tasks", nil).large(rowsBytes),
		editWith("/api/tasks/{id}/cancel", "Cancel what has not moved", changed, func(c *call, _ nothing) (planner.Edit, error) {
			return planner.Cancel{Subjects: []string{c.PathValue("id")}}, nil
		}),
		edit("/api/tasks/{id}/reinstate", "Take a cancellation back", func(e *planner.Reinstate, id string) { e.Subjects = []string{id} }),
		edit("/api/tasks/{id}/pin", "Tie a task to a truck or a shift", func(e *planner.Pin, id string) { e.Subject = id }),
		edit("/api/tasks/{id}/unpin", "Free it again", func(e *planner.Unpin, id string) { e.Subjects = []string{id} }),
		edit("/api/tasks/{id}/report", "Report a step of its move, in place of what was said of that before", func(e *planner.Report, id string) { e.Subjects = []string{id} }),
		edit("/api/tasks/{id}/undo", "Take its last report back", func(e *planner.Retract, id string) { e.Subject = id }),
		editWith("/api/reports", "Report times, delays and failures, as rows of a file, all or nothing", changed, reportRows).large(rowsBytes),
		edit[planner.Settle]("/api/reports/settle", "Report every unconfirmed move done, or failed", nil),
		edit("/api/trucks/{truck}/delay", "Say that a truck is behind its sheet", func(e *planner.Delay, truck string) { e.Truck = truck }),
		edit("/api/trucks/{truck}/out", "Take a truck out of service", func(e *planner.TakeOut, truck string) { e.Truck = truck }),
		edit("/api/trucks/{truck}/back", "Bring it back", func(e *planner.BringBack, truck string) { e.Truck = truck }),
		edit("/api/terminals/{terminal}/close", "Close a terminal", func(e *planner.Close, terminal string) { e.Terminal = terminal }),
		edit("/api/terminals/{terminal}/reopen", "Open it again", func(e *planner.Reopen, terminal string) { e.Terminal = terminal }),
		edit("/api/terminals/close", "Close every terminal that is not a yard", func(e *planner.Close, _ string) { e.All = true }),
		edit("/api/terminals/reopen", "Open them again", func(e *planner.Reopen, _ string) { e.All = true }),
		file,
		edit[planner.Undo]("/api/undo", "Take a change back", nil),

		act("/api/plans", "Plan, store the version and write its sheets", b.makePlan).storingVersion().large(usualBytes),
		act("/api/proposals", "Plan, and store nothing yet", b.propose).keepingAnswer().large(usualBytes),
		act("/api/proposals/{id}/accept", "Store a proposal; 409 if it is out of date", b.accept).storingVersion(),
		act("/api/proposals/{id}/discard", "Drop it", b.discard).keepingAnswer(),
	}
}

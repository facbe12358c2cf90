package board

import "drayd/daemon/planner"

// shiftRoutes are those of the running shift and its plans.
func (b *board) shiftRoutes() []route {
	return []route{
		get("/{$}", "The board", htmlType, b.today, "version", "day", "q", "show", "terminal", "lang"),
		get("/proposals/{id}", "A proposal, to accept or discard", htmlType, b.proposalPage, "lang").forAll(dispatchers),
		get("/sheets", "A shift's sheets", anyType, b.sheets, "shift", "version", "truck", "format").
			meaning("since", "A version: only the sheets that it or a later one has changed or withdrawn, as they now stand"),
		get("/plan.csv", "A version as a plan file", csvType, b.planFile, "version"),
		read("/api/status", "What needs attention", b.status),
		read("/api/stamp", "A text that changes whenever a page might", b.stamp),
		read("/api/trucks", "Where each truck is", b.trucks),
		read("/api/plans", "Every version", b.plans),
		read("/api/plans/{version}", "One version, or the latest", b.plan),
		read("/api/diff/{first}/{second}", "How two versions differ", b.diff),
		editWith("/api/reports", "Report times, delays and failures, as rows of a file, all or nothing", changed, reportRows).large(rowsBytes),
		edit[planner.Settle]("/api/reports/settle", "Report every unconfirmed move done, or failed", nil),
		edit("/api/trucks/{truck}/delay", "Say that a truck is behind its sheet", func(e *planner.Delay, truck string) { e.Truck = truck }),
		edit("/api/trucks/{truck}/out", "Take a truck out of service", func(e *planner.TakeOut, truck string) { e.Truck = truck }),
		edit("/api/trucks/{truck}/back", "Bring it back", func(e *planner.BringBack, truck string) { e.Truck = truck }),
		edit("/api/terminals/{terminal}/close", "Close a terminal", func(e *planner.Close, terminal string) { e.Terminal = terminal }),
		edit("/api/terminals/{terminal}/reopen", "Open it again", func(e *planner.Reopen, terminal string) { e.Terminal = terminal }),
		edit("/api/terminals/close", "Close every terminal that is not a yard", func(e *planner.Close, _ string) { e.All = true }),
		edit("/api/terminals/reopen", "Open them again", func(e *planner.Reopen, _ string) { e.All = true }),
		edit("/api/places/{terminal}", "Add a place, such as a new customer, or change one that was added so", func(e *planner.Place, code string) { e.Code = code }),
		act("/api/plans", "Plan, store the version and write its sheets", b.makePlan).storingVersion().large(usualBytes),
		act("/api/proposals", "Plan, and store nothing yet", b.propose).keepingAnswer().large(usualBytes),
		act("/api/tasks/{id}/transfer", "Propose to give one container's move to another truck", b.proposeTransfer).keepingAnswer().large(usualBytes),
		read("/api/tasks/{id}/takers", "The best other trucks for one container's move", b.takers).forAll(dispatchers),
		act("/api/proposals/{id}/accept", "Store a proposal; 409 if it is out of date", b.accept).storingVersion(),
		act("/api/proposals/{id}/discard", "Drop it", b.discard).keepingAnswer(),
	}
}

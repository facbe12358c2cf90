package board

import (
	"drayd/daemon/planner"
	"drayd/daemon/view"
)

// reportRoutes are those of what has been driven, and of what other hauliers are to.
func (b *board) reportRoutes() []route {
	const onlyCarrier = "Only this haulier's"
	return []route{
		get("/stats", "The manager's report", htmlType, b.statsPage, "from", "to", "lang"),
		get("/history.csv", "Every shift that has begun", csvType, b.historyFile),
		get("/stats.csv", "The manager's report", csvType, b.statsFile(csvType, "csv", statsAsCSV), "from", "to"),
		get("/stats.xlsx", "The manager's report", workbookType, b.statsFile(workbookType, "xlsx", view.Stats.WriteWorkbookIn), "from", "to", "lang"),
		read("/api/stats", "The manager's report", b.stats, "from", "to"),
		get("/hired", "What other hauliers have yet to deliver", htmlType, b.hiredPage, "lang"),
		get("/hired/list", "One haulier's list, to print or paste", htmlType, b.carrierPage, "lang").meaning("carrier", "The haulier's name"),
		get("/hired.csv", "What other hauliers have yet to deliver", csvType, b.hiredFile).meaning("carrier", onlyCarrier),
		read("/api/hired", "What other hauliers have yet to deliver", b.hired).meaning("carrier", onlyCarrier),
		read("/api/carriers", "The hauliers that were hired of late, the latest first", b.carriers),
		edit[planner.Hire]("/api/hire", "Give what has not moved of many tasks to another haulier", nil).large(rowsBytes),
		editWith("/api/tasks/{id}/hire", "Give what has not moved to another haulier", changed, hireTask),
	}
}

package board

import "drayd/daemon/view"

// reportRoutes are those of what has been driven.
func (b *board) reportRoutes() []route {
	return []route{
		get("/stats", "The manager's report", htmlType, b.statsPage, "from", "to", "lang"),
		get("/history.csv", "Every shift that has begun", csvType, b.historyFile),
		get("/stats.csv", "The manager's report", csvType, b.statsFile(csvType, "csv", statsAsCSV), "from", "to"),
		get("/stats.xlsx", "The manager's report", workbookType, b.statsFile(workbookType, "xlsx", view.Stats.WriteWorkbookIn), "from", "to", "lang"),
		read("/api/stats", "The manager's report", b.stats, "from", "to"),
	}
}

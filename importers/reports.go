package importers

var reportSchema = schema{"reports", []field{
	{name: "id", synonyms: idSynonyms},
	{name: "container", synonyms: boxSynonyms},
	{name: "outcome", synonyms: "status state result report 状态 结果", required: true},
	{name: "truck", synonyms: truckSynonyms},
	{name: "containers", synonyms: countWords},
}}

// Report says that moves were made, or failed.
type Report struct {
	Line int
	// Subject is a task's id or a container's number.
	Subject string
	Failed  bool
	// Truck is empty if the report does not say which.
	Truck      string
	Containers int
}

var failedByWord = map[string]bool{
	"done": false, "ok": false, "delivered": false, "complete": false, "completed": false, "完成": false, "已完成": false, "已送达": false,
	"failed": true, "fail": true, "notdone": true, "missed": true, "失败": true, "未完成": true,
}

// ReadReports reads a file of reports, all or nothing.
func ReadReports(file File, options Options) ([]Report, error) {
	t, err := readTable(file, options, reportSchema)
	if err != nil {
		return nil, err
	}
	if !t.has("id") && !t.has("container") {
		return nil, Problems{t.header.missing(file, reportSchema.fields[0])}
	}
	var reports []Report
	t.each(func(r *row) {
		report := Report{Line: r.record.line, Subject: r.name(r.idColumn()), Truck: r.text("truck"), Containers: 1}
		var known bool
		if report.Failed, known = failedByWord[fold(r.text("outcome"))]; !known {
			r.reject("outcome", flaw{"not an outcome", "write done or failed"})
		}
		if r.text("containers") != "" {
			report.Containers = r.whole("containers", 1, MaxContainers)
		}
		reports = append(reports, report)
	})
	return reports, t.problems.Err()
}

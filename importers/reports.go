package importers

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
)

var reportSchema = schema{holds: "file.holds.reports", needless: problemTitles, fields: []field{
	{name: "id", synonyms: idSynonyms},
	{name: "container", synonyms: boxSynonyms},
	{name: "outcome", synonyms: "status state result report event 状态 结果 事件", hints: "eventtype move movetype movement direction inout gatemove activity 进出 进出类型 作业类型",
		required: true, orElse: "gate_in loaded gate_out delivered"},
	{name: "truck", synonyms: truckSynonyms},
	{name: "containers", synonyms: countWords, hints: "qtydelivered quantitydelivered deliveredqty containersdelivered", measure: boxCount},
	{name: "time", synonyms: "when timestamp datetime eventtime actualtime gatetime movetime transactiontime 时间 时刻 发生时间 实际时间"},
	{name: "date", synonyms: "eventdate gatedate actualdate movedate transactiondate 日期 发生日期 作业日期"},
	{name: "gate_in", synonyms: "arrived ingate gatedin timein intime 进闸 进场 进港", isTime: true, fits: isDateOrClock},
	{name: "loaded", synonyms: "pickedup collected 已提箱 已装箱", isTime: true, fits: isDateOrClock},
	{name: "gate_out", synonyms: "departed outgate gatedout timeout outtime 出闸 出场 出港", isTime: true, fits: isDateOrClock},
	{name: "delivered", synonyms: "deliveredon completed completedon unloaded finished actualdelivery 送达 完成 实际送达", isTime: true, fits: isDateOrClock},
	{name: "at", synonyms: "terminal place location 码头 地点"},
	{name: "delay_min", synonyms: "delay delayminutes behind 延误 延误分钟", measure: duration},
}}

// Event is a step on the way to a move's outcome, or a truck's delay.
type Event string

// The events. With none, a report is of the outcome.
const (
	Arrived Event = "arrived"
	Loaded  Event = "loaded"
	// Left says that the work at the stop on the way is over.
	Left Event = "left"
	// GateOut is a gate's word. It is loaded, left or done, by which of the move's places the gate is at.
	GateOut Event = "out"
	Delayed Event = "delay"
)

// MaxDelay limits how far behind a truck may be reported; past it, the truck is out of service.
const MaxDelay = 12 * model.Hour

// Report says that moves were made, or failed, or how far they have come.
type Report struct {
	Line int
	// Subject is a task's id, or a container's name or number. A delay needs none.
	Subject string
	Failed  bool
	// Truck is empty if the report does not say which.
	Truck      string
	Containers int
	Event      Event
	// When is zero if the report does not say.
	When model.Instant
	// Day is set if it gives only a date.
	Day model.Period
	// At is the terminal that the truck has arrived at, or at which it has left the container. It may be empty.
	At string
	// For is what it has arrived for: load, stop or unload. It may be empty.
	For   string
	Delay model.Minutes
	// Number is that of the container which was really taken, or empty.
	Number string
}

// noReport is the meaning of a word whose rows are passed over, such as a weighing in a gate's log.
const noReport = "skip"

// OutcomeNames lists what a word in the column outcome may mean.
func OutcomeNames() []string {
	return []string{"arrived", "loaded", "left", "out", "done", "failed", "delay", noReport}
}

var outcomes = map[string]Report{"arrived": {Event: Arrived}, "loaded": {Event: Loaded}, "left": {Event: Left}, "out": {Event: GateOut}, "done": {}, "failed": {Failed: true}, "delay": {Event: Delayed}}

var outcomeWords = wordsFor(map[string]string{
	"done ok delivered complete completed unloaded podreceived 完成 已完成 已送达 已卸箱":               "done",
	"failed fail notdone missed refused rejected aborted notdelivered undelivered 拒收 失败 未完成": "failed",
	"arrived arrival gatein atgate in ingate gatedin entry 到达 已到达 进闸 进场 进港 进":                "arrived",
	"loaded pickedup 已装箱 已提箱 已装车":                                                            "loaded",
	"left leftstop leftcustomer leftsite stuffed stripped 已离厂 离厂 已离开中途点":                     "left",
	"out gateout outgate gatedout exit departed departure 出闸 出场 出港 出":                        "out",
	"delay delayed behind 延误 晚点":                                                             "delay",
})

// ReportFile is what a file of reports holds. A row of data is in Reports, has an entry in Bad, or is set aside.
type ReportFile struct {
	Reports []Report
	Bad     Problems

	table      *table
	aside      Problems
	linesAside map[int]bool
}

// SetAside has the account list a report's row as skipped.
func (f *ReportFile) SetAside(report Report, why say.Message) {
	// A row may hold several reports.
	if f.linesAside[report.Line] {
		return
	}
	f.linesAside[report.Line] = true
	f.aside = append(f.aside, Problem{File: f.table.file.Name, Line: report.Line, Value: report.Subject}.Saying(say.Advice{Cause: why}))
}

// Account says how the file was read, as far as it has been.
func (f *ReportFile) Account() Account { return f.table.account(f.Bad, f.aside) }

// BadRows returns the rows that have an entry in Bad.
func (f *ReportFile) BadRows() BadRows {
	return f.table.badRows(f.Bad, func(r record) []string { return r.cells })
}

// Reading returns the one that it was read by, with its titles.
func (f *ReportFile) Reading() Reading { return f.table.reading(OfReports) }

// HasIDs is false if its reports can name only containers.
func (f *ReportFile) HasIDs() bool { return f.table.has("id") }

// ReadReports reads a file of reports, all or nothing.
func ReadReports(file File, options Options) ([]Report, error) {
	f, err := ReadReportFile(file, options)
	if err != nil {
		return nil, err
	}
	return f.Reports, f.table.finish()
}

// ReadReportFile returns an error only if the file cannot be read at all.
func ReadReportFile(file File, options Options) (*ReportFile, error) {
	t, err := readTable(file, options, reportSchema)
	if err != nil {
		return nil, err
	}
	if !t.has("id") && !t.has("container") && !t.has("delay_min") {
		return nil, Problems{t.header.missing(file, reportSchema.fields[0])}
	}
	if err := t.findReportTimes(); err != nil {
		return nil, err
	}
	f, meant, places := &ReportFile{table: t, linesAside: map[int]bool{}}, options.outcomeMeanings(), options.reading.Terminals.byKey()
	t.each(func(r *row) {
		word := r.text("outcome")
		outcome, at := cmp.Or(meant[wordKey(word)], outcomeWords[fold(word)]), cmp.Or(places[wordKey(r.text("at"))], r.text("at"))
		passOver := func(why say.Message) { f.SetAside(Report{Line: r.record.line, Subject: t.nameOf(r.record)}, why) }
		if outcome == noReport {
			passOver(once.Of("reading.word_passed_over", "word", strconv.Quote(word)))
			return
		}
		if word == "" && len(t.stepColumns()) > 0 && !r.hasStep() {
			passOver(once.Of("row.skipped.no_step"))
			return
		}
		report, known := outcomes[outcome]
		if !known && (word != "" || !r.hasStep()) {
			r.reject("outcome", once.Advise("cell.unknown_outcome", "word", strconv.Quote(word)))
		}
		report.At = at
		if reports := r.withSteps(r.report(report), known); !r.bad {
			f.Reports = append(f.Reports, reports...)
		}
	})
	f.Bad = t.problems
	return f, nil
}

// outcomeMeanings has the port's own words, and the reading's over them.
func (o Options) outcomeMeanings() map[string]string {
	meant := o.Outcomes.byKey()
	maps.Copy(meant, o.reading.Outcomes.byKey())
	return meant
}

// report adds what a row says of whom, and when.
func (r *row) report(report Report) Report {
	report.Line, report.Truck, report.Containers = r.record.line, r.text("truck"), 1
	if report.Event == Delayed {
		report.Truck, report.Delay = r.name("truck"), model.Minutes(math.Ceil(r.number("delay_min", 0, float64(MaxDelay))))
	} else {
		report.Subject = r.name(r.idColumn())
	}
	if r.text("containers") != "" {
		report.Containers = r.whole("containers", 1, MaxContainers)
	}
	if report.Subject != "" && r.idColumn() == "id" && r.text("container") != "" {
		report.Number = r.numberTaken(report.Containers)
	}
	switch {
	case r.text("time") != "":
		report.When = r.moment("time")
	case r.hasStep() || r.text("date") == "":
	case hasTimeOfDay(r.text("date")):
		report.When = r.moment("date")
	default:
		report.Day = model.Period{Start: r.time("date", edge{})}
		report.Day.End, _ = r.table.dates.read("date", r.text("date"), "", periodEnds)
	}
	return report
}

// numberTaken refuses nothing, since the column may also hold words such as 40HC.
func (r *row) numberTaken(containers int) string {
	if number := ContainerNumber(r.text("container")); containers == 1 && boxes.IsNumber(number) {
		return number
	}
	r.warnOnce("container", "no number", once.Advise("cell.report_without_number"))
	return ""
}

// HoldsReports tells a file of reports from one of tasks: it has outcomes, and no deadlines.
func HoldsReports(file File, options Options) bool {
	deadline := taskSchema.field("deadline")
	deadline.required = false
	meant := options.outcomeMeanings()
	t, err := readTable(file, options, schema{holds: reportSchema.holds, fields: append(slices.Clone(reportSchema.fields), deadline, taskSchema.field("arrive_by"))})
	if err != nil {
		return false
	}
	// "Delivery time" beside a date of delivery is no deadline.
	hasDeadlines := t.has("arrive_by") || t.has("deadline") && !t.header.mostValues(t.header.columns["deadline"], isClock)
	return !hasDeadlines && slices.ContainsFunc(t.rows, func(r record) bool {
		word := t.cell(r, "outcome")
		return outcomeWords[fold(word)] != "" || meant[wordKey(word)] != "" || !t.has("outcome") && (&row{table: t, record: r}).hasStep()
	})
}

package importers

import (
	"cmp"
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
	{name: "outcome", synonyms: "status state result report event 状态 结果 事件", required: true},
	{name: "truck", synonyms: truckSynonyms},
	{name: "containers", synonyms: countWords, measure: boxCount},
	{name: "time", synonyms: "when timestamp datetime eventtime actualtime gatetime 时间 时刻 发生时间 实际时间"},
	{name: "date", synonyms: "日期"},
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
	Left    Event = "left"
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
	return []string{"arrived", "loaded", "left", "done", "failed", "delay", noReport}
}

var outcomes = map[string]Report{"arrived": {Event: Arrived}, "loaded": {Event: Loaded}, "left": {Event: Left}, "done": {}, "failed": {Failed: true}, "delay": {Event: Delayed}}

var outcomeWords = wordsFor(map[string]string{
	"done ok delivered complete completed unloaded 完成 已完成 已送达 已卸箱":       "done",
	"failed fail notdone missed 失败 未完成":                                  "failed",
	"arrived arrival gatein atgate 到达 已到达 进闸":                            "arrived",
	"loaded pickedup 已装箱 已提箱 已装车":                                        "loaded",
	"left leftstop leftcustomer leftsite stuffed stripped 已离厂 离厂 已离开中途点": "left",
	"delay delayed behind 延误 晚点":                                         "delay",
})

// ReportFile is what a file of reports holds. A row of data is in Reports, has an entry in Bad, or is set aside.
type ReportFile struct {
	Reports []Report
	Bad     Problems

	table *table
	aside Problems
}

// SetAside has the account list a report's row as skipped.
func (f *ReportFile) SetAside(report Report, why say.Message) {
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
	moment, day := t.header.qualifierOf("time"), t.header.qualifierOf("date")
	t.dates.headers["time"] = qualifier{zone: cmp.Or(moment.zone, day.zone), order: cmp.Or(moment.order, day.order)}
	for _, r := range t.rows {
		date, clock := t.dateAndClock(r)
		t.dates.survey("time", r.line, date, clock)
	}
	f, meant, places := &ReportFile{table: t}, options.reading.Outcomes.byKey(), options.reading.Terminals.byKey()
	t.each(func(r *row) {
		word := r.text("outcome")
		outcome := cmp.Or(meant[wordKey(word)], outcomeWords[fold(word)])
		if outcome == noReport {
			f.SetAside(Report{Line: r.record.line, Subject: t.nameOf(r.record)}, once.Of("reading.word_passed_over", "word", strconv.Quote(word)))
			return
		}
		report, known := outcomes[outcome]
		if !known {
			r.reject("outcome", once.Advise("cell.unknown_outcome"))
		}
		report.Line, report.Truck, report.At, report.Containers = r.record.line, r.text("truck"), cmp.Or(places[wordKey(r.text("at"))], r.text("at")), 1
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
		if r.text("time") != "" {
			report.When = r.moment()
		}
		if !r.bad {
			f.Reports = append(f.Reports, report)
		}
	})
	f.Bad = t.problems
	return f, nil
}

// numberTaken refuses nothing, since the column may also hold words such as 40HC.
func (r *row) numberTaken(containers int) string {
	if number := ContainerNumber(r.text("container")); containers == 1 && boxes.IsNumber(number) {
		return number
	}
	r.warnOnce("container", "no number", once.Advise("cell.report_without_number"))
	return ""
}

// dateAndClock gives a time of day alone the date beside it, or that of the latest such time.
func (t *table) dateAndClock(r record) (date, clock string) {
	date, clock = t.cell(r, "date"), t.cell(r, "time")
	var alone stamp
	switch {
	case clock == "" || !alone.readClockColumn(normaliseDate(clock)):
		return clock, ""
	case date != "":
		return date, clock
	}
	now := t.options.Now.In(t.dates.zoneOf("time"))
	if hour, minute, _ := now.Clock(); alone.seconds/60 > hour*60+minute {
		now = now.AddDate(0, 0, -1)
	}
	return now.Format(dateLayout), clock
}

func (r *row) moment() model.Instant {
	date, clock := r.table.dateAndClock(r.record)
	if r.text("date") == "" && IsTimeOfDay(clock) {
		options := Options{Zone: r.table.dates.zoneOf("time")}
		if instant, err := ParseTimeBy(clock, r.table.options.Now, options); err == nil {
			return instant
		}
	}
	instant, bad := r.table.dates.read("time", date, clock, edge{})
	if bad == nil && !r.table.dates.parse(date, clock).hasClock {
		bad = once.Advise("date.no_time_of_day")
	}
	if bad != nil {
		r.reject("time", bad)
	}
	return instant
}

// HoldsReports tells a file of reports from one of tasks: it has outcomes, and no deadlines.
func HoldsReports(file File, options Options) bool {
	deadline := taskSchema.field("deadline")
	deadline.required = false
	meant := options.reading.Outcomes.byKey()
	t, err := readTable(file, options, schema{holds: reportSchema.holds, fields: append(slices.Clone(reportSchema.fields), deadline, taskSchema.field("arrive_by"))})
	return err == nil && !t.has("deadline") && !t.has("arrive_by") && slices.ContainsFunc(t.rows, func(r record) bool {
		word := t.cell(r, "outcome")
		return outcomeWords[fold(word)] != "" || meant[wordKey(word)] != ""
	})
}

package importers

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"drayd/importers/internal/workbook"
	"drayd/internal/say"
	"drayd/solver/model"
)

const (
	fromSynonyms = "origin source pickup fromterminal originterminal sourceterminal pickupterminal pickuplocation fromlocation fromcode src 起点 起运地 始发地 出发地 提箱点 提箱码头 起始码头 起点码头 装货地"
	toSynonyms   = "destination dest dropoff delivery target toterminal destinationterminal deliveryterminal deliverylocation tolocation tocode dst 终点 目的地 到达地 送箱点 送箱码头 目的码头 终点码头 卸货地"
	idSynonyms   = "task taskid taskno tasknumber job jobid jobno order orderid orderno ordernumber ref reference 编号 任务 任务号 任务编号 任务id 单号 订单号 订单编号"
	countWords   = "quantity qty count boxes units amount containercount containerqty numcontainers noofcontainers numberofcontainers 数量 箱量 箱数 集装箱数 集装箱数量"
	boxSynonyms  = "containerno containernumber containerid containernr cntr cntrno boxno 箱号 集装箱号"
)

var taskSchema = schema{holds: "file.holds.tasks", needless: problemTitles + " announced", fields: []field{
	{name: "id", synonyms: idSynonyms},
	{name: "from", synonyms: fromSynonyms, hints: "collectfrom pickupfrom", required: true},
	{name: "to", synonyms: toSynonyms, hints: "deliverto returnto returnlocation returnterminal 还箱点 还箱码头", required: true},
	{name: "containers", synonyms: countWords, measure: boxCount},
	{name: "available", required: true, isTime: true,
		synonyms: "availablefrom availability ready readyfrom release released earliest earliestpickup notbefore start windowstart 可提 可提箱 可用 最早 最早提箱 开始 就绪",
		hints:    "pickup collection collect load loading 提箱 提柜 提货 装货"},
	{name: "deadline", required: true, orElse: "arrive_by", isTime: true,
		synonyms: "due dueby cutoff latest latestdelivery deliverby end windowend 截止 截关 截港 最晚 最迟 最晚送达 期限 结束",
		hints:    "delivery deliver dropoff unload unloading 送达 送箱 送货 交货 到货 到厂"},
	{name: "container", synonyms: boxSynonyms},
	{name: "priority", synonyms: "prio 优先级"},
	{name: "note", synonyms: "notes remark remarks comment comments memo 备注 说明"},
	{name: "status", synonyms: "orderstatus jobstatus taskstatus bookingstatus 状态 订单状态 任务状态", hints: "state", fits: isStatus},
	{name: "cancelled", synonyms: "canceled cancel iscancelled iscanceled void deleted 取消 已取消 是否取消 作废", fits: anything},
	{name: "pickup_by", isTime: true, fits: isDateOrClock, synonyms: "latestpickup pickuplatest pickupuntil collectby loadby 最晚提箱 最迟提箱"},
	{name: "deliver_from", isTime: true, fits: isDateOrClock, synonyms: "earliestdelivery deliveryearliest deliveryfrom deliverafter delivernotbefore 最早送达 最早送箱 最早送货"},
	{name: "arrive_by", isTime: true, fits: isDateOrClock, synonyms: "arrivalby latestarrival arrivallatest arrivebefore 最迟到达 最晚到达 最迟到厂 最晚到厂"},
	{name: "via", fits: anything, synonyms: "vialocation viaplace viapoint stopover stoplocation intermediatestop stuffingplace stuffinglocation strippingplace strippinglocation 途经 途经点 途经地 经停 经停点 中途点",
		hints: "stop door doorlocation customerlocation customersite site factory warehouse plant 门点 工厂 仓库 装柜地点 做箱地点 装箱地点 拆箱地点"},
	{name: "via_min", measure: duration, fits: digit.MatchString,
		synonyms: "viaminutes stopmin stopminutes stopduration dwell dwelltime doormin doorminutes servicetime servicemin timeonsite timeatdoor timeatstop minutesatdoor minutesatstop doorduration stuffingmin stuffingduration strippingmin strippingduration 停留时长 停留时间 作业时长 装柜时长 做箱时长"},
	{name: "via_from", isTime: true, fits: isDateOrClock, synonyms: "viastart viaearliest stopfrom stopstart doorfrom appointmentfrom appointmentstart apptfrom apptstart 预约开始"},
	{name: "via_by", isTime: true, fits: isDateOrClock, synonyms: "viaend viauntil vialatest stopby stopuntil doorby appointmentby appointmentto appointmentend appointmentuntil apptto apptend 预约结束 预约截止"},
	{name: "appointment", isTime: true, fits: isDateOrClock, synonyms: "appt doorappointment customerappointment stopappointment viawindow stopwindow doorwindow 预约 门点预约 到厂预约 做箱 装柜"},
	{name: "load_min", measure: duration, fits: digit.MatchString, synonyms: "loadminutes loadingmin loadingminutes loadduration loadingduration 装箱时长 装货时长 装车时长"},
	{name: "unload_min", measure: duration, fits: digit.MatchString, synonyms: "unloadminutes unloadingmin unloadingminutes unloadduration unloadingduration 卸箱时长 卸货时长 卸车时长"},
	{name: "size", fits: func(text string) bool {
		return isSizeOrLots(text) || mentionsSize.MatchString(text) && hidesCount(text)
	}, hints: "type length equipment 类型",
		synonyms: "containersize containertype sizetype cntrsize cntrtype ctrtype boxsize boxtype equipmenttype isocode isotype iso 箱型 尺寸 箱型尺寸 柜型 箱型箱量 尺码"},
	{name: "teu", synonyms: "teus feu 标箱", measure: teu, fits: digit.MatchString},
	{name: "weight_kg", synonyms: "weight grossweight gross vgm wt 重量 毛重 箱重", hints: "kg tonnes tons", measure: weight, fits: digit.MatchString},
	{name: "requires", fits: anything},
	{name: "late_ok", synonyms: "lateallowed allowlate maybelate deliverlate 允许迟到 允许延误 可延误", fits: anything},
	{name: "customer", synonyms: "client customername 客户 客户名称 货主", fits: anything},
	{name: "vessel", synonyms: "ship vesselname vesselvoyage 船名 船名航次", fits: anything},
	{name: "booking", synonyms: "bookingno bookingnumber bookingref bookingreference bookingid bkg bkgno 订舱号", fits: anything},
	{name: "release_code", synonyms: "releaseno releasenumber releaseref releasepin pin pincode pickupref pickupcode 提箱码 放箱号 提箱号", fits: anything},
}}

func anything(string) bool { return true }

var streamSchema = schema{holds: taskSchema.holds, fields: append(slices.Clone(taskSchema.fields), field{name: "announced", isTime: true, required: true})}

// TaskFile is what a file of tasks holds. A row of data is in Rows or Closed, or has an entry in Bad.
type TaskFile struct {
	Name     string
	Rows     []TaskRow
	Closed   []ClosedRow
	Bad      Problems
	Warnings Problems

	table *table
}

// ReadTasks returns an error only if the file cannot be read at all.
func ReadTasks(file File, options Options, terminals *Directory) (*TaskFile, error) {
	return readTasks(file, options, terminals, taskSchema)
}

// ReadStream reads tasks that must each say when they were announced.
func ReadStream(file File, options Options, terminals *Directory) (*TaskFile, error) {
	return readTasks(file, options, terminals, streamSchema)
}

func readTasks(file File, options Options, terminals *Directory, s schema) (*TaskFile, error) {
	t, err := readTable(file, options, s)
	if err != nil {
		return nil, err
	}
	return t.tasks(terminals)
}

const keptPrefix = "kept: "

// findTaskColumns settles the columns that name, count and describe tasks.
func (t *table) findTaskColumns() error {
	if err := t.findCounts(); err != nil {
		return err
	}
	h := &t.header
	for _, name := range []string{"customer", "vessel", "booking", "release_code"} {
		if t.has(name) {
			t.kept = append(t.kept, name)
		}
	}
	for _, title := range t.options.Keep {
		if i := slices.IndexFunc(h.cells, func(cell string) bool { return fold(cell) == fold(title) }); i >= 0 && !slices.Contains(t.kept, h.named[i].field) {
			name := keptPrefix + cleanCell(title)
			t.kept, h.columns[name] = append(t.kept, name), i
		}
	}
	if !t.has("id") && !t.has("container") {
		if !t.has("booking") {
			return Problems{h.missing(t.file, taskSchema.fields[0])}
		}
		h.columns["id"] = h.columns["booking"]
		t.kept = slices.DeleteFunc(t.kept, func(name string) bool { return name == "booking" })
		delete(h.columns, "booking")
	}
	return nil
}

func (t *table) tasks(terminals *Directory) (*TaskFile, error) {
	if err := t.findTaskColumns(); err != nil {
		return nil, err
	}
	terminals = terminals.with(t.options.reading.Terminals)
	t.findStopColumns(terminals)
	t.continueOrders()
	f := &TaskFile{Name: t.file.Name, table: t, Rows: make([]TaskRow, 0, len(t.rows))}
	totals, moves, containers, overfullAt := t.numbersByGroup(), movesByNumber{}, 0, 0
	t.each(func(r *row) {
		status := r.status()
		if status != "" && !r.bad {
			f.Closed = append(f.Closed, r.closed(status, terminals, totals)...)
			return
		}
		c := r.cargo()
		for _, part := range r.parts(r.task(terminals, len(c.numbers)), c, totals) {
			if part.NamedByContainer && !t.partial {
				part.ID = moves.name(part.Task)
			}
			f.Rows = append(f.Rows, part)
			if !r.bad {
				containers += part.Containers
			}
		}
		if containers > maxFileContainers && overfullAt == 0 {
			overfullAt = r.record.line
		}
	})
	// The table lives on for the account of it, and this is its largest part.
	t.dates.parsed = map[[2]string]timeCell{}
	if overfullAt > 0 {
		return nil, t.file.refuse(overfullAt, say.Advise("file.too_many_containers", "most", maxFileContainers))
	}
	// No two rows with one id can be trusted.
	duplicates, bad := nameParts(f.Rows), linesOf(t.problems)
	f.Bad, f.Warnings = t.problems, t.warnings
	f.RefuseWith(func(row TaskRow) say.Advice {
		if line := duplicates[row.Line]; line > 0 {
			return flaw{Cause: once.Of("row.duplicate_id", "line", line), Remedy: once.Of("row.tell_apart")}
		}
		return say.Advice{}
	})
	f.Rows = slices.DeleteFunc(f.Rows, func(row TaskRow) bool { return bad[row.Line] })
	return f, nil
}

// ClosedRow is a row whose status says that it is not to be planned. Only its id is sure to be set.
type ClosedRow struct {
	TaskRow
	Status Status
	// Applied is for the caller to set, if the row changed a task.
	Applied bool
}

// closed reads a row for what it can tell of which task it means. Nothing but its id can be at fault.
func (r *row) closed(status Status, terminals *Directory, totals map[group]int) (rows []ClosedRow) {
	t := r.table
	problems, warnings := len(t.problems), len(t.warnings)
	r.quiet = true
	c := r.cargo()
	whole := r.task(terminals, len(c.numbers))
	r.bad = false
	for _, part := range r.parts(whole, c, totals) {
		rows = append(rows, ClosedRow{TaskRow: part, Status: status})
	}
	t.problems, t.warnings = t.problems[:problems], t.warnings[:warnings]
	return rows
}

// Account says how the file was read, as far as it has been.
func (f *TaskFile) Account() Account {
	if f.table == nil {
		return Account{File: f.Name}
	}
	var skipped Problems
	applied := map[int]bool{}
	for _, row := range f.Closed {
		applied[row.Line] = applied[row.Line] || row.Applied
	}
	for _, row := range f.Closed {
		if !applied[row.Line] {
			applied[row.Line] = true
			skipped = append(skipped, Problem{File: f.Name, Line: row.Line, Value: string(row.ID)}.Saying(say.Advice{Cause: row.Status.whySkipped()}))
		}
	}
	return f.table.account(f.Bad, skipped)
}

// movesByNumber has a file's moves of each container whose number is its id.
type movesByNumber map[model.TaskID][]model.Task

// name gives a further move an id such as CSQU3054383#2, and the same move again its first id.
func (moves movesByNumber) name(task model.Task) model.TaskID {
	number := task.ID
	for _, other := range moves[number] {
		if other.From == task.From && other.Available < task.Deadline && task.Available < other.Deadline {
			return other.ID
		}
	}
	if n := len(moves[number]); n > 0 {
		task.ID = model.TaskID(fmt.Sprintf("%s#%d", number, n+1))
	}
	moves[number] = append(moves[number], task)
	return task.ID
}

// Refuse moves to Bad the rows for which judge gives a cause.
func (f *TaskFile) Refuse(judge func(TaskRow) (cause, remedy string)) {
	f.RefuseWith(func(row TaskRow) say.Advice {
		cause, remedy := judge(row)
		return say.Advice{Cause: say.Text(cause), Remedy: say.Text(remedy)}
	})
}

// RefuseWith is Refuse for a judge whose advice can be worded in any language.
func (f *TaskFile) RefuseWith(judge func(TaskRow) say.Advice) {
	refused := map[int]bool{}
	for _, row := range f.Rows {
		if advice := judge(row); !advice.Cause.IsZero() && !refused[row.Line] {
			refused[row.Line] = true
			f.Bad = append(f.Bad, Problem{File: f.Name, Line: row.Line, Column: "id", Value: string(row.ID)}.Saying(advice))
		}
	}
	// A row that makes several tasks stands or falls as one.
	f.Rows = slices.DeleteFunc(f.Rows, func(row TaskRow) bool { return refused[row.Line] })
	slices.SortStableFunc(f.Bad, func(a, b Problem) int { return cmp.Compare(a.Line, b.Line) })
}

// Tasks returns the tasks of the good rows.
func (f *TaskFile) Tasks() []model.Task {
	tasks := make([]model.Task, len(f.Rows))
	for i, row := range f.Rows {
		tasks[i] = row.Task
	}
	return tasks
}

// WriteBad writes the bad rows as a file to mend and import again, with each row's problems in a first column.
func (f *TaskFile) WriteBad(w io.Writer) error {
	bad := f.BadRows()
	return bad.Write(w, "problem", func(i int) string {
		return strings.Join(eachOf(bad.Rows[i].Problems, func(p Problem) string { return strings.TrimPrefix(p.Column+": ", ": ") + p.advice() }), " | ")
	})
}

// settled returns the row's cells with its dates written year first, where only the whole file told their order.
func (t *table) settled(r record) []string {
	cells := append(slices.Clone(r.cells), make([]string, max(0, len(t.header.cells)-len(r.cells)))...)
	for i, cell := range cells {
		cells[i] = strings.TrimPrefix(cell, workbook.Unsaved)
	}
	for column, side := range map[string]edge{"available": windowOpens, "deadline": windowCloses, "pickup_by": windowCloses, "deliver_from": windowOpens} {
		date, clock := t.cell(r, column), t.cell(r, column+clockSuffix)
		if instant, bad := t.dates.read(column, date, clock, side); bad == nil && !t.dates.parse(date, clock).ordered {
			cells[t.header.columns[column]] = instant.In(t.dates.zoneOf(column)).Format("2006-01-02 15:04")
			if i, split := t.header.columns[column+clockSuffix]; split {
				cells[i] = ""
			}
		}
	}
	return cells
}

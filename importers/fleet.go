package importers

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/say"
	"drayd/solver/model"
)

const truckSynonyms = "truckid truckno truckname vehicle plate 车号 车牌 车牌号 车辆 集卡"

var truckSchema = schema{holds: "file.holds.trucks", fields: []field{
	{name: "truck", synonyms: truckSynonyms + " name id", required: true},
	{name: "yard", synonyms: "home homeyard homebase base depot homedepot 车场 所属车场 停车场"},
	{name: "can", synonyms: "cancarry equipment capabilities 可运 资质"},
	{name: "maintenance_start", synonyms: "start from outfrom 保养开始 维修开始 停运开始 开始 " + outOfService("from", "start", "begin", "since"), isTime: true},
	{name: "maintenance_end", synonyms: "end until to outuntil 保养结束 维修结束 停运结束 结束 " + outOfService("to", "end", "until", "till"), isTime: true},
	{name: "date", synonyms: "日期 保养日期 维修日期 停运日期 maintenancedate maintenanceday workshopdate outofservicedate", isTime: true, fits: isDate},
}}

func outOfService(ends ...string) (headers string) {
	for word := range strings.FieldsSeq("maintenance maint service repair workshop outage outofservice unavailable offroad") {
		for _, end := range ends {
			headers += " " + word + end
		}
	}
	return headers
}

var rosterSchema = schema{holds: "file.holds.roster", fields: []field{
	{name: "truck", synonyms: truckSynonyms, required: true},
	{name: "driver", synonyms: "drivername name 司机 驾驶员 姓名", required: true},
	{name: "shift", synonyms: "班次"},
	{name: "date", synonyms: "日期 shiftdate workdate dutydate", isTime: true},
}}

// ReadTrucks returns the fleet in the file's order. A truck has one row for each planned maintenance, or one with none.
// With an error, it still returns the trucks whose rows are good.
func ReadTrucks(file File, options Options) ([]model.Truck, error) {
	t, err := readTable(file, options, truckSchema)
	if err != nil {
		return nil, err
	}
	// A bare "date" says when maintenance is only beside its hours.
	if i, found := t.header.columns["date"]; found && !slices.ContainsFunc(t.rows, func(r record) bool { return isClock(t.cell(r, "maintenance_start")) }) &&
		t.header.named[i].sureness < byConfig && slices.Contains(dateWords, fold(t.header.cells[i])) {
		delete(t.header.columns, "date")
	}
	t.refuseUnreadClocks("maintenance_start")
	var fleet []model.Truck
	index, doubtful := map[model.TruckID]int{}, map[model.TruckID]bool{}
	t.each(func(r *row) {
		id := model.TruckID(r.name("truck"))
		if _, seen := index[id]; !seen {
			index[id], fleet = len(fleet), append(fleet, model.Truck{ID: id})
		}
		truck, yard := &fleet[index[id]], model.TerminalCode(r.text("yard"))
		if yard != "" && options.Yards != nil {
			yard = r.terminal("yard", options.Yards)
		}
		truck.Yard, truck.Can = agreed(r, "yard", truck.Yard, yard), agreed(r, "can", truck.Can, r.equipment("can"))
		if r.isFilled("maintenance_start") || r.isFilled("maintenance_end") || r.isFilled("date") {
			truck.Outages = append(truck.Outages, r.period("maintenance_start", "maintenance_end"))
		}
		doubtful[id] = doubtful[id] || r.bad
	})
	return slices.DeleteFunc(fleet, func(truck model.Truck) bool { return doubtful[truck.ID] }), t.finish()
}

// agreed returns what a truck's rows say, which need say it only once.
func agreed[T ~string](r *row, column string, earlier, value T) T {
	if earlier != "" && value != "" && value != earlier {
		r.reject(column, once.Advise("cell.truck_rows_differ", "value", strconv.Quote(string(earlier))))
	}
	return cmp.Or(earlier, value)
}

// Roster says who drives which truck.
type Roster map[rosterKey]string

// rosterKey has an empty shift or date where a row holds for all.
type rosterKey struct {
	truck       model.TruckID
	shift, date string
}

const dateLayout = "2006-01-02"

var (
	shiftWords = wordsFor(map[string]string{"day days d daytime 白 日 白天": "day", "night nights n nighttime 夜 晚 夜间": "night"})
	absences   = strings.Fields("off dayoff holiday leave sick none nobody vacant 休 休息 休假 请假")
	anyShift   = strings.Fields("all both any na 全部 全天")
	// A sheet calls one "Day shift" or 白班.
	shiftEnding = regexp.MustCompile(`^shift|(shifts?|班)$`)
)

// ReadRoster reads drivers for trucks of the fleet. With an error, it still returns the good rows.
func ReadRoster(file File, options Options, fleet []model.Truck) (Roster, error) {
	t, err := readTable(file, options, rosterSchema)
	if err != nil {
		return nil, err
	}
	roster := Roster{}
	t.each(func(r *row) {
		truck, known := FindTruck(fleet, r.name("truck"))
		if !known && !r.bad {
			r.reject("truck", once.Advise("cell.unknown_truck"))
		}
		key := rosterKey{truck: truck, shift: r.shift(options.Shifts)}
		if r.text("date") != "" {
			key.date = r.time("date", edge{}).In(options.Zone).Format(dateLayout)
		}
		if other := roster[key]; other != "" && other != r.text("driver") && !r.bad {
			r.reject("driver", once.Advise("row.second_driver"))
		}
		if slices.Contains(absences, fold(r.text("driver"))) {
			r.warnOnce("driver", "absent", once.Advise("cell.driver_absent"))
		}
		if !r.bad {
			roster[key] = r.text("driver")
		}
	})
	return roster, t.finish()
}

func (r *row) shift(names []string) string {
	text := fold(r.text("shift"))
	if names == nil {
		names = []string{"day", "night"}
	}
	bare := shiftEnding.ReplaceAllString(text, "")
	for _, wanted := range []string{text, bare, shiftWords[bare], bare + "shift", bare + "班"} {
		if i := slices.IndexFunc(names, func(name string) bool { return fold(name) == wanted }); i >= 0 && wanted != "" && text != "" {
			return names[i]
		}
	}
	if text != "" && !slices.Contains(anyShift, bare) {
		r.reject("shift", once.Advise("cell.unknown_shift", "shifts", say.Either(eachOf(names, say.Text)...)))
	}
	return ""
}

// Driver returns the name on the most exact row that applies, or "".
func (r Roster) Driver(truck model.TruckID, shift model.Shift, calendar model.Calendar) string {
	name, date := shift.Called(), shift.Start.In(calendar.Zone).Format(dateLayout)
	for _, key := range []rosterKey{{truck, name, date}, {truck, "", date}, {truck, name, ""}, {truck, "", ""}} {
		if driver, listed := r[key]; listed {
			return driver
		}
	}
	return ""
}

// FindTruck returns the truck of that name, or else the one that differs only in case, spacing or punctuation.
func FindTruck(fleet []model.Truck, name string) (model.TruckID, bool) {
	i := slices.IndexFunc(fleet, func(t model.Truck) bool { return string(t.ID) == name })
	if folded := fold(name); i < 0 {
		i = slices.IndexFunc(fleet, func(t model.Truck) bool { return fold(string(t.ID)) == folded })
	}
	if i < 0 {
		return "", false
	}
	return fleet[i].ID, true
}

package importers

import (
	"cmp"
	"regexp"
	"slices"

	"drayd/internal/say"
	"drayd/solver/model"
)

var terminalSchema = schema{holds: "file.holds.terminals", fields: []field{
	{name: "code", synonyms: "terminal terminalcode terminalid id 代码 编码 码头代码", required: true},
	{name: "name", synonyms: "terminalname description 名称 码头名称"},
	{name: "address", synonyms: "streetaddress postaladdress terminaladdress gateaddress 地址 详细地址 码头地址"},
	{name: "contact", synonyms: "contactperson contactname contactphone phone phoneno phonenumber telephone tel 联系人 联系方式 联系电话 电话", fits: anything},
	{name: "lat", synonyms: "latitude 纬度"},
	{name: "lon", synonyms: "lng long longitude 经度"},
	{name: "position", synonyms: "coordinates coordinate coords gps gpscoordinates latlon latlong latlng lonlat longlat lnglat latitudelongitude geolocation geometry wkt 坐标 经纬度",
		hints: "location 位置", fits: isPosition},
	{name: "load_min", synonyms: "load loading loadminutes loadtime loadingtime loadingmin loadingminutes 装箱时间 装货时间 装车时间", measure: duration, required: true},
	{name: "unload_min", synonyms: "unload unloading unloadminutes unloadtime unloadingtime unloadingmin unloadingminutes 卸箱时间 卸货时间 卸车时间", measure: duration, required: true},
	{name: "visits_per_hour", synonyms: "slotsperhour trucksperhour hourlyquota quotaperhour appointmentsperhour 每小时车次 每小时预约数"},
}}

var closureSchema = schema{holds: "file.holds.closures", fields: []field{
	{name: "terminal", synonyms: "code terminalcode 码头", hints: "place location gate terminalname 地点 码头名称", required: true},
	{name: "start", synonyms: "from begin closedfrom closes 开始", required: true, orElse: "date", isTime: true},
	{name: "end", synonyms: "to until till closedto closeduntil reopens 结束", required: true, orElse: "date start", isTime: true},
	{name: "date", synonyms: "closedon closuredate 日期", isTime: true},
}}

var smallFraction = regexp.MustCompile(`^[01][.,]\d*[1-9]\d*$`)

// ReadTerminals returns the terminals in order of their codes.
func ReadTerminals(file File, options Options) ([]model.Terminal, error) {
	t, err := readTable(file, options, terminalSchema)
	if err != nil {
		return nil, err
	}
	if len(t.rows) > maxTerminals {
		return nil, file.refuse(0, say.Advise("file.too_many_terminals", "most", maxTerminals))
	}
	var terminals []model.Terminal
	lines := map[model.TerminalCode]int{}
	t.each(func(r *row) {
		terminal := model.Terminal{
			Code: model.TerminalCode(r.name("code")), Name: r.text("name"), Address: r.text("address"), Contact: r.text("contact"),
			Load: r.minutes("load_min"), Unload: r.minutes("unload_min"), Position: r.position(),
		}
		if r.text("visits_per_hour") != "" {
			terminal.VisitsPerHour = r.quota("visits_per_hour")
		}
		if line := lines[terminal.Code]; line > 0 {
			r.reject("code", once.Advise("cell.code_twice", "line", line))
		}
		lines[terminal.Code], terminals = r.record.line, append(terminals, terminal)
	})
	for _, column := range []string{"load_min", "unload_min"} {
		if _, stated := t.unitOf(column); !stated && t.header.mostValues(t.header.columns[column], smallFraction.MatchString) {
			return nil, t.unitInDoubt(column, say.Of("column.handling_too_quick"), "hours")
		}
	}
	slices.SortFunc(terminals, func(a, b model.Terminal) int { return cmp.Compare(a.Code, b.Code) })
	return terminals, t.finish()
}

func (r *row) quota(column string) int {
	const most = 10_000
	visits := r.whole(column, 0, most)
	if visits == 0 && !r.bad {
		r.reject(column, once.Advise("cell.zero_quota"))
	}
	return visits
}

// ReadClosures adds one-off closures to the network's terminals.
func ReadClosures(file File, options Options, network *model.Network) error {
	t, err := readTable(file, options, closureSchema)
	if err != nil {
		return err
	}
	directory := NewDirectory(network.Terminals, options.Aliases)
	t.refuseUnreadClocks("start")
	t.each(func(r *row) {
		if code, period := r.terminal("terminal", directory), r.period("start", "end"); !r.bad {
			terminal := network.Terminal(code)
			terminal.Closures = append(terminal.Closures, period)
		}
	})
	return t.finish()
}

package importers_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

const (
	cleanHeader = "id,from,to,containers,available,deadline,note"
	splitRows   = "007,EAST,WEST,3,2026-03-02,8:00,2026-03-02,19:30,gate 4\nA2,WEST,EAST,12,2026-03-02,13:05,2026-03-14,00:00,\n"
)

func TestHeadersAsPeopleWriteThem(t *testing.T) {
	inUTC := dated("2026-03-02 07:00", "2026-03-02 18:30", "2026-03-02 12:05", "2026-03-13 23:00")
	headed := func(content, available, deadline string) string {
		return strings.Replace(content, "available,deadline", available+","+deadline, 1)
	}
	for name, content := range map[string]string{
		"two languages":         edited(cleanHeader, "Order No 订单号,提箱点 Origin,目的地/To,数量 (Qty),Ready 可提时间,最后期限 Deadline,备注 Remarks"),
		"Chinese half first":    edited(cleanHeader, "单号 Job,起点 From,终点 To,箱量 Qty,可提时间 Ready,截止时间 Due,备注 Note"),
		"one half known":        edited(cleanHeader, "Auftrag / Order,Von / From,Nach / To,Anzahl / Qty,Ab / Ready,Bis / Due,Notiz (Note)"),
		"a row for each":        edited(cleanHeader, "编号,起点,终点,箱量,可提时间,截止时间,备注\n"+cleanHeader),
		"times of other names":  "id,from,to,containers,Release date,Collection time,Cut-off date,Drop-off time,note\n" + splitRows,
		"pickup and delivery":   "id,from,to,containers,Pickup date,Pickup time,Delivery date,Delivery time,note\n" + splitRows,
		"time beside its date":  "id,from,to,containers,Ready,Time,Due,Time,note\n" + splitRows,
		"time with no title":    "id,from,to,containers,Ready,,Due,,note\n" + splitRows,
		"second row":            "id,from,to,containers,Ready,,Due,,note\n,,,(boxes),Date,Time,Date,Time,\n" + splitRows,
		"groups above":          ",,,,Pickup,,Delivery,,\nid,from,to,containers,date,time,date,time,note\n" + splitRows,
		"a time that is actual": edited(",note", ",note,Delivery time", "gate 4", "gate 4,11:00"),
		"UTC":                   headed(inUTC, "Ready (UTC)", "due_utc"),
		"zone in a second row":  strings.Replace(inUTC, ",note\n", ",note\n,,,,GMT,[Europe/London]\n", 1),
		"offset":                headed(dated("2026-03-02 15:00", "2026-03-02 13:30", "2026-03-02 20:05", "2026-03-13 18:00"), "可提时间（北京时间）", "Due (GMT-5)"),
		"the port's own zone":   headed(clean, "Ready (CET)", "Due (local time)"),
		"order of a date":       headed(dated("03/02/2026 08:00", "02/03/2026 19:30", "03/02/2026 13:05", "2026-03-13"), "Ready (mm/dd/yyyy)", "Due (DD/MM/YYYY hh:mm)"),
	} {
		t.Run(name, func(t *testing.T) {
			tasks, _, err := read(content, options())
			require.NoError(t, err)
			assert.Equal(t, cleanTasks(), tasks)
		})
	}
	_, _, err := read(headed(clean, "Ready (CST)", "Due"), options())
	assert.ErrorContains(t, err, "CST is not the port's time zone")
}

func TestARoadsUnitsAreConvertedOrRefused(t *testing.T) {
	road := model.Road{Distance: 16_093, Time: 45}
	for _, content := range []string{
		"Distance (mi),Time (hours)\nEAST,WEST,10,0.75", "distance_in_miles,DurationSeconds\nEAST,WEST,10,2700", "Miles,Hours\nEAST,WEST,10,0:45",
		"距离(米),时间(小时)\nEAST,WEST,16093,0.750", "km,minutes\nEAST,WEST,10 miles,0 h 45", "distance,time\n,,miles,h\nEAST,WEST,10,0.75",
		"Distance (miles),Distance (km),Time (mm:ss)\nEAST,WEST,99,16.093,44:30",
	} {
		network := twoTerminals()
		require.NoError(t, importers.ReadRoads(file("from,to,"+content), options(), network), content)
		assert.Equal(t, road, network.Roads[0][1], content)
	}
	for content, want := range map[string]string{
		"km,time\nEAST,WEST,16,0.75":             `driven at over 150 km/h; state the unit in the header, as in "time (hours)"`,
		"km,duration\nEAST,WEST,16,1200":         `under 1 km/h`,
		"Distance (m),minutes\nEAST,WEST,10,45":  `as in "Distance (miles)"`,
		"km,minutes\nEAST,WEST,16,4:30":          "could be hours and minutes, or minutes and seconds",
		"Distance (USD),minutes\nEAST,WEST,1,45": `no column "km" ("Distance (USD)" will not do: it is in money)`,
	} {
		assert.ErrorContains(t, importers.ReadRoads(file("from,to,"+content), options(), twoTerminals()), want)
	}
}

func TestHandlingTimesAndMaintenanceFollowTheirHeaders(t *testing.T) {
	terminals, err := importers.ReadTerminals(file("code,Load (h),unload_hours\nA,0.5,0.167\n"), options())
	require.NoError(t, err)
	assert.Equal(t, []model.Terminal{{Code: "A", Load: 30, Unload: 10}}, terminals)
	_, err = importers.ReadTerminals(file("code,load,unload\nA,0.5,0.75\n"), options())
	require.ErrorContains(t, err, `as in "load (hours)"`)

	trucks, err := importers.ReadTrucks(file("Vehicle,Workshop from,Out of service until\nK1,2026-03-02 06:00,2026-03-02 14:00\n"), options())
	require.NoError(t, err)
	assert.Equal(t, []model.Truck{{ID: "K1", Outages: []model.Period{{Start: at(2, 6, 0), End: at(2, 14, 0)}}}}, trucks)
}

func TestTheVeryHeaderInTheConfigBeatsOneLikeIt(t *testing.T) {
	for _, setting := range []string{"Drop_Location", "Ziel | Drop_Location"} {
		o := options()
		o.Columns = map[string]string{"to": setting}
		for _, columns := range []string{"Drop_Location,DropLocation\nA,EAST,2026-03-02,2026-03-02,WEST,EAST", "DropLocation,Drop_Location\nA,EAST,2026-03-02,2026-03-02,EAST,WEST"} {
			tasks, _, err := read("id,from,available,deadline,"+columns, o)
			require.NoError(t, err)
			assert.EqualValues(t, "WEST", tasks[0].To)
		}
	}
}

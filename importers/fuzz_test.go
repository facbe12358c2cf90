package importers_test

import (
	"bytes"
	"math"
	"strings"
	"testing"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

// FuzzReadTasks holds that any bytes give sound tasks or a located problem, and that sound tasks survive being written and read again.
func FuzzReadTasks(f *testing.F) {
	for _, seed := range []string{clean, edited(",", ";"), "sep=\t\n" + edited(",", "\t"), "\xff\xfei\x00d\x00", edited("EAST", "\xb6\xab\xb8\xdb"), edited("gate", `"a`), saved(f, workbook(f, false)),
		routed("Order,状态,箱型箱量,Weight (t)", "K,已取消,1x20GP+2x40HC,12", "L,open,40HQ*2,9.5"), routed("id,qty,container", "K,2,"+box1, "K,2,"+box2) + "," + box3 + "\nTotal,3",
		routed("id,container,size,requires", "K,2x20GP,,N/A", "L,,two forty foot,non-ADR"), "id,from,door,to,ready,due,appointment\nR,EAST,WEST,EAST,2 Mar,2 Mar,9:00-10:00",
		"id,from,to,Ready,,Due (UTC),\n,,,date,time,date,time\n1,EAST,WEST,ASAP,,3 Mar,1000-1200", "<table><tr><td>" + edited(",", "<td>", "\n", "<tr><td>") + "</table>",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := importers.ReadTasks(importers.File{Name: "f", Data: data}, options(), directory(options()))
		if err != nil {
			require.ErrorAs(t, err, &importers.Problems{})
			return
		}
		require.NoError(t, file.WriteBad(&bytes.Buffer{}))
		account := file.Account()
		require.Equal(t, account.Rows, account.Read+account.Refused+len(account.Skipped))
		rows := [][]string{{"id", "from", "to", "available", "deadline", "note"}}
		for _, task := range file.Tasks() {
			require.True(t, task.ID != "" && !task.GoesNowhere() && task.Containers > 0 && task.Available <= task.Deadline, "%+v", task)
			text := string(task.ID) + task.Note + task.Container
			require.True(t, utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl), "%q", text)
			rows = append(rows, []string{string(task.ID), "EAST", "WEST", "2026-03-02", "2026-03-02", task.Note})
		}
		var out bytes.Buffer
		require.NoError(t, importers.WriteCSV(&out, rows))
		again, _, err := read(out.String(), options())
		require.NoError(t, err)
		require.Len(t, again, len(file.Rows))
		for i, task := range again {
			require.Equal(t, []string{string(file.Rows[i].ID), file.Rows[i].Note}, []string{string(task.ID), task.Note})
		}
	})
}

// FuzzParseTime holds that whatever is accepted is a believable time that reads back as itself.
func FuzzParseTime(f *testing.F) {
	for _, seed := range []string{"2026-03-02T08:00:00+08:00", "2/13/26 7:30 pm", "2026年3月2日 下午1时5分", "46083.5", "Mon, 2nd Mar 2026", "02.03.2026 24:00", "202603020800",
		"02-Mar 14:00", "3月3日 晚上12点半", "2026-03-02 0800hrs", "2026-03-03 10:00-05:00", "3/14 2-4pm"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		instant, err := importers.ParseTime(text, options())
		if err != nil {
			return
		}
		moment := instant.In(berlin)
		require.True(t, moment.Year() >= 1999 && moment.Year() <= 2100, moment)
		if again, err := importers.ParseTime(moment.Format(time.RFC3339), options()); moment.Year() != 1999 && moment.Year() != 2100 {
			require.NoError(t, err)
			require.Equal(t, instant, again)
		}
	})
}

// FuzzOtherFiles holds that any bytes, read as any other kind of file, give sound values or a located problem, with every row accounted for.
func FuzzOtherFiles(f *testing.F) {
	for _, seed := range []string{
		"terminal,date,start,end\nEAST,2026-03-02,22:00,05:00", "terminal,date,time\nEAST,2 Mar,6-12", "truck,can,Maintenance date\nK1,\"reefer, no ADR\",2026-03-02",
		"truck,driver,shift\nK1,One,Day shift", "code,load_min,unload_min,Lon/Lat\nA,1,1,4°15'W 51°30'N", "To \\ From,EAST,Hill,WEST\nEAST,,1,2\nHill,1,,3\nWEST,4,3,",
		"from;to;km;speed\nEAST;WEST;1.200,5;30 mph", "id,at,date,Time in,Time out\nA,EAST,2026-03-02,23:40,00:15", "where,start,end,factor\nroads,07:00,09:00,1.5",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, o, network := importers.File{Name: "f", Data: data}, options(), twoTerminals()
		o.Tell = func(a importers.Account) { require.Equal(t, a.Rows, a.Read+a.Refused+len(a.Skipped)) }
		terminals, terminalsErr := importers.ReadTerminals(file, o)
		fleet, trucksErr := importers.ReadTrucks(file, o)
		reports, reportsErr := importers.ReadReports(file, o)
		_, rosterErr := importers.ReadRoster(file, o, []model.Truck{{ID: "K1"}})
		_, rushErr := importers.ReadRushHours(file, o, network)
		for _, err := range []error{terminalsErr, trucksErr, reportsErr, rosterErr, rushErr, importers.ReadRoads(file, o, network), importers.ReadClosures(file, o, network)} {
			if err != nil {
				require.ErrorAs(t, err, &importers.Problems{})
			}
		}
		periods := network.Terminal("EAST").Closures
		for _, truck := range fleet {
			periods = append(periods, truck.Outages...)
		}
		for _, period := range periods {
			require.Less(t, period.Start, period.End)
		}
		for _, terminal := range terminals {
			require.True(t, terminal.Position == nil || math.Abs(terminal.Position.Lat) <= 90 && math.Abs(terminal.Position.Lon) <= 180)
		}
		for _, report := range reports {
			require.True(t, report.Containers > 0 && (report.Subject != "" || report.Truck != ""), "%+v", report)
		}
	})
}

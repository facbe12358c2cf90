package importers_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"drayd/importers"
	"drayd/solver/model"
)

var berlin, _ = time.LoadLocation("Europe/Berlin")

// at is a time in March 2026.
func at(day, hour, minute int) model.Instant {
	return model.InstantOf(time.Date(2026, time.March, day, hour, minute, 0, 0, berlin))
}

func options() importers.Options {
	return importers.Options{Zone: berlin, Now: at(1, 12, 0), Aliases: map[string]model.TerminalCode{"old quay": "WEST"}}
}

func directory(o importers.Options) *importers.Directory {
	return importers.NewDirectory([]model.Terminal{{Code: "EAST", Name: "East Basin 东港"}, {Code: "WEST", Name: "Westkai Süd"}}, o.Aliases)
}

const clean = `id,from,to,containers,available,deadline,note
007,EAST,WEST,3,2026-03-02 08:00,2026-03-02 19:30,gate 4
A2,WEST,EAST,12,2026-03-02 13:05,2026-03-14 00:00,
`

func cleanTasks() []model.Task {
	return []model.Task{
		{ID: "007", From: "EAST", To: "WEST", Containers: 3, Available: at(2, 8, 0), Deadline: at(2, 19, 30), Note: "gate 4"},
		{ID: "A2", From: "WEST", To: "EAST", Containers: 12, Available: at(2, 13, 5), Deadline: at(14, 0, 0)},
	}
}

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return out
}

// dated writes the clean file's four times another way.
func dated(a, b, c, d string) string {
	quote := func(text string) string { return `"` + text + `"` }
	return edited("2026-03-02 08:00", quote(a), "2026-03-02 19:30", quote(b), "2026-03-02 13:05", quote(c), "2026-03-14 00:00", quote(d))
}

func read(content string, o importers.Options) ([]model.Task, importers.Problems, error) {
	file, err := importers.ReadTasks(importers.File{Name: "tasks.csv", Data: []byte(content)}, o, directory(o))
	if err != nil {
		return nil, nil, err
	}
	return file.Tasks(), file.Warnings, file.Bad.Err()
}

func TestOrdinaryFormsReadLikeTheCleanFile(t *testing.T) {
	const header = "id,from,to,containers,available,deadline,note"
	chinese := edited(header, "任务号,起点,终点,箱量,可提时间,截止时间,备注", "EAST", "东港")
	for name, content := range map[string]string{
		"clean":            clean,
		"BOM":              "\ufeff" + clean,
		"UTF-16LE":         encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(chinese, ",", "\t")),
		"UTF-16BE, no BOM": encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"GB18030":          encoded(t, simplifiedchinese.GB18030, chinese),
		"GBK":              encoded(t, simplifiedchinese.GBK, edited("EAST", "东港")),
		"Windows-1252":     encoded(t, charmap.Windows1252, edited("WEST", "Westkai Süd")),
		"semicolons":       edited(",", ";"),
		"pipes":            edited(",", "|"),
		"sep line":         "sep=;\r\n" + edited(",", ";"),
		"CRLF":             edited("\n", "\r\n"),
		"CR":               edited("\n", "\r"),
		"no last newline":  strings.TrimSpace(clean),
		"title":            "Tasks from the terminal, week 10\n\n,,,\n" + clean,
		"empty rows":       edited("\n", "\n,,,,,,\n\n"),
		"repeated header":  edited("\nA2", "\n"+header+"\nA2"),
		"totals":           clean + "Total,,,15,,,\n",
		"Chinese totals":   clean + "合计：,,,15\n",
		"bare totals":      clean + ",,,15,,,\n",
		"footer":           clean + "Printed by the gate system\n",
		"spaces":           edited(",", " ,\u00a0 "),
		"quotes and space": edited("gate 4", ` "gate 4" `),
		"full width":       edited(",3,", ",３,", "2026-03-02 08:00", "２０２６－０３－０２　０８：００", "EAST", "ＥＡＳＴ", "A2", "Ａ２"),
		"letter case":      edited(header, strings.ToUpper(header), "EAST", "east"),
		"extra columns":    edited("\n", ",extra\n"),
		"trailing commas":  edited("\n", ",,\n"),
		"column order":     "deadline,note,to,id,containers,from,available\n2026-03-02 19:30,gate 4,WEST,007,3,EAST,2026-03-02 08:00\n2026-03-14 00:00,,EAST,A2,12,WEST,2026-03-02 13:05\n",
		"decimal count":    edited(",3,", ",3.0,", ",12,", `,"12,00",`),
		"guarded id":       edited("007", `"=""007"""`),
		"English headers":  edited(header, "Order No.,Origin,Destination,Qty (boxes),Ready,Cut-off,Remarks"),
		"other headers":    edited(header, "Job,Pickup,Drop-off,Count,Available from,Due date,Comment"),
		"names and alias":  edited("EAST", "East Basin", "WEST", "Old Quay"),
		"ISO":              dated("2026-03-02T08:00", "2026-03-02T19:30:00", "2026-03-02T13:05:00.000", "2026-03-14T00:00:00"),
		"offsets":          dated("2026-03-02T07:00:00Z", "2026-03-03T02:30+08:00", "2026-03-02 07:05 -0500", "2026-03-13 23:00 UTC"),
		"seconds":          dated("2026-03-02 07:59:01", "2026-03-02 19:30:59", "2026-03-02 13:05:00", "2026-03-14 00:00:30"),
		"slashes":          dated("2026/3/2 8:00", "2026/3/2 19:30", "2026/3/2 13:05", "2026/3/14 0:00"),
		"dots":             dated("02.03.2026 08:00", "02.03.2026 19:30", "2.3.2026 13.05", "14.03.26 00:00"),
		"day first":        dated("02/03/2026 08:00", "02/03/2026 19:30", "02/03/2026 13:05", "14/03/2026 00:00"),
		"month first":      dated("3/2/2026 8:00 AM", "3/2/2026 7:30 PM", "3/2/26 1:05pm", "3/14/2026 12:00 a.m."),
		"Chinese dates":    dated("2026年3月2日 8:00", "2026年3月2日19时30分", "2026年03月02日 星期一 下午1:05", "2026年3月13日"),
		"month names":      dated("2 March 2026 8am", "Mar 2, 2026 7:30 PM", "Mon, 2nd Mar 2026 at 13:05", "14-Mar-26 00:00"),
		"compact":          dated("202603020800", "20260302T193000", "20260302 1305", "20260313"),
		"serials":          dated("46083.33333", "46083.8125", "46083,5451388889", "46095"),
		"24:00":            edited("2026-03-14 00:00", "2026-03-13 24:00"),
		"bare deadline":    edited("2026-03-14 00:00", "2026-03-13"),
		"two columns": "id,from,to,containers,available date,available time,deadline,deadline_time,note\n" +
			"007,EAST,WEST,3,2026-03-02,8:00,46083,0.8125,gate 4\nA2,WEST,EAST,12,2026/3/2,1305,2026-03-13,24:00,\n",
	} {
		t.Run(name, func(t *testing.T) {
			tasks, _, err := read(content, options())
			require.NoError(t, err)
			assert.Equal(t, cleanTasks(), tasks)
		})
	}
}

func TestWhatIsWrongOrAmbiguousIsNamedWithItsRemedy(t *testing.T) {
	for want, content := range map[string]string{
		`line 2, column to ("WSET"): unknown terminal; did you mean WEST?`:       edited("EAST,WEST", "EAST,WSET"),
		`line 2, column containers ("2.5"): not a whole number`:                  edited(",3,", ",2.5,"),
		`line 2, column containers ("several"): not a number`:                    edited(",3,", ",several,"),
		`line 2, column containers: the value is missing`:                        edited(",3,", ",,"),
		`line 2, column containers ("0"): out of range`:                          edited(",3,", ",0,"),
		`("10001"): out of range; write a number from 1 to 10000`:                edited(",3,", ",10001,"),
		`("1.000"): the mark could separate decimals or thousands`:               edited(",3,", ";1.000;", ",", ";"),
		`line 3, column id ("007"): duplicate id: line 2`:                        edited("A2", "007"),
		`a spreadsheet has rounded this number`:                                  edited("A2", "1.23457E+11"),
		`the same terminal as the origin`:                                        edited("EAST,WEST", "EAST,EAST"),
		`the deadline is before the containers are available`:                    edited("19:30", "07:30"),
		`there is no such date`:                                                  edited("03-14", "02-30"),
		`the year 1926 is not believable`:                                        edited("2026-03-14", "1926-03-14"),
		`("2026-03-02 25:00"): not a date and time`:                              edited("19:30", "25:00"),
		`("2026-03-02 19:30 CST"): not a date and time`:                          edited("19:30", "19:30 CST"),
		`does not exist in Europe/Berlin`:                                        edited("03-14 00:00", "03-29 02:30"),
		`occurs twice in Europe/Berlin, where the clocks go back then; add the`:  edited("03-14 00:00", "10-25 02:30"),
		`day or the month comes first; write the year first, or set [import] da`: dated("2/3/2026 8:00", "2/3/2026 19:30", "2/3/2026 13:05", "4/3/2026"),
		`line 3 puts the day first, but line 2 the month`:                        dated("3/2/2026 8:00", "3/13/2026 19:30", "2/3/2026 13:05", "14/3/2026"),
		`the year could come first or last`:                                      dated("26/03/02 8:00", "26/03/02 19:30", "26/03/02 13:05", "26/03/14"),
		`line 1: the header has no column "deadline"; did you mean "dedline"?`:   edited("deadline", "dedline"),
		`the header has no column "containers"; did you mean "contaners"?`:       edited("containers", "contaners"),
		`"container" holds counts`:                                               edited("containers", "container"),
		`the columns "origin" and "source" could both be from`:                   edited("from", "origin", "note", "source"),
		`line 2: the row has 8 fields, but the header has 7`:                     edited("gate 4", "gate 4, left"),
		`line 2: a quote is opened and not closed`:                               edited("gate 4", `"gate 4`),
		`line 3, column from: the value is missing`:                              clean[:strings.Index(clean, "A2")+2],
		`no header was found`:                                                    strings.SplitN(clean, "\n", 2)[1],
		`the file is empty`:                                                      "\n\n",
		`not a text file`:                                                        "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00",
		`old .xls workbook`:                                                      "\xD0\xCF\x11\xE0 and so on",
		`not a whole .xlsx workbook`:                                             "PK\x03\x04 and no more",
		`cannot be told for certain; save it as CSV UTF-8, or set [import] enco`: encoded(t, charmap.Windows1251, edited("gate 4", "к воротам")),
		`line 2: the text is not UTF-8, and its encoding cannot be told`:         encoded(t, charmap.Windows1251, edited("gate 4", "ворота")),
		`line 2: the text is not UTF-8`:                                          edited("gate 4", "caf\xe9 Süd"),
		`line 3: this line is not UTF-8`:                                         "\ufeff" + edited("00:00,", "00:00,caf\xe9"),
		`longer than the limit of 2000 characters`:                               edited("gate 4", strings.Repeat("x", 2001)),
		`longer than the limit of 256 KB`:                                        clean + strings.Repeat("x,", 200_000),
		`more than the limit of 250000 rows`:                                     clean + strings.Repeat("x\n", 250_001),
	} {
		t.Run(want, func(t *testing.T) {
			_, _, err := read(content, options())
			assert.ErrorContains(t, err, want)
		})
	}
}

func TestSettingsSettleWhatTheFileCannot(t *testing.T) {
	o := options()
	o.DateOrder, o.Encoding, o.Columns = importers.MonthFirst, "windows-1251", map[string]string{"from": "terminal_id"}
	tasks, _, err := read(encoded(t, charmap.Windows1251, "id,Terminal ID,from,to,available,deadline,note\n1,EAST,ignored,WEST,3/2/2026,3/4/2026,к воротам"), o)
	require.NoError(t, err)
	assert.Equal(t, []model.Task{{ID: "1", From: "EAST", To: "WEST", Containers: 1, Available: at(2, 0, 0), Deadline: at(5, 0, 0), Note: "к воротам"}}, tasks)
}

func TestAnEncodingThatIsOnlyLikelyIsNamedInAWarning(t *testing.T) {
	_, warnings, err := read(encoded(t, simplifiedchinese.GBK, edited("gate 4", "易碎")), options())
	require.NoError(t, err)
	assert.ErrorContains(t, warnings, "was read as gb18030")

	_, warnings, err = read(encoded(t, simplifiedchinese.GBK, edited("from", "起点")), options())
	require.NoError(t, err)
	assert.Empty(t, warnings)
}

func TestACountThatMayBeInAnUnknownColumnIsWarnedOf(t *testing.T) {
	_, warnings, err := read(edited("containers", "lifts"), options())
	require.NoError(t, err)
	assert.ErrorContains(t, warnings, `with no count each row is one container; if it is containers, set [import.columns] containers = "lifts"`)
}

func TestEveryBadRowIsListed(t *testing.T) {
	_, _, err := read(edited(",3,", ",x,", "WEST,EAST", "WEST,NORTH", "03-14", "14"), options())
	var problems importers.Problems
	require.ErrorAs(t, err, &problems)
	var places []string
	for _, p := range problems {
		places = append(places, fmt.Sprint(p.Line, " ", p.Column))
	}
	assert.Equal(t, []string{"2 containers", "3 to", "3 deadline"}, places)
}

func TestAContainerNumberServesAsTheIDAndABadCheckDigitWarns(t *testing.T) {
	tasks, warnings, err := read("箱号,from,to,available,deadline,priority\ncsqu 305438 3,EAST,WEST,2026-03-02,2026-03-02,urgent\nMSKU9070324,EAST,WEST,2026-03-02,2026-03-02,\n", options())
	require.NoError(t, err)
	assert.Equal(t, model.Task{ID: "CSQU3054383", Container: "CSQU3054383", From: "EAST", To: "WEST", Containers: 1, Priority: 2, Available: at(2, 0, 0), Deadline: at(3, 0, 0)}, tasks[0])
	assert.EqualError(t, warnings, `tasks.csv, line 3, column 箱号 ("MSKU9070324"): the ISO 6346 check digit should be 3; check the number for a typing slip`)
}

func TestTextStaysTextOnTheWayInAndOut(t *testing.T) {
	tasks, _, err := read(edited("gate 4", "40\" box\x1b[2J\u202e"), options())
	require.NoError(t, err)
	assert.Equal(t, `40" box [2J`, tasks[0].Note)

	var out bytes.Buffer
	rows := [][]string{{"id", "from", "to", "available", "deadline", "note", "km"}, {"=1+1", "东港", "WEST", "2026-03-02", "2026-03-02", "@SUM(A1)", "-1.5"}}
	require.NoError(t, importers.WriteCSV(&out, rows))
	assert.Equal(t, "\ufeffid,from,to,available,deadline,note,km\n'=1+1,东港,WEST,2026-03-02,2026-03-02,'@SUM(A1),-1.5\n", out.String())
	tasks, _, err = read(out.String(), options())
	require.NoError(t, err)
	assert.Equal(t, []string{"=1+1", "@SUM(A1)"}, []string{string(tasks[0].ID), tasks[0].Note})
}

func TestBadRowsKeepTheDateOrderThatTheirFileSettled(t *testing.T) {
	content := strings.Replace(dated("02/03/2026 08:00", "02/03/2026 19:30", "02/03/2026 13:05", "14/03/2026"), ",3,", ",x,", 1)
	file, err := importers.ReadTasks(importers.File{Data: []byte(content)}, options(), directory(options()))
	require.NoError(t, err)
	var out bytes.Buffer
	require.NoError(t, file.WriteBad(&out))
	tasks, _, err := read(strings.Replace(out.String(), ",x,", ",3,", 1), options())
	require.NoError(t, err)
	assert.Equal(t, cleanTasks()[:1], tasks)
}

func TestAFileOverALimitOfSizeIsRefused(t *testing.T) {
	crowded := clean
	for i := range 50 {
		crowded += fmt.Sprintf("B%d,EAST,WEST,10000,2026-03-02,2026-03-03\n", i)
	}
	_, _, err := read(crowded, options())
	assert.ErrorContains(t, err, "line 53: the file has more than the limit of 500000 containers")

	_, err = importers.Read("huge.csv", bytes.NewReader(make([]byte, importers.MaxFileBytes+1)))
	assert.ErrorContains(t, err, "larger than the limit of 64 MB")
}

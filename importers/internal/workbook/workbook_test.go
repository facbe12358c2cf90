package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

type collected struct {
	sheets []string
	rows   []Row
	merges []Merged
}

func (c *collected) BeginSheet(name string, hidden bool) {
	c.sheets = append(c.sheets, fmt.Sprint(name, " ", hidden))
}

func (c *collected) AddRow(r Row) error {
	r.Cells = slices.Clone(r.Cells)
	c.rows = append(c.rows, r)
	return nil
}

func (c *collected) Merge(m Merged) error { c.merges = append(c.merges, m); return nil }

func archive(t testing.TB, sheet string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook><sheets><sheet name="Mon" r:id="a"/><sheet name="Old" state="veryHidden" r:id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="/xl/one.xml"/><Relationship Id="b" Target="two.xml"/>` +
			`<Relationship Id="c" Type="x/sharedStrings" Target="s.xml"/><Relationship Id="d" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/s.xml":      `<sst><si><r><t>东</t></r><r><t>港_x000D_</t></r><rPh><t>dong</t></rPh></si></sst>`,
		"xl/styles.xml": `<s><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf numFmtId="14" fontId="1"/></cellXfs></s>`,
		"xl/one.xml":    sheet,
	} {
		part, err := w.Create(name)
		require.NoError(t, err)
		_, err = part.Write([]byte(content))
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return out.Bytes()
}

const sheetXML = `<x:worksheet><x:sheetData><x:row r="2" hidden="1"><x:c r="B2" t="s"><x:v>0</x:v></x:c><x:c t="b"><x:v>1</x:v></x:c></x:row>` +
	`<row><c s="1"><v>46084</v></c><c><f>1+2</f><v/></c><c t="str"><f>""</f><v/></c><c t="d"><v>2026-03-03T10:00:00Z</v></c></row></x:sheetData>` +
	`<mergeCells><mergeCell ref="B2:C3"/><mergeCell ref="A1:F1"/></mergeCells></x:worksheet>`

func TestCellsAreReadByTheirType(t *testing.T) {
	var got collected
	_, err := ReadXLSX(archive(t, sheetXML), &got)
	require.NoError(t, err)
	assert.Equal(t, collected{
		sheets: []string{"Mon false", "Old true"}, merges: []Merged{{2, 3, 1}},
		rows: []Row{
			{Line: 2, Cells: []string{"", "东港\r", "TRUE"}, Hidden: true},
			{Line: 3, Cells: []string{"2026-03-03", Unsaved, "", "2026-03-03 10:00:00"}, Struck: true},
		},
	}, got)
}

func TestXMLThatIsBrokenAnywhereIsAnError(t *testing.T) {
	for cut := 1; cut < len(sheetXML); cut++ {
		for _, broken := range []string{sheetXML[:cut], sheetXML[:cut] + "&" + sheetXML[cut:]} {
			_, err := ReadXLSX(archive(t, broken), &collected{})
			require.ErrorAs(t, err, new(*Broken), broken)
		}
	}
}

func TestANumbersFormatSaysWhatItIs(t *testing.T) {
	for _, c := range []struct{ format, stored, want string }{
		{"General", "2.9999999999999996", "3"},
		{"000", "7", "007"},
		{"000", "7.0", "007"},
		{"000", "7.5", "7.5"},
		{`"J"00000`, "42", "J00042"},
		{`\S\O\-#`, "1234", "SO-1234"},
		{`[Blue]00\-000"/A"`, "912345", "912-345/A"},
		{`0 "Stk"`, "3", "3"},
		{`_(* #,##0_)`, "1200", "1200"},
		{`0.0,"t"`, "21000", "21000"},
		{`dd\.mm\.yyyy`, "46083.75", "2026-03-02 18:00:00"},
		{`[$-804]m"月"d"日";@`, "46083", "2026-03-02"},
		{"m/d/yy h:mm AM/PM", "46083", "2026-03-02 00:00:00"},
		{"[h]:mm", "1", "24:00:00"},
		{"d-mmm", "3", "3"},
		{`0.0 "miles"`, "5.5", "5.5 miles"},
		{`0 "days shown"`, "46083", "46083"},
		{`#,##0.00\ [$€-407]`, "350", "350 €"},
		{`"$"#,##0;[Red]-0`, "350", "350 $"},
	} {
		assert.Equal(t, c.want, styleOf(c.format).numberText(c.stored, false), c.format)
	}
	assert.Equal(t, "2026-03-02", styleOf("dd.mm.yyyy").numberText("44621", true))
}

func TestADateThatIsStoredAsTextLosesItsNoise(t *testing.T) {
	for stored, want := range map[string]string{
		"2026-03-02T16:59:59.99999979045242400": "2026-03-02 17:00:00", "2026-03-02T09:00:00.0000002": "2026-03-02 09:00:00",
		"2026-03-02T23:59:59.9999997": "2026-03-03 00:00:00", "2026-03-02": "2026-03-02", "16:59:59.99999979": "17:00:00",
		"1899-12-30T08:30:00Z": "08:30:00", "PT1H5M": "01:05:00", "2026-13-02T10:00": "2026-13-02T10:00", "soon": "soon",
	} {
		assert.Equal(t, want, builtIn(22).isoText(stored))
	}
}

func TestACellHasOneValueWhateverItsWriterLeftInIt(t *testing.T) {
	const row = `<w><sheetData><row><c t="inlineStr"><v>2</v><is><t>2</t></is></c><c t="n"><v>3</v><is><t>old</t></is></c>` +
		`<c t="inlineStr"><v>J1</v></c><c><is><t>007</t></is></c><c><f>1+2</f><v>0.0</v></c><c><f>1-1</f><v>0</v></c></row></sheetData></w>`
	inUTF16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + row)
	require.NoError(t, err)
	for _, sheet := range []string{row, inUTF16} {
		var got collected
		_, err := ReadXLSX(archive(t, sheet), &got)
		require.NoError(t, err)
		assert.Equal(t, []Row{{Line: 1, Cells: []string{"2", "3", "J1", "007", Unsaved, "0"}}}, got.rows)
	}
}

func TestEveryMinuteOfADaySurvives(t *testing.T) {
	for minute := range 1440 {
		want := fmt.Sprintf("%02d:%02d:00", minute/60, minute%60)
		for _, digits := range []int{-1, 5} {
			stored := func(day float64) string { return strconv.FormatFloat(day+float64(minute)/1440, 'f', digits, 64) }
			require.Equal(t, want, builtIn(20).numberText(stored(0), false))
			require.Equal(t, "2026-03-02 "+want, builtIn(22).numberText(stored(46083), false))
		}
	}
}

func TestAWebPagesTablesAreSheets(t *testing.T) {
	const page = `<html><style>td{}</style><table><tr><th rowspan=2>id<th colspan=2>due<th>x &amp; y
		<tr style="display: none"><td>date<td><s>one<br>two</s></table>`
	require.True(t, IsHTML(page))
	var got collected
	require.NoError(t, ReadHTML(page, &got))
	assert.Equal(t, collected{
		sheets: []string{"table 1 false"}, merges: []Merged{{1, 2, 0}},
		rows: []Row{{Line: 1, Cells: []string{"id", "due", "", "x & y"}}, {Line: 2, Cells: []string{"", "date", "one two"}, Hidden: true, Struck: true}},
	}, got)
	assert.ErrorContains(t, ReadHTML(page[:len(page)-10], &collected{}), "ends before the table")
}

func TestACellOfAWebPageIsWhatABrowserShows(t *testing.T) {
	for cell, want := range map[string]string{
		`<a class="comment-indicator"></a><comment>call first</comment>J1`:     "J1",
		`J1<span class="msocomspan1"><a class="msocomanch">[1]</a></span>`:     "J1",
		`<span style="display:none"><span>0001</span>2</span>J<input hidden>1`: "J1",
		`<table><tr><td>call</td><td>first</td></tr></table>today`:             "call first today",
		`<table><tr><td>a<td>1<tr><td>b<td><table><tr><td>2</table></table>`:   "a 1 b 2",
	} {
		var got collected
		require.NoError(t, ReadHTML("<table><tr><td rowspan=2>"+cell+"<td>x<tr><td>y</table>", &got))
		assert.Equal(t, []Row{{Line: 1, Cells: []string{want, "x"}}, {Line: 2, Cells: []string{"", "y"}}}, got.rows[:2], cell)
		assert.Equal(t, []Merged{{1, 2, 0}}, got.merges, cell)
	}
}

func TestATableThatOnlyFramesAnotherHidesNothing(t *testing.T) {
	var got collected
	require.NoError(t, ReadHTML("<table><tr><td>Orders<tr><td><table>"+strings.Repeat("<tr><td>J1<td>EAST", 500)+"</table><tr><td>Page 1</table>", &got))
	assert.Equal(t, []string{"table 1 false", "table 2 false"}, got.sheets)
	require.Len(t, got.rows, 502)
	assert.Equal(t, []Row{{Line: 3, Cells: []string{"Page 1"}}, {Line: 4, Cells: []string{"J1", "EAST"}}}, got.rows[1:3])
}

// FuzzSheets holds that any sheet or page gives rows in order, or says where it is broken.
func FuzzSheets(f *testing.F) {
	f.Add(sheetXML)
	f.Add(`<table><tr><td rowspan=3 colspan=2>a<tr><td>b<table><tr><td>c</table></table>`)
	f.Add(`<table><tr><td><comment>a</comment><table><tr><td>b<td>c<tr><td rowspan=2>d<td>e</table><tr><td>f</table>`)
	f.Add(`<w><sheetData><row><c t="inlineStr"><v>2</v><is><t>2</t></is></c><c t="d"><f/><v>PT1H</v></c></row></sheetData></w>`)
	f.Fuzz(func(t *testing.T, text string) {
		var book, page collected
		_, bookErr := ReadXLSX(archive(t, text), &book)
		for got, err := range map[*collected]error{&book: bookErr, &page: ReadHTML(text, &page)} {
			if err != nil && !errors.Is(err, ErrTooLarge) {
				require.ErrorAs(t, err, new(*Broken))
			}
			require.True(t, slices.IsSortedFunc(got.rows, func(a, b Row) int { return a.Line - b.Line }))
		}
	})
}

// FuzzFormats holds that a format never changes a whole number's digits, unless it makes a date or a time of it.
func FuzzFormats(f *testing.F) {
	for _, code := range []string{`"J"00000`, `00\-##"/A"`, `#,##0.0 "km"`, `[$-804]m"月"`, `"`, `\`} {
		f.Add(code, uint32(42), "2026-03-02T16:59:59.9")
	}
	f.Fuzz(func(t *testing.T, code string, number uint32, date string) {
		s, digits := styleOf(code), fmt.Sprint(number)
		require.NotEmpty(t, s.isoText(date))
		if s.showsDate || s.showsTime {
			return
		}
		rest := s.numberText(digits, false)
		for _, digit := range digits {
			_, after, found := strings.Cut(rest, string(digit))
			require.True(t, found)
			rest = after
		}
	})
}

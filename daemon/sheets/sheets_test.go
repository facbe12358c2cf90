package sheets_test

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/gofont/goregular"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/daemon/sheets"
	"drayd/solver/model"
	"drayd/store"
)

var update = flag.Bool("update", false, "rewrite the golden files")

const markup = `<script>alert(1)</script> & (x\y) 易碎`

// smallPlan has one truck's sheet with a wait, a break, a late move and a note, and an unserved task.
func smallPlan(t *testing.T) *store.Version {
	p := porttest.MustOpen(t)
	p.WriteFile("roster.csv", "truck,driver\nT001,Day driver 白班司机\n")
	p.Configure("fleet.trucks = 1", "shifts.break.minutes = 30", "planning.deliver_late = true", `sheets.roster = "roster.csv"`, "planning.horizon_shifts = 2",
		`network.hours.C = "sun 08:00-09:00"`)
	p.Restart()
	p.MustImport("J1,A,B,1,2026-03-02 09:00,2026-03-02 10:10,CSQU3054383,"+markup, "J2,B,A,1,2026-03-02 15:00,2026-03-02 15:30", "J3,C,A,2,2026-03-02 09:00,2026-03-02 18:00")
	return p.MustPlan()
}

func write(t testing.TB, v *store.Version, options sheets.Options, format sheets.Format) (string, []string) {
	t.Helper()
	book, err := sheets.New(v, v.Start, options)
	require.NoError(t, err)
	var out bytes.Buffer
	warnings, err := book.Write(&out, format)
	require.NoError(t, err)
	return out.String(), warnings
}

// pdfPages reads a PDF back, with runs of white space made single.
func pdfPages(t *testing.T, pdf string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), porttest.NeedTool(t, "pdftotext"), "-raw", "-enc", "UTF-8", "-", "-")
	cmd.Stdin = strings.NewReader(pdf)
	text, err := cmd.Output()
	require.NoError(t, err)
	var pages []string
	for page := range strings.SplitSeq(strings.TrimSuffix(string(text), "\f"), "\f") {
		pages = append(pages, strings.Join(strings.Fields(page), " "))
	}
	return pages
}

func needChineseFont(t *testing.T) {
	if err := sheets.CheckFont("", "北"); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
}

func TestTextSheetsMatchTheGoldenFile(t *testing.T) {
	text, _ := write(t, smallPlan(t), sheets.Options{}, sheets.Text)
	const golden = "testdata/sheets.txt"
	if *update {
		require.NoError(t, os.WriteFile(golden, []byte(text), 0o644))
	}
	want, err := os.ReadFile(golden)
	require.NoError(t, err)
	assert.Equal(t, string(want), text)
}

func TestTheCoverNamesTheRiskiestMoves(t *testing.T) {
	p := porttest.MustOpen(t, "delays = {}")
	p.MustImport("tight,A,B,1,2026-03-02 09:00,2026-03-02 10:10", "easy,A,B,1,2026-03-02 09:00,2026-03-02 18:00")
	text, _ := write(t, p.MustPlan(), sheets.Options{}, sheets.Text)
	assert.Regexp(t, `Expected on time: +9\d\.\d%`, text)
	assert.Regexp(t, `Likeliest to be late\n.*\n(.*\n)?T00\d +tight +B +09:00 +10:10 +1\d%\n\n`, text)
}

func TestASheetSaysWhereItsDriverWaitsForTheHour(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.Config.Port.Terminal("B").VisitsPerHour = 1
	p.MustImport("out,A,B,1,2026-03-02 08:00,2026-03-02 09:20", "back,B,A,1,2026-03-02 08:00,2026-03-02 18:00")
	text, _ := write(t, p.MustPlan(), sheets.Options{}, sheets.Text)
	assert.Regexp(t, `09:20–10:00 +Wait 40 min\n +Wait for the hour: B has no visit for this truck before 10:00\n`, text)
	assert.Contains(t, text, "GATE HOUR B 10:00–11:00")
}

func TestEveryLegIsOnItsTrucksPageOfThePDF(t *testing.T) {
	v := porttest.MustOpenBusy(t, 40, 500).MustRun(planner.Request{})
	pdf, warnings := write(t, v, sheets.Options{}, sheets.PDF)
	require.Empty(t, warnings)
	pages, network := pdfPages(t, pdf), &v.Problem.Network
	clock := func(at model.Instant) string { return at.In(v.Problem.Calendar.Zone).Format("15:04") }
	tours := model.ByTruck(model.LegsIn(v.Plan.Legs, model.Period{End: v.PrintedUntil}))
	require.Greater(t, len(tours), 5)
	for truck, legs := range tours {
		var own []string
		for _, page := range pages {
			if strings.HasPrefix(page, "Truck "+string(truck)) {
				own = append(own, page)
			}
		}
		require.Len(t, own, 1, "truck %s", truck)
		for _, leg := range legs {
			want := fmt.Sprintf("%s–%s %s %s %s %s %s %.1f", clock(leg.Start), clock(leg.End), map[model.LegKind]string{model.Loaded: "LOADED", model.Empty: "Empty"}[leg.Kind],
				network.Terminal(leg.From).Name, leg.From, network.Terminal(leg.To).Name, leg.To, leg.Distance.Km())
			if leg.Kind == model.Loaded {
				want += " Task " + string(leg.Task)
			}
			assert.Contains(t, own[0], want)
		}
	}
}

func TestChineseAndMarkupPrintAsTheyAre(t *testing.T) {
	needChineseFont(t)
	v := smallPlan(t)
	pdf, warnings := write(t, v, sheets.Options{Chinese: true, Letter: true}, sheets.PDF)
	assert.Empty(t, warnings)
	assert.Contains(t, pdf, "/MediaBox [0 0 612.00 792.00]")
	sheet := pdfPages(t, pdf)[1]
	for _, want := range []string{"车辆 T001", "白班司机", "Alpha 北仑", "重载", "休息", "等待", "CSQU3054383", "最迟送达 10:10", "迟到 30分钟", markup} {
		assert.Contains(t, sheet, want)
	}
	again, _ := write(t, v, sheets.Options{Chinese: true, Letter: true}, sheets.PDF)
	assert.Equal(t, sha256.Sum256([]byte(pdf)), sha256.Sum256([]byte(again)), "a version always gives the same bytes")

	html, _ := write(t, v, sheets.Options{}, sheets.HTML)
	assert.Contains(t, html, "&lt;script&gt;alert(1)&lt;/script&gt; &amp; (x\\y) 易碎")
	assert.NotContains(t, html, "<script")
}

func TestEveryLabelHasItsChinese(t *testing.T) {
	text, _ := write(t, smallPlan(t), sheets.Options{Chinese: true}, sheets.Text)
	for _, data := range []string{markup, "Day driver", "Alpha", "Bravo", "Depot"} {
		text = strings.ReplaceAll(text, data, "")
	}
	assert.Empty(t, regexp.MustCompile(`[a-z]{2,}`).FindAllString(text, -1))
}

func TestAMissingGlyphIsNeverDroppedSilently(t *testing.T) {
	latinOnly := filepath.Join(t.TempDir(), "latin.ttf")
	require.NoError(t, os.WriteFile(latinOnly, goregular.TTF, 0o644))
	v := smallPlan(t)
	v.Problem.Network.Terminal("B").Code = "北B"
	rename := func(code *model.TerminalCode) {
		if *code == "B" {
			*code = "北B"
		}
	}
	for i := range v.Plan.Legs {
		rename(&v.Plan.Legs[i].From)
		rename(&v.Plan.Legs[i].To)
	}
	for i := range v.Problem.Tasks {
		rename(&v.Problem.Tasks[i].From)
		rename(&v.Problem.Tasks[i].To)
	}
	pdf, warnings := write(t, v, sheets.Options{Chinese: true, Font: latinOnly}, sheets.PDF)
	require.Len(t, warnings, 2)
	assert.Contains(t, warnings[1], "install fonts-wqy-microhei")
	sheet := pdfPages(t, pdf)[1]
	assert.Contains(t, sheet, "Alpha □□ A Bravo [5317]B")
	assert.Contains(t, sheet, "LOADED")

	require.NoError(t, os.WriteFile(latinOnly, []byte("ttcf and then no font at all"), 0o644))
	_, warnings = write(t, v, sheets.Options{Font: latinOnly}, sheets.PDF)
	assert.Contains(t, warnings[0], "is damaged")
}

func TestALongRouteContinuesWithItsHeader(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,0,0\nA,0,0\n")
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,1,5\n")
	p.Restart()
	p.MustImport("shuttle,D,A,30,2026-03-02 08:00,2026-03-02 20:00")
	v := p.MustPlan()

	text, _ := write(t, v, sheets.Options{}, sheets.Text)
	assert.Contains(t, text, "Truck T001 (continued)")
	pdf, _ := write(t, v, sheets.Options{}, sheets.PDF)
	pages := pdfPages(t, pdf)
	assert.Regexp(t, `^Truck T001 \(continued\) Day shift.*Take over.*# Time`, pages[2])
	assert.Equal(t, 30, strings.Count(strings.Join(pages, " "), "Task shuttle"))
}

func TestAPlanThatFailsVerifyIsNotPrinted(t *testing.T) {
	v := smallPlan(t)
	v.Plan.Legs[1].End--
	_, err := sheets.New(v, v.Start, sheets.Options{})
	assert.ErrorContains(t, err, "refuse to print")
}

func BenchmarkSheetsFor100Trucks(b *testing.B) {
	p := porttest.MustOpenBusy(b, 100, 0)
	p.MustImport("rush,NORTH,REEF,100,2026-03-02 08:00,2026-03-02 09:30,,易碎", "back,REEF,NORTH,300,2026-03-02 08:00,2026-03-02 20:00", "more,NORTH,EAST,200,2026-03-02 08:00,2026-03-02 20:00")
	v := p.MustRun(planner.Request{})
	require.Len(b, model.ByTruck(model.LegsIn(v.Plan.Legs, model.Period{End: v.PrintedUntil})), 100)
	for b.Loop() {
		for _, format := range sheets.Formats() {
			write(b, v, sheets.Options{}, format)
		}
	}
}

func TestTheVersionAndTasksCanBeReadBackFromText(t *testing.T) {
	v := smallPlan(t)
	for _, chinese := range []bool{false, true} {
		text, _ := write(t, v, sheets.Options{Chinese: chinese}, sheets.Text)
		version, tasks := sheets.Skim(text)
		assert.Equal(t, v.ID, version)
		assert.Equal(t, []model.TaskID{"J1", "J2"}, tasks)
	}
}

func TestASheetGivesTheAddressOfEachPlaceOnce(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("terminals.csv", "code,地址,load_min,unload_min\nD,,0,0\nA,\"1 Quay Road, Gate 3\",15,15\nB,,15,15\nC,9 Far Lane,15,15\n")
	p.Restart()
	p.MustImport("J1,A,B,2,2026-03-02 09:00,2026-03-02 18:00")
	text, _ := write(t, p.MustPlan(), sheets.Options{}, sheets.Text)
	assert.Equal(t, 1, strings.Count(text, "1 Quay Road, Gate 3"))
	assert.NotContains(t, text, "9 Far Lane")
}

func TestOnlyABusyTerminalOrOneWithAQuotaGetsAList(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("terminals.csv", "code,load_min,unload_min,visits_per_hour\nD,0,0,\nA,15,15,\nB,15,15,\nC,15,15,9\n")
	p.Restart()
	p.MustImport("J1,A,B,4,2026-03-02 09:00,2026-03-02 18:00", "J2,A,C,1,2026-03-02 09:00,2026-03-02 18:00")
	text, _ := write(t, p.MustPlan(), sheets.Options{}, sheets.Text)
	assert.Regexp(t, `(?s)Expected at A.*Hour +To load +To unload\n-+\n\d\d:00–\d\d:00 +T00\d.\d\d:\d\d`, text)
	assert.Contains(t, text, "Expected at C")
	assert.NotContains(t, text, "Expected at B")
}

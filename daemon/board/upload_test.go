package board_test

import (
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
)

// firmsExport has its own titles on line 3, its own name for a terminal, and dates that could be read either way.
func firmsExport(rows ...string) string {
	return "Auftragsliste\nNord GmbH\nAuftrag;Von;Nach;Stk;Ab;Bis;Kunde\n" + strings.Join(rows, "\n") + "\n"
}

func firmsRow(id, from string) string {
	return id + ";" + from + ";B;2;02/03/2026 09:00;03/03/2026 18:00;Acme"
}

var firmsChoices = url.Values{
	"header": {"3"}, "date_order": {"dmy"}, "terminal": {"A=Kai Eins"},
	"column": {"id=Auftrag", "from=Von", "to=Nach", "containers=Stk", "available=Ab", "deadline=Bis", "customer=Kunde"},
}.Encode()

func (c *client) upload(query, file string) board.Upload {
	c.t.Helper()
	return decoded[board.Upload](c.t, c.post("/api/files?"+query, file), http.StatusOK)
}

func (c *client) undoChange(id any) { c.mustPost("/api/undo", fmt.Sprintf(`{"id": %v}`, id)) }

func (c *client) layouts() []board.Layout {
	return decoded[[]board.Layout](c.t, get(c.handler, "/api/layouts", c.token), http.StatusOK)
}

func TestWhatIsPutRightHoldsForTheLayoutUntilItIsForgotten(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	c.upload(firmsChoices+"&dry_run=true", firmsExport(firmsRow("J1", "Kai Eins")))
	c.upload(firmsChoices+"&remember=false", firmsExport(firmsRow("J0", "Kai Eins")))
	assert.Empty(t, c.layouts())
	first := c.upload("name=monday.csv&"+firmsChoices, firmsExport(firmsRow("J1", "Kai Eins")))

	// The next has a line more above its header.
	tuesday := "Seite 1\n" + firmsExport(firmsRow("J2", "KAI EINS"))
	assert.Equal(t, "monday.csv", c.upload("dry_run=true", tuesday).Account.Remembered)
	assert.Contains(t, c.MustImportFile(tuesday).Account.Lines(false, 1)[0], `read as was chosen for "monday.csv"`)
	task := c.task("J2")
	assert.Equal(t, []any{"A", 2, "Acme", c.At("2026-03-02 09:00")}, []any{string(task.From), task.Containers, task.Details.Of("customer"), task.Available})
	assert.Regexp(t, `(?s)monday.csv.*day first.*Stk&#34; as Number of containers.*Kai Eins&#34; means A`, c.page("/upload"))

	forgetting := decoded[board.Changed](t, c.post("/api/layouts/"+c.layouts()[0].ID+"/forget", ""), http.StatusOK)
	assert.Equal(t, http.StatusUnprocessableEntity, c.post("/api/files", tuesday).Code)
	c.undoChange(forgetting.ID)
	assert.Equal(t, 1, c.upload("", tuesday).Unchanged)
	c.undoChange(first.ID)
	assert.Empty(t, c.layouts(), "an upload that is taken back takes its choices with it")
	assert.Equal(t, http.StatusNotFound, c.post("/api/layouts/none/forget", "").Code)
}

func TestAnOrderOfDatesThatAFileShowsIsRememberedWithItsChoices(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	c.upload(strings.Replace(firmsChoices, "date_order=dmy", "", 1), firmsExport("J1;A;B;2;02/03/2026 09:00;25/03/2026 18:00;Acme"))
	c.MustImportFile(firmsExport(firmsRow("J2", "A")))
	assert.Equal(t, c.At("2026-03-02 09:00"), c.task("J2").Available)
}

func TestAChoiceThatMeansNothingIsRefused(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	for _, query := range []string{"column=colour=Von", "terminal=Z=Kai", "outcome=lost=X", "date_order=myd", "header=-1", "remember=perhaps"} {
		assert.Equal(t, http.StatusBadRequest, c.post("/api/files?"+query, firmsExport()).Code, query)
	}
	assert.Contains(t, c.post("/api/files?header=90", firmsExport()).Body.String(), "no header on line 90")
	assert.Contains(t, c.post("/api/files?sheet=Two", firmsExport()).Body.String(), "no sheet")
}

func TestAGateLogIsMappedAndOtherHauliersRowsAreSetAside(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport("J1,A,B,1,2026-03-02 09:00,2026-03-02 18:00,CSQU3054383")
	p.MustPlan()
	p.SetTime("2026-03-02 18:00")
	c := newClient(t, p)
	const log = "Einheit,Vorgang,Wann\nCSQU3054383,WAAGE,2026-03-02 09:05\nMSKU9070323,RAUS,2026-03-02 09:10\nCSQU3054383,RAUS,2026-03-02 09:20\n"
	choices := url.Values{"kind": {"reports"}, "column": {"container=Einheit", "outcome=Vorgang", "time=Wann"}}.Encode()
	assert.Regexp(t, `(?s)Words for outcomes”.*data-word="WAAGE".*data-word="RAUS"`, c.mustPost("/upload?"+choices, log))
	taken := c.upload(choices+"&outcome=loaded=RAUS&outcome=skip=WAAGE", log)
	require.Len(t, taken.Skipped, 2)
	assert.Equal(t, []any{1, "MSKU9070323"}, []any{taken.Account.Read, taken.Skipped[1].Value})
	assert.Regexp(t, `(?s)1 report, 2 rows set aside.*another haulier`, c.page("/uploads/2"))

	next := importers.File{Name: "next.csv", Data: []byte("Wann,Einheit,Vorgang\n2026-03-02 09:20,CSQU3054383,raus\n")}
	said, err := c.ReportFile(t.Context(), next, false)
	require.NoError(t, err)
	assert.Len(t, said, 1)
	_, err = c.Import(t.Context(), []importers.File{next}, planner.ImportMode{})
	require.ErrorContains(t, err, "`drayd report next.csv`")

	assert.Equal(t, http.StatusUnprocessableEntity, c.post("/api/reports", `[{"container": "MSKU9070323", "outcome": "done"}]`).Code)
	assert.Equal(t, http.StatusUnprocessableEntity, c.post("/api/files", "container,outcome\n<b>CSQU3054383</b>,done\n").Code, "nor is a spoilt number")
	const slip = "id,outcome\nJ9,done\nJ1,done\nJ1,lost\n"
	assert.Equal(t, http.StatusUnprocessableEntity, c.post("/api/files", "id,outcome\nJ9,done\n").Code, "an unknown id is no other haulier's")
	good := c.upload("skip_bad=true", slip)
	assert.Equal(t, []int{1, 2}, []int{good.Account.Read, good.Account.Refused})
}

func TestTheGoodRowsAreTakenAndTheBadComeBackToBeMended(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	file := firmsExport(firmsRow("J1", "Kai Eins"), firmsRow("J2", "Nirgends"))
	assert.Equal(t, http.StatusUnprocessableEntity, c.post("/api/files?"+firmsChoices, file).Code)
	preview := c.mustPost("/upload?"+firmsChoices, file)
	assert.Regexp(t, `(?s)cannot be taken.*Download the 1 bad row.*Take only the 1 good row.*under “Names of terminals”`, preview)
	assert.NotContains(t, preview, "[import")
	before := c.mustPost("/upload/bad-rows?lang=zh&"+firmsChoices, file)
	assert.Equal(t, 1, c.upload("skip_bad=true&"+firmsChoices, file).Added)

	bad := c.page("/uploads/1/bad-rows?lang=zh")
	assert.Equal(t, before, bad)
	assert.Regexp(t, "^\ufeff问题,Auftrag,Von.*\n.*码头名称.*,J2,Nirgends,B.*\n$", bad)
	mended := c.upload("", strings.Replace(bad, "Nirgends", "Kai Eins", 1))
	assert.Equal(t, 1, mended.Added)
	assert.Empty(t, mended.Warnings)
}

func TestEveryRowOfALargeFileIsSeenBeforeAndAfter(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	var rows []string
	for i := range 2600 {
		rows = append(rows, firmsRow(fmt.Sprintf("J%04d", i), "A"))
	}
	file := firmsExport(rows...)
	added := func(first, second string) []int {
		return []int{strings.Count(first, ">added</td>"), strings.Count(second, ">added</td>")}
	}
	assert.Equal(t, []int{2500, 100}, added(c.mustPost("/upload?"+firmsChoices, file), c.mustPost("/upload?part=2&"+firmsChoices, file)))
	taken := c.upload(firmsChoices, file)
	assert.Equal(t, []int{2498, 102}, added(c.page("/uploads/1"), c.page("/uploads/1?part=2")))
	assert.Contains(t, c.page(fmt.Sprint("/changes/", taken.ID, "?part=2")), "J2599")

	c.upload("", firmsExport(strings.Replace(rows[7], "Acme", "Zenith", 1)))
	assert.Regexp(t, `J0007.*Acme.*Zenith`, c.page("/uploads/2"))
	c.upload("", firmsExport(rows[8]))
	assert.Contains(t, c.page("/uploads/3"), "It changed nothing")
	for _, page := range []string{"/uploads/4", "/uploads/x", "/changes/9999"} {
		assert.Equal(t, http.StatusNotFound, get(c.handler, page, c.token).Code, page)
	}
}

func TestChangesCanLeaveOutTaps(t *testing.T) {
	c := tightDay(t)
	_, err := c.By("phone").Send(t.Context(), planner.Report{Subjects: []string{"J1"}, Outcome: "arrived"}, planner.Terms{})
	require.NoError(t, err)
	assert.Contains(t, c.page("/changes"), "by phone")
	assert.NotContains(t, c.page("/changes?no_taps=true"), "by phone")
	c.mustPost("/api/tasks/J2/cancel", "")
	assert.Contains(t, c.page("/changes?lang=zh"), "令牌 orders")
	assert.Contains(t, c.page("/changes?no_taps=true"), "2 tasks added")
}

func TestAClerkPutsAnExportRightInABrowser(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t))
	site := serve(t, c.handler)
	desk := c.tabOf("clerk", site)
	choose := func(rows ...string) {
		c.WriteFile("export.csv", firmsExport(rows...))
		desk.do(chromedp.SetUploadFiles(chromedp.ID("file"), []string{filepath.Join(c.Folder, "export.csv")}))
	}
	desk.do(chromedp.Navigate(site + "/upload"))
	choose(firmsRow("J1", "Kai Eins"), firmsRow("J2", ""), firmsRow("J3", ""))
	desk.await("#verdict", "cannot be taken")
	for title, column := range map[string]string{"Auftrag": "id", "Von": "from", "Nach": "to", "Stk": "containers", "Ab": "available", "Bis": "deadline"} {
		desk.fill(fmt.Sprintf(`[data-title=%q]`, title), column)
	}
	desk.fill("#date-order", "dmy")
	desk.await("#preview", "Kai Eins × 1")
	desk.fill(`[data-word="Kai Eins"]`, "A")
	desk.await("#take-good", "1 good row")

	choose(firmsRow("J1", "Kai Eins"), firmsRow("J2", "C"), firmsRow("J3", ""))
	desk.await("#take-good", "2 good rows")
	desk.do(press("#take-good"))
	desk.await("#uploads", "Download the 1 bad row")
	desk.await("#layouts", `"Kai Eins" means A`)

	choose(firmsRow("J3", "Kai Eins"))
	desk.await("#remembered", "export.csv")
	desk.do(press("#take"))
	desk.await("#uploads", "1 task added")
	desk.do(press("#uploads tbody tr:first-child button"))
	desk.await("#confirm .preview", "export.csv")
	desk.do(press("#confirm .buttons button"))
	desk.await("#uploads .undone", "export.csv")
	_, err := c.Explain(t.Context(), "J3")
	require.Error(t, err)

	desk.do(press("#layouts button"))
	desk.await("#confirm .preview", "forgotten")
	desk.do(press("#confirm .buttons button"))
	desk.await("#layouts", "Nothing yet")
}

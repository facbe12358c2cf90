package board_test

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

var tags = regexp.MustCompile(`(<[^>]*>|\s)+`)

func (c *client) words(target string) string {
	return html.UnescapeString(tags.ReplaceAllString(c.page(target), " "))
}

func TestSearchAnswersInWords(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("roster.csv", "truck,driver\nT001,Early driver\n")
	p.Configure("fleet.trucks = 1", `sheets.roster = "roster.csv"`)
	p.Restart()
	p.MustImportFile("id,from,to,available,deadline,container,customer\nJ1,A,B,2026-03-02 09:00,2026-03-02 10:00,CSQU3054383,Paper mill\n")
	p.MustPlan()
	c := newClient(t, p)
	for _, query := range []string{"j1", "csqu305", "t001", "early", "paper+mill"} {
		assert.Contains(t, c.words("/?q="+query), "T001 (Early driver) loads at A 09:00, to be delivered at B 10:00", query)
	}
	p.SetTime("2026-03-02 11:00")
	assert.Contains(t, c.words("/?q=j1"), ", delivered at B about 10:00 · presumed done")
}

func TestAReportOfNothingPresumesNothing(t *testing.T) {
	p := porttest.MustOpen(t)
	c := newClient(t, p)
	assert.NotContains(t, c.words("/stats"), "presumed")
	p.MustImportFile("id,from,to,available,deadline\nJ1,A,B,2026-03-02 09:00,2026-03-02 10:00\n")
	p.MustPlan()
	p.SetTime("2026-03-02 11:00")
	assert.Contains(t, c.words("/stats"), "100.0% of all is only presumed")
}

func TestTroubleComesFirstAndFiltersFindItsTruck(t *testing.T) {
	c := tightDay(t)
	assert.Contains(t, c.page("/?show=trouble"), "No truck matches")
	c.runLate()
	assert.Regexp(t, `Will be late J2 · T001 .* after its deadline. Replan Drivers' phones .* Under way .* Free trucks 2 .* of all km are driven loaded`, c.words("/"))
	rows := func(query string) (trucks []string) {
		for _, match := range regexp.MustCompile(`class="truck"[^>]*>(\w+)`).FindAllStringSubmatch(c.page("/?"+query), -1) {
			trucks = append(trucks, match[1])
		}
		return trucks
	}
	assert.Equal(t, []string{"T001"}, rows("show=trouble"))
	assert.Equal(t, []string{"T002", "T003"}, rows("show=idle"))
	assert.Empty(t, rows("terminal=C"))
	assert.Contains(t, c.page("/"), `<rect class="printed"`, "actual against planned")
}

func TestMarkupInEveryTextFieldStaysText(t *testing.T) {
	const attack = `'><img src=x>`
	p := porttest.MustOpen(t)
	p.WriteFile("terminals.csv", "code,name,load_min,unload_min\nD,D,20,20\nA,"+attack+"1,20,20\nB,B,20,20\nC,C,20,20\n")
	p.WriteFile("trucks.csv", "truck\n"+attack+"\n")
	p.WriteFile("roster.csv", "truck,driver\n"+attack+","+attack+"\n")
	p.WriteFile("config.toml", fmt.Sprintln(`timezone = "Europe/Berlin"`, "\n", public, "\n", quickRun, "\nnetwork.depot = 'D'\nfleet.file = 'trucks.csv'\nsheets.roster = 'roster.csv'"))
	p.Restart()
	c := newClient(t, p)
	_, err := c.AddAccount(t.Context(), planner.User, "desk", planner.Dispatcher, password)
	require.NoError(t, err)
	file := fmt.Sprintf("id,from,to,available,deadline,container,note,customer,vessel,booking,release code,%[1]s\n"+
		"%[1]s,A,B,2026-03-02 09:00,2026-03-02 10:05,%[1]s,%[1]s,%[1]s,%[1]s,%[1]s,%[1]s,%[1]s\n%[1]s2,A,B,2026-03-02 09:00,2026-03-02 09:05\n", attack)
	text := url.QueryEscape(attack)
	seen := []string{c.mustPost("/upload?name="+text, file), c.mustPost("/upload", file+"J,"+attack+",B,"+attack+","+attack)}
	seen = append(seen, c.mustPost("/api/files?name="+text, file, header("Drayd-Page", "1")))
	seen = append(seen, c.page("/proposals/"+decoded[board.Proposal](t, c.post("/api/proposals", `{"seconds": 0.1}`), http.StatusOK).ID))
	p.MustPlan()
	p.SetTime("2026-03-02 09:30")
	c.mustPost("/api/trucks/"+url.PathEscape(attack)+"/delay", `{"minutes": 20}`)
	c.tap(c.link(attack), fmt.Sprintf(`{"event": "done", "task": "%s3"}`, attack))
	for _, target := range []string{"/", "/?q=" + text, "/?terminal=" + text, "/tasks", "/tasks?q=" + text + "&customer=" + text + "&vessel=" + text, "/changes", "/task?id=" + text, "/sign-in?next=" + text, c.link(attack), "/sheets?format=html&shift=2026-03-02T09:00"} {
		seen = append(seen, c.page(target))
	}
	p.SetTime("2026-03-02 12:00")
	for i, page := range append(seen, c.page("/stats")) {
		assert.NotContains(t, page, "<img src=x", i)
		assert.Contains(t, page, "&lt;img", i)
	}
}

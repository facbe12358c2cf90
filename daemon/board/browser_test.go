package board_test

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

func serve(t *testing.T, h http.Handler) string {
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	return server.URL
}

func (c *client) tabOf(name, site string) *tab {
	_, err := c.AddAccount(c.t.Context(), planner.User, name, planner.Dispatcher, password)
	require.NoError(c.t, err)
	b := newTab(c.t)
	b.do(chromedp.Navigate(site), chromedp.SendKeys(chromedp.ID("name"), name), chromedp.SendKeys(chromedp.ID("password"), password))
	b.follow("#sign-in")
	return b
}

func TestAViewerSearchesAndDownloadsInABrowser(t *testing.T) {
	site, b, downloads := serve(t, handlerFor(t, twoVersions(t))), newTab(t), t.TempDir()
	download := func(selector chromedp.CSS) string {
		completed := func(e browser.EventDownloadProgress) bool { return e.State == browser.DownloadProgressStateCompleted }
		event, err := chromedp.Run(b.ctx, chromedp.WaitEvent(browser.DownloadProgress, completed, chromedp.Click(selector)))
		require.NoError(t, err)
		content, err := os.ReadFile(filepath.Join(downloads, event.GUID))
		require.NoError(t, err)
		return string(content)
	}
	_, err := chromedp.Call(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllowAndName, DownloadPath: downloads, EventsEnabled: new(true),
	})
	require.NoError(t, err)
	b.do(chromedp.Navigate(site), chromedp.SendKeys(chromedp.ID("q"), "csqu305"))
	assert.Contains(t, b.text("#attention"), markup)
	assert.Equal(t, "Version 2", b.text("#version"))

	b.follow("#search")
	assert.Contains(t, b.text("#results"), "J1 · CSQU3054383")
	assert.Equal(t, 2, evaluate[int](b, `document.querySelectorAll("rect.found").length`))

	b.follow(`#versions a[href="/?version=1"]`)
	assert.Equal(t, "Version 1", b.text("#version"))
	plan := download("#plan-csv")
	assert.Equal(t, 2, strings.Count(plan, ",loaded,J1,"))
	assert.NotContains(t, plan, "J2")
	assert.True(t, strings.HasPrefix(download("a.pdf"), "%PDF"))
}

func TestAWholeDayInABrowser(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t, public, quickRun))
	site := serve(t, c.handler)
	desk := c.tabOf("desk", site)

	c.WriteFile("orders.csv", "id,from,to,available,Omega\nJ1,A,B,2026-03-02 09:00,2026-03-02 10:05\nJ2,B,A,2026-03-02 10:00,2026-03-02 11:50\n")
	desk.follow(`nav a[href="/upload"]`)
	desk.do(chromedp.SetUploadFiles(chromedp.ID("file"), []string{filepath.Join(c.Folder, "orders.csv")}))
	desk.await("#verdict", "cannot be taken")
	desk.fill(`select[data-title="Omega"]`, "deadline")
	desk.await("#verdict", "2 to add")
	desk.do(press("#take"))
	desk.await("#answer", "J2: added")

	desk.follow(`nav a[href="/"]`)
	desk.follow(`#first-steps [data-propose="next"]`)
	desk.follow("#accept")
	desk.await("#version", "Version 1")

	c.SetTime("2026-03-02 09:20")
	phone := c.handsetOn(c.link("J1"))
	phone.touch(step("loaded"), "#delay", `[data-minutes="90"]`)
	desk.await("#attention", "J2")
	desk.follow("#attention [data-propose]")
	assert.Contains(t, desk.text("#saved"), "J2")
	assert.Contains(t, desk.text("#reprint"), "T001")
	desk.follow("#accept")
	desk.await("#version", "Version 2")
	assert.NotContains(t, desk.text("#attention"), "J2")

	c.SetTime("2026-03-02 11:30")
	phone.touch(step("done"))
	phone.await("#changed", "Taken off: J2")

	desk.do(chromedp.Navigate(site+"/task?id=J2"), press(`[data-open="amend"]`))
	desk.fill(`#amend [name="note"]`, markup)
	desk.do(press("#amend .buttons button"))
	desk.await("#task", markup)

	c.SetTime("2026-03-02 19:00")
	desk.follow(`nav a[href="/stats"]`)
	assert.Equal(t, []string{"2", "50.0%"}, []string{desk.text("#containers"), desk.text("#confirmed")})
}

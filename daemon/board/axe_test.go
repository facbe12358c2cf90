package board_test

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/board"
	"drayd/daemon/internal/porttest"
)

const seriousFindings = `axe.run().then((found) => found.violations.filter((v) => ["serious", "critical"].includes(v.impact)).map((v) => v.id + ": " + v.nodes[0].html))`

func TestEveryPageIsAccessibleAndFitsAPhone(t *testing.T) {
	if os.Getenv("AXE_JS") == "" && os.Getenv("CI") == "" {
		t.Skip("AXE_JS does not name axe-core's axe.min.js")
	}
	axe, err := os.ReadFile(os.Getenv("AXE_JS"))
	require.NoError(t, err)
	c := tightDay(t)
	c.runLate()
	c.WriteFile("orders.csv", porttest.Header+"J3,A,B,1,2026-03-02 09:00,2026-03-03 10:05\n")
	proposal := decoded[board.Proposal](t, c.post("/api/proposals", `{"running": true, "seconds": 0.2}`), http.StatusOK)
	site := serve(t, c.handler)
	b := c.tabOf("desk", site)
	for language, width := range map[string]int64{"en": 1440, "zh": 360} {
		b.do(chromedp.EmulateViewport(width, 800))
		for _, page := range []string{"/?q=J&", "/tasks?", "/task?id=J1&", "/stats?", "/changes?", "/upload?", "/proposals/" + proposal.ID + "?", "/sign-in?", c.link("J1") + "?"} {
			b.do(chromedp.Navigate(site + page + "lang=" + language))
			switch page {
			case "/upload?":
				b.do(chromedp.SetUploadFiles(chromedp.ID("file"), []string{filepath.Join(c.Folder, "orders.csv")}))
				b.await("#rows", "J3")
			case "/task?id=J1&":
				b.do(press(`[data-open="amend"]`))
			}
			evaluate[bool](b, string(axe)+"; true")
			assert.Empty(t, evaluate[[]string](b, seriousFindings), page, language)
			assert.LessOrEqual(t, evaluate[int64](b, "document.documentElement.scrollWidth"), width, page, language)
		}
	}
}

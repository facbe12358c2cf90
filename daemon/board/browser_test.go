package board_test

import (
	"context"
	"fmt"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
)

func TestTheBoardInABrowser(t *testing.T) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(porttest.NeedTool(t, "chromium")),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	server, downloads := httptest.NewServer(handlerFor(twoVersions(t))), t.TempDir()
	defer server.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()

	var complaints sync.Map
	console := chromedp.Console(ctx)
	go func() {
		for message, err := range console {
			if err != nil {
				return
			}
			complaints.Store(fmt.Sprintf("%+v", message), true)
		}
	}()
	text := func(selector chromedp.CSS) string {
		found, err := chromedp.Run(ctx, chromedp.Text(selector))
		require.NoError(t, err)
		return found
	}
	follow := func(selector chromedp.CSS) {
		_, err := chromedp.RunResponse(ctx, chromedp.Click(selector))
		require.NoError(t, err)
	}
	download := func(selector chromedp.CSS) string {
		completed := func(e browser.EventDownloadProgress) bool { return e.State == browser.DownloadProgressStateCompleted }
		event, err := chromedp.Run(ctx, chromedp.WaitEvent(browser.DownloadProgress, completed, chromedp.Click(selector)))
		require.NoError(t, err)
		content, err := os.ReadFile(filepath.Join(downloads, event.GUID))
		require.NoError(t, err)
		return string(content)
	}

	_, err := chromedp.Call(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllowAndName, DownloadPath: downloads, EventsEnabled: new(true),
	})
	require.NoError(t, err)
	require.NoError(t, chromedp.Do(ctx, chromedp.Navigate(server.URL), chromedp.SendKeys(chromedp.ID("q"), "csqu305")))
	assert.Contains(t, text("#attention"), markup)
	assert.Equal(t, "Version 2", text("#version"))

	follow("#search")
	assert.Contains(t, text("#results"), "J1 · CSQU3054383")
	marked, err := chromedp.Run(ctx, chromedp.Evaluate[int](`document.querySelectorAll("rect.found").length`))
	require.NoError(t, err)
	assert.Equal(t, 2, marked)

	follow(`#versions a[href="/?version=1"]`)
	assert.Equal(t, "Version 1", text("#version"))
	plan := download("#plan-csv")
	assert.Equal(t, 2, strings.Count(plan, ",loaded,J1,"))
	assert.NotContains(t, plan, "J2")
	assert.True(t, strings.HasPrefix(download("a.pdf"), "%PDF"))

	complaints.Range(func(complaint, _ any) bool { return assert.Fail(t, "the browser complained", complaint) })
}

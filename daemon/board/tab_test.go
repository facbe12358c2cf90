package board_test

import (
	"context"
	"fmt"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
)

// tab is a browser of its own. Whatever it writes on its console fails the test, unless it is allowed to complain.
type tab struct {
	t           *testing.T
	ctx         context.Context
	mayComplain bool
}

func newTab(t *testing.T) *tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(porttest.NeedTool(t, "chromium")), chromedp.WindowSize(1440, 900),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, expire := context.WithTimeout(context.WithoutCancel(t.Context()), 5*time.Minute)
	ctx, kill := chromedp.NewExecAllocator(ctx, options...)
	ctx, shut := chromedp.NewContext(ctx)
	b, console := &tab{t: t, ctx: ctx}, chromedp.Console(ctx)
	var complaints []string
	var listening sync.WaitGroup
	listening.Go(func() {
		for message, err := range console {
			if err != nil {
				return
			}
			complaints = append(complaints, fmt.Sprintf("%+v", message))
		}
	})
	t.Cleanup(func() {
		shut()
		kill()
		expire()
		listening.Wait()
		if !b.mayComplain {
			assert.Empty(t, complaints)
		}
	})
	return b
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b *tab, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	require.NoError(b.t, err)
	return value
}

func (b *tab) text(selector string) string {
	b.t.Helper()
	return evaluate[string](b, fmt.Sprintf("document.querySelector(%q)?.innerText ?? ''", selector))
}

// await waits for the page to show something by itself.
func (b *tab) await(selector, want string) {
	b.t.Helper()
	script := fmt.Sprintf("document.querySelector(%q)?.innerText.includes(%q)", selector, want)
	_, err := chromedp.Run(b.ctx, chromedp.Poll[bool](script, chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(time.Minute)))
	if err != nil {
		require.Fail(b.t, "it never showed", "%q in %s: %v\n%s", want, selector, err, b.text("body"))
	}
}

// press finds and clicks in one step, since a page may redraw itself between the two.
func press(selector string) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Run(ctx, chromedp.Evaluate[bool](fmt.Sprintf("document.querySelector(%q).click(), true", selector)))
		return err
	})
}

func (b *tab) follow(selector string) {
	b.t.Helper()
	_, err := chromedp.RunResponse(b.ctx, press(selector))
	require.NoError(b.t, err)
}

func (b *tab) fill(selector, value string) {
	b.t.Helper()
	evaluate[bool](b, fmt.Sprintf(`{ const field = document.querySelector(%q); field.value = %q; field.dispatchEvent(new Event("change", {bubbles: true})) }`, selector, value))
}

// awaitPage is await across a change of page, which ends any script that is waiting.
func (b *tab) awaitPage(selector, want string) {
	b.t.Helper()
	script := fmt.Sprintf(`document.readyState === "complete" && !!document.querySelector(%q)?.innerText.includes(%q)`, selector, want)
	require.Eventually(b.t, func() bool {
		shown, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](script))
		return err == nil && shown
	}, time.Minute, 50*time.Millisecond, "%q in %s", want, selector)
}

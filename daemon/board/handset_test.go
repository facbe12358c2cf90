package board_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// signal is what becomes of a phone's requests.
type signal int32

const (
	goodSignal signal = iota
	noSignal
	answersLost
	hotspot
	jsonHotspot
	badGateway
)

// oldPhone takes away what iOS 15 or Chrome 90 lacks. Its clock is the machine's, and so months from the port's.
const oldPhone = `
for (const [owner, names] of [
  [window, "structuredClone HTMLDialogElement requestIdleCallback BroadcastChannel reportError CompressionStream scheduler navigation"],
  [Array.prototype, "at findLast findLastIndex toSorted toReversed toSpliced with"], [Array, "fromAsync"], [String.prototype, "at isWellFormed"],
  [Object, "hasOwn groupBy"], [Map, "groupBy"], [Set.prototype, "union intersection difference"], [Promise, "withResolvers try"],
  [AbortSignal, "timeout any abort"], [Crypto.prototype, "randomUUID"], [Navigator.prototype, "locks vibrate userActivation"], [URL, "canParse parse"],
  [HTMLFormElement.prototype, "requestSubmit"], [SubmitEvent.prototype, "submitter"], [HTMLElement.prototype, "inert showPopover"], [Element.prototype, "checkVisibility"],
  [Iterator.prototype, "map filter find some every toArray forEach"], [Response, "json"],
]) for (const name of names.split(" ")) delete owner[name];
{
  const [wall, running, added] = [Date.now, performance.now.bind(performance), (name) => Number(sessionStorage.getItem(name))];
  Date.now = () => wall() + added("passed") + added("clockSetBy");
  performance.now = () => running() + added("passed");
}`

// handset is an old phone, 360 px wide, with a network of its own.
type handset struct {
	*tab
	signal atomic.Int32
	site   string
}

func (c *client) newHandset() *handset {
	h := &handset{tab: newTab(c.t)}
	h.mayComplain = true
	h.site = serve(c.t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch signal(h.signal.Load()) {
		case goodSignal:
			c.handler.ServeHTTP(w, r)
		case answersLost:
			c.handler.ServeHTTP(httptest.NewRecorder(), r)
			panic(http.ErrAbortHandler)
		case noSignal:
			panic(http.ErrAbortHandler)
		case hotspot:
			_, _ = io.WriteString(w, "<html><body><main>Welcome to the port's Wi-Fi</main></body></html>")
		case jsonHotspot:
			_, _ = io.WriteString(w, `{"captive": true}`)
		case badGateway:
			http.Error(w, "Bad Gateway", http.StatusBadGateway)
		}
	}))
	h.do(chromedp.EmulateViewport(360, 680))
	h.runFirst(oldPhone + `; window.faults = []; for (const kind of ["error", "unhandledrejection"]) addEventListener(kind, (e) => faults.push(String(e.message ?? e.reason)))`)
	c.t.Cleanup(func() { require.Empty(c.t, evaluate[[]string](h.tab, "window.faults ?? []")) })
	return h
}

func (c *client) handsetOn(link string) *handset {
	h := c.newHandset()
	h.open(link)
	return h
}

func (h *handset) runFirst(script string) {
	_, err := chromedp.Call(h.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	require.NoError(h.t, err)
}

func (h *handset) open(link string) {
	h.do(chromedp.Navigate(h.site + link))
	h.idle()
}

func (h *handset) reload() {
	h.do(chromedp.Reload())
	h.idle()
}

// until asks afresh each time, since chromedp.Poll may hold on to the context of a page that has just been left.
func (h *handset) until(condition string) {
	h.t.Helper()
	require.EventuallyWithT(h.t, func(t *assert.CollectT) {
		holds, err := chromedp.Run(h.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		require.NoError(t, err)
		assert.True(t, holds)
	}, time.Minute, 10*time.Millisecond, condition)
}

func (h *handset) idle() { h.until("!contact.busy") }

// have changes the signal, and lets the page try it.
func (h *handset) have(s signal) {
	h.idle()
	h.signal.Store(int32(s))
	evaluate[bool](h.tab, `dispatchEvent(new Event("online"))`)
	h.idle()
}

func (h *handset) refresh() { h.have(signal(h.signal.Load())) }

// touch presses each button in turn, as a driver does who has looked first.
func (h *handset) touch(selectors ...string) {
	h.t.Helper()
	for _, selector := range selectors {
		evaluate[bool](h.tab, fmt.Sprintf(`document.body.removeAttribute("data-settling"), document.querySelector(%q).click(), true`, selector))
		h.idle()
	}
}

func (h *handset) typeIn(name, value string) {
	evaluate[bool](h.tab, fmt.Sprintf(`{ const field = document.querySelector('#dialog [name=%q]'); field.value = %q; field.dispatchEvent(new Event("input", {bubbles: true})) }`, name, value))
}

func (h *handset) addTo(clock string, by time.Duration) {
	evaluate[bool](h.tab, fmt.Sprintf(`sessionStorage.setItem(%q, Number(sessionStorage.getItem(%[1]q)) + %d), true`, clock, by.Milliseconds()))
}

// pass lets time go by for the port and the phones.
func (c *client) pass(by time.Duration, handsets ...*handset) {
	for _, h := range handsets {
		h.idle()
		h.addTo("passed", by)
	}
	c.Advance(by)
}

func step(event string) string { return fmt.Sprintf(`#now .load:not(.over) [data-event=%q]`, event) }

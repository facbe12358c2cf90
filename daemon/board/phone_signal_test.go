package board_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/store"
)

func TestNothingThatAnswersInDraydsPlaceWipesTheSheetOrATap(t *testing.T) {
	c := tightDay(t)
	h := c.handsetOn(c.link("J1"))
	h.until("opensOffline")
	h.have(noSignal)
	h.touch(step("arrived"))
	for _, s := range []signal{noSignal, hotspot, jsonHotspot, badGateway, answersLost} {
		h.have(s)
		h.reload()
		assert.Contains(t, h.text(step("arrived")), "09:10 · not sent yet", s)
		assert.Equal(t, "No signal. The sheet is as it was at 09:10. Taps kept to send later: 1.", h.text("#signal"), s)
	}
	c.pass(20*time.Minute, h)
	h.have(goodSignal)
	assert.Equal(t, "Sent.", h.text("#signal"))
	log, err := c.Log(t.Context(), "J1", 10)
	require.NoError(t, err)
	require.Len(t, log, 2, "its import, and the tap")
	assert.Equal(t, "driver of T001", log[1].Actor)
}

func TestWithNoServiceWorkerTheLinkOpensAgainOnTheNewestSheet(t *testing.T) {
	c := longDay(t)
	h, link := c.newHandset(), c.link("J1")
	h.runFirst(`delete Navigator.prototype.serviceWorker; delete window.caches`)
	h.open(link)
	c.pin("J2", "T002")
	c.replanRunning()
	h.refresh()
	h.do(chromedp.Navigate(h.site + "/healthz"))
	h.signal.Store(int32(noSignal))
	h.open(link)
	assert.Contains(t, h.text("#changed"), "Taken off: J2")
	assert.Contains(t, h.text("#signal"), "No signal")
}

func TestATapKeepsItsTrueTimeWhateverThePhonesClockDoes(t *testing.T) {
	c := longDay(t)
	h := c.handsetOn(c.link("J1"))
	h.until("opensOffline")
	for _, day := range []struct {
		event         string
		before, after time.Duration
		reloads       bool
	}{{"arrived", 0, time.Hour, false}, {"loaded", -3 * time.Hour, 3 * time.Hour, false}, {"at_destination", 0, -time.Hour, true}, {"done", 5 * time.Hour, 0, true}} {
		h.have(noSignal)
		h.addTo("clockSetBy", day.before)
		h.touch(step(day.event))
		c.pass(15*time.Minute, h)
		h.addTo("clockSetBy", day.after)
		if day.reloads {
			h.reload()
		}
		h.have(goodSignal)
	}
	m := c.task("J1").Moves[0]
	for i, at := range []int{int(m.ActualStart), int(m.Loaded), int(m.AtDestination), int(m.ActualEnd)} {
		assert.InDelta(t, int(c.At("2026-03-02 09:10"))+15*i, at, 1, i)
	}
}

func TestTapsOfTheShiftAreTakenADayLaterAndThoseRefusedStayMarked(t *testing.T) {
	c := longDay(t)
	h, link := c.handsetOn(c.link("J1")), c.link("J1")
	h.until("opensOffline")
	h.have(noSignal)
	c.pin("J2", "T002")
	c.replanRunning()
	h.touch(step("loaded"))
	c.pass(3*time.Hour, h)
	h.touch(`[data-task="J2"] [data-event="arrived"]`, "#dialog .send")
	c.pass(12*time.Hour, h)
	h.touch(`[data-task="J3"] [data-event="done"]`, "#dialog .send")
	c.pass(12*time.Hour, h)
	h.signal.Store(int32(goodSignal))
	h.reload()

	assert.Equal(t, c.At("2026-03-02 09:10"), c.task("J1").Moves[0].Loaded)
	assert.Equal(t, store.Unreported, c.task("J3").Moves[0].Outcome)
	assert.Regexp(t, `(?s)12:10 Arrived to load · J2: not taken.*does not fit.*00:10 Delivered · J3: not taken.*over for too long`, h.text("#refused"))
	assert.Regexp(t, `(?s)tapped done \(J3.1\).*tapped arrived \(J2.1\)`, c.attention(planner.ImportWarning))
	assert.Contains(t, h.text("main"), "shift is over")
	assert.NotContains(t, h.text("body"), "J1")
	h.until(fmt.Sprintf("localStorage.getItem(%q) === null", "sheet "+link))
	assert.False(t, evaluate[bool](h.tab, fmt.Sprintf("caches.match(%q, {ignoreVary: true}).then(Boolean)", link)))
}

func TestTheNextSheetsPageSendsWhatAnOlderPageHasKept(t *testing.T) {
	c := evening(t)
	h := c.handsetOn(c.link("NIGHT"))
	evaluate[bool](h.tab, fmt.Sprintf(`localStorage.setItem(%q, JSON.stringify([{key: "k", at: Date.now() - 300_000, tap: {event: "loaded", task: "DAY"}}])), true`, c.link("DAY")))
	h.reload()
	assert.InDelta(t, int(c.At("2026-03-02 19:05")), int(c.task("DAY").Moves[0].Loaded), 1)
}

func TestThePageTellsARefusalFromNoSignal(t *testing.T) {
	c := tightDay(t)
	h := c.handsetOn(c.link("J1"))
	c.Configure(quickRun)
	c.Restart()
	h.touch(step("arrived"))
	assert.Contains(t, h.text("#signal"), "refuses this link")
	assert.Contains(t, h.text("#refused"), "the dispatcher does not know")

	c.Configure(public, quickRun)
	c.Restart()
	h.refresh()
	assert.Empty(t, h.text("#refused"))
	assert.NotZero(t, c.task("J1").Moves[0].ActualStart)
}

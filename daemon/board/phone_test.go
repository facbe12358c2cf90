package board_test

import (
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/internal/boxes"
	"drayd/solver/model"
	"drayd/store"
)

// longDay has T001 take J1, J2 and J3 three hours apart, from 09:00. It is 09:10.
func longDay(t *testing.T) *client {
	p := porttest.MustOpen(t, public, quickRun, "planning.deliver_late = true")
	p.MustImport("J1,A,B,1,2026-03-02 09:00,2026-03-02 10:30", "J2,B,C,1,2026-03-02 12:00,2026-03-02 14:00", "J3,C,A,1,2026-03-02 15:00,2026-03-02 17:00")
	c := newClient(t, p)
	for _, task := range []string{"J1", "J2", "J3"} {
		c.pin(task, "T001")
	}
	p.MustPlan()
	p.SetTime("2026-03-02 09:10")
	return c
}

func (c *client) pin(subject string, truck model.TruckID) {
	_, err := c.Pin(c.t.Context(), subject, model.Pin{Truck: truck})
	require.NoError(c.t, err)
}

func TestADoubleTapIsOneTapAndCanBeUndoneWithNoSignal(t *testing.T) {
	c := tightDay(t)
	c.SetTime("2026-03-02 10:00")
	h := c.handsetOn(c.link("J1"))
	h.touch(`[data-task="J1"] [data-event="loaded"]`)
	evaluate[bool](h.tab, `document.body.removeAttribute("data-settling"); for (const _ of [1, 2]) document.querySelector('#now [data-event="done"]').click(); true`)
	h.await("#signal", "Sent.")
	h.idle()
	assert.Equal(t, []store.Outcome{store.Done, store.Unreported}, []store.Outcome{c.task("J1").Moves[0].Outcome, c.task("J2").Moves[0].Outcome})
	assert.Contains(t, h.text("#now summary"), "J2")

	h.have(noSignal)
	assert.Contains(t, h.text("#undo"), "Delivered · J1")
	h.touch("#undo")
	assert.Contains(t, h.text("#now summary"), "J1")
	assert.Contains(t, h.text("#undo"), "Loaded · J1")
	h.have(goodSignal)
	assert.Equal(t, store.Unreported, c.task("J1").Moves[0].Outcome)
	assert.NotZero(t, c.task("J1").Moves[0].Loaded)
}

func TestThePageOpensOnThisHoursMoveAndAsksBeforeATapThatIsFarOff(t *testing.T) {
	c := longDay(t)
	c.SetTime("2026-03-02 12:20")
	h := c.handsetOn(c.link("J1"))
	assert.Contains(t, h.text("#now summary"), "J2")

	h.touch(`[data-task="J1"] [data-event="arrived"]`)
	assert.Contains(t, h.text("#dialog"), "3 h 20 min later than expected")
	h.touch(`#dialog [data-do="close"]`, `[data-task="J3"] [data-event="loaded"]`)
	assert.Contains(t, h.text("#dialog"), "This skips J2")
	h.touch(`#dialog [data-do="close"]`, step("loaded"))
	assert.Zero(t, c.task("J1").Moves[0].ActualStart+c.task("J3").Moves[0].Loaded)
	assert.Equal(t, c.At("2026-03-02 12:20"), c.task("J2").Moves[0].Loaded)

	c.pass(5*time.Hour, h)
	h.refresh()
	assert.Contains(t, h.text("#now summary"), "J2", "what is aboard stays")
	h.touch(step("done"), "#dialog .send")
	assert.Equal(t, store.Done, c.task("J2").Moves[0].Outcome)
}

func TestChangesStayOnTopUntilTheDriverHasSeenThemAll(t *testing.T) {
	c := longDay(t)
	h := c.handsetOn(c.link("J1"))
	for _, task := range []string{"J2", "J3"} {
		c.pin(task, "T002")
		c.replanRunning()
		h.refresh()
	}
	h.reload()
	assert.Regexp(t, `(?s)Taken off: J2.*Taken off: J3`, h.text("#changed"))
	assert.Contains(t, c.toCall(), model.TruckID("T001"))
	assert.Regexp(t, `not seen 09:10`, c.words("/"))

	h.have(noSignal)
	h.touch(`[data-do="acknowledge"]`)
	assert.True(t, evaluate[bool](h.tab, `document.querySelector("#changed").hidden`))
	c.pin("J3", "T001")
	c.replanRunning()
	h.have(goodSignal)
	assert.Contains(t, h.text("#changed"), "New: J3")
	assert.NotContains(t, h.text("#changed"), "J2")
	assert.Contains(t, c.toCall(), model.TruckID("T001"), "the driver has seen only the earlier ones")
	h.touch(`[data-do="acknowledge"]`)
	assert.NotContains(t, c.toCall(), model.TruckID("T001"))

	c.mustPost("/api/tasks/J3/amend", `{"note": "PIN 4471"}`)
	h.refresh()
	assert.Contains(t, h.text("#changed"), "The details of J3 have changed")
}

func TestAContainerThatWasLoadedWithNoSignalStaysOnThePageAfterAReplanTookItOff(t *testing.T) {
	c := longDay(t)
	c.SetTime("2026-03-02 11:00")
	h := c.handsetOn(c.link("J1"))
	h.have(noSignal)
	c.pin("J2", "T002")
	c.replanRunning()
	c.pass(80*time.Minute, h)
	h.touch(`[data-task="J2"] [data-event="loaded"]`)
	h.have(goodSignal)
	assert.Regexp(t, `(?s)J2.*not on your sheet any more`, h.text("#now"))
	assert.Zero(t, c.task("J3").Moves[0].Loaded)
	c.pass(time.Hour, h)
	h.touch(step("done"))
	assert.Equal(t, planner.StateDone, c.task("J2").State)
	assert.Equal(t, model.TruckID("T001"), c.task("J2").Boxes[0].Truck)
	assert.Regexp(t, `outside,J2,.*2026-03-02T12:20`, c.page("/history.csv"))
}

func TestANumberIsCheckedAsItIsTyped(t *testing.T) {
	c := tightDay(t)
	h := c.handsetOn(c.link("J1"))
	h.touch(`#now [data-do="number"]`)
	for typed, verdict := range map[string]string{"CSQU30": "seven digits", "CSQU3054384": "does not fit", "ＭＳＫＵ9070323": "is right"} {
		h.typeIn("number", typed)
		assert.Contains(t, h.text(".verdict"), verdict, typed)
	}
	for letter := 'A'; letter <= 'Z'; letter++ {
		number := string(letter) + "BCU123456"
		h.typeIn("number", number+string(rune(boxes.CheckDigit(number))))
		assert.Contains(t, h.text(".verdict"), "is right", number)
	}
	h.typeIn("number", "csqu 305438 3")
	h.touch("#dialog .send")
	assert.Equal(t, "CSQU3054383", c.task("J1").Moves[0].Number)
	assert.Equal(t, c.At("2026-03-02 09:10"), c.task("J1").Moves[0].Loaded)
}

func TestAFailureAsksWhyAndWhereAndADelayOfAnyLengthShows(t *testing.T) {
	c := longDay(t)
	h := c.handsetOn(c.link("J1"))
	h.touch(step("loaded"), "#delay")
	h.typeIn("hours", "13")
	h.touch("#dialog .send")
	assert.Contains(t, h.text(".verdict"), "up to 12 hours")
	h.typeIn("hours", "2")
	h.typeIn("minutes", "25")
	h.touch("#dialog .send", "#dialog .send")
	assert.Equal(t, "12:25", c.deliveryOf("J1"))
	assert.Equal(t, "At 09:10 you reported 2 h 25 min behind the sheet.", h.text("#delayed"))

	h.touch(`#now [data-do="failure"]`, `#dialog [value="turned_away"]`, "#dialog .send")
	assert.Contains(t, h.text(".verdict"), "where the container is")
	h.touch(`#dialog [value="elsewhere"]`)
	h.typeIn("left_at", "C")
	h.typeIn("remark", markup)
	h.touch("#dialog .send")
	assert.Contains(t, c.attention(planner.NotMade), "turned away, or gate closed ("+markup+"); the container is at C")
}

func TestBothDriversSeeTheHandoverAsNowExpected(t *testing.T) {
	c := evening(t)
	c.delay("DAY", 45)
	c.delay("NIGHT", 60)
	h := c.handsetOn(c.link("DAY"))
	assert.Regexp(t, `(?s)19:55 B.*now expected .*20:40.*Night Driver is expected to take it over at .*21:00`, h.text("#handover"))
	h.open(c.link("NIGHT"))
	assert.Regexp(t, `(?s)20:00 B.*now expected 21:00.*Day Driver is expected there with the truck at 20:40`, h.text("#now #takeover"))
}

// fullSheet has all that a sheet can say, in Chinese wherever the words are the port's own.
func fullSheet(t *testing.T, loads int) *client {
	p := porttest.MustOpen(t)
	p.WriteFile("terminals.csv", "code,name,address,load_min,unload_min,visits_per_hour\nD,车场,,0,0,\nA,甲码头,港区路 1 号,2,2,90\nB,乙码头,港区路 2 号,2,2,\n")
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,3,5\nD,B,3,5\nA,B,3,5\n")
	p.WriteFile("trucks.csv", "id,can\nT001,ADR\n")
	p.Configure(public, `fleet.file = "trucks.csv"`, "fleet.trucks = 0", "fleet.pair_20ft = true", "shifts.break.minutes = 30")
	p.Restart()
	p.MustImportFile(porttest.CSV(t, [][]string{
		{"id", "from", "to", "containers", "available", "deadline", "size", "requires", "customer", "note"},
		{"1", "A", "B", "2", "2026-03-02 09:00", "2026-03-02 09:30", "20", "ADR", "客户", "提箱码 4471"},
		{"2", "B", "A", strconv.Itoa(loads - 2), "2026-03-02 10:00", "2026-03-02 19:30", "40", "", "客户", strings.Repeat("注意", 20)},
	}))
	p.MustPlan()
	p.SetTime("2026-03-02 08:50")
	return newClient(t, p)
}

func TestThePageSaysWhatThePaperSaysWhollyInEitherLanguage(t *testing.T) {
	c := fullSheet(t, 3)
	h := c.handsetOn(c.link("1"))
	for _, fact := range []string{"1.1", "1.2", "甲码头", "港区路 1 号", "20 ft", "needs adr", "GATE HOUR A 09:00–10:00", "2 containers", "客户", "提箱码 4471", "deliver by 09:30", "3.0 km"} {
		assert.Contains(t, h.text("#now"), fact)
	}
	assert.Equal(t, "geo:0,0?q=%E6%B8%AF%E5%8C%BA%E8%B7%AF%201%20%E5%8F%B7", evaluate[string](h.tab, `document.querySelector("#now .origin a").href`))
	h.touch(step("arrived"), "#delay", `[data-minutes="30"]`)
	c.mustPost("/api/trucks/T001/out", `{}`)
	h.refresh()
	assert.Contains(t, h.text("#stop"), "out of service from 08:50")

	c.replanRunning()
	h.touch(`[data-do="language"]`)
	h.have(noSignal)
	all := evaluate[string](h.tab, `[document.title, document.body.textContent, ...Object.values(document.querySelector("#words").dataset), ...[...document.querySelectorAll("template")].map((t) => t.content.textContent)].join(" ")`)
	assert.Contains(t, all, "没有信号")
	assert.Empty(t, regexp.MustCompile(`[A-Za-z][a-z]{2,}`).FindAllString(regexp.MustCompile(`English|drayd|adr|\$[a-z]+`).ReplaceAllString(all, ""), -1))
}

func TestTheFirstLoadIsUnder100KBEvenUncompressed(t *testing.T) {
	c := fullSheet(t, 25)
	page := get(c.handler, c.link("1")).Body.String()
	require.Equal(t, 25, strings.Count(page, `class="load"`))
	size := len(page)
	for _, file := range append(regexp.MustCompile(`/public/[^"]+`).FindAllString(page, -1), "/public/offline.js") {
		answer := get(c.handler, file)
		require.Equal(t, http.StatusOK, answer.Code)
		size += answer.Body.Len()
	}
	assert.Less(t, size, 100_000)
}

package board_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/porttest"
	"drayd/solver/model"
)

func TestANewCustomersRoundTripGoesFromTheBoardToThePhoneAndTheReport(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t, public, quickRun))
	c.MustImport("J0,A,B,1,2026-03-03 09:00,2026-03-03 18:00")
	c.MustPlan()
	desk := c.tabOf("desk", serve(t, c.handler))
	send := func(dialog string, fields ...string) {
		desk.do(press(`[data-open="` + dialog + `"]`))
		for i := 0; i < len(fields); i += 2 {
			desk.fill("#"+dialog+` [name="`+fields[i]+`"]`, fields[i+1])
		}
		desk.do(press("#" + dialog + " [data-save]"))
	}
	send("place", "terminal", "ACME", "name", "Acme Foods", "address", "4 Mill Lane", "contact", "Goods in, +31 (0)10 555 0142", "near", "C", "unload_min", "60")
	desk.await(`#add [name="via"]`, "Acme Foods")
	send("add", "id", "R1", "from", "A", "via", "ACME", "to", "A", "via_from", "2026-03-02T10:00", "via_by", "2026-03-02T10:30", "arrive_by", "2026-03-02T15:00", "customer", "Acme")
	desk.await("body", "R1: added")
	c.MustPlan()

	c.SetTime("2026-03-02 09:20")
	h := c.handsetOn(c.link("R1"))
	h.touch(step("loaded"))
	for _, fact := range []string{"10:00 Acme Foods", "APPOINTMENT 10:00–10:30", "4 Mill Lane", "Goods in", "ARRIVE to unload by 15:00"} {
		assert.Contains(t, h.text("#now"), fact)
	}
	assert.Equal(t, "tel:+31105550142", evaluate[string](h.tab, `document.querySelector('#now .via a[href^="tel"]').href`))
	for _, event := range []string{"at_stop", "left", "at_destination", "done"} {
		assert.Equal(t, event, evaluate[string](h.tab, `document.querySelector("#now button.next").dataset.event`))
		c.pass(map[string]time.Duration{"at_stop": 40, "left": 85, "at_destination": 40, "done": 20}[event]*time.Minute, h)
		h.touch(step(event))
		h.idle()
	}
	h.have(goodSignal)
	move := c.task("R1").Moves[0]
	assert.Equal(t, []model.Instant{0, c.At("2026-03-02 10:00"), c.At("2026-03-02 11:25"), c.At("2026-03-02 12:05")}, []model.Instant{move.ActualStart, move.AtStop, move.LeftStop, move.AtDestination})
	assert.Regexp(t, `(?s)<td>Acme</td>.*1 h 25.*25 min`, c.page("/stats"))
}

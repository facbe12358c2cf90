package board_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/solver/model"
	"drayd/store"
)

var phoneDays = flag.Int("phone-days", 1, "how many random days two drivers and a dispatcher work")

// thumbed is a tap as the test saw it made.
type thumbed struct {
	Key   store.TapID
	Task  model.TaskID
	Box   store.Box
	Event string
	at    model.Instant
}

// tapSome presses a step of the current load, or now and then of any, and says yes if the page asks. It returns nothing if none is left.
const tapSome = `((anyLoad, choice) => {
  const click = (button) => (document.body.removeAttribute("data-settling"), button?.click());
  const free = [...document.querySelectorAll((anyLoad ? "" : "#now ") + ".load:not(.over) [data-event]:not(.made, :disabled)")];
  const button = free[Math.floor(choice * free.length)];
  if (!button) return {};
  const { task, box } = button.closest(".load").dataset;
  click(button);
  click(document.querySelector("#dialog .send"));
  return { Key: JSON.parse(localStorage.getItem("taps")).pop().key, Task: task, Box: Number(box), Event: button.dataset.event };
})(%t, %f)`

const undoLast = `(() => {
  const button = document.querySelector("#undo:not([hidden])");
  const key = button?.dataset.key ?? "";
  document.body.removeAttribute("data-settling");
  button?.click();
  return key;
})()`

func TestTheHistoryHoldsJustTheTapsThatWereNotUndone(t *testing.T) {
	for seed := range *phoneDays {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { workADay(t, rand.New(rand.NewPCG(uint64(seed), 0))) })
	}
}

func workADay(t *testing.T, random *rand.Rand) {
	p := porttest.MustOpen(t, public, "fleet.trucks = 2", "planning.deliver_late = true")
	p.MustImport("J1,A,B,4,2026-03-02 08:30,2026-03-02 13:00", "J2,B,C,3,2026-03-02 09:00,2026-03-02 17:00", "J3,C,A,3,2026-03-02 10:00,2026-03-02 19:00")
	p.MustPlan()
	p.SetTime("2026-03-02 08:30")
	c := newClient(t, p)
	sheets := []model.SheetID{{Shift: p.At("2026-03-02 08:00"), Truck: "T001"}, {Shift: p.At("2026-03-02 08:00"), Truck: "T002"}}
	phones := []*handset{c.handsetOn(c.linkOf(sheets[0])), c.handsetOn(c.linkOf(sheets[1]))}
	for _, h := range phones {
		h.until("opensOffline")
	}
	var standing []thumbed
	for range 70 {
		c.pass(time.Duration(2+random.IntN(12))*time.Minute, phones...)
		switch h, draw := phones[random.IntN(2)], random.IntN(20); {
		case draw < 9:
			tap := evaluate[thumbed](h.tab, fmt.Sprintf(tapSome, draw == 0, random.Float64()*random.Float64()))
			tap.at = c.Now()
			if tap.Key != "" {
				standing = append(standing, tap)
			}
		case draw < 12:
			key := evaluate[store.TapID](h.tab, undoLast)
			standing = slices.DeleteFunc(standing, func(tap thumbed) bool { return tap.Key == key })
		case draw < 16:
			h.have([]signal{goodSignal, goodSignal, noSignal, answersLost, hotspot}[random.IntN(5)])
		case draw < 18:
			h.reload()
		default:
			// One that has gone cannot be pinned.
			_, _ = c.Pin(t.Context(), fmt.Sprintf("J%d.%d", 1+random.IntN(3), 1+random.IntN(3)), model.Pin{Truck: sheets[random.IntN(2)].Truck})
			c.replanRunning()
		}
	}
	for _, h := range phones {
		h.have(goodSignal)
		refused := evaluate[[]store.TapID](h.tab, `[...document.querySelectorAll("#refused button")].map((button) => button.dataset.key)`)
		standing = slices.DeleteFunc(standing, func(tap thumbed) bool {
			if !slices.Contains(refused, tap.Key) {
				return false
			}
			assert.Equal(t, "arrived", tap.Event, "only coming for a container that is off the sheet may be refused")
			assert.Regexp(t, fmt.Sprintf(`tapped arrived \(%s\)`, tap.Box.Of(tap.Task)), c.page("/api/log?last=0"))
			return true
		})
	}
	c.assertHistoryHolds(standing)
}

func (c *client) assertHistoryHolds(taps []thumbed) {
	var facts []store.Fact
	require.NoError(c.t, c.Store.Read(c.t.Context(), func(tx *store.Tx) (err error) {
		facts, err = tx.FactsOfTasks([]model.TaskID{"J1", "J2", "J3"})
		return err
	}))
	require.NotEmpty(c.t, taps)
	kinds := map[string]store.FactKind{"arrived": store.FactArrived, "loaded": store.FactLoaded, "at_destination": store.FactArrived, "done": store.FactDone}
	var want, got []string
	for _, tap := range taps {
		want = append(want, fmt.Sprint(tap.Key, " ", tap.Box.Of(tap.Task), " ", kinds[tap.Event]))
	}
	for _, fact := range facts {
		got = append(got, fmt.Sprint(fact.Tap, " ", fact.Box.Of(fact.Task), " ", fact.Kind))
		if i := slices.IndexFunc(taps, func(tap thumbed) bool { return tap.Key == fact.Tap }); i >= 0 {
			assert.InDelta(c.t, int(taps[i].at), int(fact.Happened), 1, fact.Tap)
		}
		// Two drivers cannot both have one container, so drayd gives one of them its like.
		isShared := slices.ContainsFunc(facts, func(f store.Fact) bool { return f.Task == fact.Task && f.Box == fact.Box && f.Truck != fact.Truck })
		for _, m := range c.task(string(fact.Task)).Moves {
			assert.False(c.t, m.ID == fact.Leg && m.Box != fact.Box && !isShared, "%s was tapped, and its line has %s", fact.Box.Of(fact.Task), m.Name)
		}
	}
	assert.ElementsMatch(c.t, want, got)
}

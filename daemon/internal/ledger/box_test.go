package ledger_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func TestAContainerIsWhereItWasLeft(t *testing.T) {
	p := newPort()
	p.report(store.FactFailed, early, "09:30")
	for place, free := range map[model.TerminalCode][]model.TerminalCode{"": {"A"}, "C": {"C"}, "B": {}} {
		p.Facts[0].Place = place
		var places []model.TerminalCode
		for _, b := range p.read("09:40").Tasks["early"].Free() {
			places = append(places, b.Place())
		}
		assert.ElementsMatch(t, free, places)
	}
}

func TestAContainerIsDeliveredWhereItWasLeftOnlyIfNoTruckHasSetOutWithIt(t *testing.T) {
	for changedAt, state := range map[string]ledger.State{"10:00": ledger.StateDone, "10:45": ledger.StatePlanned} {
		for _, containers := range []int{1, 2} {
			p := newPort()
			p.report(store.FactFailed, early, "09:30")
			p.Facts[0].Place = "B"
			p.Legs[next-1].Task, p.Orders[0].To, p.Orders[0].Containers = "early", "C", containers
			p.Past = []store.PastOrder{{Task: p.Orders[0], Until: at(changedAt)}}
			p.Orders[0].To = "B"
			task := p.read(changedAt).Tasks["early"]
			assert.Equal(t, state, task.Standing(ledger.Verdicts{}).BoxStates[0], "one of %d at %s", containers, changedAt)
			assert.True(t, task.Moves[1].Conflicts())
		}
	}
}

func TestWhatIsLeftOfAnOrderDependsOnWhereItsContainerStands(t *testing.T) {
	for name, c := range map[string]struct {
		reports string
		rest    func(*model.Task)
	}{
		"where it stood": {"failed 10:40", func(*model.Task) {}},
		"on the way":     {"failed 11:00 at=D", func(o *model.Task) { o.From, o.PickupBy, o.LoadMin = "D", 0, model.OwnTime{} }},
		"at its door":    {"failed 11:20 at=A", func(o *model.Task) { o.From, o.PickupBy, o.LoadMin, o.ViaBy = "A", 0, model.Own(15), 0 }},
		"its stop made": {"left 11:30; failed 11:40", func(o *model.Task) {
			o.From, o.PickupBy, o.Shape, o.ViaBy = "A", 0, model.Shape{LoadMin: model.Own(15)}, 0
		}},
		"and taken back": {"left 11:30; failed 11:50 at=B", func(o *model.Task) { o.PickupBy, o.Shape, o.ViaBy = 0, model.Shape{}, 0 }},
	} {
		p := newPort()
		p.stopAtA()
		p.Network.Terminal("A").Load = 90
		order := &p.order("next").Task
		order.PickupBy, order.LoadMin, order.ViaFrom, order.ViaBy, order.ViaMin = at("11:00"), model.Own(25), at("11:00"), at("11:30"), model.Own(15)
		p.tell(next, c.reports)
		want := *order
		c.rest(&want)
		assert.Equal(t, want, p.read("12:00").Tasks["next"].Boxes[0].RestOf(*order), name)
	}
}

func TestContainersAreSparedInTheOrderThatUpsetsLeast(t *testing.T) {
	p := newPort()
	p.order("early").Containers = 8
	p.order("early").SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2, Cancelled: true}, {Box: 3}, {Box: 4}, {Box: 5}, {Box: 6}, {Box: 7, Hire: store.Hire{Carrier: "Delta"}}, {Box: 8}})
	p.add("U", "early.5 A B 09:30 10:30")
	p.add("V", "early.6 A B 09:20 10:20")
	p.tellOffSheet("early", "W", "failed 08:30 at=C box=8")
	task := p.read("09:10").Tasks["early"]
	assert.Equal(t, "early.2, early.4, early.3, early.5, early.6, early.8, early.7, early.1", each(task.LastToMove(), nameOf))
	assert.Equal(t, "early.3, early.4, early.8", each(task.Free(), nameOf))
}

func TestAContainersOwnPinComesBeforeItsTasks(t *testing.T) {
	p := newPort()
	p.order("early").Containers, p.order("early").Pin = 2, model.Pin{Truck: "T", Shift: at("08:00")}
	task := p.read("08:00").Tasks["early"]
	task.Box(2).Order.Pin.Truck = "U"
	assert.Equal(t, []model.Pin{{Truck: "T", Shift: at("08:00")}, {Truck: "U", Shift: at("08:00")}}, []model.Pin{task.Box(1).Pin(), task.Box(2).Pin()})
	assert.Nil(t, task.Box(3))

	task.KeepBoxOrders()
	assert.Equal(t, []store.BoxOrder{{Box: 1}, {Box: 2, Pin: model.Pin{Truck: "U"}}}, task.Task.Boxes())
}

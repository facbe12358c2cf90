package ledger_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

const (
	x = "CSQU3054383"
	y = "MSKU9070323"
	z = "TGHU1234567"
)

// withThreeBoxes makes "early" a task of three containers that lists x and y. T has the first, U the second, and nobody the third.
func withThreeBoxes() *port {
	p := newPort()
	p.Orders[0].Containers, p.Orders[0].Container = 3, x+" "+y
	p.add("U", "early.2 A B 09:00 10:00")
	return p
}

const byU = added

func (p *port) load(id store.LegID, number string) {
	leg := p.Legs[id-1]
	p.Facts = append(p.Facts, store.Fact{ID: store.FactID(len(p.Facts) + 1), Kind: store.FactLoaded, Task: leg.Task, Box: leg.Box, Truck: leg.Truck, Leg: id, Happened: at("09:15"), Number: number})
}

func (p *port) boxes() string {
	var said []string
	for _, b := range p.read("09:30").Tasks["early"].Boxes {
		text := fmt.Sprint(b.Name(), " ", b.Number)
		if m := b.Carrier; m != nil {
			text += fmt.Sprint(" ", m.Truck, " ", m.Trouble)
		}
		said = append(said, strings.Join(strings.Fields(text), " "))
	}
	return strings.Join(said, ", ")
}

func TestEachContainerHasOneNumberAndOneCarrier(t *testing.T) {
	for name, c := range map[string]struct {
		reports func(*port)
		want    string
	}{
		"as listed":                   {func(*port) {}, "early.1 " + x + " T, early.2 " + y + " U, early.3"},
		"a driver takes another's":    {func(p *port) { p.load(early, y) }, "early.1 " + y + " T, early.2 " + x + " U, early.3"},
		"or one that is not listed":   {func(p *port) { p.load(early, z) }, "early.1 " + z + " T, early.2 " + y + " U, early.3 " + x},
		"one number on two trucks":    {func(p *port) { p.load(early, y); p.load(byU, y) }, "early.1 " + y + " T same_number, early.2 " + y + " U same_number, early.3 " + x},
		"two sheets name the same":    {func(p *port) { p.Legs[byU-1].Box = 1 }, "early.1 " + x + " T, early.2 " + y + ", early.3"},
		"and both trucks load":        {func(p *port) { p.Legs[byU-1].Box = 1; p.load(early, ""); p.load(byU, "") }, "early.1 " + x + " T, early.2 " + y + ", early.3 U"},
		"one is cancelled":            {func(p *port) { p.Orders[0].SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2, Cancelled: true}, {Box: 3}}) }, "early.1 " + x + " T, early.2 " + y + " U cancelled, early.3"},
		"a loaded one outlives a cut": {func(p *port) { p.load(byU, y); p.Orders[0].Containers, p.Orders[0].Container = 1, "" }, "early.2 " + y + " U"},
	} {
		p := withThreeBoxes()
		c.reports(p)
		assert.Equal(t, c.want, p.boxes(), name)
	}
}

func TestTakingFactsOutLeavesTheLedgerAsIfTheyHadNeverCome(t *testing.T) {
	p := withThreeBoxes()
	judgements := func(l *ledger.Ledger) []store.Seal { return l.NewSeals(model.Never) }
	without := judgements(p.read("23:00"))
	p.load(early, y)
	p.load(byU, y)
	p.delay("09:30", 90)
	l := p.read("23:00")
	with := judgements(l)
	assert.NotEqual(t, without, with)

	l.Remove(p.Facts...)
	l.JudgeAll()
	assert.Equal(t, without, judgements(l))
	l.Add(p.Facts...)
	l.JudgeAll()
	assert.Equal(t, with, judgements(l))
}

func TestNumbersStayWithTheirContainersAsFarAsReportsAllow(t *testing.T) {
	cancelThird := func(p *port) {
		p.Orders[0].Container += " " + z
		p.Orders[0].SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2}, {Box: 3, Cancelled: true}})
	}
	for name, c := range map[string]struct {
		change func(*port)
		want   string
	}{
		"kept by an amendment":  {func(p *port) { p.Orders[0].SetBoxes([]store.BoxOrder{{Box: 1}, {Box: 2}, {Box: 3, Number: x}}) }, "early.1 " + y + " T, early.2 U, early.3 " + x},
		"read at the gate":      {told(early, "arrived 09:00 number="+y), "early.1 " + y + " T, early.2 " + x + " U, early.3"},
		"but loaded by another": {then(told(early, "arrived 09:00 number="+y), told(byU, "loaded 09:15 number="+y)), "early.1 " + x + " T, early.2 " + y + " U, early.3"},
		"a cancelled one taken": {then(cancelThird, told(early, "loaded 09:15 number="+z)), "early.1 " + z + " T took_cancelled, early.2 " + y + " U, early.3 " + x},
		"or only looked at":     {then(cancelThird, told(early, "arrived 09:00 number="+z)), "early.1 " + z + " T, early.2 " + y + " U, early.3 " + x},
		"a wanted one taken":    {then(cancelThird, told(early, "loaded 09:15 number="+x)), "early.1 " + x + " T, early.2 " + y + " U, early.3 " + z},
	} {
		p := withThreeBoxes()
		c.change(p)
		assert.Equal(t, c.want, p.boxes(), name)
	}
}

// Nobody drives and unloads in under 22 minutes.
func TestOneNumberOnTwoTasksIsDisputedOnlyIfBothSurelyHadItAtOnce(t *testing.T) {
	for first, second := range map[string]struct{ clash, clear string }{
		"loaded 09:15":                     {"09:36", "09:37"},
		"loaded 09:40":                     {"09:19", "09:18"},
		"done 10:00":                       {"09:17", "09:16"},
		"loaded 09:15; done 10:00":         {"09:59", "10:00"},
		"arrived 09:45 at=B":               {"09:23", "09:22"},
		"loaded 09:15; arrived 09:45 at=B": {"09:44", "09:45"},
		"arrived 09:30 at=B; done 10:00":   {"09:08", "09:07"},
	} {
		for loaded, want := range map[string]ledger.Trouble{second.clash: ledger.SameNumber, second.clear: ""} {
			p := newPort()
			p.tell(early, first+" number="+x)
			p.tell(p.add("U", "other C D 09:00 10:00"), "loaded "+loaded+" number="+x)
			l := p.read("12:00")
			assert.Equal(t, []ledger.Trouble{want, want}, []ledger.Trouble{l.Move(early).Trouble, l.Move(added).Trouble}, "%s, and loaded %s", first, loaded)
		}
	}
}

func TestOneTaskOrOneChassisNeverHasANumberTwice(t *testing.T) {
	stories{
		"one task":    {"14:00", then(twoOfEarly, told(early, "done 10:00 number="+x), told(added, "done 13:00 number="+x)), "same_number"},
		"one chassis": {"14:00", then(func(p *port) { p.pair() }, told(next, "loaded 10:45 number="+x), told(added, "done 11:30 number="+x)), "same_number"},
	}.check(t, asPrinted, troubleOf(added))
}

func TestAnAmendmentKeepsTheNamesAndNumbersOfTheContainersThatStay(t *testing.T) {
	for name, c := range map[string]struct {
		now     string
		amended model.Task
		want    []store.BoxOrder
	}{
		"the one with no move goes": {"08:00", model.Task{Containers: 2}, []store.BoxOrder{{Box: 1}, {Box: 2}}},
		"the unlisted one goes":     {"08:00", model.Task{Containers: 1, Container: y}, []store.BoxOrder{{Box: 2}}},
		"one keeps its number":      {"08:00", model.Task{Containers: 2, Container: y}, []store.BoxOrder{{Box: 1}, {Box: 2, Number: y}}},
		"one more":                  {"08:00", model.Task{Containers: 4, Container: y + " " + x}, []store.BoxOrder{{Box: 1, Number: x}, {Box: 2, Number: y}, {Box: 3}, {Box: 4}}},
		"one that has set out":      {"09:00", model.Task{Containers: 2, Container: z}, []store.BoxOrder{{Box: 1}, {Box: 2}}},
	} {
		p := withThreeBoxes()
		p.Orders[0].SetBoxes([]store.BoxOrder{{Box: 1, Number: x}, {Box: 2}, {Box: 3}})
		assert.ElementsMatch(t, c.want, p.read(c.now).Tasks["early"].BoxesFor(c.amended), name)
	}
}

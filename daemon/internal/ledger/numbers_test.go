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
	second := p.Legs[early-1]
	second.ID, second.Truck, second.Box = byU, "U", 2
	p.Legs, p.Fleet = append(p.Legs, second), append(p.Fleet, model.Truck{ID: "U"})
	return p
}

const byU store.LegID = 6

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

package ledger_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func judgements(l *ledger.Ledger) (all []string) {
	for _, m := range l.AllMoves() {
		all = append(all, fmt.Sprint(m.Task, m.Expected, m.Trouble, m.Late, m.Carries(), m.Name(), m.Source, l.Tasks[m.Task].Standing(ledger.Verdicts{})))
	}
	return all
}

func TestFactsThatComeAndGoOneByOneGiveWhatAFreshReadingDoes(t *testing.T) {
	kinds := []store.FactKind{store.FactArrived, store.FactLoaded, store.FactDone, store.FactFailed, store.FactDelay}
	seeds := uint64(300)
	if testing.Short() {
		seeds = 20
	}
	for seed := range seeds {
		p, rng := newPort(), rand.New(rand.NewPCG(seed, 1))
		now := []string{"09:40", "11:00", "12:30", "21:00"}[seed%4]
		l := p.read(now)
		for id := range store.FactID(8) {
			if len(p.Facts) > 0 && rng.IntN(4) == 0 {
				i := rng.IntN(len(p.Facts))
				l.Remove(p.Facts[i])
				p.Facts = slices.Delete(p.Facts, i, i+1)
			} else {
				leg, when := p.Legs[1+rng.IntN(3)], at(now).Add(-model.Minutes(rng.IntN(120)))
				fact := store.Fact{ID: id + 1, Entered: at(now), Happened: when, Kind: kinds[rng.IntN(len(kinds))], Truck: "T", Leg: leg.ID, Task: leg.Task, Box: 1}
				if fact.Kind == store.FactDelay {
					fact.Task, fact.Box, fact.Behind = "", 0, model.Minutes(rng.IntN(120))
					fact.Ready = leg.Start.Add(fact.Behind)
				}
				l.Add(fact)
				p.Facts = append(p.Facts, fact)
			}
			require.Equal(t, judgements(p.read(now)), judgements(l), "seed %d", seed)
		}
	}
}

func TestFactsAreFiledUnderWhatTheyAreAbout(t *testing.T) {
	p := newPort()
	twoOfEarly(p)
	p.tell(early, "loaded 09:15 box=2")
	p.tell(early, "arrived 09:45 at=B")
	p.tellOffSheet("early", "V", "loaded 09:20; arrived 09:25 box=2")
	p.tellOffSheet("early", "W", "arrived 09:25")
	p.delay("09:50", 10)
	p.tellOffSheet("unknown", "V", "loaded 09:20")
	p.tellOffSheet("early", "V", "loaded 09:20 box=0")
	p.enter(store.Fact{Task: "early", Box: 1, Leg: 99}, "loaded 09:20")

	l := p.read("10:00")
	assert.ElementsMatch(t, p.Facts[:6], l.FactsWhere(func(store.Fact) bool { return true }))
	assert.ElementsMatch(t, p.Facts[2:4], l.FactsWhere(func(f store.Fact) bool { return f.Truck == "V" }))
	assert.ElementsMatch(t, p.Facts[:5], l.Tasks["early"].Facts())
	assert.Equal(t, p.Facts[2:3], l.Tasks["early"].OffSheetBy("V", 1))
	assert.Equal(t, []store.Box{2, 1}, []store.Box{l.BoxOf(p.Facts[1]), l.BoxOf(p.Facts[2])})
}

func TestAFactThatComesOrGoesReachesEveryTaskThatItBearsOn(t *testing.T) {
	for name, c := range map[string]struct{ setUp, report func(*port) }{
		"the other of a pair": {func(p *port) { p.pair() }, told(added, "failed 10:40")},
		"a move's detour":     {func(p *port) { p.add("U", "other A B 15:00 16:00") }, func(p *port) { p.tellOffSheet("other", "T", "loaded 10:40") }},
		"an exchange":         {twoOfEarly, told(early, "done 10:10 box=2 number=X1")},
		"a late failure":      {func(p *port) { p.order("next").Deadline, p.leg(next).Late = at("11:00"), 30 }, told(next, "failed 10:40")},
		"a second truck":      {func(p *port) { p.tell(early, "done 10:00"); p.add("U", "early A B 09:20 10:20") }, told(added, "loaded 09:35")},
		"no tour":             {func(p *port) { p.Tours.Start = at("23:00") }, told(next, "done 12:10")},
	} {
		p := newPort()
		c.setUp(p)
		l, known := p.read("13:00"), len(p.Facts)
		without := judgements(l)
		c.report(p)
		with := judgements(p.read("13:00"))
		require.NotEqual(t, without, with, name)
		for range 2 {
			l.Add(p.Facts[known:]...)
			assert.Equal(t, with, judgements(l), name)
			l.Remove(p.Facts[known:]...)
			assert.Equal(t, without, judgements(l), name)
		}
	}
}

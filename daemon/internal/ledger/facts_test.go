package ledger_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

func judgements(l *ledger.Ledger) (all []string) {
	for _, m := range l.AllMoves() {
		all = append(all, fmt.Sprint(m.Task, m.Expected, m.Trouble, m.Late, m.Carries(), l.Tasks[m.Task].Standing(ledger.Verdicts{})))
	}
	return all
}

func TestFactsThatComeAndGoOneByOneGiveWhatAFreshReadingDoes(t *testing.T) {
	kinds := []store.FactKind{store.FactArrived, store.FactLoaded, store.FactDone, store.FactFailed, store.FactDelay}
	for seed := range uint64(300) {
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

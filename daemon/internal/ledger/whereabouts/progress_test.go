package whereabouts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/store"
)

func TestEachStepSaysHowFarTheContainerHasCome(t *testing.T) {
	for text, want := range map[string]struct{ seen, aboard, took bool }{
		"failed 600":             {},
		"arrived 600":            {seen: true},
		"loaded 615":             {true, true, true},
		"arrived 645 at=B":       {true, true, true},
		"loaded 615; failed 620": {seen: true, aboard: true},
		"done 660":               {took: true},
	} {
		p := progressOf(factsOf(text))
		assert.Equal(t, []bool{want.seen, want.aboard, want.took}, []bool{p.Seen(), p.Aboard(), p.Took()}, text)
	}
}

func TestAChassisHasComeAsFarAsEitherOfItsContainers(t *testing.T) {
	type progress = whereabouts.Progress
	done, failed := progress{Outcome: store.Done, Ended: 660, EndedBy: 700}, progress{Outcome: store.Failed, Ended: 610, EndedBy: 615}
	for name, c := range map[string]struct{ one, other, both progress }{
		"the later of each step": {progress{AtOrigin: 600, Loaded: 620}, progress{Loaded: 615, AtDestination: 645}, progress{AtOrigin: 600, Loaded: 620, AtDestination: 645}},
		"one is delivered":       {done, progress{Loaded: 615}, progress{Loaded: 615, Outcome: store.Done, Ended: 660, EndedBy: 700}},
		"one is left behind":     {failed, progress{Loaded: 615}, progress{Loaded: 615}},
		"one of each":            {failed, done, done},
		"both are delivered":     {done, progress{Outcome: store.Done, Ended: 670, EndedBy: 710}, progress{Outcome: store.Done, Ended: 670, EndedBy: 700}},
		"both fail":              {failed, progress{Outcome: store.Failed, EndedBy: 612}, progress{Outcome: store.Failed, Ended: 610, EndedBy: 612}},
	} {
		assert.Equal(t, c.both, c.one.With(c.other), name)
		assert.Equal(t, c.both, c.other.With(c.one), name)
	}
}

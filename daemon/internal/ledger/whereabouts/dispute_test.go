package whereabouts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/ledger/whereabouts"
	"drayd/store"
)

func TestATimeIsCredibleUnlessItComesBeforeAnEarlierStep(t *testing.T) {
	type progress = whereabouts.Progress
	// Two steps at one gate may be ten minutes out.
	for _, c := range []struct{ justCredible, tooEarly, left progress }{
		{progress{AtOrigin: 600, Loaded: 590}, progress{AtOrigin: 600, Loaded: 589}, progress{AtOrigin: 600}},
		{progress{Loaded: 600, AtStop: 600}, progress{Loaded: 600, AtStop: 599}, progress{Loaded: 600}},
		{progress{AtStop: 600, LeftStop: 600}, progress{AtStop: 600, LeftStop: 599}, progress{AtStop: 600}},
		{progress{LeftStop: 600, AtDestination: 600}, progress{LeftStop: 600, AtDestination: 599}, progress{LeftStop: 600}},
		{progress{AtOrigin: 600, AtDestination: 600}, progress{AtOrigin: 600, AtDestination: 599}, progress{AtOrigin: 600}},
		{
			progress{Outcome: store.Done, AtDestination: 600, Ended: 590}, progress{Outcome: store.Done, AtDestination: 600, Ended: 589},
			progress{Outcome: store.Done, AtDestination: 600},
		},
		{progress{Outcome: store.Done, Loaded: 600, Ended: 600}, progress{Outcome: store.Done, Loaded: 600, Ended: 599}, progress{Outcome: store.Done, Loaded: 600}},
		{progress{Outcome: store.Failed, Loaded: 600, Ended: 590}, progress{Outcome: store.Failed, Loaded: 600, Ended: 589}, progress{Outcome: store.Failed, Loaded: 600}},
	} {
		assert.Equal(t, c.justCredible, c.justCredible.Credible())
		assert.Equal(t, c.left, c.tooEarly.Credible())
	}
}

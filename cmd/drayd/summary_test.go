package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/view"
)

func TestASummaryOpensWithWhatMovesWhatDoesNotAndHowNearTheBestItIs(t *testing.T) {
	for want, c := range map[string]struct {
		summary view.Summary
		left    []view.Left
	}{
		`Trucks move 5 of 10 containers, with 1 late
2 are not moved (unserved):
  TASK  CONTAINERS  WHY
  J7    2           no truck is free
3 can wait for a later plan (deferred)
Trucks drive 10.0 km empty, the best possible
They drive 30.0 km loaded, in 2 driver shifts: a loaded share (loaded distance ratio, LDR) of 75.0%
`: {
			view.Summary{Proof: "the best possible", Figures: view.Figures{Moved: 5, Late: 1, Unserved: 2, Deferred: 3, EmptyKm: 10, LoadedKm: 30, LDR: 0.75, DriverShifts: 2}},
			[]view.Left{{Task: "J7", Containers: 2, Reason: "no truck is free"}},
		},
		`Trucks move 1 of 1 container
Trucks drive 10.0 km empty, and how near the best that is has not been proved
They drive 10.0 km loaded, in 1 driver shift: a loaded share (loaded distance ratio, LDR) of 50.0%
`: {summary: view.Summary{Figures: view.Figures{Moved: 1, EmptyKm: 10, LoadedKm: 10, LDR: 0.5, DriverShifts: 1}}},
		"Trucks move 0 of 1 container\n1 is not moved (unserved)\nTrucks drive 0.0 km empty, the best possible\n": {
			summary: view.Summary{Proof: "the best possible", Figures: view.Figures{Unserved: 1}},
		},
		"There is nothing to move\nTrucks drive 0.0 km empty, the best possible\n": {summary: view.Summary{Proof: "the best possible"}},
	} {
		var out text
		out.summary(c.summary, view.Leftovers{UnservedTasks: c.left})
		assert.Equal(t, want, out.String())
	}
}

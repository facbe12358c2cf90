package runs_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/store"
)

func TestAProposalIsStoredOnlyIfItStillHolds(t *testing.T) {
	report := func(event importers.Event, behind importers.Report) func(*porttest.Port) {
		return func(p *porttest.Port) {
			behind.Subject, behind.Truck, behind.Containers, behind.Event = "first", "T001", 1, event
			_, err := p.Report(t.Context(), behind, false)
			require.NoError(t, err)
		}
	}
	for want, meanwhile := range map[string]func(*porttest.Port){
		"":                      report(importers.Loaded, importers.Report{}),
		"leaves no time for it": report(importers.Delayed, importers.Report{Delay: 90}),
		"have changed":          func(p *porttest.Port) { p.MustImport("more,A,B,1,2026-03-02 09:00,2026-03-02 19:00") },
		"another plan":          func(p *porttest.Port) { p.MustPlan() },
		"has come":              func(p *porttest.Port) { p.SetTime("2026-03-02 08:45") },
	} {
		p := porttest.MustOpen(t, "fleet.trucks = 1")
		p.MustImport("first,A,B,1,2026-03-02 08:00,2026-03-02 19:00")
		p.MustPlan()
		p.SetTime("2026-03-02 08:38")
		p.MustImport("rush,B,A,1,2026-03-02 08:00,2026-03-02 11:00")
		proposal, err := p.Propose(t.Context(), planner.Request{Running: true, Options: porttest.Quick()})
		require.NoError(t, err)
		require.Len(t, proposal.Version.Reprint, 1)
		summaries, err := p.Summaries(t.Context(), -1)
		require.NoError(t, err)
		require.Len(t, summaries, 1)

		p.SetTime("2026-03-02 08:40")
		meanwhile(p)
		v, err := p.Accept(t.Context(), proposal)
		if want != "" {
			assert.ErrorIs(t, err, planner.ErrStale)
			assert.ErrorContains(t, err, want)
			continue
		}
		require.NoError(t, err)
		assert.Equal(t, proposal.Version.Legs(), v.Legs())
		assert.Equal(t, proposal.Version.Reprint, v.Reprint)
	}
}

func TestAProposalFollowsTheDelaysOfTheSheetsThatItKeeps(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1", `planning.notice = "20m"`)
	p.MustImport("x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,A,1,2026-03-02 10:00,2026-03-02 12:00")
	plan(t, p, plain)
	p.SetTime("2026-03-02 09:30")
	send(t, p, planner.Report{Subjects: []string{"x"}, Outcome: store.FactLoaded, When: "09:20"})
	proposal := propose(t, p, running)
	delay(t, p, 61)
	assert.ErrorContains(t, p.Check(t.Context(), proposal), "leaves no time for it")
	delay(t, p, 10)
	require.NoError(t, p.Check(t.Context(), proposal))

	refusal := errors.New("what was supposed cannot be done")
	_, err := runs.Accept(t.Context(), envOf(p), proposal, func(*txn.Txn) error { return refusal })
	require.ErrorIs(t, err, refusal)
	v, err := p.Accept(t.Context(), proposal)
	require.NoError(t, err)
	assert.Equal(t, []string{"T001 10:10 B>A y", "T001 11:10 A>D"}, worded(p, v.Plan.Legs))
	assert.Empty(t, v.Reprint)
	assert.Nil(t, v.Proof, "it was of other times")
	assert.Equal(t, proposal.Version.Took, v.Took)
	assert.Positive(t, v.Took)
}

func TestAProposalIsStaleOnceALegThatItWouldChangeHasBegun(t *testing.T) {
	p := porttest.MustOpen(t, "fleet.trucks = 1")
	p.MustImport("x,D,A,1,2026-03-02 08:40,2026-03-02 09:40")
	plan(t, p, plain)
	p.MustImport("x,D,B,1,2026-03-02 08:40,2026-03-02 18:00")
	p.SetTime("2026-03-02 08:38")
	proposal := propose(t, p, running)
	p.SetTime("2026-03-02 08:39")
	require.NoError(t, p.Check(t.Context(), proposal))
	p.SetTime("2026-03-02 08:40")
	assert.ErrorContains(t, p.Check(t.Context(), proposal), "a truck has begun a leg that it would change")
}

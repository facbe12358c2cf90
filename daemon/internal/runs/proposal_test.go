package runs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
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

package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

// portAfterADay has J1 delivered late, J2 presumed, J3 failed, J4 delivered late by a haulier, J5 still with one, and J6 never planned.
func portAfterADay(t *testing.T) port {
	p := portAtWork(t, j1, j2, "J3,C,A,2026-03-02 14:00,2026-03-02 16:00,,,,,")
	p.order("J4,A,C,2026-03-02 09:00,2026-03-02 15:00,,,,,", "J5,A,C,2026-03-02 09:00,2026-03-02 15:00,,,,,", "J6,A,C,2026-03-02 09:00,2026-03-02 15:00,,,,,")
	p.send(planner.Hire{Subjects: []string{"J4", "J5"}, Carrier: "Delta"})
	p.report("09:00", store.FactArrived, "J1")
	p.report("09:35", store.FactLoaded, "J1")
	p.report("10:40", store.FactDone, "J1")
	p.report("14:10", store.FactFailed, "J3")
	p.report("15:30", store.FactDone, "J4")
	p.set("19:00")
	return p
}

func TestTheHistoryHasEachLegAndThenWhatWentByOtherMeans(t *testing.T) {
	t.Parallel()
	p := portAfterADay(t)
	rows, err := p.FullHistory(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{
		"empty D A done 09:00 0 false",
		"loaded J1 MSKU9070323 Acme A B done 10:40 10 true",
		"loaded J2 B C done 12:00 0 true",
		"loaded J3 C A failed 15:20 0 false",
		"empty A D done 15:40 0 false",
		"outside J4 Delta A C done 15:30 30 true",
	}, each(rows, func(d questions.Driven) string {
		return words(d.Kind, d.Task, d.Container, d.Customer, d.Carrier, d.From, d.To, d.State, p.clock(d.Expected.End), int(d.Overdue), d.Delivered())
	}))

	rows, err = p.Progress(t.Context(), model.Period{Start: p.at("09:00"), End: p.at("14:00")})
	require.NoError(t, err)
	assert.Equal(t, []string{"J1", "J2"}, each(rows, func(d questions.Driven) string { return string(d.Task) }))
}

package publishing_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/publishing"
	"drayd/store"
)

func TestAJobOfTheRunningOrNextShiftWaitsUntilItIsPrinted(t *testing.T) {
	p := porttest.MustOpen(t)
	v := p.MustPlan()
	p.SetTime("2026-03-02 21:00")
	var all []store.Publication
	for _, shift := range []string{"02 08:00", "02 20:00", "03 08:00", "03 20:00"} {
		job := store.Publication{Version: v.ID, Shift: p.At("2026-03-" + shift), ToPrint: "print-v1.pdf"}
		require.NoError(t, p.Store.Write(t.Context(), func(tx *store.Tx) error { return tx.PutPublication(job) }))
		all = append(all, job)
	}
	jobs := func() []store.Publication {
		waiting, err := publishing.PrintJobs(t.Context(), envOf(p))
		require.NoError(t, err)
		return waiting
	}
	assert.Equal(t, all[1:3], jobs())

	require.NoError(t, publishing.RecordPrint(t.Context(), envOf(p), all[1], nil))
	require.NoError(t, publishing.RecordPrint(t.Context(), envOf(p), all[2], errors.New("out of paper")))
	all[2].Attempts, all[2].Error = 1, "out of paper"
	assert.Equal(t, all[2:3], jobs())
}

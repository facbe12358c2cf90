package txn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
)

func TestATruckIsFoundByItsNameOrItsDrivers(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("roster.csv", "truck,driver,shift\nT001,Day One,day\nT002,Day One,night\nT003,Night Only,night\nT002,Twice,day\nT003,Twice,day\n")
	p.Configure(`sheets.roster = "roster.csv"`)
	p.Restart()
	noon := p.At("2026-03-02 12:00")
	for name, want := range map[string]model.TruckID{"T002": "T002", "day  ONE": "T001", "Night Only": "T003"} {
		id, err := txn.FindTruck(p.Config, noon, name)
		require.NoError(t, err)
		assert.Equal(t, want, id)
	}
	for name, want := range map[string]string{"Twice": "drives more than one truck (T002, T003)", "Nobody": `"Nobody"`, " ": `" "`} {
		_, err := txn.FindTruck(p.Config, noon, name)
		assert.ErrorContains(t, err, want)
	}
}

package importers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

func TestARosterMayCallAShiftAsASheetDoes(t *testing.T) {
	readRoster := func(shift string, names []string) importers.Roster {
		o := options()
		o.Shifts = names
		roster, err := importers.ReadRoster(file("truck,driver,shift\nK1,One,"+shift), o, []model.Truck{{ID: "K1"}})
		require.NoError(t, err, shift)
		return roster
	}
	for plain, others := range map[string][]string{"day": {"Day shift", "DAYS", "白班", "日班"}, "night": {"Night-shift", "夜班", "N"}, "": {"all", "Both shifts", "N/A", "-"}} {
		for _, shift := range others {
			assert.Equal(t, readRoster(plain, nil), readRoster(shift, nil), shift)
		}
	}
	own := []string{"Early", "Late shift"}
	assert.Equal(t, readRoster("Early", own), readRoster("early shift", own))
	assert.Equal(t, readRoster("Late shift", own), readRoster("late", own))
}

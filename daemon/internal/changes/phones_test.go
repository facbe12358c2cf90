package changes_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
	"drayd/store"
)

func (d day) sheet(truck model.TruckID) model.SheetID {
	return model.SheetID{Shift: d.instant("2026-03-02 08:00"), Truck: truck}
}

func TestATapIsTakenOrKeptAsAWarningAndShowsThatThePhoneWasHeard(t *testing.T) {
	d := morning(t)
	tap := changes.Tap{Sheet: d.sheet("T003"), ID: "key", Kind: store.FactLoaded, Task: "J2", Box: 1, When: d.Now()}
	assert.False(t, d.must(tap).Unfit)
	assert.Equal(t, d.Now(), stored(d, func(tx *store.Tx) (store.Phone, error) { return tx.PhoneOf(tap.Sheet) }).Heard)
	d.would(changes.UndoTap{Sheet: tap.Sheet, ID: "key"}, `J2: the report "loaded by T003 at 09:30" is taken back`)
	tap.Task = "J1"
	assert.True(t, d.must(tap).Unfit)
	d.must(changes.LateTap(tap))
	log, err := d.Log(t.Context(), "T003", 1)
	require.NoError(t, err)
	assert.Contains(t, log[0].Detail, "its shift had been over for hours")
}

func TestADriverIsToldOfTheRunningSheetUnlessAnotherIsNamed(t *testing.T) {
	d := morning(t)
	d.would(changes.Acknowledge{Sheet: d.sheet("T001"), Version: 1}, "T001: the driver has seen the sheet of 08:00 as in version 1")
	d.would(changes.Tell{Truck: "t001", Version: 1}, "T001: the driver has been told of the sheet of 08:00 as in version 1")
	d.would(changes.Tell{Truck: "T001", Shift: "21:00", Version: 1}, "T001: the driver has been told of the sheet of 20:00 as in version 1")
}

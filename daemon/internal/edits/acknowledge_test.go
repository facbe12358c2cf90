package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
	"drayd/store"
)

func (d *dispatcher) sheet() model.SheetID {
	return model.SheetID{Shift: d.instant("08:00"), Truck: "T001"}
}

func TestWhatADriverHasSeenOrBeenToldIsOfAVersionThatExists(t *testing.T) {
	t.Parallel()
	d := round.at(t, "09:00")
	phone := func() store.Phone {
		return stored(d, func(tx *store.Tx) (store.Phone, error) { return tx.PhoneOf(d.sheet()) })
	}
	seen := func(v store.VersionID) changes.Change { return changes.Acknowledge{Sheet: d.sheet(), Version: v} }
	told := func(v store.VersionID) changes.Change { return changes.Tell{Truck: "T001", Version: v} }
	d.would(seen(2))
	d.would(told(2), "refused: there is no version 2; the latest is 1")
	d.would(told(-1), "refused: there is no version -1; the latest is 1")
	d.must(seen(1), seen(1), told(1))
	d.logged("seen T001: the driver has seen the sheet of 08:00 as in version 1", "told T001: the driver has been told of the sheet of 08:00 as in version 1")
	d.would(seen(1))
	assert.Equal(t, store.Phone{Sheet: d.sheet(), Heard: d.Now(), Seen: 1, Told: 1}, phone())
	d.must(told(0))
	d.logged("told T001: the driver has not been told of the changes to the sheet of 08:00")
	assert.Zero(t, phone().Told)
}

package edits_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
	"drayd/store"
)

func TestAPlaceSaysWhereItsRoadsComeFrom(t *testing.T) {
	t.Parallel()
	const roads = "its roads are only estimates: 12 km and 30 min from DEPOT"
	d := blank.at(t, "06:00")
	d.does(changes.Place{Code: "ACME"}, "ACME: added, with 15 min to load and 15 min to unload or stop; it has no roads, …")
	d.would(changes.Place{Code: "ACME", Position: "51.92, 4.37"}, "ACME: changed, …; its roads cannot be estimated, …`place ACME --near TERMINAL`")
	d.does(changes.Place{Code: "ACME", Near: "C", UnloadMin: new(45)}, "ACME: changed, with 15 min to load and 45 min to unload or stop; "+roads)
	d.does(changes.Place{Code: "ACME", Near: "C"}, "ACME: nothing has changed; "+roads, noChange)
	d.would(changes.Place{Code: "ACME", Near: "ACME"}, "refused: a place cannot be near itself; name another terminal")
}

func TestAPlaceCanBeTakenBackOnlyWhileNoTaskNeedsIt(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	added := d.must(changes.Place{Code: "SHED", Near: "B"})
	changed := d.must(changes.Place{Code: "SHED", Near: "C"})
	d.must(add("J1", "from", "A", "to", "SHED", "deadline", "19:00"), changes.Undo{ID: changed})
	d.would(changes.Undo{ID: added}, "refused: SHED is used by J1; cancel or amend those first")
	d.must(changes.Undo{}, changes.Undo{ID: added})
	assert.Empty(t, stored(d, (*store.Tx).Places))
}

func TestAtMostThreeHundredPlacesAreAdded(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	require.NoError(t, d.Store.Write(t.Context(), func(tx *store.Tx) error {
		// The terminals file has taken this one over.
		err := tx.PutPlace(store.Place{Terminal: model.Terminal{Code: "A"}})
		for i := range 299 {
			err = errors.Join(err, tx.PutPlace(store.Place{Terminal: model.Terminal{Code: model.TerminalCode(fmt.Sprint("P", i))}}))
		}
		return err
	}))
	d.must(changes.Place{Code: "LAST"})
	d.would(changes.Place{Code: "MORE"}, "refused: at most 300 places can be added so; put them in …terminals.csv")
}

func TestAPositionThatIsFarFromTheDepotIsTakenForASlip(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.Config = portOf(t, "", "code,load_min,unload_min,lat,lon\nDEPOT,0,0,51.9,4.4\nA,30,10,51.98,4.4\nB,10,40,51.9,4.53\nC,20,25,51.98,4.53\n")
	d.would(changes.Place{Code: "ACME", Position: "51.95, 4.45"}, "ACME: added, with 20 min to load and 25 min to unload or stop; its roads are only estimates: …")
	d.would(changes.Place{Code: "ACME", Position: "4.45, 51.95"}, "refused: that position is … km from DEPOT; give the latitude first, and then the longitude")
}

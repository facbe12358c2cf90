package changes_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/internal/changes"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

func TestWhatAPlaceLeavesEmptyStaysAsItWas(t *testing.T) {
	d := dawn(t)
	after := func(change changes.Place) store.Place {
		d.must(change)
		places := stored(d, (*store.Tx).Places)
		require.Len(t, places, 1)
		return places[0]
	}
	hours, err := config.ParseHours([]string{"mon-fri 07:00-17:00", "sat 08:00-12:00"})
	require.NoError(t, err)
	want := store.Place{Near: "B", Terminal: model.Terminal{Code: "New Shed", Name: "Acme Foods", Address: "4 Mill Lane", Contact: "Goods in", Load: 0, Unload: 1440, Hours: hours}}
	assert.Equal(t, want, after(changes.Place{
		Code: " New  Shed", Name: "Acme\n Foods", Address: "4 Mill Lane", Contact: "Goods in", Near: "bravo", LoadMin: new(0), UnloadMin: new(1440), Hours: "mon-fri 07:00-17:00; sat 08:00-12:00",
	}))
	want.Contact = strings.Repeat("é", 200)
	assert.Equal(t, want, after(changes.Place{Code: "new shed", Contact: want.Contact}))
	want.Near, want.Hours = "", nil
	want.Position, err = importers.ParsePosition("51.92, 4.37")
	require.NoError(t, err)
	assert.Equal(t, want, after(changes.Place{Code: "New Shed", Position: "51.92, 4.37", Hours: "Always"}))
	d.would(changes.Place{Code: strings.Repeat("é", 40)}, "é…: added…")
}

package roads_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/roads"
	"drayd/importers"
	"drayd/solver/model"
)

// fillFrom asks about two places that are 11.1 km apart.
func fillFrom(t *testing.T, roadMetres, movedMetres int) (roads.Filling, error) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = fmt.Fprintf(w, `{"code":"Ok","durations":[[0,900],[900,0]],"distances":[[0,%d],[%[1]d,0]],"sources":[{"distance":5},{"distance":%d}]}`, roadMetres, movedMetres)
	}))
	defer server.Close()
	address, err := url.Parse(server.URL)
	require.NoError(t, err)
	places := []model.Terminal{{Code: "A", Position: &model.Position{Lat: 51, Lon: 4}}, {Code: "B", Position: &model.Position{Lat: 51.1, Lon: 4}}}
	return roads.Fill(t.Context(), places, nil, importers.Options{}, &roads.OSRM{URL: address, Slower: 1})
}

func TestAServersRoadIsHeldAgainstTheStraightLine(t *testing.T) {
	for metres, want := range map[int]string{
		11_000: "OSRM gave 11 km in 15 min []",
		9_000:  "estimated as 14.5 km in 29 min [OSRM's road between A and B is shorter than the straight line, 11.1 km, so that road is an estimate]",
		80_000: "OSRM gave 80 km in 15 min [OSRM's road between A and B is 80.0 km, though they are 11.1 km apart; check it]",
	} {
		filling, err := fillFrom(t, metres, 20)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(filling.Added[0].Mark(), " ", filling.Doubts))
	}
}

func TestAPlaceOffTheServersMapStopsTheFilling(t *testing.T) {
	_, err := fillFrom(t, 12_000, 196_872)
	assert.ErrorContains(t, err, "B is 196.9 km from the nearest road")
}

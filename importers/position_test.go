package importers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

func TestAPositionIsReadAsMapsShowIt(t *testing.T) {
	for _, text := range []string{"-33.92, 18.43", "-33.92,18.43", "(-33.92 18.43)", "33.92° S, 18.43° E", "-33,92; 18,43", "-33.92，18.43"} {
		position, err := importers.ParsePosition(text)
		require.NoError(t, err, text)
		assert.Equal(t, model.Position{Lat: -33.92, Lon: 18.43}, *position, text)
	}
	for _, text := range []string{"", "33,92", "121.85, 29.93", "4 Mill Lane", "18.43° E, 33.92° W"} {
		_, err := importers.ParsePosition(text)
		require.ErrorContains(t, err, "is no position", text)
	}
}

func TestATerminalsPositionMayBeInOneColumnOrTwo(t *testing.T) {
	for columns, cells := range map[string][]string{
		"Coordinates": {`"51.5, -4.25"`, "51.5 -4.25", `"51,5; -4,25"`, "5130N 00415W", `51°30'00"N 4°15'00"W`, "N 51 30 W 4 15", "4.25W 51.5N", "POINT (-4.25 51.5)"},
		"Lon/Lat":     {`"-4.25,51.5"`, "51.5N 4.25W"},
		"lat,lon":     {"51.5 N,4.25° W", "51°30'N,4°15'W", "51.5°,-4.25°"},
	} {
		for _, cell := range cells {
			terminals, err := importers.ReadTerminals(file("code,load_min,unload_min,"+columns+"\nA,1,1,"+cell), options())
			require.NoError(t, err, cell)
			assert.Equal(t, &model.Position{Lat: 51.5, Lon: -4.25}, terminals[0].Position, cell)
		}
	}
	_, err := importers.ReadTerminals(file("code,load_min,unload_min,gps\nA,1,1,51.5 4.2\nB,1,1,51.5"), options())
	require.ErrorContains(t, err, `line 3, column gps ("51.5"): not a position`)

	o := options()
	o.Tell = func(a importers.Account) { assert.ErrorContains(t, a.Warnings, `[import.columns] position = "Ort"`) }
	_, err = importers.ReadTerminals(file("code,load_min,unload_min,Ort\nA,1,1,51.5 4.2"), o)
	require.NoError(t, err)
}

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
	for _, text := range []string{"", "33,92", "121.85, 29.93", "4 Mill Lane", "18.43° E, 33.92° S"} {
		_, err := importers.ParsePosition(text)
		require.ErrorContains(t, err, "is no position", text)
	}
}

package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestTheBusierTheLastWeekTheLessIsPutOff(t *testing.T) {
	for name, c := range map[string]struct {
		shares       []float64
		reserve      float64
		spareLastDay bool
	}{
		"a new port":            {nil, 0.8, false},
		"a quiet week":          {[]float64{0.3, 0.4, 0.2, 0.3}, 0.4, false},
		"one rush":              {[]float64{0.3, 0.7, 0.2, 0.3}, 0.4, true},
		"a busy week":           {[]float64{0.7, 0.8, 0.7, 0.7}, 0.7, true},
		"a full week":           {[]float64{0.9, 0.9, 0.8, 0.9}, 1, true},
		"a full first day":      {[]float64{0.9}, 1, true},
		"a quiet first day":     {[]float64{0.2}, 0.4, false},
		"a half-full first day": {[]float64{0.5}, 0.8, false},
	} {
		rules := model.Rules{LaterDayWeight: 0.85}
		keepRoom(&rules, c.shares)
		assert.Equal(t, model.Rules{LaterDayWeight: 0.85, Reserve: c.reserve, SpareLastDay: c.spareLastDay}, rules, name)
	}
}

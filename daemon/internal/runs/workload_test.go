package runs

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestTheBusierTheLastWeekTheLessIsPutOff(t *testing.T) {
	for name, c := range map[string]struct {
		shares       []float64
		reserve      float64
		spareLastDay bool
	}{
		"a new port":                 {nil, 0.8, false},
		"a quiet week":               {[]float64{0.3, 0.4, 0.2, 0.3}, 0.4, false},
		"one rush":                   {[]float64{0.3, 0.7, 0.2, 0.3}, 0.4, true},
		"a busy week":                {[]float64{0.7, 0.8, 0.7, 0.7}, 0.7, true},
		"a full week":                {[]float64{0.9, 0.9, 0.8, 0.9}, 1, true},
		"a full first day":           {[]float64{0.9}, 1, true},
		"a quiet first day":          {[]float64{0.2}, 0.4, false},
		"a first day that just fits": {[]float64{0.4}, 0.4, false},
		"three days":                 {[]float64{0.6, 0.6, 0.6}, 0.8, false},
		"four days":                  {[]float64{0.6, 0.6, 0.6, 0.6}, 0.4, false},
		"a half-full first day":      {[]float64{0.5}, 0.8, false},
	} {
		rules := model.Rules{LaterDayWeight: 0.85}
		keepRoom(&rules, c.shares)
		assert.Equal(t, model.Rules{LaterDayWeight: 0.85, Reserve: c.reserve, SpareLastDay: c.spareLastDay}, rules, name)
	}
}

func TestNoLastDayIsSparedWhereNothingIsPutOff(t *testing.T) {
	for _, weight := range []float64{0, 1} {
		rules := model.Rules{LaterDayWeight: weight}
		keepRoom(&rules, []float64{0.9})
		assert.False(t, rules.SpareLastDay, weight)
	}
}

func TestADaysShareIsOfTheTimeThatItsDriversHad(t *testing.T) {
	worked := func(shift string, minutes model.Minutes) store.Workload {
		return store.Workload{SheetID: model.SheetID{Shift: at(shift)}, Minutes: minutes}
	}
	sheets := []store.Workload{worked("08:00", 500), worked("08:00", 100), worked("20:00", 120), worked("32:00", 360)}
	mondayNights := func(drivers int) model.Rules {
		return model.Rules{Drivers: []model.DriverLimit{{Weekday: time.Monday, Night: true, Drivers: drivers}}}
	}
	for name, c := range map[string]struct {
		rules  model.Rules
		period model.Period
		want   []float64
	}{
		"two trucks, day and night": {model.Rules{}, span("08:00", "56:00"), []float64{0.25, 0.125}},
		"part of the first day":     {model.Rules{}, span("08:01", "56:00"), []float64{0.125}},
		"part of the last day":      {model.Rules{}, span("08:00", "55:59"), []float64{0.25}},
		"short duties":              {model.Rules{MaxDuty: 6 * model.Hour}, span("08:00", "56:00"), []float64{0.5, 0.25}},
		"no night drivers":          {mondayNights(0), span("08:00", "32:00"), []float64{0.5}},
		"more drivers than trucks":  {mondayNights(3), span("08:00", "32:00"), []float64{0.25}},
	} {
		assert.Equal(t, c.want, sharesOfFleet(scene{start: "56:00", rules: c.rules}.snapshot().problem, sheets, c.period), name)
	}
}

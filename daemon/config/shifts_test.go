package config

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func checkShifts(shifts Shifts) (*Config, error) {
	c := &Config{Settings: defaults()}
	shifts.Day, shifts.Night, shifts.Handover, shifts.Break.Earliest, shifts.Break.Latest = c.Shifts.Day, c.Shifts.Night, handoverAtYard, c.Shifts.Break.Earliest, c.Shifts.Break.Latest
	c.Timezone, c.Fleet.Trucks, c.Shifts = "UTC", 1, shifts
	return c, c.check()
}

func TestAPatternsShiftsFollowEachOtherWithinAWorkingDay(t *testing.T) {
	early, late := ShiftRule{Name: "early", Start: "06:00", End: "15:00", Days: "mon-fri"}, ShiftRule{Name: "late", Start: "15:00", End: "24:00", Days: "mon-fri"}
	for start, third := range map[model.Minutes]ShiftRule{
		24 * model.Hour: {Name: "night", Start: "00:00", End: "06:00", Days: "fri-sat"},
		7 * model.Hour:  {Name: "saturday", Start: "07:00", End: "13:00", Days: "sat"},
	} {
		c, err := checkShifts(Shifts{Pattern: &[]ShiftRule{early, late, third}})
		require.NoError(t, err)
		assert.Equal(t, start, c.Calendar.Pattern.Shifts[2].Start)
		sunday := time.Date(2026, 3, 8, 12, 0, 0, 0, time.UTC)
		assert.Equal(t, sunday.Add(17*time.Hour), c.Schedule.Next(sunday).UTC(), "an hour before Monday's first shift")
	}
	for want, shifts := range map[string]Shifts{
		`must fit in 24 hours`:              {Pattern: &[]ShiftRule{early, {Name: "mid", Start: "10:00", End: "19:00"}}},
		`"early" is used twice`:             {Pattern: &[]ShiftRule{early, early}},
		`"late" needs a start and an end`:   {Pattern: &[]ShiftRule{{Name: "late", Start: "15:00"}}},
		`"holidays" is not a day of the we`: {Pattern: &[]ShiftRule{{Start: "06:00", End: "15:00", Days: "holidays"}}},
		`a pattern needs shifts`:            {Pattern: &[]ShiftRule{}},
		`counts nothing`:                    {Break: Break{Minutes: 45, Counts: "driving"}},
		`the break has no length`:           {Break: Break{After: Duration(4 * time.Hour)}},
	} {
		_, err := checkShifts(shifts)
		assert.ErrorContains(t, err, want)
	}
}

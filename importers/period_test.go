package importers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

func closuresIn(content string, o importers.Options) ([]model.Period, error) {
	network := twoTerminals()
	err := importers.ReadClosures(file(content), o, network)
	return network.Terminal("EAST").Closures, err
}

func TestAPeriodMayHaveItsDateOnce(t *testing.T) {
	morning, night, day := model.Period{Start: at(2, 6, 0), End: at(2, 12, 0)}, model.Period{Start: at(2, 22, 0), End: at(3, 5, 0)}, model.Period{Start: at(2, 0, 0), End: at(3, 0, 0)}
	for content, want := range map[string]model.Period{
		"terminal,date,start,end\nEAST,2026-03-02,06:00,12:00":            morning,
		"Terminal;Date;Start time;End time\nEAST;02.03.2026;6:00 AM;1200": morning,
		"terminal,start,end\nEAST,2026-03-02 06:00,12:00":                 morning,
		"terminal,start date,start time,end time\nEAST,2 Mar,06:00,12:00": morning,
		"terminal,date,time\nEAST,2026-03-02,06:00-12:00":                 morning,
		"terminal,date,from,to\nEAST,2026-03-02,22:00,05:00":              night,
		"terminal,date,start,end\nEAST,2026-03-02,,":                      day,
		"terminal,date\nEAST,2026-03-02":                                  day,
		"terminal,date,start,end\nEAST,2026-02-20,2026-03-02,2026-03-02":  day,
	} {
		closures, err := closuresIn(content, options())
		require.NoError(t, err, content)
		assert.Equal(t, []model.Period{want}, closures, content)
	}
	for content, want := range map[string]string{
		"terminal,date,start,end\nEAST,2026-03-02,10:00,09:00": "not after the start",
		"terminal,date,start,end\nEAST,2026-03-02,10:00,":      "column end: the value is missing",
		"terminal,start\nEAST,2026-03-02 10:00":                "column end: the value is missing",
		"terminal,start,end\nEAST,10:00,12:00":                 "column start",
	} {
		_, err := closuresIn(content, options())
		assert.ErrorContains(t, err, want, content)
	}

	for content, want := range map[string][]model.Period{
		"truck,date,from,to\nK1,2026-03-02,06:00,12:00": {morning}, "truck,Maintenance date\nK1,2026-03-02": {day}, "truck,date\nK1,2026-03-02": nil,
	} {
		fleet, err := importers.ReadTrucks(file(content), options())
		require.NoError(t, err, content)
		assert.Equal(t, want, fleet[0].Outages, content)
	}
}

func TestHoursThatAreNotUnderstoodAreRefusedWithTheirMapping(t *testing.T) {
	const content = "terminal,date,von,bis\nEAST,2026-03-02,06:00,12:00"
	closures, err := closuresIn(content, options())
	require.ErrorContains(t, err, `[import.columns] start = "von"`)
	assert.Equal(t, []model.Period{{Start: at(2, 0, 0), End: at(3, 0, 0)}}, closures, "meanwhile the gate is shut all day")

	o := options()
	o.Columns = map[string]string{"start": "von", "end": "bis"}
	closures, err = closuresIn(content, o)
	require.NoError(t, err)
	assert.Equal(t, []model.Period{{Start: at(2, 6, 0), End: at(2, 12, 0)}}, closures)
}

package importers_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

func readRushHours(text string) ([]model.RushHour, error) {
	network := &model.Network{Terminals: []model.Terminal{{Code: "EAST", Name: "East Basin"}, {Code: "WEST"}}}
	return importers.ReadRushHours(importers.File{Name: "rush.csv", Data: []byte(text)}, options(), network)
}

const rushHeader = "where,days,start,end,factor\n"

func TestRushHoursReadAlikeHoweverTheyAreSaved(t *testing.T) {
	want := []model.RushHour{
		{Where: model.Site{Road: true}, Days: 0b0111110, Start: 7 * 60, End: 9*60 + 30, Factor: 1.5},
		{Days: model.Daily, Start: 22 * 60, End: 30 * 60, Factor: 0.75},
		{Where: model.Site{From: "EAST"}, Days: 0b1000000, End: 24 * 60, Factor: 2},
		{Where: model.Site{Road: true, From: "EAST", To: "WEST"}, Days: model.Daily, Start: 18 * 60, End: 24 * 60, Factor: 1.25},
	}
	var written bytes.Buffer
	require.NoError(t, importers.WriteCSV(&written, importers.RushHourRows(want)))
	for _, text := range []string{
		written.String(),
		"Factor;Place;Weekdays;From;To;Comment\r\n1,5;Roads;Weekdays;7:00 AM;9:30 am;school run\r\n0,75;Terminals;;22:00:00;06:00:00;\r\n2x;east basin;Saturday;0:00;24:00;\r\n1,250;EAST -> west;daily;1800;0000;\r\n",
		"位置,星期,开始,结束,系数\n道路,周一至周五,上午7点,9:30,1.5\n码头,每天,0.916666667,0.250,0.75\nEAST,周六,00:00,00:00,2\nEAST→WEST,,18:00,24:00,1.25\n",
	} {
		got, err := readRushHours(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestABadRushHourIsRefusedWithItsLineAndRemedy(t *testing.T) {
	for row, want := range map[string]string{
		"roads,sat,00:30,02:00,1.2":      "overlap those of roads on line 2; end one row where the next starts",
		"roads,daily,21:00,21:00,1.2":    "overlap those of roads on line 2",
		"terminals,,07:00,09:00,150":     "no factor from 0.25 to 5; write how many times",
		"terminals,,07:00,09:00,50%":     "no factor from 0.25 to 5",
		"terminals,,07:00,09:00,0":       "no factor from 0.25 to 5",
		"terminals,,7,9,2":               "no time of day; write it as 07:30",
		"terminals,,0.25,0.5,2":          "no time of day",
		"terminals,,07:00,25:00,2":       "no time of day",
		"terminals,holidays,7:00,9:00,2": "no days of the week",
		"EAST>SOUTH,,07:00,09:00,2":      `"SOUTH" is no terminal; write roads, terminals`,
		"EAST>EAST,,07:00,09:00,2":       "from a terminal to itself",
	} {
		good, err := readRushHours(rushHeader + "roads,fri,22:00,01:00,1.5\n" + row + "\n")
		require.ErrorContains(t, err, want, row)
		assert.ErrorContains(t, err, "rush.csv, line 3", row)
		assert.Len(t, good, 1, row)
	}
	_, err := readRushHours("where,when,start,end,factor\nroads,sat,07:00,09:00,2\n")
	require.ErrorContains(t, err, `"when" holds days of the week, but is not read; head it days`)
	_, err = readRushHours(rushHeader + strings.Repeat("roads,fri,22:00,01:00,1.5\n", 501))
	assert.ErrorContains(t, err, "over 500 rows")
}

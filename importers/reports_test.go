package importers_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
)

// stepsIn words each report as its step, time and place.
func stepsIn(content string, o importers.Options) (string, error) {
	o.Now = at(3, 12, 0)
	reports, err := importers.ReadReports(file(content), o)
	var steps []string
	for _, r := range reports {
		step := map[bool]string{false: "done", true: "failed"}[r.Failed]
		if r.Event != "" {
			step = string(r.Event)
		}
		if r.When != 0 {
			step += r.When.In(berlin).Format(" 2 15:04")
		}
		if r.Day.Length() > 0 {
			step += fmt.Sprint(" on ", r.Day.Start.In(berlin).Day())
		}
		steps = append(steps, strings.TrimSpace(step+" "+r.At))
	}
	return strings.Join(steps, "; "), err
}

func TestAReportsTimeMayStandUnderItsStep(t *testing.T) {
	for content, want := range map[string]string{
		"id,Status,Delivered at\nA,Delivered,2026-03-02 11:40\nB,Delivered,":                    "done 2 11:40; done",
		"id,Status,Completed date,Completed time\nA,Failed,2026-03-02,11:40":                    "failed 2 11:40",
		"id,Status,Picked up,Delivered\nA,Done,2026-03-02 09:00,2026-03-02 11:40":               "loaded 2 09:00; done 2 11:40",
		"id,Terminal,Date,Time in,Time out\nA,EAST,2026-03-02,23:40,00:15\nB,EAST,2026-03-02,,": "arrived 2 23:40 EAST; out 3 00:15 EAST",
		"Order no,Delivered on,Delivery time,Signed by\nA,02.03.2026,14:30,gate":                "done 2 14:30",
		"id,Gate in (UTC),Gate out (UTC)\nA,10:00,-":                                            "arrived 3 11:00",
		"id,event,time,at\nA,GATE_IN,09:00,EAST\nA,Gate-Out,09:30,EAST\nA,出闸,11:00,WEST":        "arrived 3 09:00 EAST; out 3 09:30 EAST; out 3 11:00 WEST",
		"id,status,date\nA,done,2026-03-02 11:40\nB,done,2026-03-02":                            "done 2 11:40; done on 2",
		"id,status,time,Loaded\nA,done,11:40,09:00":                                             "done 3 11:40",
	} {
		got, err := stepsIn(content, options())
		require.NoError(t, err, content)
		assert.Equal(t, want, got, content)
		assert.True(t, importers.HoldsReports(file(content), options()), content)
	}
}

func TestATimeOrAWordThatIsNotUnderstoodIsRefusedWithItsMapping(t *testing.T) {
	const content = "id,status,Zugestellt\nA,RAUS,2026-03-02 11:40"
	o := options()
	_, err := stepsIn(content, o)
	require.ErrorContains(t, err, `[import.columns] time = "Zugestellt"`)

	o.Columns = map[string]string{"time": "Zugestellt"}
	_, err = stepsIn(content, o)
	require.ErrorContains(t, err, `[import.outcomes] "RAUS" = "..."`)

	o.Outcomes = importers.Meanings{"raus": "out"}
	got, err := stepsIn(content, o)
	require.NoError(t, err)
	assert.Equal(t, "out 2 11:40", got)

	_, err = stepsIn("id,status,Datum,time\nA,done,2026-03-01,11:40", options())
	assert.ErrorContains(t, err, `[import.columns] date = "Datum"`)
}

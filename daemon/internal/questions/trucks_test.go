package questions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/planner"
	"drayd/store"
)

func (p port) truckAt(clock string) string {
	p.t.Helper()
	p.set(clock)
	trucks, err := p.Trucks(p.t.Context())
	require.NoError(p.t, err)
	require.Len(p.t, trucks, 1)
	s := trucks[0]
	return words(s.State, s.At, s.To, s.Task, "until", p.clock(s.Until), int(s.Behind), "behind")
}

func TestATruckIsWhereItsSheetAndTheReportsPutIt(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, j1, j2)
	assert.Equal(t, "home D until 08:40 0 behind", p.truckAt("08:39"))
	assert.Equal(t, "empty D A until 09:00 0 behind", p.truckAt("08:40"))
	assert.Equal(t, "loaded A B J1 until 10:00 0 behind", p.truckAt("09:30"))
	p.delay(15)
	assert.Equal(t, "loaded A B J1 until 10:15 15 behind", p.truckAt("10:14"))
	assert.Equal(t, "waiting B until 11:00 0 behind", p.truckAt("10:15"))
	p.report("11:10", store.FactFailed, "J2")
	assert.Equal(t, "empty B C until 12:00 0 behind", p.truckAt("11:10"))
	assert.Equal(t, "home D until - 0 behind", p.truckAt("13:00"))
	p.send(planner.TakeOut{Truck: "T001", At: "A"})
	assert.Equal(t, "out of service A until - 0 behind", p.truckAt("13:01"))
}

func TestATruckWithAStopIsBoundForItThereOrBeyondIt(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, viaB)
	assert.Equal(t, "loaded A B R1 until 11:20 0 behind", p.truckAt("09:39"))
	assert.Equal(t, "loaded B R1 until 11:20 0 behind", p.truckAt("09:40"))
	assert.Equal(t, "loaded B C R1 until 11:20 0 behind", p.truckAt("10:40"))
}

func TestADelayedTruckIsOnTheFirstMoveThatItHasYetToFinish(t *testing.T) {
	t.Parallel()
	p := portAtWork(t, j1, j2)
	p.set("12:10")
	p.delay(150)
	assert.Equal(t, "loaded A B J1 until 12:30 150 behind", p.truckAt("12:10"))
	assert.Equal(t, "loaded B C J2 until 14:30 150 behind", p.truckAt("12:30"))
}

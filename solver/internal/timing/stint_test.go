package timing_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/solver/internal/timing"
)

func TestADriveArrivesAndLeavesAsTryingEveryMinuteSays(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 1000 {
		shifts, drive := someShifts(rng), timing.Drive(someActivity(rng).Length)
		stint := timing.NewStint(shifts...)
		all := starts(shifts, drive)
		for i, start := range all {
			require.Equal(t, drive.End(start), stint.Arrive(start, drive.Length))
			if i > 0 {
				require.Equal(t, drive.End(start), stint.Arrive(all[i-1]+1, drive.Length))
			}
			if i > 0 && drive.End(all[i-1]) < drive.End(start) {
				require.Equal(t, all[i-1], stint.LeaveBy(drive.End(start)-1, drive.Length))
			}
		}
		for _, shift := range shifts {
			require.Equal(t, []timing.Span{shift, shift}, []timing.Span{stint.ShiftAt(shift.From), stint.ShiftAt(shift.Until - 1)})
		}
	}
}

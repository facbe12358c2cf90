package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/solver/model"
)

func pin(subject, truck, shift string) changes.Change {
	return changes.Pin{Subject: subject, Truck: truck, Shift: dated(shift)}
}

func unpin(subject string) changes.Change { return changes.Unpin{Subjects: []string{subject}} }

func TestAPinKeepsWhatItLeavesEmptyAndTheLastWordIsOfAllContainers(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",containers", "J1,A,B,09:00,03 06:00,2"))
	d.does(unpin("J1"), "J1: was not pinned", noChange)
	d.does(unpin("J1.1"), "J1: container J1.1 was not pinned", noChange)
	d.does(pin("J1.2", "", "21:00"), "J1: container J1.2 pinned to the shift of 20:00")
	d.does(pin("J1.2", "T002", ""), "J1: container J1.2 pinned to truck T002 and the shift of 20:00")
	d.does(pin("J1", "T001", ""), "J1: pinned to truck T001")
	d.would(unpin("J1"), "J1: no longer pinned to truck T001, nor to truck T001 and the shift of 20:00")
	d.must(pin("J1.2", "T002", ""))
	d.does(pin("J1", "", "09:00"), "J1: pinned to truck T001 and the shift of 08:00")
	d.would(unpin("J1"), "J1: no longer pinned to truck T001 and the shift of 08:00, nor to truck T002 and the shift of 08:00")
	d.does(unpin("J1.2"), "J1: container J1.2 no longer pinned to truck T002 and the shift of 08:00")
	d.does(unpin("J1"), "J1: no longer pinned to truck T001 and the shift of 08:00")
	d.must(pin("J1", "T001", ""), unpin("J1"))
	d.does(unpin("J1"), "J1: was not pinned", noChange)
}

func TestAPinThatCouldNeverBeKeptIsRefused(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(changes.Place{Code: "NEW"}, tasks(window+",containers,requires", "J1,A,B,09:00,03 06:00,3,", "cold,A,B,09:00,18:00,1,reefer", "far,A,NEW,09:00,18:00,1,"))
	d.would(pin("cold", "T001", ""), "refused: task cold: it needs reefer, which truck T001 lacks")
	d.would(pin("far", "T001", ""), "refused: task far: the network lacks its terminal…")
	d.would(pin("J1", "", "03 09:00"), "refused: task J1: it cannot be moved in the shift of 03 08:00; its window is 09:00 to 03 06:00")
	d.at("20:00").would(pin("J1", "", "09:00"), "refused: task J1: it cannot be moved in the shift of 08:00; …")
	d.must(cancel("J1.1"), hire("Delta", "J1.2"))
	d.would(pin("J1.1", "T001", ""), "refused: task J1: container J1.1 is cancelled, moved or under way, so it cannot be pinned")
	d.would(pin("J1.2", "T001", ""), "refused: task J1: it is hired out; to take it back, first `report failed J1.2`")
	d.would(pin("J1", "T001", ""), "J1: pinned to truck T001")
	d.must(cancel("J1.3"))
	d.would(pin("J1", "T001", ""), "refused: task J1: it is hired out; to take it back, first `report failed J1.2`")
	d.must(cancel("J1.2"))
	d.would(pin("J1", "T001", ""), "refused: task J1: it is cancelled, moved or under way, so there is nothing to pin")
}

func TestPinsAndCancellationsOfSingleContainersHoldThroughImportsAndPlans(t *testing.T) {
	t.Parallel()
	d, file := blank.at(t, "06:00"), tasks(window+",containers", "J1,A,B,08:00,19:00,4")
	d.must(file, pin("J1", "T001", ""), pin("J1.2", "T002", ""), cancel("J1.3"))
	d.at("07:00").plan()
	d.does(file, "… 0 amended, 1 unchanged", noChange)
	d.has("J1", "planned T001", "planned T002", "cancelled", "planned T001")
	receipt, err := d.at("08:05").Send(t.Context(), pin("J1.4", "T002", ""), changes.Terms{})
	require.NoError(t, err)
	require.Len(t, receipt.Breaks, 1)
	assert.Regexp(t, "container J1.4 is pinned elsewhere.*`drayd plan --running`", receipt.Breaks[0].Said.String())
	d.must(reinstate("J1.3"))
	d.does(unpin("J1.3"), "J1: container J1.3 no longer pinned to truck T001")
	d.replan()
	d.has("J1", "planned T001", "planned T002", "planned T00…", "planned T002")
	d.does(unpin("J1"), "J1: no longer pinned to truck T001, nor to truck T002")
}

func TestNoPinIsPutInNoWords(t *testing.T) {
	assert.True(t, edits.DescribePin(model.Pin{}, model.Calendar{}).IsZero())
}

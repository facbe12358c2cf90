package edits_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/planner"
	"drayd/store"
)

func TestCancellingTakesOnlyWhatHasNotMoved(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "07:30")
	d.would(cancel("J1"), "J1: 3 containers cancelled")
	d.would(cancel("J1.2"), "J1: container J1.2 cancelled")
	d.would(cancel("J1.9"), "refused: container J1.9 not found; the task has J1.1, J1.2, J1.3")
	d.would(cancel("J1", "nobody"), `refused: task or container "nobody" not found; …`)
	d.at("08:45").would(cancel("J1"), "J1: 2 containers cancelled; 2 still on sheets of the running shift, and `plan --running` changes them; 1 is under way, and is not cancelled")
	d.would(cancel("J1.1"), "refused: task J1: container J1.1 is moved or under way; `report failed J1.1` if it is not")
	d.at("13:00").would(cancel("J1"), "refused: task J1: all its 3 containers moved or under way; …")
	d.at("09:45").does(cancel("J1"), "J1: 2 containers cancelled; 2 still on sheets…",
		"note: 1 container of task J1 is only presumed moved, and is not cancelled; if it was not moved: `report failed J1`")
	d.logged("cancel J1: 2 containers cancelled…")
	d.does(cancel("J1"), "J1: was cancelled already", noChange)
}

func TestOneContainerIsCancelledAndBroughtBackAlone(t *testing.T) {
	t.Parallel()
	d := thrice.at(t, "08:45")
	d.does(cancel("J1.2"), "J1: container J1.2 cancelled; it is still on the sheet of T001, and `plan --running` changes that")
	d.does(cancel("J1.2"), "J1: container J1.2 was cancelled already", noChange)
	d.does(reinstate("J1.3"), "J1: container J1.3 was not cancelled", noChange)
	d.does(reinstate("J1.1"), "J1: container J1.1 is moved or under way, and stays so", noChange)
	d.must(cancel("J1.3"))
	d.would(cancel("J1"), "refused: task J1: all its 1 container moved or under way; …")
	d.at("09:35").must(done("J1.1"))
	d.does(cancel("J1"), "J1: has no container left to cancel", noChange)
	d.does(reinstate("J1"), "J1: 2 containers back in the pool")
	d.does(reinstate("J1"), "J1: was not cancelled", noChange)
	d.must(cancel("J1"))
	d.does(reinstate("J1.3"), "J1: container J1.3 is no longer cancelled")
	d.has("J1", "done T001", "cancelled…", "planned T001")
}

func TestATaskComesBackWithoutTheContainersThatWereCancelledSingly(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",containers", "J1,A,B,09:00,18:00,3"), cancel("J1.2"), cancel("J1"))
	d.does(reinstate("J1"), "J1: 2 containers back in the pool")
	d.has("J1", "pending", "cancelled", "pending")
	d.must(done("J1").outside().times(2))
	d.would(cancel("J1"), "J1: has no container left to cancel")
	d.must(reinstate("J1"), done("J1").outside())
	d.would(cancel("J1"), "refused: task J1: all its 3 containers moved or under way; …")
}

func TestATaskIsCancelledOnlyAsAWholeAndWithNoneDelivered(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",containers", "J1,A,B,09:00,18:00,3", "J2,A,B,09:00,18:00,2"), done("J1").outside().times(2))
	d.does(cancel("J1", "J2"), "J1: 1 container cancelled", "J2: 2 containers cancelled")
	assert.Equal(t, planner.StateDone, d.task("J1").State)
	assert.Equal(t, planner.StateCancelled, d.task("J2").State)
	d.has("J1", "cancelled", "done", "done")
	d.must(reinstate("J1"))
	assert.Equal(t, planner.StatePending, d.task("J1").State)
	d.has("J1", "pending", "done", "done")
}

func TestCancellingAMoveTellsOfTheContainersNext(t *testing.T) {
	t.Parallel()
	chain.at(t, "07:30").would(cancel("in"), "in: 1 container cancelled; task out still expects the container at B")
}

func TestAContainerThatIsSetApartKeepsItsNumber(t *testing.T) {
	t.Parallel()
	d := listed.at(t, "07:10")
	d.must(cancel(msku), hire("Delta", tghu))
	assert.Equal(t, []store.BoxOrder{{Box: 1}, {Box: 2, Number: msku, Cancelled: true}, {Box: 3, Number: tghu, Hire: store.Hire{Carrier: "Delta"}}}, d.task("J1").Task.Boxes())
	d.must(amend("J1", "containers", "4"))
	d.has("J1", csqu+" planned T001", msku+" cancelled", tghu+" hired Delta", "pending")
}

func TestAnOrdersIDMeansEachOfItsPartsThatIsLeft(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",container", "K,A,B,09:00,18:00,"+csqu, "K,A,B,09:00,18:00,"+msku), done(csqu).outside())
	d.does(cancel("K"), "K/"+csqu+": is moved or under way, and stays so", "K/"+msku+": 1 container cancelled")
}

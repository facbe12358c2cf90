package solver_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestAContainerThatNoPlanCanServeIsProvedSo(t *testing.T) {
	pinned := task("x", "A", "B", at(9, 0), at(12, 0))
	pinned.Pin.Shift = at(20, 0)
	for name, job := range map[string]model.Task{
		"past":        task("x", "A", "B", at(1, 0), at(7, 0)),
		"short":       task("x", "A", "B", at(9, 0), at(9, 45)),
		"astride":     task("x", "A", "B", at(19, 30), at(20, 40)),
		"unreachable": task("x", "C", "B", at(8, 0), at(9, 30)),
		"no way home": task("x", "A", "C", at(30, 30), at(32, 0)),
		"crowded":     several(2, task("x", "A", "B", at(9, 0), at(10, 0))),
		"pinned":      pinned,
	} {
		assert.Equal(t, 1, mustSolve(t, linePort(1, job), thorough).Proof.LeastUnserved, name)
	}
}

func TestTheProofCountsLoadedKmWhereContainersMayPair(t *testing.T) {
	p := linePort(1, task("x", "D", "A", at(8, 0), at(12, 0)), task("y", "D", "A", at(9, 0), at(12, 0)))
	p.Rules.Pairs, p.Tasks[0].Size, p.Tasks[1].Size = model.Pairs{Allowed: true, Extra: 10}, 20, 20
	proof := mustSolve(t, p, thorough).Proof
	assert.Equal(t, model.Metres(20_000), proof.Bound)
	assert.Equal(t, "the best possible (loaded km counted)", proof.Text(0))
}

func TestAdviceNamesTheCostlyWindowAndTheShortDay(t *testing.T) {
	// "early" leaves before the backhaul is there to bring its truck home.
	early, easy := task("early", "A", "C", at(8, 0), at(10, 0)), task("easy", "A", "C", at(8, 0), at(55, 0))
	back := task("back", "C", "A", at(34, 0), at(55, 0))
	back.Containers, easy.Containers = 3, 2
	p := linePort(4, early, easy, back)
	p.HorizonShifts = 4
	advice := mustSolve(t, p, thorough).Advice
	require.Len(t, advice.Windows, 1)
	assert.Equal(t, model.TaskID("early"), advice.Windows[0].Task)

	early.Containers = 3
	assert.Equal(t, []model.ShortDay{{Start: monday, ServesMore: true}}, mustSolve(t, linePort(1, early), thorough).Advice.Days)
}

func TestLatenessIsNotAdvisedOnAsKm(t *testing.T) {
	p := linePort(1, task("x", "A", "B", at(9, 0), at(10, 0)), task("y", "A", "B", at(9, 0), at(10, 0)), task("easy", "A", "B", at(8, 0), at(19, 0)))
	p.Rules.DeliverLate = true
	advice := mustSolve(t, p, thorough).Advice
	assert.Empty(t, advice.Windows)
	assert.Equal(t, []model.ShortDay{{Start: monday, ServesMore: true}}, advice.Days)
}

func TestAProofSaysWhenItTakesAsDueWhatCouldWaitForAQuietHour(t *testing.T) {
	// Next morning the drive of 20 minutes takes 100 until 11:00, which makes the trip too long for the driver's duty.
	p := linePort(5, task("x", "A", "B", at(20, 0), at(40, 0)))
	p.Rules.MaxDuty = 3 * model.Hour
	for factor, hurried := range map[model.Factor]bool{5: true, 1.1: false} {
		p.Network.RushHours = []model.RushHour{{Where: model.Site{Road: true}, Days: model.Daily, Start: 8 * model.Hour, End: 11 * model.Hour, Factor: factor}}
		result := mustSolve(t, p, thorough)
		assert.Equal(t, hurried, result.Proof.Hurried, factor)
		assert.Equal(t, hurried, result.Plan.Figures().Moved == 1, factor)
		assert.Equal(t, hurried, strings.Contains(result.Proof.Text(0), "quiet hour"), factor)
	}
}

package runs

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestATerminalThatIsKeptHasItsOldRoadsOrGoesByTheDepot(t *testing.T) {
	old, network := line(), lineOf("D", "A", "N")
	old.Roads[3][1] = road(7)
	keepTerminal(&network, &old, "C")
	assert.Equal(t, *old.Terminal("C"), network.Terminals[3])
	assert.Equal(t, [][]model.Road{
		{road(0), road(1), road(2), road(3)},
		{road(1), road(0), road(1), road(2)},
		{road(2), road(1), road(0), road(5)},
		{road(3), road(7), road(5), road(0)},
	}, network.Roads)
}

func TestOnlyALargeNetworkIsCutDownForTheRecord(t *testing.T) {
	for size, want := range map[int]int{50: 50, 51: 3} {
		codes := []model.TerminalCode{"D", "A", "B"}
		for len(codes) < size {
			codes = append(codes, model.TerminalCode(fmt.Sprint("X", len(codes))))
		}
		problem := &model.Problem{Network: lineOf(codes...)}
		assert.Len(t, forRecord(problem, []model.Leg{drive("T1", "A", "B", "08:00").Leg}).Network.Terminals, want)
	}
}

package subnetwork_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/internal/subnetwork"
	"drayd/solver/model"
)

// network has no two roads alike.
func network() model.Network {
	const size = 30
	n := model.Network{Depot: "T0"}
	for from := range size {
		row := make([]model.Road, size)
		for to := range row {
			row[to].Distance = model.Metres(from*size + to)
		}
		n.Terminals, n.Roads = append(n.Terminals, model.Terminal{Code: model.TerminalCode(fmt.Sprint("T", from))}), append(n.Roads, row)
	}
	return n
}

func TestEveryTerminalThatIsNamedStaysWithItsRoads(t *testing.T) {
	whole := network()
	var others []model.TerminalCode
	for _, terminal := range whole.Terminals {
		if terminal.Code != whole.Depot {
			others = append(others, terminal.Code)
		}
	}
	p := &model.Problem{
		Network:    whole,
		Tasks:      []model.Task{{From: others[20], To: others[2]}},
		OffNetwork: []model.Task{{From: others[4], To: "gone"}},
		Fleet:      []model.Truck{{At: others[6], Yard: others[8]}},
		Booked:     []model.Visit{{Terminal: others[10]}},
		Printed:    model.Printed{Legs: []model.Leg{{From: others[12], To: others[14]}}},
	}
	narrow := subnetwork.InUse(p, []model.Leg{{From: others[16], To: others[18]}}).Network

	require.Len(t, narrow.Terminals, 11)
	assert.True(t, narrow.Has(whole.Depot))
	for i := 2; i <= 20; i += 2 {
		require.True(t, narrow.Has(others[i]), i)
		for _, to := range narrow.Terminals {
			assert.Equal(t, whole.Road(others[i], to.Code), narrow.Road(others[i], to.Code))
		}
	}
	assert.Equal(t, network(), p.Network, "the problem is left as it was")
}

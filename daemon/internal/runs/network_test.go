package runs_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/txn"
	"drayd/daemon/planner"
	"drayd/solver/model"
)

// useTerminals replaces the network with one whose terminals are all 10 km apart. The first is the depot.
func useTerminals(p *porttest.Port, codes string, settings ...string) {
	terminals, roads := "code,load_min,unload_min\n", "from,to,km,minutes\n"
	for i, from := range codes {
		terminals += fmt.Sprintf("%c,20,20\n", from)
		for _, to := range codes[:i] {
			roads += fmt.Sprintf("%c,%c,10,20\n", from, to)
		}
	}
	p.WriteFile("terminals.csv", terminals)
	p.WriteFile("roads.csv", roads)
	reconfigure(p, append(settings, fmt.Sprintf("network.depot = %q", codes[:1]))...)
}

func TestOpenTasksThatTheNetworkCannotServeAreNamed(t *testing.T) {
	p := porttest.MustOpen(t)
	const window = ",2026-03-02 09:00,2026-03-02 18:00"
	p.MustImport("fine,D,A,1"+window, "x,C,B,2"+window, "y,A,B,1"+window)
	send(t, p, planner.Pin{Subject: "x.2", Truck: "T002"})
	require.NoError(t, p.CheckNetwork(t.Context()))

	useTerminals(p, "DA")
	var ids []model.TaskID
	for _, task := range read(t, p, runs.OffNetwork) {
		ids = append(ids, task.ID)
	}
	assert.Equal(t, []model.TaskID{"x", "y"}, ids)
	err := p.CheckNetwork(t.Context())
	assert.ErrorAs(t, err, &config.Error{})
	assert.ErrorContains(t, err, `the network lacks B, C, which open tasks use: x, y; put it back, give its new name as in [import.aliases] "B" =`)
	figures := propose(t, p, plain).Version.Figures
	assert.Equal(t, []int{1, 3}, []int{figures.Moved, figures.Unserved})

	useTerminals(p, "DAB", `import.aliases.C = "B"`)
	assert.ErrorContains(t, p.CheckNetwork(t.Context()), "gives both ends of open tasks one name: x;")
}

func TestATruckIsFoundWhenTheNetworkHasChangedUnderIt(t *testing.T) {
	p := porttest.MustOpen(t)
	p.WriteFile("trucks.csv", "truck,yard\nT009,A\nT001,\n")
	reconfigure(p, `fleet.file = "trucks.csv"`, "fleet.trucks = 2")
	p.MustImport("x,A,C,1,2026-03-02 18:00,2026-03-02 19:30")
	send(t, p, planner.Pin{Subject: "x", Truck: "T001"})
	plan(t, p, plain)
	p.SetTime("2026-03-02 19:00")
	useTerminals(p, "HAB")

	for name, c := range map[string]struct {
		truck       model.TruckID
		place, want model.TerminalCode
		home        bool
	}{
		"at a terminal that stays":       {"T001", "A", "A", false},
		"at one that has gone":           {"T001", "C", "C", false},
		"at the depot, which is renamed": {"T001", "D", "H", true},
		"where no plan has a road":       {"T001", "Z", "H", true},
		"out of the fleet, at its yard":  {"T009", "A", "A", true},
		"out of the fleet, elsewhere":    {"T009", "B", "B", false},
		"out of the fleet, at the depot": {"T009", "H", "H", true},
	} {
		assert.Equal(t, []any{c.want, c.home}, read(t, p, func(tx *txn.Txn) ([]any, error) {
			at, home, err := runs.Locate(tx, model.Truck{ID: c.truck}, c.place, 0)
			return []any{at, home}, err
		}), name)
	}
	assert.Equal(t, []string{"T001 20:00 C>H"}, worded(p, plan(t, p, plain).Plan.Legs))
}

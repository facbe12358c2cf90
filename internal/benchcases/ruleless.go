package benchcases

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/BurntSushi/toml"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

// Ruleless returns the problem of a port case that sets no rules. The solver's tests can have it without the config and the importers.
func Ruleless(tb testing.TB, name string) *model.Problem {
	var settings struct {
		Timezone string
		Fleet    struct{ Trucks int }
		Planning struct {
			HorizonShifts int `toml:"horizon_shifts"`
		}
	}
	_, err := toml.DecodeFile(Path(name, "config.toml"), &settings)
	require.NoError(tb, err)
	zone, err := time.LoadLocation(settings.Timezone)
	require.NoError(tb, err)
	instant := func(text string) model.Instant {
		t, err := time.ParseInLocation("2006-01-02 15:04", text, zone)
		require.NoError(tb, err)
		return model.InstantOf(t)
	}
	p := &model.Problem{
		Network: network(tb), Calendar: model.Calendar{Zone: zone, Day: 8 * model.Hour, Night: 20 * model.Hour},
		Start: instant(FirstShift), HorizonShifts: settings.Planning.HorizonShifts, Fleet: model.NumberedFleet(settings.Fleet.Trucks),
	}
	for _, row := range rowsOf(tb, name, "tasks.csv") {
		p.Tasks = append(p.Tasks, model.Task{
			ID: model.TaskID(row[0]), From: model.TerminalCode(row[1]), To: model.TerminalCode(row[2]),
			Containers: int(number(tb, row[3])), Available: instant(row[4]), Deadline: instant(row[5]),
		})
	}
	return p
}

func network(tb testing.TB) model.Network {
	n, terminals := model.Network{Depot: "DEPOT"}, rowsOf(tb, "terminals.csv")
	slices.SortFunc(terminals, slices.Compare)
	for _, row := range terminals {
		n.Terminals = append(n.Terminals, model.Terminal{Code: model.TerminalCode(row[0]), Load: model.Minutes(number(tb, row[4])), Unload: model.Minutes(number(tb, row[5]))})
		n.Roads = append(n.Roads, make([]model.Road, len(terminals)))
	}
	for _, row := range rowsOf(tb, "roads.csv") {
		from, to := n.Index(model.TerminalCode(row[0])), n.Index(model.TerminalCode(row[1]))
		n.Roads[from][to] = model.Road{Distance: model.Kilometres(number(tb, row[2])), Time: model.Minutes(number(tb, row[3]))}
	}
	return n
}

func number(tb testing.TB, text string) float64 {
	n, err := strconv.ParseFloat(text, 64)
	require.NoError(tb, err)
	return n
}

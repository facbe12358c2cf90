// Package porttest sets up small ports for tests, on a clock that the test moves.
package porttest

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/daemon/starter"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
	"drayd/store"
)

// The line port: the depot D and terminals A, B and C, each 10 km and 20 minutes from the last.
const (
	terminals = "code,name,load_min,unload_min\nD,Depot 车队,20,20\nA,Alpha 北仑,20,20\nB,Bravo,20,20\nC,Charlie,20,20\n"
	roads     = "from,to,km,minutes\nD,A,10,20\nD,B,20,40\nD,C,30,60\nA,B,10,20\nA,C,20,40\nB,C,10,20\n"
)

// Header starts a file of tasks.
const Header = "id,from,to,containers,available,deadline,container,note\n"

// Port is a planner on a data folder of its own.
type Port struct {
	*planner.Planner
	Folder  string
	t       testing.TB
	now     atomic.Int64
	current atomic.Pointer[planner.Planner]
}

// Current is Planner for a server, whose requests may come on either side of a restart.
func (p *Port) Current() *planner.Planner { return p.current.Load() }

// MustOpen opens the line port in Berlin with three trucks, at 07:00 on Monday 2026-03-02.
// The settings are lines of TOML with dotted keys.
func MustOpen(t testing.TB, settings ...string) *Port {
	t.Helper()
	p := &Port{Folder: t.TempDir(), t: t}
	p.WriteFile("terminals.csv", terminals)
	p.WriteFile("roads.csv", roads)
	p.Configure(settings...)
	copyEmptyDatabase(t, p.dataDir())
	p.Restart()
	p.SetTime("2026-03-02 07:00")
	t.Cleanup(func() { require.NoError(t, p.Close()) })
	return p
}

// MustOpenBusy opens a nine-terminal port, and imports so many containers over the next four days.
func MustOpenBusy(t testing.TB, trucks, containers int) *Port {
	t.Helper()
	p := MustOpen(t)
	network, calendar := sample.Network(9, 1), p.Config.Calendar
	p.WriteFile("terminals.csv", CSV(t, starter.TerminalRows(&network)))
	p.WriteFile("roads.csv", CSV(t, starter.RoadRows(&network)))
	p.Configure(`network.depot = "DEPOT"`, fmt.Sprint("fleet.trucks = ", trucks), "planning.horizon_shifts = 8")
	p.Restart()
	if start := p.At("2026-03-02 08:00"); containers > 0 {
		work := sample.Work{Containers: containers, Period: model.Period{Start: start, End: start.Add(4 * model.Day)}, Within: true, LargestTask: 20, Seed: 1}
		p.MustImportFile(CSV(t, starter.TaskRows(sample.Tasks(&network, calendar, work), calendar)))
	}
	return p
}

// CSV writes rows as a file's content.
func CSV(t testing.TB, rows [][]string) string {
	var out bytes.Buffer
	require.NoError(t, importers.WriteCSV(&out, rows))
	return out.String()
}

// WriteFile writes a file beside the config.
func (p *Port) WriteFile(name, content string) {
	require.NoError(p.t, os.WriteFile(filepath.Join(p.Folder, name), []byte(content), 0o644))
}

// Configure writes the config file. The settings replace defaults with the same key.
func (p *Port) Configure(settings ...string) {
	text := strings.Join(settings, "\n") + "\n"
	for _, line := range []string{`timezone = "Europe/Berlin"`, `network.depot = "D"`, "fleet.trucks = 3", "planning.horizon_shifts = 4", `board.listen = ""`} {
		if key, _, _ := strings.Cut(line, " "); !strings.Contains(text, key+" =") {
			text = line + "\n" + text
		}
	}
	p.WriteFile("config.toml", text)
}

func (p *Port) dataDir() datadir.Dir { return datadir.Dir(filepath.Join(p.Folder, "data")) }

// Restart reads the config and opens the database afresh.
func (p *Port) Restart() {
	p.t.Helper()
	if p.Planner != nil {
		require.NoError(p.t, p.Close())
	}
	cfg, err := config.Load(filepath.Join(p.Folder, "config.toml"))
	require.NoError(p.t, err)
	clock := func() time.Time { return time.Unix(p.now.Load(), 0) }
	p.Planner, err = planner.Open(p.t.Context(), cfg, p.dataDir(), clock, "tester")
	require.NoError(p.t, err)
	p.current.Store(p.Planner)
}

// At reads a time in the port's zone.
func (p *Port) At(text string) model.Instant {
	p.t.Helper()
	at, err := importers.ParseTime(text, importers.Options{Zone: p.Config.Calendar.Zone})
	require.NoError(p.t, err)
	return at
}

// SetTime sets the clock.
func (p *Port) SetTime(text string) { p.SetInstant(p.At(text)) }

// SetInstant sets the clock.
func (p *Port) SetInstant(at model.Instant) { p.now.Store(at.In(time.UTC).Unix()) }

// Advance moves the clock on.
func (p *Port) Advance(by time.Duration) { p.now.Add(int64(by.Seconds())) }

// MustImport imports rows under Header.
func (p *Port) MustImport(rows ...string) planner.Imported {
	p.t.Helper()
	return p.MustImportFile(Header + strings.Join(rows, "\n"))
}

// MustImportFile imports a file's content.
func (p *Port) MustImportFile(content string) planner.Imported {
	p.t.Helper()
	results, err := p.Import(p.t.Context(), []importers.File{{Name: "tasks.csv", Data: []byte(content)}}, planner.ImportMode{})
	require.NoError(p.t, err)
	return results[0]
}

// Quick is a short search that repeats exactly.
func Quick() solver.Options { return solver.Options{Iterations: 40, Workers: 1} }

// MustPlan plans from the next shift.
func (p *Port) MustPlan() *store.Version {
	p.t.Helper()
	return p.MustRun(planner.Request{Trigger: planner.Manual, Options: Quick()})
}

// MustRun makes a run.
func (p *Port) MustRun(request planner.Request) *store.Version {
	p.t.Helper()
	v, err := p.Plan(p.t.Context(), request)
	require.NoError(p.t, err)
	return v
}

// Concerns lists the kinds of what needs attention.
func (p *Port) Concerns() []planner.Concern {
	p.t.Helper()
	status, err := p.Status(p.t.Context())
	require.NoError(p.t, err)
	var kinds []planner.Concern
	for _, item := range status.Attention {
		kinds = append(kinds, item.Kind)
	}
	return kinds
}

// NeedTool finds an outside program. Without it the test is skipped, but fails in CI.
func NeedTool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is not installed", name)
	}
	require.NoError(t, err)
	return path
}

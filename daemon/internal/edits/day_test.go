package edits_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// A scene is a port after some set-up. That is done once, and each test gets a copy of the database.
// Every drive takes 30 minutes, and loading or unloading 15, so that a move takes an hour.
type scene struct {
	settings string
	setUp    func(*dispatcher)

	once     sync.Once
	config   *config.Config
	database []byte
}

// dispatcher is a dispatcher's, at a copy of a scene. Its times are of March 2026: 09:30 is on Monday the 2nd, and 03 09:30 a day later.
type dispatcher struct {
	*planner.Planner
	t   *testing.T
	now time.Time
}

func (s *scene) at(t *testing.T, now string) *dispatcher {
	t.Helper()
	s.once.Do(func() { s.build(t) })
	require.NotEmpty(t, s.database, "the scene could not be set up")
	return openDesk(t, s.config, s.database).at(now)
}

func (s *scene) build(t *testing.T) {
	s.config = portWith(t, s.settings)
	var database []byte
	if s != blank {
		blank.once.Do(func() { blank.build(t) })
		database = blank.database
	}
	d := openDesk(t, s.config, database).at("06:00")
	if s.setUp != nil {
		s.setUp(d)
	}
	require.NoError(t, d.Close())
	database, err := os.ReadFile(d.Dir.Database())
	require.NoError(t, err)
	s.database = database
}

func portWith(t *testing.T, settings string) *config.Config {
	return portOf(t, settings, "code,load_min,unload_min\nDEPOT,0,0\nA,15,15\nB,15,15\nC,15,15\n")
}

func portOf(t *testing.T, settings, terminals string) *config.Config {
	folder := t.TempDir()
	if !strings.Contains(settings, "fleet.trucks") {
		settings += "\nfleet.trucks = 2"
	}
	for name, content := range map[string]string{
		"config.toml":   "timezone = 'UTC'\nplanning.horizon_shifts = 4\n" + settings,
		"terminals.csv": terminals,
		"roads.csv":     "from,to,km,minutes\nDEPOT,A,12,30\nDEPOT,B,12,30\nDEPOT,C,12,30\nA,B,12,30\nA,C,12,30\nB,C,12,30\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	cfg, err := config.Load(filepath.Join(folder, "config.toml"))
	require.NoError(t, err)
	return cfg
}

func openDesk(t *testing.T, cfg *config.Config, database []byte) *dispatcher {
	d, dir := &dispatcher{t: t}, datadir.Dir(t.TempDir())
	require.NoError(t, os.WriteFile(dir.Database(), database, 0o600))
	db, err := store.Open(t.Context(), dir.Database(), nil)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	d.Planner = &planner.Planner{Config: cfg, Dir: dir, Store: db, Clock: func() time.Time { return d.now }, Actor: "dispatcher"}
	return d
}

var shortTime = regexp.MustCompile(`(\b\d\d )?\b\d\d:\d\d`)

// dated writes out each time in a text.
func dated(text string) string {
	return shortTime.ReplaceAllStringFunc(text, func(short string) string {
		if len(short) == len("15:04") {
			return "2026-03-02 " + short
		}
		return "2026-03-" + short
	})
}

var shorten = strings.NewReplacer("2026-03-02 ", "", "2026-03-", "", "`drayd ", "`").Replace

func (d *dispatcher) time(short string) time.Time {
	at, err := time.Parse("2006-01-02 15:04", dated(short))
	require.NoError(d.t, err)
	return at
}

func (d *dispatcher) instant(short string) model.Instant { return model.InstantOf(d.time(short)) }

// at sets the clock.
func (d *dispatcher) at(short string) *dispatcher {
	d.now = d.time(short)
	return d
}

func (d *dispatcher) plan() { d.run(false) }

func (d *dispatcher) replan() { d.run(true) }

func (d *dispatcher) run(running bool) {
	d.t.Helper()
	_, err := d.Plan(d.t.Context(), planner.Request{Trigger: planner.Manual, Running: running, Options: solver.Options{Iterations: 3, Workers: 1}})
	require.NoError(d.t, err)
}

// must makes the changes, and returns the last one's id.
func (d *dispatcher) must(all ...changes.Change) (id store.EntryID) {
	d.t.Helper()
	for _, change := range all {
		receipt, err := d.Send(d.t.Context(), change, changes.Terms{Unwatched: true})
		require.NoError(d.t, err)
		id = receipt.ID
	}
	return id
}

// noChange ends the answer to a change that is taken, and leaves nothing in the log.
const noChange = "(no change)"

// does makes a change, and checks its whole answer.
func (d *dispatcher) does(change changes.Change, want ...string) store.EntryID {
	d.t.Helper()
	receipt, err := d.Send(d.t.Context(), change, changes.Terms{Unwatched: true})
	got := answer(change, receipt, err)
	if err == nil && receipt.ID == 0 {
		got = append(got, noChange)
	}
	d.reads(got, want...)
	return receipt.ID
}

// would is does for a dry run.
func (d *dispatcher) would(change changes.Change, want ...string) {
	d.t.Helper()
	receipt, err := d.Send(d.t.Context(), change, changes.Terms{Unwatched: true, DryRun: true})
	d.reads(answer(change, receipt, err), want...)
}

func answer(change changes.Change, receipt changes.Receipt, err error) (lines []string) {
	if err != nil {
		return strings.Split("refused: "+err.Error(), "\n")
	}
	if _, isImport := change.(changes.Import); isImport {
		for _, file := range receipt.Files {
			lines = append(lines, file.Summary().String())
		}
	}
	for _, line := range receipt.Lines {
		lines = append(lines, line.Subject+": "+line.Said.String())
	}
	for _, presumed := range receipt.Presumes {
		lines = append(lines, "note: "+presumed.String())
	}
	for _, warning := range receipt.Warnings() {
		lines = append(lines, fmt.Sprintf("warning on %s: %s", warning.Value, warning.Advice().Message()))
	}
	for _, skipped := range receipt.Reports.Skipped {
		lines = append(lines, fmt.Sprintf("set aside, line %d: %s", skipped.Line, skipped.Cause))
	}
	if receipt.Disrupts {
		lines = append(lines, disrupts)
	}
	return lines
}

const disrupts = "(the running shift needs a replan)"

// reads compares lines, in which … stands for any words.
func (d *dispatcher) reads(got []string, want ...string) {
	d.t.Helper()
	text, pattern := shorten(strings.Join(got, "\n")), strings.Join(want, "\n")
	if !regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), "…", ".*") + "$").MatchString(text) {
		d.t.Errorf("\nwant: %s\n got: %s", pattern, text)
	}
}

func (d *dispatcher) task(subject string) planner.TaskStatus {
	d.t.Helper()
	task, err := d.Explain(d.t.Context(), subject)
	require.NoError(d.t, err)
	return task
}

// has checks each container of a task: its number, its state, who has it, and where it waits if not at the origin.
func (d *dispatcher) has(subject string, want ...string) {
	d.t.Helper()
	var got []string
	task := d.task(subject)
	for _, b := range task.Boxes {
		line := fmt.Sprint(b.Number, " ", b.State, " ", b.Truck, " ", b.Carrier)
		if b.At != "" && b.At != task.From && b.At != task.To {
			line += " at " + string(b.At)
		}
		got = append(got, strings.Join(strings.Fields(line), " "))
	}
	d.reads(got, want...)
}

// logged checks the log's last lines.
func (d *dispatcher) logged(want ...string) {
	d.t.Helper()
	entries, err := d.Log(d.t.Context(), "", len(want))
	require.NoError(d.t, err)
	got := make([]string, len(entries))
	for i, entry := range entries {
		got[i] = fmt.Sprint(entry.Action, " ", entry.Subject, ": ", entry.Detail)
	}
	d.reads(got, want...)
}

func stored[T any](d *dispatcher, read func(*store.Tx) (T, error)) (value T) {
	d.t.Helper()
	require.NoError(d.t, d.Store.Read(d.t.Context(), func(tx *store.Tx) (err error) {
		value, err = read(tx)
		return err
	}))
	return value
}

// revises makes a change, and reports whether that leaves the plan out of date.
func (d *dispatcher) revises(change changes.Change) bool {
	d.t.Helper()
	before := stored(d, (*store.Tx).State).Revision
	require.NotZero(d.t, d.must(change))
	return stored(d, (*store.Tx).State).Revision != before
}

// attention checks what status says of moves and containers.
func (d *dispatcher) attention(want ...string) {
	d.t.Helper()
	status, err := d.Status(d.t.Context())
	require.NoError(d.t, err)
	var got []string
	for _, item := range status.Attention {
		if !slices.Contains([]planner.Concern{"changes_not_planned", "missed_run", "inbox"}, item.Kind) {
			got = append(got, item.Text)
		}
	}
	d.reads(got, want...)
}

package changes_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// day is a copy of the line port, on a clock that the test moves.
type day struct {
	*planner.Planner
	t     *testing.T
	clock *time.Time
	rng   *rand.Rand
}

// A snapshot is a port that is set up once, since that costs far more than a copy of its database.
type snapshot struct {
	setUp func(*testing.T, *porttest.Port)

	once     sync.Once
	config   *config.Config
	time     time.Time
	database []byte
}

func (s *snapshot) copy(t *testing.T) day {
	s.once.Do(func() {
		p := porttest.MustOpen(t)
		s.setUp(t, p)
		require.NoError(t, p.Store.Close())
		database, err := os.ReadFile(p.Dir.Database())
		require.NoError(t, err)
		s.config, s.time, s.database = p.Config, p.Clock(), database
	})
	require.NotEmpty(t, s.database, "the port could not be set up")
	dir, clock := datadir.Dir(t.TempDir()), new(s.time)
	require.NoError(t, errors.Join(dir.Prepare(), os.WriteFile(dir.Database(), s.database, 0o600)))
	db, err := store.Open(t.Context(), dir.Database(), nil)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	return day{Planner: &planner.Planner{Config: new(*s.config), Dir: dir, Store: db, Clock: func() time.Time { return *clock }, Actor: "tester"}, t: t, clock: clock}
}

var (
	// dawn has no task. It is 07:00 on Monday 2026-03-02.
	dawn = (&snapshot{setUp: func(*testing.T, *porttest.Port) {}}).copy

	// morning has T001 take J1.1 at 09:00, T002 J1.2, and T003 J2, each for an hour. It is 09:30, and the log has five lines.
	morning = (&snapshot{setUp: func(t *testing.T, p *porttest.Port) {
		p.MustImport("J1,A,B,2,2026-03-02 09:00,2026-03-02 10:00", "J2,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "J3,C,A,1,2026-03-03 09:00,2026-03-03 18:00")
		for box, truck := range map[string]string{"J1.1": "T001", "J1.2": "T002", "J2": "T003"} {
			_, err := p.Send(t.Context(), changes.Pin{Subject: box, Truck: truck}, changes.Terms{})
			require.NoError(t, err)
		}
		p.MustPlan()
		p.SetTime("2026-03-02 09:30")
	}}).copy
)

func (d day) instant(text string) model.Instant {
	at, err := importers.ParseTime(text, importers.Options{Zone: d.Config.Calendar.Zone})
	require.NoError(d.t, err)
	return at
}

func (d day) setTime(text string) { *d.clock = d.instant(text).In(time.UTC) }

func (d day) advance(by time.Duration) { *d.clock = d.clock.Add(by) }

func (d day) plan(running bool) {
	_, err := d.Plan(d.t.Context(), planner.Request{Running: running, Trigger: planner.Manual, Options: solver.Options{Iterations: 3, Workers: 1}})
	require.NoError(d.t, err)
}

func (d day) must(change changes.Change) changes.Receipt {
	d.t.Helper()
	receipt, err := d.Send(d.t.Context(), change, changes.Terms{})
	require.NoError(d.t, err)
	return receipt
}

// would checks the whole answer to a dry run: its refusal, or else its lines and what it presumes.
// Times leave out 2026-03-, or their whole date on the 2nd, and … stands for any words.
func (d day) would(change changes.Change, want ...string) {
	d.t.Helper()
	receipt, err := d.Send(d.t.Context(), change, changes.Terms{DryRun: true, Unwatched: true})
	var got []string
	if err != nil {
		got = append(got, "refused: "+err.Error())
	}
	for _, line := range receipt.Lines {
		got = append(got, line.Subject+": "+line.Said.String())
	}
	for _, presumed := range receipt.Presumes {
		got = append(got, "note: "+presumed.String())
	}
	text, pattern := strings.NewReplacer("2026-03-02 ", "", "2026-03-", "").Replace(strings.Join(got, "\n")), strings.Join(want, "\n")
	if !regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), "…", ".*") + "$").MatchString(text) {
		d.t.Errorf("\nwant: %s\n got: %s", pattern, text)
	}
}

func (d day) explain(subject string) planner.TaskStatus {
	task, err := d.Explain(d.t.Context(), subject)
	require.NoError(d.t, err)
	return task
}

func stored[T any](d day, read func(*store.Tx) (T, error)) (value T) {
	require.NoError(d.t, d.Store.Read(d.t.Context(), func(tx *store.Tx) (err error) {
		value, err = read(tx)
		return err
	}))
	return value
}

func csv(name string, rows ...string) importers.File {
	return importers.File{Name: name, Data: []byte(strings.Join(rows, "\n"))}
}

func imported(files ...importers.File) changes.Import { return changes.Import{Files: files} }

func reported(subject string, step store.FactKind) changes.Change {
	return changes.Report{Subjects: []string{subject}, Outcome: step}
}

func amended(task, column, value string) changes.Change {
	return changes.Amend{Task: task, Set: changes.Row{column: value}, Source: "form"}
}

func delayed(truck string) changes.Change {
	return changes.Delay{Truck: truck, Minutes: new(model.Minutes(10))}
}

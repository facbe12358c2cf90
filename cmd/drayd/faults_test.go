package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/view"
	"drayd/solver/model"
	"drayd/store"
)

var kills = flag.Int("kills", 12, "how often the binary is killed at a random moment")

func TestSIGKILLAtRandomMomentsLosesNothing(t *testing.T) {
	const rowsPerFile = 4
	s, rng := newSite(t, "", `time_limit = "30ms"`, `cron = ["@every 1s"]`), rand.New(rand.NewPCG(1, 2))
	// Kills are spread over the time that each command was last seen to need, whatever the machine.
	lifetime := map[string]time.Duration{"import": 30 * time.Millisecond, "plan": 200 * time.Millisecond, "serve": 800 * time.Millisecond}
	acknowledged, attempted := map[string]bool{}, map[string]bool{}
	for i, killed := 0, 0; killed < *kills; i++ {
		name, command := fmt.Sprint("f", i), []string{"import", "plan", "import", "plan", "serve"}[i%5]
		line := command
		attempted[name] = true
		switch command {
		case "import":
			line += " " + s.write("next.csv", batch(name, rowsPerFile))
		case "serve":
			s.must("status")
			s.write("data/inbox/"+name+".csv", batch(name, rowsPerFile))
		}
		p := s.start(line)
		timer := time.AfterFunc(time.Duration(rng.Int64N(int64(lifetime[command]))), func() { _ = p.Process.Kill() })
		out := p.wait()
		timer.Stop()
		switch {
		case out.code == 0:
			acknowledged[name], lifetime[command] = command == "import", lifetime[command]*8/10
		case out.code < 0 && command == "serve":
			killed++
		case out.code < 0:
			killed, lifetime[command] = killed+1, lifetime[command]*21/20
		default:
			require.FailNow(t, "a command failed after a crash", "%s: %s", line, out.stderr)
		}
		for _, path := range s.glob("data", "inbox", "done", "*.csv") {
			acknowledged[strings.TrimSuffix(path[strings.LastIndex(path, "/")+1:], ".csv")] = true
		}
		s.requireWhole(acknowledged, rowsPerFile)
	}

	daemon := s.serve()
	s.eventually("the restart empties the inbox", func() bool { return len(s.glob("data", "inbox", "*.csv"))+len(s.glob("data", "inbox", ".*", "*")) == 0 })
	require.Zero(t, daemon.stop().code)
	for i := 4; attempted[fmt.Sprint("f", i)]; i += 5 {
		acknowledged[fmt.Sprint("f", i)] = true
	}
	s.must("plan")
	s.requireWhole(acknowledged, rowsPerFile)
	assert.Empty(t, s.glob("data", "inbox", "rejected", "*"))
}

// requireWhole checks the database, each import, the latest version and every sheet file.
func (s *site) requireWhole(acknowledged map[string]bool, rowsPerFile int) {
	if _, err := os.Stat(s.path("data", "drayd.db")); err != nil {
		require.Empty(s.t, acknowledged)
		return
	}
	db, err := store.Open(s.t.Context(), s.path("data", "drayd.db"), nil)
	require.NoError(s.t, err)
	defer db.Close()
	require.NoError(s.t, db.Check(s.t.Context()))
	require.NoError(s.t, db.Read(s.t.Context(), func(tx *store.Tx) error {
		tasks, err := tx.Tasks()
		require.NoError(s.t, err)
		rows := map[string]int{}
		for _, task := range tasks {
			name, _, _ := strings.Cut(string(task.ID), "-")
			rows[name]++
		}
		for name, n := range rows {
			require.Equal(s.t, rowsPerFile, n, "import %s is partial", name)
		}
		for name, told := range acknowledged {
			require.True(s.t, !told || rows[name] > 0, "import %s is lost", name)
		}
		latest, err := tx.Latest()
		if err != nil || latest.ID == 0 {
			return err
		}
		v, err := tx.Version(latest.ID)
		require.NoError(s.t, err)
		legs, err := tx.Legs(model.Period{Start: v.Start, End: v.End})
		require.NoError(s.t, err)
		require.Len(s.t, legs, len(v.Plan.Legs))
		return v.Verify()
	}))
	for pattern, ending := range map[string]string{"*.pdf": "%%EOF\n", "*.html": "</html>\n", "*.txt": "\n"} {
		for _, path := range s.glob("data", "sheets", "*", pattern) {
			require.True(s.t, strings.HasSuffix(s.read(strings.TrimPrefix(path, s.folder)), ending), "%s is partial", path)
		}
	}
}

func (s *site) taskCount() int { return len(decode[[]view.Task](s, "tasks")) }

func TestAFullDiskRefusesClearlyAndLosesNothing(t *testing.T) {
	s := newSite(t, "")
	s.must("import " + s.write("first.csv", batch("first", 3)))
	big := "import " + s.write("big.csv", batch("big", 3000))
	// A limit on the size of files makes writes fail as a full disk does.
	out := s.start(big, "sh", "-c", `ulimit -f 128; exec "$@"`, "sh").wait()
	assert.Equal(t, exitFailed, out.code)
	assert.Contains(t, out.stderr, "the disk is full")
	assert.Equal(t, 3, s.taskCount())
	s.must(big)
	assert.Equal(t, 3003, s.taskCount())
}

func TestAReadOnlyFolderRefusesClearlyAndLosesNothing(t *testing.T) {
	s := newSite(t, "")
	s.asServiceUser()
	s.must("import " + s.write("first.csv", batch("first", 3)))
	second := "import " + s.write("second.csv", batch("second", 3))
	require.NoError(t, os.Chmod(s.path("data"), 0o550))
	out := s.start(second).wait()
	assert.Equal(t, exitFailed, out.code)
	assert.Contains(t, out.stderr, "read-only")
	assert.Contains(t, s.start("doctor").wait().stdout, "chmod")

	require.NoError(t, os.Chmod(s.path("data"), 0o770))
	require.NoError(t, os.Chmod(s.path("data", "sheets"), 0o550))
	assert.Zero(t, s.start(second).wait().code)
	assert.Contains(t, s.start("plan --iterations 1").wait().stderr, "version 1 is stored, but: write the sheets")
	require.NoError(t, os.Chmod(s.path("data", "sheets"), 0o770))
	daemon := s.serve()
	s.eventually("the daemon writes the missing sheets", func() bool { return len(s.glob("data", "sheets", "*", "sheets.pdf")) > 0 })
	daemon.stop()
	assert.Equal(t, 6, s.taskCount())
}

func TestACorruptDatabaseIsNamedAndRestored(t *testing.T) {
	for name, from := range map[string]int{"header": 0, "pages": 8192} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, "")
			s.must("import " + s.write("first.csv", batch("first", 3)))
			backup, sound := strings.TrimSpace(s.must("backup")), s.read("data/drayd.db")
			corrupt := sound[:from] + strings.Repeat("x", len(sound)-from)
			s.write("data/drayd.db", corrupt)
			for _, line := range []string{"tasks", "import @tasks.csv", "doctor"} {
				out := s.run(line)
				assert.Equal(t, exitFailed, out.code, line)
				assert.Contains(t, out.stdout+out.stderr, "is corrupt", line)
			}
			s.must("restore " + backup)
			assert.Equal(t, 3, s.taskCount())
			assert.Equal(t, corrupt, s.read(strings.TrimPrefix(s.glob("data", "backups", "before-restore-*.db")[0], s.folder)))
		})
	}
}

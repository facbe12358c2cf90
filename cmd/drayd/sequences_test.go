package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

// Each script in testdata/sequences runs the real binary on a copy of testdata/port,
// where every drive takes 30 minutes and every move an hour.
func TestSequences(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector does not see into the binary")
	}
	path, err := binary()
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/sequences",
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", filepath.Dir(path)+string(os.PathListSeparator)+env.Getenv("PATH"))
			return os.CopyFS(env.WorkDir, os.DirFS("testdata/port"))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"at": runAt, "follow": follow, "append": appendLine, "replace": replaceText},
	})
}

// runAt runs drayd as at a time such as 02T07:00 in March 2026, or at a full one.
func runAt(ts *testscript.TestScript, mustFail bool, args []string) {
	now, args := args[0], slices.Clone(args[1:])
	if now[2] == 'T' {
		now = "2026-03-" + now
	}
	if args[0] == "plan" || slices.Equal(args[:min(2, len(args))], []string{"truck", "out"}) {
		args = append(args, "--iterations", "60")
	}
	if err := ts.Exec("drayd", append(args, "--now", now)...); (err != nil) != mustFail {
		ts.Fatalf("drayd %v: %v", args, err)
	}
}

// follow runs, at a time, the first command that the last one's output advised and that starts as given.
func follow(ts *testscript.TestScript, mustFail bool, args []string) {
	advice := regexp.MustCompile("`drayd (" + strings.Join(args[1:], " ") + "[^`]*)`").FindStringSubmatch(ts.ReadFile("stdout") + ts.ReadFile("stderr"))
	if advice == nil {
		ts.Fatalf("no command was advised that starts with %v", args[1:])
	}
	runAt(ts, mustFail, append(args[:1:1], strings.Fields(advice[1])...))
}

func appendLine(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(ts.ReadFile(args[0])+args[1]+"\n"), 0o644))
}

// replaceText takes the old text, the new one, and files that must all have the old.
func replaceText(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args[2:] {
		text := ts.ReadFile(name)
		if !strings.Contains(text, args[0]) {
			ts.Fatalf("%s lacks %q", name, args[0])
		}
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(strings.ReplaceAll(text, args[0], args[1])), 0o644))
	}
}

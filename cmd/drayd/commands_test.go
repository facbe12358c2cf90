package main

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/view"
)

const (
	early = " --now " + beforeMonday
	quick = " --iterations 60"
)

type object = map[string]json.RawMessage

func TestADispatchersDay(t *testing.T) {
	s := newSite(t, beforeMonday)
	assert.Contains(t, s.must("import @tasks.csv"+early), "tasks added (60 containers)")
	assert.Contains(t, s.must("status"+early), "no plan has taken in yet")
	assert.Regexp(t, `Version 1, from 2026-03-02 08:00.*\nTrucks move (?s:.*)[\d,.]+ km empty, (at most|the best)`, s.must("plan"+early+quick))
	assert.Contains(t, s.must("sheets --truck T001"+early), "Signature:")
	assert.Len(t, strings.Fields(s.must("sheets --out @paper"+early)), 3)
	assert.Len(t, s.glob("paper", "sheets-2026-03-02_0800.*"), 3)

	first := decode[[]view.Leg](s, "export"+early)
	load := first[slices.IndexFunc(first, func(l view.Leg) bool { return l.Kind == "loaded" })]
	task, truck := string(load.Task), string(load.Truck)
	assert.Contains(t, s.must("explain "+task+early), truck)
	assert.Contains(t, s.must("cancel "+task+early), "cancelled")
	assert.Contains(t, s.must("plan"+early+quick), "Reprint for 2026-03-02 08:00: "+truck)
	assert.Contains(t, s.must("diff 1 2"+early), task)
	assert.Contains(t, s.run("rollback 1"+early).stderr, "contradicts")
	s.must("cancel --undo " + task + early)
	assert.Contains(t, s.must("rollback 1"+early), "Version 3")
	assert.Equal(t, first, decode[[]view.Leg](s, "export"+early))

	const later = " --now 2026-03-02T09:00"
	assert.Contains(t, s.must("truck out "+truck+" --from 08:50 --at north"+later+quick), "Version 4, from 2026-03-02 09:05")
	assert.Contains(t, s.must("truck back "+truck+" --at depot"+later), "back in service")
	assert.Contains(t, s.must("pin J00002 --truck t002"+later), "pinned to truck T002")
	s.must("unpin J00002" + later)
	s.must("report failed " + task + later)
	var actions []string
	for _, entry := range decode[[]view.Entry](s, "log") {
		actions = append(actions, string(entry.Action))
	}
	assert.Equal(t, strings.Fields("import plan cancel plan reinstate rollback plan truck-out plan truck-back pin unpin failed"), actions)
	assert.Contains(t, s.must("truck out T010 --from 23:00 --until 22:00"+later), "from 2026-03-02 23:00 until 2026-03-03 22:00")
	assert.Contains(t, s.must("show 4"), "2026-03-02 20:00  draft")
	assert.Contains(t, s.must("plans"), "running-shift")
	assert.Contains(t, s.must("tasks"+later), task)
	assert.Contains(t, s.must("doctor"), "passes the integrity check")
}

func TestTheJSONAndCSVHaveThePromisedFields(t *testing.T) {
	s := newSite(t, beforeMonday)
	assert.JSONEq(t, "[]", s.must("tasks --json"))
	s.must("import @tasks.csv" + early)
	summary := []string{"empty_km", "loaded_km", "ldr", "unserved", "deferred", "bound_km"}
	has := func(o object, fields ...string) { assert.Subset(t, slices.Collect(maps.Keys(o)), fields) }
	has(decode[object](s, "plan"+early+quick), append(summary, "version")...)
	has(decode[[]object](s, "plans")[0], append(summary, "version")...)
	has(decode[[]object](s, "tasks")[0], "id", "from", "to", "containers", "available", "deadline", "state")
	plain := decode[object](s, "solve @tasks.csv --start 2026-03-02T08:00 --plain"+quick)
	has(plain, summary...)
	assert.JSONEq(t, "null", string(plain["bound_km"]))
	assert.Regexp(t, `^shift_start,truck,seq,kind,task,from,to,start,end,km,.*\n2026-03-02T08:00:00\+08:00,T001,1,empty,,DEPOT,`, s.must("export"))
}

func TestSolveNeedsNoDatabaseAndCheckAgreesWithIt(t *testing.T) {
	s := newSite(t, beforeMonday)
	solved := decode[view.Figures](s, "solve @tasks.csv --start 2026-03-02T08:00 --out @plan.csv"+quick)
	assert.NoDirExists(t, s.path("data"))
	assert.Equal(t, solved, decode[view.Figures](s, "check @plan.csv --tasks @tasks.csv"))

	s.write("renamed.csv", strings.ReplaceAll(s.read("plan.csv"), ",T0", ",Lorry "))
	assert.Contains(t, s.must("check @renamed.csv --tasks @tasks.csv"), "The plan is valid")
	s.must("solve @tasks.csv --start 2026-03-02T08:00 --warm @plan.csv --iterations 0 --out @same.csv")
	assert.Equal(t, s.read("plan.csv"), s.read("same.csv"))

	lines := strings.SplitAfter(s.read("plan.csv"), "\n")
	s.write("broken.csv", strings.Join(slices.Delete(lines, 1, 2), ""))
	broken := s.run("check @broken.csv --tasks @tasks.csv")
	assert.Equal(t, exitFailed, broken.code)
	assert.Regexp(t, `broken.csv, line 2: truck T001 .* but the truck is at DEPOT`, broken.stdout)
}

func TestExitCodes(t *testing.T) {
	s := newSite(t, beforeMonday)
	s.write("bad\x1b[31m.csv", "id,from,to,available,deadline\n1,NORTH,NOWHERE,2026-03-02,2026-03-03\n")
	for line, want := range map[string]int{
		"import @bad\x1b[31m.csv": 1, "import @missing.csv": 1, "show": 1, "sheets": 1, "explain x": 1, "truck out T999": 1, "init @.": 1,
		"frobnicate": 2, "plan --frobnicate": 2, "import": 2, "plan --time 10": 2, "plan --time -1s": 2, "plan --now soon": 2, "show x": 2, "truck": 2,
		"sheets --format doc": 2, "export --version 1 --history": 2, "serve" + early: 2, "report done": 2, "solve @tasks.csv --out @tasks.csv": 2,
	} {
		out := s.run(line)
		assert.Equal(t, want, out.code, line)
		assert.Empty(t, out.stdout, line)
		assert.NotEmpty(t, out.stderr, line)
		assert.NotContains(t, out.stderr, "\x1b", line)
	}
	s.write("config.toml", "timezon = 1")
	assert.Equal(t, outcome{2, "", "drayd: " + s.path("config.toml") + ", line 1: timezon: unknown key; did you mean timezone?\n"}, s.run("status"))
}

func TestSkipBadWritesTheOtherRowsBesideTheFile(t *testing.T) {
	s := newSite(t, "")
	s.write("mixed.csv", batch("a", 2)+"=cmd,NORTH,NOWHERE,1,2026-03-02,2026-03-03\n")
	assert.Equal(t, 2, decode[importJSON](s, "import @mixed.csv --skip-bad --dry-run").Added)
	assert.NoFileExists(t, s.path("mixed.bad.csv"))
	assert.Contains(t, s.must("import @mixed.csv --skip-bad"), "1 bad row skipped")
	assert.Contains(t, s.read("mixed.bad.csv"), ",'=cmd,NORTH,NOWHERE,")
}

func TestReplayWithFewerTrucks(t *testing.T) {
	s := newSite(t, beforeMonday)
	s.write("stream.csv", "id,from,to,containers,available,deadline,announced\nrush,NORTH,EAST,4,2026-03-02 09:00,2026-03-02 11:30,2026-03-01 12:00\n")
	assert.Zero(t, decode[view.Figures](s, "replay @stream.csv --out @driven.csv"+quick).Unserved)
	s.must("check @driven.csv --tasks @stream.csv --rolling")
	assert.Equal(t, 1, decode[view.Figures](s, "replay @stream.csv --trucks 3"+quick).Late)
	assert.Contains(t, s.run("replay @tasks.csv").stderr, `no column "announced"`)
}

func TestTheDemoRunsTwiceAndSparesRealData(t *testing.T) {
	s := newSite(t, "")
	for range 2 {
		assert.Contains(t, s.must("demo --iterations 5 --data @demo"), "Version 1,")
	}
	assert.Len(t, s.glob("demo", "sheets", "*", "sheets.pdf"), 1)
	s.must("import @tasks.csv")
	assert.Contains(t, s.run("demo --data @data").stderr, "not a demo's")
}

package edits_test

import (
	"strings"

	"drayd/daemon/internal/changes"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// Container numbers with the right check digits.
const csqu, msku, tghu = "CSQU3054383", "MSKU9070323", "TGHU1234567"

const window = "id,from,to,available,deadline"

var (
	blank = &scene{}

	// In round, T001 has first from A at 08:30, second from B at 09:30 and third from C at 10:30, and is home at 12:00.
	round = &scene{setUp: planRound}
	// unpresumed is round where no move is presumed made.
	unpresumed = &scene{settings: "planning.presume_done = false", setUp: planRound}

	// In thrice, T001 takes J1 from A to B at 08:30, 10:00 and 11:30.
	thrice = &scene{setUp: func(d *dispatcher) {
		d.planWith(tasks(window+",containers", "J1,A,B,08:00,18:00,3"), "J1", "T001")
	}}

	// In listed, T001 has J1.1 from A to B at 08:30. T002 has J2 from C at 08:30, J1.2 at 09:30 and J1.3 at 11:00.
	listed = &scene{setUp: func(d *dispatcher) {
		file := tasks(window+",containers,container", "J1,A,B,08:00,15:00,3,"+csqu+" "+msku+" "+tghu, "J2,C,A,08:00,09:30,1,")
		d.planWith(file, "J1.1", "T001", "J1.2", "T002", "J1.3", "T002", "J2", "T002")
	}}

	// In abreast, T001 takes J1.1 and T002 J1.2 from A to B, both at 08:30.
	abreast = &scene{setUp: func(d *dispatcher) {
		d.planWith(tasks(window+",containers", "J1,A,B,08:00,09:45,2"), "J1.1", "T001", "J1.2", "T002")
	}}

	// In chain, T001 takes one container in from A to B at 08:30, and out from B to C at 12:00.
	chain = &scene{setUp: func(d *dispatcher) {
		d.planWith(tasks(window+",container", "in,A,B,08:00,10:00,"+csqu, "out,B,C,12:00,13:30,"+csqu), "in", "T001", "out", "T001")
	}}

	// In door, T001 loads R1 at A at 09:15, stays with it at C from 10:00 to 11:30, and has unloaded it at A by 12:15.
	// T002 takes D1 from B at 14:15, to be at C at 15:00.
	door = &scene{setUp: func(d *dispatcher) {
		file := tasks(window+",via,via_from,via_by,via_min,arrive_by,container", "R1,A,A,08:00,19:00,C,10:00,10:30,90,,"+msku, "D1,B,C,14:15,,,,,,15:00,")
		d.planWith(file, "R1", "T001", "D1", "T002")
	}}

	// In pair, T001 takes both of twin from A to B on one chassis, from 09:00 to 10:10.
	pair = &scene{settings: "fleet.pair_20ft = true\nfleet.pair_minutes = 5\nfleet.pair_max_kg = 13000", setUp: func(d *dispatcher) {
		d.planWith(tasks(window+",containers,size,weight_kg", "twin,A,B,09:00,11:00,2,20,9000"), "twin", "T001")
	}}
)

func planRound(d *dispatcher) {
	file := tasks(window, "first,A,B,08:00,09:45", "second,B,C,08:00,10:45", "third,C,A,08:00,11:45")
	d.planWith(file, "first", "T001", "second", "T001", "third", "T001")
}

// planWith imports tasks, and plans the day with each subject on the truck that follows it. It leaves no pin.
func (d *dispatcher) planWith(file changes.Import, pins ...string) {
	d.must(file)
	var tasks []string
	for i := 0; i < len(pins); i += 2 {
		d.must(changes.Pin{Subject: pins[i], Truck: pins[i+1]})
		task, _, _ := strings.Cut(pins[i], ".")
		tasks = append(tasks, task)
	}
	d.at("07:00").plan()
	d.must(changes.Unpin{Subjects: tasks})
}

func csv(name string, rows ...string) importers.File {
	return importers.File{Name: name, Data: []byte(dated(strings.Join(rows, "\n")))}
}

func tasks(rows ...string) changes.Import {
	return changes.Import{Files: []importers.File{csv("tasks.csv", rows...)}}
}

func gateLog(rows ...string) changes.ReportFile {
	return changes.ReportFile{File: csv("gate.csv", rows...)}
}

// amend takes columns, each followed by its value.
func amend(task string, columns ...string) changes.Amend {
	row := changes.Row{}
	for i := 0; i < len(columns); i += 2 {
		row[columns[i]] = dated(columns[i+1])
	}
	return changes.Amend{Task: task, Set: row}
}

func add(task string, columns ...string) changes.Add {
	return changes.Add{ID: task, Row: amend(task, columns...).Set}
}

func cancel(subjects ...string) changes.Change { return changes.Cancel{Subjects: subjects} }

func reinstate(subject string) changes.Change { return changes.Reinstate{Subjects: []string{subject}} }

func hire(carrier string, subjects ...string) changes.Change {
	return changes.Hire{Subjects: subjects, Carrier: carrier}
}

func retract(subject string) changes.Change { return changes.Retract{Subject: subject} }

func delay(truck string, minutes model.Minutes) changes.Delay {
	return changes.Delay{Truck: truck, Minutes: &minutes}
}

// report is a dispatcher's, put together as its flags would be.
type report struct{ changes.Report }

func reportOf(step store.FactKind) func(string) report {
	return func(subject string) report { return report{changes.Report{Subjects: []string{subject}, Outcome: step}} }
}

var (
	arrived = reportOf(store.FactArrived)
	loaded  = reportOf(store.FactLoaded)
	left    = reportOf(store.FactLeft)
	done    = reportOf(store.FactDone)
	failed  = reportOf(store.FactFailed)
)

func (r report) when(short string) report        { r.When = dated(short); return r }
func (r report) by(truck string) report          { r.Truck = truck; return r }
func (r report) at(terminal string) report       { r.At = terminal; return r }
func (r report) to(purpose store.Purpose) report { r.For = purpose; return r }
func (r report) number(number string) report     { r.Number = number; return r }
func (r report) times(count int) report          { r.Containers = &count; return r }
func (r report) outside() report                 { r.Outside = true; return r }

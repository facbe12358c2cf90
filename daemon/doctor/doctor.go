// Package doctor checks an installation, and says how to mend what is wrong with it.
package doctor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/planner"
	"drayd/daemon/sheets"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Verdict is how a check went.
type Verdict string

// The verdicts.
const (
	OK      Verdict = "ok"
	Warning Verdict = "warning"
	Failed  Verdict = "FAILED"
)

// Message is the verdict in any language.
func (v Verdict) Message() say.Message {
	return say.Of("doctor.verdict." + say.Key(strings.ToLower(string(v))))
}

// Finding is one check's result. Unless it is OK, its text includes the remedy.
type Finding struct {
	Check   string  `json:"check"`
	Verdict Verdict `json:"verdict"`
	Text    string  `json:"text"`

	said say.Message
}

// Message is Text in any language.
func (f Finding) Message() say.Message { return cmp.Or(f.said, say.Text(f.Text)) }

// Title is Check in any language.
func (f Finding) Title() say.Message {
	return say.Of("doctor.check." + say.Key(strings.ReplaceAll(f.Check, " ", "_")))
}

type doctor struct {
	cfg   *config.Config
	dir   datadir.Dir
	clock func() time.Time
}

// Examine runs every check on a config that has loaded.
func Examine(ctx context.Context, cfg *config.Config, dir datadir.Dir, clock func() time.Time) []Finding {
	d := &doctor{cfg, dir, clock}
	var findings []Finding
	for _, check := range []struct {
		name string
		run  func() (Verdict, say.Message)
	}{
		{"config", func() (Verdict, say.Message) { return OK, say.Text(cfg.Path) }},
		{"network", d.network}, {"side files", d.sideFiles}, {"permissions", d.permissions}, {"inbox", d.inbox}, {"database", func() (Verdict, say.Message) { return d.database(ctx) }},
		{"disk space", d.diskSpace}, {"font", d.font}, {"commands", d.commands}, {"schedule", d.schedule},
	} {
		verdict, said := check.run()
		findings = append(findings, Finding{check.name, verdict, said.String(), said})
	}
	return findings
}

// sentences joins one or more messages that have clauses of their own.
func sentences(all []say.Message) say.Message {
	joined := all[0]
	for _, next := range all[1:] {
		joined = say.Of("doctor.sentences", "first", joined, "next", next)
	}
	return joined
}

func (d *doctor) network() (Verdict, say.Message) {
	const fastestKmPerHour = 120
	port := &d.cfg.Port
	for a, from := range port.Terminals {
		for b, to := range port.Terminals {
			if road := port.Roads[a][b]; road.Distance.Km()*float64(model.Hour) > fastestKmPerHour*float64(road.Time) {
				return Warning, say.Of("doctor.fast_road", "from", from.Code, "to", to.Code, "km", fmt.Sprintf("%.1f", road.Distance.Km()), "time", road.Time, "file", d.cfg.Network.Roads)
			}
		}
	}
	return OK, say.List(say.Count(len(d.cfg.Trucks), "doctor.trucks"), say.Count(len(port.Terminals), "doctor.terminals"), cmp.Or(d.cfg.EstimatesMessage(), say.Of("doctor.all_roads")))
}

func (d *doctor) sideFiles() (Verdict, say.Message) {
	if faults := d.cfg.FaultMessages(); len(faults) > 0 {
		return Failed, sentences(faults)
	}
	if doubts := d.cfg.DoubtMessages(); len(doubts) > 0 {
		return Warning, sentences(doubts)
	}
	said := []say.Message{say.Of("doctor.no_bad_row")}
	for _, account := range d.cfg.FileAccounts() {
		if !account.Obvious() {
			said = append(said, say.Of("doctor.columns", "file", filepath.Base(account.File), "columns", say.Join(account.ColumnMessages()...)))
		}
	}
	return OK, sentences(said)
}

func (d *doctor) permissions() (Verdict, say.Message) {
	if err := d.dir.Prepare(); err != nil {
		return Failed, say.From(err).And(say.Of("doctor.create_folder", "folder", d.dir))
	}
	return d.writable(string(d.dir), d.dir.Sheets(), d.dir.Backups(), d.dir.Database(), d.dir.Database()+"-wal", d.dir.Database()+"-shm")
}

func (d *doctor) inbox() (Verdict, say.Message) {
	if err := d.dir.CheckInbox(); err != nil {
		return Failed, say.From(err)
	}
	return d.writable(d.dir.Inbox(), d.dir.Done(), d.dir.Rejected())
}

func (d *doctor) writable(paths ...string) (Verdict, say.Message) {
	const groupWrite = 0o020
	verdict, text := OK, say.Of("doctor.writable", "path", paths[0])
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil || unix.Access(path, unix.R_OK|unix.W_OK) != nil:
			return Failed, say.Of("doctor.user_cannot_write", "path", path, "folder", d.dir)
		case info.Mode().Perm()&groupWrite == 0 && verdict == OK:
			verdict, text = Warning, say.Of("doctor.group_cannot_write", "path", path, "folder", d.dir)
		}
	}
	return verdict, text
}

func (d *doctor) database(ctx context.Context) (Verdict, say.Message) {
	p, err := planner.Open(ctx, d.cfg, d.dir, d.clock, "doctor")
	if err != nil {
		return Failed, say.From(err)
	}
	defer p.Close()
	if err := p.Store.Check(ctx); err != nil {
		return Failed, say.From(err)
	}
	if err := p.CheckNetwork(ctx); err != nil {
		return Failed, say.From(err)
	}
	status, err := p.Status(ctx)
	if err != nil {
		return Failed, say.From(err)
	}
	d.cfg = d.cfg.WithCalendar(status.Calendar)
	return OK, say.Of("doctor.database_sound")
}

func (d *doctor) diskSpace() (Verdict, say.Message) {
	const megabyte, least, comfortable = 1 << 20, 50, 500
	var disk unix.Statfs_t
	if err := unix.Statfs(string(d.dir), &disk); err != nil {
		return Warning, say.Of("doctor.space_unknown", "error", err)
	}
	free := int64(disk.Bavail) * int64(disk.Bsize) / megabyte //nolint:unconvert // the fields' types differ by system
	var size int64
	if info, err := os.Stat(d.dir.Database()); err == nil {
		size = info.Size() / megabyte
	}
	space := say.Advise("doctor.space", "free", free, "size", size)
	switch {
	case free < least+size:
		return Failed, space.Message()
	case free < comfortable+3*size:
		return Warning, space.Message()
	}
	return OK, space.Cause
}

func (d *doctor) font() (Verdict, say.Message) {
	var needed strings.Builder
	needed.WriteString(say.Language(d.cfg.Sheets.Language).Say("language.sample"))
	for _, terminal := range d.cfg.Port.Terminals {
		needed.WriteString(string(terminal.Code) + terminal.Name)
	}
	for _, truck := range d.cfg.Trucks {
		needed.WriteString(string(truck.ID))
	}
	for _, driver := range d.cfg.Roster {
		needed.WriteString(driver)
	}
	err := sheets.CheckFont(d.cfg.Resolve(d.cfg.Sheets.Font), needed.String())
	switch {
	case err != nil && d.cfg.Sheets.Font != "":
		return Failed, say.From(err)
	case err != nil:
		return Warning, say.From(err)
	}
	return OK, say.Of("doctor.printable")
}

func (d *doctor) commands() (Verdict, say.Message) {
	var found []string
	for _, command := range []struct {
		key  string
		argv []string
	}{{"[sheets] print_command", d.cfg.Sheets.PrintCommand}, {"[alerts] command", d.cfg.Alerts.Command}} {
		if len(command.argv) == 0 {
			continue
		}
		program := command.argv[0]
		if strings.ContainsRune(program, filepath.Separator) && !filepath.IsAbs(program) {
			program, _ = filepath.Abs(d.cfg.Resolve(program))
		}
		if _, err := exec.LookPath(program); err != nil {
			return Failed, say.Labelled(command.key, err).And(say.Of("doctor.install_command"))
		}
		found = append(found, command.argv[0])
	}
	switch len(found) {
	case 0:
		return OK, say.Of("doctor.no_commands")
	case 1:
		return OK, say.Of("doctor.found", "program", found[0])
	}
	return OK, say.Of("doctor.found_both", "first", found[0], "second", found[1])
}

func (d *doctor) schedule() (Verdict, say.Message) {
	const shiftsInAWeek = 14
	calendar, schedule, now := d.cfg.Calendar, d.cfg.Schedule, d.clock()
	shift := calendar.NextShift(model.InstantOf(now))
	for range shiftsInAWeek {
		due, start := schedule.Due(shift), shift.Start.In(calendar.Zone)
		switch {
		case len(d.cfg.Planning.Cron) > 0 && !schedule.Next(calendar.ShiftAt(shift.Start-1).Start.In(calendar.Zone)).Equal(due):
			return Warning, say.Of("doctor.no_run", "shift", calendar.Format(shift.Start))
		case start.Sub(due) < d.cfg.Planning.TimeLimit.Std():
			return Warning, say.Of("doctor.run_cut_short", "shift", calendar.Format(shift.Start))
		}
		shift = calendar.NextShift(shift.Start)
	}
	next := say.Of("doctor.next_run", "time", calendar.Format(model.InstantOf(schedule.Next(now))))
	if change := calendar.Change; change != nil && change.At > model.InstantOf(now) {
		next = say.Of("doctor.old_shift_times", "time", calendar.Format(change.At)).And(next)
	}
	if !d.dir.DaemonRunning() {
		return Warning, say.Of("doctor.no_daemon", "next", next)
	}
	return OK, next
}

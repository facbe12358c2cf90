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

// Finding is one check's result. Unless it is OK, its text includes the remedy.
type Finding struct {
	Check   string  `json:"check"`
	Verdict Verdict `json:"verdict"`
	Text    string  `json:"text"`
}

type doctor struct {
	cfg   *config.Config
	dir   datadir.Dir
	clock func() time.Time
}

// Examine runs every check on a config that has loaded.
func Examine(ctx context.Context, cfg *config.Config, dir datadir.Dir, clock func() time.Time) []Finding {
	d := &doctor{cfg, dir, clock}
	findings := []Finding{{"config", OK, cfg.Path}}
	for _, check := range []struct {
		name string
		run  func() (Verdict, string)
	}{
		{"network", d.network}, {"side files", d.sideFiles}, {"permissions", d.permissions}, {"inbox", d.inbox}, {"database", func() (Verdict, string) { return d.database(ctx) }},
		{"disk space", d.diskSpace}, {"font", d.font}, {"commands", d.commands}, {"schedule", d.schedule},
	} {
		verdict, text := check.run()
		findings = append(findings, Finding{check.name, verdict, text})
	}
	return findings
}

func (d *doctor) network() (Verdict, string) {
	const fastestKmPerHour = 120
	port := &d.cfg.Port
	for a, from := range port.Terminals {
		for b, to := range port.Terminals {
			if road := port.Roads[a][b]; road.Distance.Km()*float64(model.Hour) > fastestKmPerHour*float64(road.Time) {
				return Warning, fmt.Sprintf("%s to %s is %.1f km in %s; check its row in %s", from.Code, to.Code, road.Distance.Km(), road.Time, d.cfg.Network.Roads)
			}
		}
	}
	return OK, fmt.Sprintf("%s, %s, %s", planner.Count(len(d.cfg.Trucks), "truck"), planner.Count(len(port.Terminals), "terminal"), cmp.Or(d.cfg.EstimatesNote(), "a road between every two"))
}

func (d *doctor) sideFiles() (Verdict, string) {
	if len(d.cfg.Faults) > 0 {
		return Failed, strings.Join(d.cfg.Faults, ". ")
	}
	if doubts := d.cfg.Doubts(); len(doubts) > 0 {
		return Warning, strings.Join(doubts, ". ")
	}
	text := "closures, trucks and roster have no bad row"
	for _, account := range d.cfg.FileAccounts() {
		if !account.Obvious() {
			text += fmt.Sprintf(". In %s, %s", filepath.Base(account.File), strings.Join(account.ColumnLines(), "; "))
		}
	}
	return OK, text
}

func (d *doctor) permissions() (Verdict, string) {
	if err := d.dir.Prepare(); err != nil {
		return Failed, fmt.Sprintf("%v; create %s for this user, or join its group and log in again", err, d.dir)
	}
	return d.writable(string(d.dir), d.dir.Sheets(), d.dir.Backups(), d.dir.Database(), d.dir.Database()+"-wal", d.dir.Database()+"-shm")
}

func (d *doctor) inbox() (Verdict, string) {
	if err := d.dir.CheckInbox(); err != nil {
		return Failed, err.Error()
	}
	return d.writable(d.dir.Inbox(), d.dir.Done(), d.dir.Rejected())
}

func (d *doctor) writable(paths ...string) (Verdict, string) {
	const groupWrite = 0o020
	verdict, text := OK, fmt.Sprintf("%s can be written by this user and by its group", paths[0])
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil || unix.Access(path, unix.R_OK|unix.W_OK) != nil:
			return Failed, fmt.Sprintf("this user cannot write %s; join its group (adduser NAME drayd) and log in again, or run: chmod -R ug+rwX %s", path, d.dir)
		case info.Mode().Perm()&groupWrite == 0 && verdict == OK:
			verdict, text = Warning, fmt.Sprintf("dispatchers in the group cannot write %s; run: chmod -R g+rwX %s", path, d.dir)
		}
	}
	return verdict, text
}

func (d *doctor) database(ctx context.Context) (Verdict, string) {
	p, err := planner.Open(ctx, d.cfg, d.dir, d.clock, "doctor")
	if err != nil {
		return Failed, err.Error()
	}
	defer p.Close()
	if err := p.Store.Check(ctx); err != nil {
		return Failed, err.Error()
	}
	if err := p.CheckNetwork(ctx); err != nil {
		return Failed, err.Error()
	}
	status, err := p.Status(ctx)
	if err != nil {
		return Failed, err.Error()
	}
	d.cfg = d.cfg.WithCalendar(status.Calendar)
	return OK, "passes the integrity check"
}

func (d *doctor) diskSpace() (Verdict, string) {
	const megabyte, least, comfortable = 1 << 20, 50, 500
	var disk unix.Statfs_t
	if err := unix.Statfs(string(d.dir), &disk); err != nil {
		return Warning, fmt.Sprintf("cannot be told (%v); mend the permissions first", err)
	}
	free := int64(disk.Bavail) * int64(disk.Bsize) / megabyte //nolint:unconvert // the fields' types differ by system
	var size int64
	if info, err := os.Stat(d.dir.Database()); err == nil {
		size = info.Size() / megabyte
	}
	text, remedy := fmt.Sprintf("%d MB free; the database takes %d MB", free, size), "; free some space, or lower the keep_ settings under [storage]"
	switch {
	case free < least+size:
		return Failed, text + remedy
	case free < comfortable+3*size:
		return Warning, text + remedy
	}
	return OK, text
}

func (d *doctor) font() (Verdict, string) {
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
		return Failed, err.Error()
	case err != nil:
		return Warning, err.Error()
	}
	return OK, "every terminal, truck and driver can be printed"
}

func (d *doctor) commands() (Verdict, string) {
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
			return Failed, fmt.Sprintf(`%s: %v; install it, and write each argument by itself, as in ["lp", "-d", "office"]`, command.key, err)
		}
		found = append(found, command.argv[0])
	}
	if len(found) == 0 {
		return OK, "no print or alert command is set"
	}
	return OK, "found " + strings.Join(found, " and ")
}

func (d *doctor) schedule() (Verdict, string) {
	const shiftsInAWeek = 14
	calendar, schedule, now := d.cfg.Calendar, d.cfg.Schedule, d.clock()
	shift := calendar.NextShift(model.InstantOf(now))
	for range shiftsInAWeek {
		due, start := schedule.Due(shift), shift.Start.In(calendar.Zone)
		switch {
		case len(d.cfg.Planning.Cron) > 0 && !schedule.Next(calendar.ShiftAt(shift.Start-1).Start.In(calendar.Zone)).Equal(due):
			return Warning, fmt.Sprintf("no run is scheduled for the shift of %s, so one is made an hour before it; add a time to [planning] cron", calendar.Format(shift.Start))
		case start.Sub(due) < d.cfg.Planning.TimeLimit.Std():
			return Warning, fmt.Sprintf("the run for the shift of %s will be cut short; move it earlier in [planning] cron", calendar.Format(shift.Start))
		}
		shift = calendar.NextShift(shift.Start)
	}
	next := "the next run is at " + calendar.Format(model.InstantOf(schedule.Next(now)))
	if change := calendar.Change; change != nil && change.At > model.InstantOf(now) {
		next = fmt.Sprintf("shifts whose sheets are out keep their times until %s; %s", calendar.Format(change.At), next)
	}
	if !d.dir.DaemonRunning() {
		return Warning, next + ", but the daemon is not running; run: systemctl enable --now drayd"
	}
	return OK, next
}

package backups

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/txn"
	"drayd/daemon/sheets"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/solver/model"
	"drayd/store"
)

// contents is what a database knows of the time around a backup.
type contents struct {
	log   []store.Entry
	tasks map[model.TaskID]store.Task
	// moves are the loaded legs that have begun, but for failed ones.
	moves     []store.Leg
	outages   []store.Outage
	published []store.Publication
	latest    store.Summary
}

// readContents works on a copy, since opening a database may migrate it.
func readContents(ctx context.Context, dir datadir.Dir, path string, now model.Instant) (c contents, err error) {
	scratch, err := datadir.Scratch(dir.Backups())
	if err != nil {
		return c, err
	}
	defer func() { _ = errors.Join(removeLogs(scratch), os.Remove(scratch)) }()
	if err := copyWithLogs(path, scratch); err != nil {
		return c, err
	}
	s, err := store.Open(ctx, scratch, nil)
	if err != nil {
		return c, err
	}
	defer s.Close()
	err = s.Read(ctx, func(tx *store.Tx) error {
		var errs [6]error
		var tasks []store.Task
		c.log, errs[0] = tx.Entries("", -1)
		tasks, errs[1] = tx.Tasks()
		c.moves, errs[2] = tx.Legs(model.Period{End: now + 1})
		c.outages, errs[3] = tx.Outages(now)
		c.published, errs[4] = tx.Publications(0)
		c.latest, errs[5] = tx.Latest()
		c.tasks = map[model.TaskID]store.Task{}
		for _, task := range tasks {
			c.tasks[task.ID] = task
		}
		return errors.Join(errs[:]...)
	})
	c.moves = slices.DeleteFunc(c.moves, func(l store.Leg) bool { return l.Kind != model.Loaded || l.Outcome == store.Failed })
	return c, err
}

// whatHappenedSince compares a backup with the database that it replaces, and with the sheet files.
func whatHappenedSince(ctx context.Context, dir datadir.Dir, backup, replaced string, now time.Time, language say.Language) ([]string, error) {
	calendar := model.Calendar{Zone: now.Location()}
	old, err := readContents(ctx, dir, backup, model.InstantOf(now))
	if err != nil {
		return nil, err
	}
	var lines []string
	section := func(title say.Message, items []say.Message) {
		if len(items) > 0 {
			lines = append(lines, title.In(language))
		}
		for _, item := range items {
			lines = append(lines, "  "+usertext.Line(item.In(language)))
		}
	}
	if recent, err := readContents(ctx, dir, replaced, model.InstantOf(now)); err != nil || len(recent.log) == 0 {
		lines = append(lines, language.Say("backup.only_sheets_tell"))
	} else {
		shared := 0
		for shared < min(len(old.log), len(recent.log)) && old.log[shared] == recent.log[shared] {
			shared++
		}
		section(say.Of("backup.import_again"), importsIn(recent.log[shared:], calendar))
		section(say.Of("backup.run_these"), commandsToCatchUp(old, recent, calendar, model.InstantOf(now)))
		section(say.Of("backup.other_changes"), otherChangesIn(recent.log[shared:], calendar))
	}
	onPaper, err := laterSheets(dir, old, now.Location(), sheetsKeptWith(replaced))
	section(say.Of("backup.sheets_out", "folder", sheetsKeptWith(replaced)), onPaper)
	return lines, err
}

func entryTime(e store.Entry, calendar model.Calendar) string {
	return calendar.Format(model.InstantOf(time.Unix(e.At, 0)))
}

func importsIn(log []store.Entry, calendar model.Calendar) (files []say.Message) {
	for _, e := range log {
		if e.Action == txn.ActionImport {
			files = append(files, say.Of("backup.imported", "file", e.Subject, "time", entryTime(e, calendar), "result", e.Said))
		}
	}
	return files
}

func otherChangesIn(log []store.Entry, calendar model.Calendar) (changes []say.Message) {
	// An import's own line stands for its amendments, as every one's did before changes had ids.
	imports := map[store.EntryID]bool{0: true}
	for _, e := range log {
		imports[e.Change] = imports[e.Change] || e.Action == txn.ActionImport
		told := e.Action == txn.ActionAmend && imports[e.Change]
		if !told && !slices.Contains([]store.Action{txn.ActionImport, txn.ActionPlan, txn.ActionRunFailed}, e.Action) {
			changes = append(changes, say.Labelled(fmt.Sprintf("%s %s %s", entryTime(e, calendar), e.Action, e.Subject), e.Said))
		}
	}
	return changes
}

func commandsToCatchUp(old, recent contents, calendar model.Calendar, now model.Instant) (commands []say.Message) {
	known, made := model.Moves(store.Driven(old.moves)), model.Moves(store.Driven(recent.moves))
	last := map[model.TaskID]store.Leg{}
	for _, leg := range recent.moves {
		last[leg.Task] = leg
	}
	for _, id := range slices.Sorted(maps.Keys(recent.tasks)) {
		was, is := old.tasks[id], recent.tasks[id]
		more := made[id] + is.MovedOutside - known[id] - was.MovedOutside
		moved := say.Do(say.ReportDone, id).With("outside", "").With("containers", strconv.Itoa(more))
		switch {
		case more > 0 && made[id] > 0:
			commands = append(commands, say.Labelled(moved, say.Of("backup.last_loaded", "truck", last[id].Truck, "time", calendar.Format(last[id].Start))))
		case more > 0:
			commands = append(commands, moved.Message())
		case more < 0:
			commands = append(commands, say.Labelled(say.Do(say.ReportFailed, id).With("containers", strconv.Itoa(-more)), say.Of("backup.not_made")))
		}
		if is.Cancelled && !was.Cancelled {
			commands = append(commands, say.Do(say.Cancel, id).Message())
		}
	}
	for _, outage := range recent.outages {
		if outage.End <= now || slices.Contains(old.outages, outage) {
			continue
		}
		command := say.Do(say.TruckOut, outage.Truck)
		if outage.Start > now {
			command = command.With("from", calendar.RFC3339(outage.Start))
		}
		if outage.End < model.Never {
			command = command.With("until", calendar.RFC3339(outage.End))
		}
		if outage.Position != "" {
			command = command.With("at", string(outage.Position))
		}
		commands = append(commands, command.With("no-replan", "").Message())
	}
	return commands
}

// laterSheets words the sheet files that the backup does not know, and copies them before a run can overwrite them.
func laterSheets(dir datadir.Dir, old contents, zone *time.Location, copies string) (found []say.Message, err error) {
	entries, err := os.ReadDir(dir.Sheets())
	for _, entry := range entries {
		shift, notShift := time.ParseInLocation(sheets.ShiftLayout, entry.Name(), zone)
		text, unreadable := os.ReadFile(filepath.Join(dir.Sheets(), entry.Name(), "sheets"+sheets.Text.Extension()))
		if notShift != nil || unreadable != nil {
			continue
		}
		version, tasks := sheets.Skim(string(text))
		if version < old.latest.ID || slices.ContainsFunc(old.published, func(p store.Publication) bool {
			return p.Version == version && p.Shift == model.InstantOf(shift)
		}) {
			continue
		}
		copied := filepath.Join(copies, entry.Name())
		err = errors.Join(err, datadir.MakeFolder(copies), datadir.WriteFile(copied+sheets.Text.Extension(), text))
		found = append(found, say.Of("backup.sheets", "shift", entry.Name(), "version", version, "tasks", cmp.Or(say.Names(tasks), say.Of("backup.no_tasks"))))
	}
	return found, err
}

// leaveNote writes the file that status points to. The note of an earlier restore stays, unless this one undoes that.
func leaveNote(dir datadir.Dir, backup string, since []string, language say.Language) error {
	note, _ := os.ReadFile(dir.RestoreNote())
	if strings.HasPrefix(filepath.Base(backup), restoreBackup) {
		note = nil
	}
	if len(since) > 0 {
		note = fmt.Appendf(note, "%s\n%s\n\n", language.Say("backup.since", "file", usertext.Line(backup)), strings.Join(since, "\n"))
	}
	if len(note) == 0 {
		return os.RemoveAll(dir.RestoreNote())
	}
	return datadir.WriteFile(dir.RestoreNote(), note)
}

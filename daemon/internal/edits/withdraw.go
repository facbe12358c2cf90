package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/runs"
	"drayd/daemon/internal/words"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// meant returns the tasks that a row with a closed status is about, other than those that an open row has.
func (id *identifier) meant(row importers.ClosedRow) []*ledger.Account {
	accounts := id.uses[writtenID(row.TaskRow)]
	if split := !row.NamedByContainer && len(id.parts[row.ID]) > 0; split {
		accounts = id.family(row.TaskRow)
		if row.Container != "" || slices.ContainsFunc(accounts, func(a *ledger.Account) bool { return isSamePart(a, row.TaskRow) }) {
			accounts = slices.DeleteFunc(accounts, func(a *ledger.Account) bool { return !isSamePart(a, row.TaskRow) })
		}
	} else if same := slices.IndexFunc(accounts, func(a *ledger.Account) bool { return sameMove(a.Task.Task, row.Task) }); same >= 0 {
		accounts = accounts[same : same+1]
	}
	return slices.DeleteFunc(slices.Clone(accounts), func(a *ledger.Account) bool {
		sameStart, sameTime := cmp.Or(row.From, a.From) == a.From, row.Deadline == 0 || overlap(a.Task.Task, row.Task)
		// The id of a finished row may have been used again, and a container has many moves.
		strictly := row.NamedByContainer || row.Status == importers.Finished
		return id.claimed[a.ID] || !sameStart && !sameTime || strictly && (!sameStart || !sameTime)
	})
}

// close takes the work out of planning that the file calls cancelled or on hold. That it is done, only a report can say.
func (m *merger) close(row *importers.ClosedRow, a *ledger.Account) {
	m.lines[a.ID] = row.Line
	switch name := words.Argument(string(a.ExactName())); {
	case a.Cancelled || a.Finished():
	case row.Status == importers.Finished && a.Unmoved() > 0:
		m.warn(a.ID, advice{
			fmt.Sprintf("the file says that this is done, but drayd still plans %s of it", words.Count(a.Unmoved(), "container")),
			fmt.Sprintf("`drayd report done %s --outside --containers %d` if that is so", name, a.Unmoved()),
		})
	case row.Status == importers.Finished:
	case a.Unmoved() == 0:
		m.warn(a.ID, advice{fmt.Sprintf("this is %s, but is under way", row.Status), "call the driver"})
	default:
		row.Applied = true
		m.withdraw(a, fmt.Sprintf("the file has it as %s", row.Status))
	}
}

func (m *merger) withdraw(a *ledger.Account, why string) {
	m.replaced = append(m.replaced, a.Task)
	detail := why + "; " + cancel(a)
	a.Withdrawn = true
	m.changed, m.result.Cancelled = append(m.changed, a.Task), append(m.result.Cancelled, Amendment{a.ID, detail})
	m.entries = append(m.entries, m.Entry(desk.ActionCancel, string(a.ID), say.Text(detail+" ("+m.file.Name+")")))
}

// An export that would cancel more than this many tasks, and more than this share of the open ones, is more likely cut short.
const (
	fewTasks       = 2
	plausibleShare = 0.25
)

// withdrawUnlisted cancels the open tasks that no file of a whole list has named, and adds them to the last file's result.
func withdrawUnlisted(d *desk.Desk, files []*importers.TaskFile, results []Imported, mode ImportMode) error {
	listed, added := map[model.TaskID]bool{}, 0
	for i, file := range files {
		if file.Partial() || len(file.Bad) > 0 {
			return append(slices.Clone(file.Bad), importers.Problem{File: file.Name, Cause: "this is not a whole list, since it lacks columns or has bad rows", Remedy: "mend it, or import it as an ordinary file"})
		}
		for id := range results[i].lines {
			listed[id] = true
		}
		added += len(results[i].Added)
	}
	l, err := runs.LedgerOfOpenWork(d)
	if err != nil {
		return err
	}
	var missing []model.TaskID
	open := -added
	for id, a := range l.Accounts {
		if a.Cancelled || a.Unmoved() == 0 || a.ByHand {
			continue
		}
		if open++; !listed[id] {
			missing = append(missing, id)
		}
	}
	outdated, err := outdatedBy(d, missing, mode.Written)
	if err != nil {
		return err
	}
	missing = slices.DeleteFunc(missing, func(id model.TaskID) bool { return outdated[id] })
	slices.Sort(missing)
	last := len(files) - 1
	m := &merger{Desk: d, file: files[last], result: results[last]}
	if n := len(missing); !mode.Confirmed && (n > fewTasks && float64(n) > plausibleShare*float64(open) || n > 0 && len(listed) == 0) {
		doubt := importers.Problem{File: m.file.Name,
			Cause:  fmt.Sprintf("as a whole list, this would cancel %d of %s (%s)", n, words.Count(open, "open task"), words.Some(missing, 10)),
			Remedy: "check that it is not cut short or filtered; if it is right, import it with `drayd import --whole-list --confirm`"}
		if m.result.Warnings = append(m.result.Warnings, doubt); !mode.DryRun {
			return importers.Problems{doubt}
		}
	}
	for _, id := range missing {
		m.withdraw(l.Accounts[id], "the whole list no longer has it")
	}
	results[last] = m.result
	return errors.Join(d.KeepOrders(d.Now, m.replaced), d.PutTasks(m.changed...), d.Log(m.entries...))
}

package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
	"drayd/importers"
	"drayd/solver/model"
	"drayd/store"
)

// reporter enters reports against one ledger, which it keeps up to date.
type reporter struct {
	*desk.Desk
	ledger *ledger.Ledger
	// fromFile reports never imply a move outside the plan.
	fromFile, outside bool
	// used has the facts that a report of this batch has made or repeated.
	used    map[store.FactID]bool
	changes []Change
}

// refusal is a report that contradicts what is known.
type refusal struct{ error }

func refusef(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }

// Report records reports, all or none. With outside, containers are done though no leg of any plan moved them.
func Report(d *desk.Desk, reports []importers.Report, outside bool) ([]Change, error) {
	r := &reporter{Desk: d, outside: outside}
	err := r.enterAll(reports, func(_ importers.Report, err error) error { return err })
	return r.changes, err
}

// ReportWhatFits records those of the reports that are not refused, and counts the others.
func ReportWhatFits(d *desk.Desk, reports []importers.Report) (refused int, err error) {
	err = (&reporter{Desk: d, fromFile: true}).enterAll(reports, func(importers.Report, error) error {
		refused++
		return nil
	})
	return refused, err
}

// enterAll hands each refusal to refused, and stops if that returns an error.
func (r *reporter) enterAll(reports []importers.Report, refused func(importers.Report, error) error) (err error) {
	named, unknown := map[string][]store.Task{}, map[string]error{}
	var tasks []store.Task
	for _, report := range reports {
		if _, seen := named[report.Subject]; seen || report.Event == importers.Delayed {
			continue
		}
		n, err := r.Name(report.Subject)
		found := n.Tasks
		if err != nil && !errors.Is(err, store.ErrNotFound) {
			return err
		}
		named[report.Subject], unknown[report.Subject], tasks = found, err, append(tasks, found...)
	}
	hasDelay := slices.ContainsFunc(reports, func(report importers.Report) bool { return report.Event == importers.Delayed })
	if r.ledger, err = r.Ledger(desk.Scope{Tasks: tasks, Until: r.NextShift().End, Near: !hasDelay}); err != nil {
		return err
	}
	r.used = map[store.FactID]bool{}
	for _, report := range reports {
		err := unknown[report.Subject]
		if err == nil {
			err = r.enter(report, named[report.Subject])
		}
		if _, isRefusal := errors.AsType[refusal](err); isRefusal || errors.Is(err, store.ErrNotFound) {
			err = refused(report, err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reporter) enter(report importers.Report, tasks []store.Task) (err error) {
	fact := store.Fact{Entered: r.Now, Kind: store.FactKind(report.Event), Happened: report.When, Behind: report.Delay}
	switch {
	case report.When > r.Now:
		return refusef("%s has not come yet; a report is of what has happened", r.Format(report.When))
	case report.Event != "":
		fact.Happened = cmp.Or(report.When, r.Now)
	case report.Failed:
		fact.Kind = store.FactFailed
	default:
		fact.Kind = store.FactDone
	}
	if report.Truck != "" {
		if fact.Truck, err = truckNamed(r.Desk, r.ledger, report.Truck); err != nil {
			return refusal{err}
		}
	}
	if report.At != "" {
		if fact.Place, err = r.Config.Directory().Find(report.At); err != nil {
			return refusal{err}
		}
	}
	if fact.Kind == store.FactDelay {
		return r.enterDelay(fact)
	}
	accounts := r.ledger.AccountsOf(tasks)
	for range report.Containers {
		if err := r.enterOne(fact, accounts, report.Containers > 1); err != nil {
			return err
		}
	}
	return nil
}

// truckNamed also finds a truck that has left the fleet but still has legs.
func truckNamed(d *desk.Desk, l *ledger.Ledger, name string) (model.TruckID, error) {
	id, err := d.Config.Truck(name)
	if err == nil {
		return id, nil
	}
	var others []model.Truck
	for _, m := range l.Legs {
		others = append(others, model.Truck{ID: m.Truck})
	}
	if id, found := importers.FindTruck(others, name); found {
		return id, nil
	}
	return "", err
}

func (r *reporter) enterOne(fact store.Fact, accounts []*ledger.Account, oneOfMany bool) error {
	if a := r.repeated(fact, accounts); a != nil {
		r.changes = append(r.changes, Change{string(a.ID), fmt.Sprintf("was reported %s at %s already", fact.Kind, r.Format(fact.Happened))})
		return nil
	}
	a, m, err := target(r.ledger, fact, accounts, oneOfMany)
	switch {
	case r.outside:
		return r.enterOutside(fact, ledger.Current(accounts))
	case err != nil:
		return err
	case m != nil:
		return r.enterOnMove(fact, a, m)
	case fact.Kind == store.FactFailed && fact.Truck == "" && len(a.OffSheet) > 0:
		return r.retract(a, a.OffSheet[len(a.OffSheet)-1])
	case fact.Kind == store.FactDone && fact.Truck == "" && !r.fromFile:
		return r.enterOutside(fact, a)
	}
	by, hint := "", ""
	if fact.Truck != "" {
		by = " by truck " + string(fact.Truck)
	}
	if name := words.Argument(string(a.ID)); fact.Kind == store.FactDone {
		hint = fmt.Sprintf(", and `drayd report done %s --outside` says that it went by other means", name)
	}
	return refusef("task %s has no move%s to report on in a shift that has begun; `drayd explain %s` lists its moves%s", a.ID, by, words.Argument(string(a.ID)), hint)
}

// repeated returns the task that has this very report already, time and all.
func (r *reporter) repeated(fact store.Fact, accounts []*ledger.Account) *ledger.Account {
	for _, a := range accounts {
		for _, old := range a.Facts() {
			// Unloading at the destination is stored with no place, and unloading elsewhere as a failure.
			sameEvent := old.Kind == fact.Kind && (fact.Place == "" || fact.Place == old.Place || fact.Kind == store.FactDone && fact.Place == a.To) ||
				fact.Kind == store.FactDone && fact.Place != "" && fact.Place == old.Place && old.Kind == store.FactFailed
			// Two like rows of one file may be of two containers on two trucks, or on one chassis.
			paired := slices.ContainsFunc(a.Moves, func(m *ledger.Move) bool { return m.ID == old.Leg && m.Partner != nil && m.Partner.Task == a.ID })
			another := r.used[old.ID] && a.Containers > 1 && (fact.Truck == "" || paired)
			if fact.Happened != 0 && old.Happened == fact.Happened && cmp.Or(fact.Truck, old.Truck) == old.Truck && sameEvent && !another {
				r.used[old.ID] = true
				return a
			}
		}
	}
	return nil
}

func (r *reporter) enterOnMove(fact store.Fact, a *ledger.Account, m *ledger.Move) error {
	const implausiblyEarly = 12 * model.Hour
	move := fmt.Sprintf("the move by %s at %s", m.Truck, r.Format(m.Start))
	wanted, placed := a.DestinationFor(m), fact.Place != ""
	switch isOutcome := fact.Kind == store.FactDone || fact.Kind == store.FactFailed; {
	case fact.Happened != 0 && fact.Happened < m.Start.Add(-implausiblyEarly):
		return refusef("%s is long before %s of task %s; check the time", r.Format(fact.Happened), move, a.ID)
	case !isOutcome && fact.Place != "" && fact.Place != m.From && fact.Place != m.To:
		return refusef("%s of task %s goes from %s to %s, not by %s", move, a.ID, m.From, m.To, fact.Place)
	case !isOutcome:
	case fact.Kind == store.FactDone && fact.Place == "" && wanted != m.To:
		return refusef("%s goes to %s, but task %s is now for %s; say with --at, or in a column \"at\", where the container was unloaded", move, m.To, a.ID, wanted)
	case fact.Kind == store.FactDone && fact.Place != "" && fact.Place != wanted:
		fact.Kind = store.FactFailed
	case fact.Kind == store.FactDone:
		fact.Place = ""
	}
	if store.Outcome(fact.Kind) == m.Outcome && fact.Happened == 0 && !placed {
		r.changes = append(r.changes, Change{string(a.ID), fmt.Sprintf("%s was reported %s already; for a later move, give its time with --when", move, m.Outcome)})
		return nil
	}
	fact.Task, fact.Box, fact.Truck, fact.Leg = a.ID, m.Box, m.Truck, m.ID
	// An outcome that frees or takes a container is a change to plan for; a time alone is not.
	return r.record(fact, fact.Kind == store.FactFailed || m.Outcome == store.Failed || fact.Kind == store.FactDone && !m.Begun, func() string {
		return move + " " + r.describe(fact, a, m)
	})
}

func (r *reporter) describe(fact store.Fact, a *ledger.Account, m *ledger.Move) string {
	text := string(fact.Kind)
	if fact.Kind == store.FactArrived {
		text = fmt.Sprintf("arrived at %s to load (if it is at %s: --at %[2]s)", m.From, m.To)
		if m.Reported.AtDestination == fact.Happened {
			text = fmt.Sprintf("arrived at %s to unload", m.To)
		} else if fact.Place != "" {
			text = fmt.Sprintf("arrived at %s to load", m.From)
		}
	}
	if fact.Happened != 0 {
		text += ", " + r.Format(fact.Happened)
	}
	switch {
	case fact.Kind == store.FactFailed && m.Reported.LeftAt != "" && fact.Place != a.To:
		return text + fmt.Sprintf("; the container is at %s, and is to be fetched from there", fact.Place)
	case fact.Kind == store.FactFailed && m.Reported.LeftAt == "":
		return text + "; the container is back in the pool"
	case m.Outcome == store.Unreported:
		text += "; delivery is expected at " + r.Format(m.Expected.End)
	}
	if m.Late > 0 {
		text += fmt.Sprintf(", %s late", m.Late)
	}
	return text
}

func (r *reporter) enterOutside(fact store.Fact, a *ledger.Account) error {
	if a.Unmoved() == 0 {
		i := slices.IndexFunc(a.Moves, (*ledger.Move).Unconfirmed)
		if i < 0 {
			r.changes = append(r.changes, Change{string(a.ID), "has no container left to move, so nothing has changed"})
			return nil
		}
		if err := r.enterOnMove(store.Fact{Entered: r.Now, Kind: store.FactFailed}, a, a.Moves[i]); err != nil {
			return err
		}
	}
	spare := slices.DeleteFunc(a.LastToMove(), func(b *ledger.Box) bool { return b.Moved() || b.Order.Cancelled })
	fact.Task, fact.Box, fact.Truck, fact.Place = a.ID, spare[0].Order.Box, "", ""
	return r.record(fact, true, func() string { return "one container moved outside the plan" })
}

// record stores a fact, and logs what detail says of it once the ledger has taken it in.
func (r *reporter) record(fact store.Fact, revises bool, detail func() string) error {
	fact.Corrects = true
	if err := r.AddFact(&fact); err != nil {
		return err
	}
	r.used[fact.ID] = true
	r.ledger.Add(fact)
	return r.log(store.Action(fact.Kind), Change{cmp.Or(string(fact.Task), string(fact.Truck)), detail()}, revises)
}

func (r *reporter) log(action store.Action, change Change, revises bool) error {
	if r.changes = append(r.changes, change); revises {
		if _, err := r.Revise(); err != nil {
			return err
		}
	}
	return r.Note(action, change.Subject, change.Detail)
}

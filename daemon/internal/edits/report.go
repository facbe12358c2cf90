package edits

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/boxes"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// reporter enters one batch of reports against a ledger, which it keeps up to date.
type reporter struct {
	*txn.Txn
	ledger *ledger.Ledger
	// byHand reports are a dispatcher's, and correct what was said before. Any others are only evidence.
	byHand bool
	// fromFile reports never imply a move outside the plan.
	fromFile, outside bool
	// named has what each subject means.
	named map[string]txn.Named
	// learnt has the tasks of which the batch gives a container each number.
	learnt    map[string][]store.Task
	bySubject map[string][]*entry
	// used has the facts that a report of this batch has made or repeated.
	used map[store.FactID]bool
	// added are the batch's new facts, reread the older ones that it has read anew, and dropped what it has taken out of the ledger.
	added, reread, dropped []store.Fact
	// asPrinted are the moves that a dispatcher says have the container on their sheet.
	asPrinted []*ledger.Move
	// skipped has the moves that were so before the batch.
	skipped  map[store.LegID]bool
	receipts []*receipt
	// While reports are read inTimeOrder, later facts are out of the ledger. Those of hired containers need them, and are putOff.
	inTimeOrder bool
	putOff      []*entry
}

// entry is a report of one container, or a delay, on its way to becoming a fact.
type entry struct {
	// report is its place in the batch.
	report  int
	subject string
	fact    store.Fact
	// oneOfMany says that its report is of several containers.
	oneOfMany bool
	// numberOnly says that it has a number, and no time of its own.
	numberOnly bool
	// outOfGate says that its step is yet to be told from its place, and day is set if it has only a date.
	outOfGate bool
	day       model.Period
	// tap is set if it is a driver's.
	tap *Tap
	// leg is set if there is no doubt which move it is about.
	leg store.LegID
	// settled says that it has its receipt, or its refusal.
	settled bool
	refusal error
}

// refusal is a report that contradicts what is known.
type refusal struct{ error }

// Message is what say.From reads.
func (r refusal) Message() say.Message { return say.From(r.error) }

// settle keeps a refusal with its entry, and returns any other error.
func (e *entry) settle(err error) error {
	e.settled = true
	if _, refused := errors.AsType[refusal](err); refused || errors.Is(err, store.ErrNotFound) {
		e.refusal = err
		return nil
	}
	return err
}

// Report records a dispatcher's reports, all or none. With outside, containers are done though no leg of any plan moved them.
func Report(tx *txn.Txn, reports []importers.Report, outside bool) ([]Line, error) {
	r := &reporter{Txn: tx, byHand: true, outside: outside}
	return r.enterAll(reports, func(_ importers.Report, err error) error { return err })
}

// ReportWhatFits records those of the reports that are not refused, and counts the others.
func ReportWhatFits(tx *txn.Txn, reports []importers.Report) (refused int, err error) {
	_, err = (&reporter{Txn: tx, fromFile: true}).enterAll(reports, func(importers.Report, error) error {
		refused++
		return nil
	})
	return refused, err
}

// enterAll hands each refusal to refused, and stops if that returns an error.
func (r *reporter) enterAll(reports []importers.Report, refused func(importers.Report, error) error) ([]Line, error) {
	entries, err := r.entriesOf(reports)
	if err != nil {
		return nil, err
	}
	if err := r.enter(entries); err != nil {
		return nil, err
	}
	last := -1
	for _, e := range entries {
		if e.refusal == nil || e.report == last {
			continue
		}
		last = e.report
		if refused(reports[last], e.refusal) != nil {
			return nil, e.refusal
		}
	}
	return r.finish()
}

func (r *reporter) entriesOf(reports []importers.Report) (entries []*entry, err error) {
	unknown, err := r.lookUp(reports)
	if err != nil {
		return nil, err
	}
	for i, report := range reports {
		fact, err := r.factOf(report)
		count := max(1, report.Containers)
		if named := r.named[report.Subject]; err == nil && count > 1 && (named.Box != 0 || fact.Number != "") {
			err = refusal{say.Of("report.one_box_named", "count", count)}
		}
		if fact.Kind == store.FactDelay {
			count, report.Subject = 1, ""
		} else if unknown[report.Subject] != nil {
			err = unknown[report.Subject]
		}
		for range count {
			e := &entry{report: i, subject: report.Subject, fact: fact, oneOfMany: count > 1, numberOnly: fact.Number != "" && report.When == 0}
			e.outOfGate, e.day = report.Event == importers.GateOut, report.Day
			entries = append(entries, e)
			if err != nil && e.settle(err) != nil {
				return nil, err
			}
		}
	}
	return entries, nil
}

// lookUp finds what the subjects mean. A number that one report gives a container may be the subject of another.
func (r *reporter) lookUp(reports []importers.Report) (unknown map[string]error, err error) {
	unknown, r.learnt = map[string]error{}, map[string][]store.Task{}
	for _, report := range reports {
		if report.Event == importers.Delayed {
			continue
		}
		named, err := r.name(report.Subject)
		if err != nil && !errors.Is(err, store.ErrNotFound) {
			return nil, err
		}
		unknown[report.Subject] = cmp.Or(unknown[report.Subject], err)
		if number := importers.ContainerNumber(report.Number); number != "" {
			// Any other task with that number is read too, in case the two cannot both have it.
			_, err := r.name(number)
			if err != nil && !errors.Is(err, store.ErrNotFound) {
				return nil, err
			}
			unknown[number], r.learnt[number] = cmp.Or(unknown[number], err), append(r.learnt[number], named.Tasks...)
		}
	}
	for subject, named := range r.named {
		for _, task := range r.learnt[named.Number] {
			if !slices.Contains(named.Tasks, task) {
				named.Tasks, unknown[subject] = append(named.Tasks, task), nil
			}
		}
		r.named[subject] = named
	}
	return unknown, nil
}

func (r *reporter) name(subject string) (named txn.Named, err error) {
	named, known := r.named[subject]
	if known {
		return named, nil
	}
	if r.named == nil {
		r.named = map[string]txn.Named{}
	}
	r.named[subject], err = r.Name(subject)
	return r.named[subject], err
}

// factOf returns what a report says, but not yet of which move.
func (r *reporter) factOf(report importers.Report) (fact store.Fact, err error) {
	fact = store.Fact{Kind: store.FactKind(report.Event), Happened: report.When, Behind: report.Delay, Number: importers.ContainerNumber(report.Number), AnyTruck: report.Truck == ""}
	fact.Purpose = store.Purpose(report.For)
	switch {
	case report.When > r.Now:
		return fact, refusal{say.Of("report.in_the_future", "time", r.Format(report.When))}
	case fact.Number != "" && !boxes.IsNumber(fact.Number):
		return fact, refusal{say.Of("report.bad_number", "number", strconv.Quote(fact.Number))}
	case report.Event == importers.GateOut && report.At == "":
		return fact, refusal{say.Of("report.gate_unnamed")}
	case report.Event != "" && report.Day.Length() > 0 && !report.Day.Contains(r.Now):
		return fact, refusal{say.Of("report.only_a_date")}
	case report.Event != "":
		fact.Happened = cmp.Or(report.When, r.Now)
	case report.Failed:
		fact.Kind = store.FactFailed
	default:
		fact.Kind = store.FactDone
	}
	if report.Truck != "" {
		fact.Truck, err = truckNamed(r.Txn, report.Truck)
		if err != nil {
			return fact, refusal{err}
		}
	}
	if report.At != "" {
		fact.Place, err = r.Config.Directory().Find(report.At)
		if err != nil {
			return fact, refusal{err}
		}
	}
	return fact, nil
}

// truckNamed also finds a truck that has left the fleet but still has legs.
func truckNamed(tx *txn.Txn, name string) (model.TruckID, error) {
	id, unknown := txn.FindTruck(tx.Config, tx.Now, name)
	if unknown == nil {
		return id, nil
	}
	former, err := tx.TrucksWithLegs()
	others := make([]model.Truck, len(former))
	for i, id := range former {
		others[i].ID = id
	}
	if id, found := importers.FindTruck(others, name); found {
		return id, nil
	}
	return "", cmp.Or(err, unknown)
}

// enter takes in the reports that have a time in the order of their times, and then the others.
func (r *reporter) enter(entries []*entry) error {
	entries = slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return e.settled })
	if err := r.openFor(entries); err != nil {
		return err
	}
	r.bySubject = map[string][]*entry{}
	for _, e := range entries {
		r.bySubject[e.subject] = append(r.bySubject[e.subject], e)
		if named := r.named[e.subject]; named.Number != "" && r.learnt[named.Number] == nil {
			e.refusal = named.Check(r.ledger)
		}
		e.settled = e.refusal != nil
		switch {
		case e.settled:
		case e.outOfGate:
			r.findRepeatOut(e)
		default:
			r.findRepeat(e)
		}
	}
	timed := slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return e.settled || e.fact.Happened == 0 || e.tap.adds() || r.outside })
	r.inTimeOrder = true
	if err := r.readInOrder(timed, earliest(timed)); err != nil {
		return err
	}
	r.inTimeOrder = false
	for _, e := range r.putOff {
		e.settled = false
	}
	for _, e := range entries {
		if !e.settled {
			if err := e.settle(r.read(e)); err != nil {
				return err
			}
		}
	}
	return nil
}

// record stores a fact. Its receipt is worded only once the ledger has taken in the whole batch.
func (r *reporter) record(e *entry, fact store.Fact, revises bool, detail func() say.Message) error {
	fact.Entered, fact.Version = r.Now, r.Latest.ID
	if err := r.AddFact(&fact); err != nil {
		return err
	}
	r.used[fact.ID], r.added = true, append(r.added, fact)
	r.ledger.Add(fact)
	r.receipts = append(r.receipts, &receipt{report: e.report, action: store.Action(fact.Kind), fact: fact, revises: revises, detail: detail})
	return nil
}

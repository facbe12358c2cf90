package txn

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/ledger/eta"
	"drayd/internal/boxes"
	"drayd/solver/model"
	"drayd/store"
)

// Scope says what a ledger must cover beyond the tours of these days and their tasks.
type Scope struct {
	Tasks []store.Task
	// From and Until, if set, move the ends of the tours.
	From, Until model.Instant
	// Near leaves out the tours of trucks that move none of the tasks' containers. It is quick, and as exact for those tasks.
	Near bool
	// Trucks are not left out by Near.
	Trucks []model.TruckID
	// Unseal, if set, has the legs that start from then on judged anew.
	Unseal model.Instant
}

// Ledger reads the records, and works the ledger out.
func (tx *Txn) Ledger(scope Scope) (*ledger.Ledger, error) {
	state, err := tx.State()
	if err != nil {
		return nil, err
	}
	c, sealedUntil := tx.Config, min(state.SealedUntil, cmp.Or(scope.Unseal, model.Never))
	r := ledger.Records{
		Now: tx.Now, Calendar: c.Calendar, Network: &c.Port, Fleet: c.Trucks, Rules: c.Rules, PresumeDone: c.Planning.PresumeDone, SealedUntil: sealedUntil,
		Tours: model.Period{Start: min(sealedUntil, tx.Now.Add(-ledger.SealAfter), cmp.Or(scope.From, model.Never)), End: cmp.Or(scope.Until, model.Never)},
	}
	// A sheet is read whole, or its later legs would lose a delay on its earlier ones.
	if r.Tours.Start > 1 {
		r.Tours.Start = min(r.Tours.Start, c.Calendar.ShiftAt(r.Tours.Start).Start)
	}
	if sealedUntil < state.SealedUntil {
		r.Network, err = tx.portAsOf(sealedUntil)
		if err != nil {
			return nil, err
		}
	}
	err = tx.readTours(&r, scope)
	if err != nil {
		return nil, err
	}
	detours, err := tx.TasksLoadedOffSheet(model.Period{Start: r.Tours.Start.Add(-model.Day), End: r.Tours.End})
	if err != nil {
		return nil, err
	}
	r.Orders, err = tx.ordersFor(r.Legs, append(detours, scope.Tasks...))
	if err != nil {
		return nil, err
	}
	ids := idsOf(r.Orders)
	var (
		errs          [7]error
		others        []store.Leg
		factsOfTrucks []store.Fact
		sealed        []store.LegID
	)
	others, errs[0] = tx.legsOffTours(&r, ids)
	for _, leg := range slices.Concat(r.Legs, others) {
		if leg.Start < state.SealedUntil {
			sealed = append(sealed, leg.ID)
		}
	}
	r.Seals, errs[1] = tx.Seals(sealed)
	r.Past, errs[2] = tx.PastOrders(ids)
	r.Facts, errs[3] = tx.FactsOfTasks(ids)
	factsOfTrucks, errs[4] = tx.FactsOfTrucks(r.Tours.Start.Add(-model.Day))
	r.Unprinted, errs[5] = tx.Unprinted(r.Tours)
	r.Outages, errs[6] = tx.Outages(r.Tours.Start)
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	r.Legs, r.Facts = append(r.Legs, others...), append(r.Facts, factsOfTrucks...)
	tx.rename(&r)
	return ledger.Read(r), nil
}

func idsOf(tasks []store.Task) []model.TaskID {
	ids := make([]model.TaskID, len(tasks))
	for i, task := range tasks {
		ids[i] = task.ID
	}
	return ids
}

func (tx *Txn) readTours(r *ledger.Records, scope Scope) (err error) {
	if !scope.Near {
		r.Legs, err = tx.Legs(r.Tours)
		return err
	}
	namesakes, err := tx.TasksWithNumbersOf(scope.Tasks)
	if err != nil {
		return err
	}
	tasks, err := tx.ordersFor(nil, append(namesakes, scope.Tasks...))
	if err != nil {
		return err
	}
	legs, err := tx.LegsOfTasks(idsOf(tasks))
	if err != nil {
		return err
	}
	r.Only = map[model.TruckID]bool{}
	for _, truck := range scope.Trucks {
		r.Only[truck] = true
	}
	for _, leg := range legs {
		r.Only[leg.Truck] = true
	}
	r.Legs, err = tx.LegsOfTrucks(slices.Collect(maps.Keys(r.Only)), r.Tours)
	return err
}

func (tx *Txn) legsOffTours(r *ledger.Records, ids []model.TaskID) ([]store.Leg, error) {
	if r.Only == nil {
		return tx.LegsOfTasksOutside(ids, r.Tours)
	}
	legs, err := tx.LegsOfTasks(ids)
	return slices.DeleteFunc(legs, r.OnTour), err
}

// ordersFor returns the tasks, those of the legs, and all other moves of their containers.
func (tx *Txn) ordersFor(legs []store.Leg, tasks []store.Task) ([]store.Task, error) {
	orders := make([]store.Task, 0, len(tasks))
	have, wanted := make(map[model.TaskID]bool, len(tasks)), map[model.TaskID]bool{}
	add := func(more []store.Task) {
		for _, task := range more {
			if !have[task.ID] {
				have[task.ID], orders = true, append(orders, task)
			}
		}
	}
	add(tasks)
	for _, leg := range legs {
		if leg.Task != "" && !have[leg.Task] {
			wanted[leg.Task] = true
		}
	}
	more, err := tx.TasksWithIDs(slices.Collect(maps.Keys(wanted)))
	if err != nil {
		return nil, err
	}
	add(more)
	var numbers []string
	for _, order := range orders {
		if boxes.Numbered(order.Task) {
			numbers = append(numbers, order.Container)
		}
	}
	more, err = tx.TasksSharingContainers(numbers)
	add(more)
	return orders, err
}

// rename gives every place the code that it has now.
func (tx *Txn) rename(r *ledger.Records) {
	rename := func(codes ...*model.TerminalCode) {
		for _, code := range codes {
			*code = tx.Terminal(*code)
		}
	}
	for i := range r.Orders {
		rename(&r.Orders[i].From, &r.Orders[i].Via, &r.Orders[i].To)
	}
	for i := range r.Past {
		rename(&r.Past[i].From, &r.Past[i].Via, &r.Past[i].To)
	}
	for i := range r.Legs {
		rename(&r.Legs[i].From, &r.Legs[i].Via, &r.Legs[i].To)
	}
	for i := range r.Facts {
		rename(&r.Facts[i].Place)
	}
	for i := range r.Outages {
		rename(&r.Outages[i].Position)
	}
}

// TakeOff takes moves off their sheets, in favour of the legs that drivers are given instead.
func (tx *Txn) TakeOff(moves []*ledger.Move, instead []model.Leg) error {
	// A driver's page is of no use for longer.
	const remembered = 7 * model.Day
	var printed []store.Leg
	legs, recalled := make([]store.Leg, len(moves)), map[model.TaskID]int{}
	for id, n := range model.Moves(instead) {
		recalled[id] = -n
	}
	for i, m := range moves {
		if m.Carries() && !m.Draft && m.Outcome == store.Unreported {
			recalled[m.Task]++
		}
		legs[i] = m.Leg
		legs[i].Box = m.Printed
		if !m.Draft {
			printed = append(printed, legs[i])
		}
	}
	return errors.Join(tx.Recall(recalled), tx.NoteTakenOff(printed, tx.Now.Add(-remembered)), tx.DropLegs(legs))
}

// LastMove returns the last of the moves or, with none, the truck's last leg before the ledger's tours. It may be the zero move.
func (tx *Txn) LastMove(l *ledger.Ledger, truck model.TruckID, moves []*ledger.Move) (*ledger.Move, error) {
	if len(moves) > 0 {
		return moves[len(moves)-1], nil
	}
	leg, _, err := tx.LastLeg(truck, l.Tours.Start)
	leg.To = tx.Terminal(leg.To)
	return &ledger.Move{Leg: leg, Times: eta.Times{Expected: model.Period{Start: leg.Start, End: leg.End}}}, err
}

// LedgerOfSheet returns the moves of one sheet, with a ledger that is exact for them.
func (tx *Txn) LedgerOfSheet(id model.SheetID) (*ledger.Ledger, []*ledger.Move, error) {
	shift := tx.Config.Calendar.ShiftAt(id.Shift)
	legs, err := tx.LegsOfTrucks([]model.TruckID{id.Truck}, shift.Period)
	if err != nil {
		return nil, nil, err
	}
	tasks, err := tx.ordersFor(legs, nil)
	if err != nil {
		return nil, nil, err
	}
	l, err := tx.Ledger(Scope{Tasks: tasks, Until: max(shift.End, tx.NextShift().End), Near: true, Trucks: []model.TruckID{id.Truck}})
	if err != nil {
		return nil, nil, err
	}
	return l, slices.DeleteFunc(slices.Clone(l.Tour(id.Truck).Moves), func(m *ledger.Move) bool { return m.Shift != id.Shift }), nil
}

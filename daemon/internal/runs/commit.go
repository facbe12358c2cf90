package runs

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

func newVersion(s *snapshot, trigger store.Trigger, options solver.Options, plan model.Plan) (*store.Version, error) {
	settings, err := json.Marshal(options)
	if err != nil {
		return nil, fmt.Errorf("encode settings: %w", err)
	}
	v := &store.Version{Plan: s.withTakenOff(plan), Summary: store.Summary{
		Parent: s.parent.ID, Trigger: trigger,
		FirstShift: s.firstShift.Start, Start: s.problem.Start, End: s.problem.End(),
		Calendar: &s.problem.Calendar, PrintedUntil: max(s.firstShift.End, s.problem.Printed.Until),
		Revision: s.state.Revision, Setup: s.setup, Settings: settings, Figures: plan.Figures(),
	}}
	var standing []*ledger.Move
	for _, tour := range s.ledger.AllTours() {
		for _, m := range s.begun(tour.Truck) {
			// A draft may date from before a change of the shift times.
			leg := m.Leg.Leg
			leg.Shift = s.problem.Calendar.ShiftAt(leg.Start).Start
			v.Begun, standing = append(v.Begun, leg), append(standing, m)
			if m.Kind == model.Loaded && m.Outcome == store.Failed {
				v.NotMade = append(v.NotMade, store.Load{Leg: leg, Box: m.BoxNamed()})
			}
		}
	}
	for _, leg := range s.behindIn(plan) {
		v.Behind = append(v.Behind, leg.Leg)
	}
	behind := model.BySheet(v.Behind)
	for _, m := range s.open {
		if m.Start < s.firstShift.Start {
			v.Withdrawn = append(v.Withdrawn, m.Leg.Leg)
		}
		if behind[m.Sheet()] != nil {
			standing = append(standing, m)
		}
	}
	v.Problem = *forRecord(s.problem, plan.Legs, v.Begun, v.Withdrawn, s.openLegs())
	s.nameBoxes(v, standing)
	return v, nil
}

// commit stores the version in place of the legs that were open to it.
func commit(tx *txn.Txn, s *snapshot, v *store.Version) error {
	v.MadeAt, v.Pretended = tx.Time.UTC(), tx.Pretend
	if err := supersede(tx, s.ahead, v); err != nil {
		return err
	}
	if err := markChanges(tx, s, v); err != nil {
		return err
	}
	sealUntil := tx.Now.Add(-ledger.SealAfter)
	if len(s.ahead) == 0 {
		sealUntil = max(sealUntil, s.state.SealedUntil)
	}
	if err := errors.Join(tx.SealUntil(sealUntil, s.ledger.NewSeals(sealUntil)), takeOffReplaced(tx, s, v)); err != nil {
		return err
	}
	news, err := fingerprint(tx)
	if err != nil {
		return err
	}
	v.Fingerprint = cmp.Or(v.Fingerprint, news)
	if err := tx.AddVersion(v); err != nil {
		return err
	}
	// A version never changes, so its number is answer enough.
	if err := tx.KeepAnswer(strconv.AppendInt(nil, int64(v.ID), 10)); err != nil {
		return err
	}
	detail := say.Of("run.made", "trigger", say.Named("run.trigger.", v.Trigger), "start", tx.Format(v.Start), "km", fmt.Sprintf("%.1f", v.Figures.Empty.Km()),
		"unserved", v.Figures.Unserved, "sheets", say.Count(len(v.Reprint), say.SheetCount))
	return tx.Note(txn.ActionPlan, fmt.Sprintf("version %d", v.ID), detail)
}

// takeOffReplaced leaves in the timeline only those open legs whose sheets stand behind their times.
func takeOffReplaced(tx *txn.Txn, s *snapshot, v *store.Version) error {
	behind := model.BySheet(v.Behind)
	replaced := slices.DeleteFunc(slices.Clone(s.open), func(m *ledger.Move) bool { return behind[m.Sheet()] != nil })
	fresh := *v
	fresh.Begun = nil
	printed := slices.DeleteFunc(fresh.Legs(), func(leg model.Leg) bool { return leg.Shift >= v.PrintedUntil || behind[leg.Sheet()] != nil })
	return errors.Join(tx.TakeOff(replaced, printed), s.allowDelays(tx, v.Plan))
}

// markChanges completes a version with what its sheets say beyond the plan.
func markChanges(tx *txn.Txn, s *snapshot, v *store.Version) error {
	earlier := map[model.Instant]*store.Version{}
	for shift := s.firstShift; shift.Start < s.problem.Printed.Until; shift = tx.Config.Calendar.NextShift(shift.Start) {
		old, err := tx.VersionInForce(shift.Start)
		if err != nil {
			return err
		}
		earlier[shift.Start] = old
	}
	if err := noteBegunTasks(tx, v); err != nil {
		return err
	}
	s.noteNumbers(v)
	markSheets(tx, v, earlier)
	return nil
}

func noteBegunTasks(tx *txn.Txn, v *store.Version) error {
	tasks, err := tx.TasksWithIDs(slices.Collect(maps.Keys(model.Moves(v.Begun))))
	for _, task := range tasks {
		v.BegunTasks = append(v.BegunTasks, task.Task)
	}
	return err
}

// markSheets names the drivers, and counts up the revision of each sheet that was out and now reads differently.
func markSheets(tx *txn.Txn, v *store.Version, earlier map[model.Instant]*store.Version) {
	calendar := tx.Config.Calendar
	sheets, tasks := namedSheets(v), v.Tasks()
	marks := map[model.SheetID]store.SheetMark{}
	for id := range sheets {
		marks[id] = store.SheetMark{SheetID: id, Driver: tx.Config.Roster.Driver(id.Truck, calendar.ShiftAt(id.Shift), calendar)}
	}
	for shift, old := range earlier {
		oldSheets, oldTasks, oldMarks := namedSheets(old), old.Tasks(), old.Marks()
		for id := range oldMarks {
			if _, stays := marks[id]; !stays && id.Shift == shift {
				marks[id] = store.SheetMark{SheetID: id}
			}
		}
		for id, mark := range marks {
			if id.Shift != shift {
				continue
			}
			same := slices.EqualFunc(sheets[id], oldSheets[id], func(a, b store.Leg) bool {
				// A delay alone may make a move late, and a new deadline shows in the task.
				a.Late, b.Late = 0, 0
				task, oldTask := tasks[a.Task], oldTasks[b.Task]
				sameBox := b.Box == 0 || a.Box == b.Box && v.NumberOf(task, a.Box) == old.NumberOf(oldTask, b.Box)
				return a.Leg == b.Leg && (a.Start < v.Start || sameBox && onSheet(task) == onSheet(oldTask))
			})
			mark.Revision = oldMarks[id].Revision
			if !same || mark.Driver != oldMarks[id].Driver {
				mark.Revision++
				v.Reprint = append(v.Reprint, id)
			}
			marks[id] = mark
		}
	}
	slices.SortFunc(v.Reprint, model.SheetID.Compare)
	v.Sheets = slices.SortedFunc(maps.Values(marks), func(a, b store.SheetMark) int { return a.Compare(b.SheetID) })
}

func namedSheets(v *store.Version) map[model.SheetID][]store.Leg {
	sheets := map[model.SheetID][]store.Leg{}
	for _, leg := range v.NamedLegs() {
		sheets[leg.Sheet()] = append(sheets[leg.Sheet()], leg)
	}
	return sheets
}

// onSheet keeps what a driver's sheet says of a task.
func onSheet(t model.Task) model.Task {
	return model.Task{
		Available: t.Available, PickupBy: t.PickupBy, DeliverFrom: t.DeliverFrom, Deadline: t.Deadline, ViaBy: t.ViaBy, ArriveBy: t.ArriveBy,
		Container: t.Container, Size: t.Size, Requires: t.Requires, Details: t.Details, Note: t.Note,
	}
}

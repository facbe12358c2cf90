package simport

import (
	"cmp"
	"slices"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

func (w *world) explain(id model.TaskID) planner.TaskStatus {
	task, err := w.Explain(w.t.Context(), string(id))
	require.NoError(w.t, err)
	return task
}

func (w *world) trouble() []planner.Attention {
	items, err := w.MovesInTrouble(w.t.Context())
	require.NoError(w.t, err)
	return items
}

func (w *world) isFlagged(leg store.Leg) bool {
	return slices.ContainsFunc(w.explain(leg.Task).Moves, func(m planner.MoveStatus) bool { return m.ID == leg.ID && (m.Trouble != "" || m.State == "failed") })
}

// check holds what drayd says of every task against where the boxes are.
func (w *world) check() {
	tasks, err := w.Tasks(w.t.Context())
	require.NoError(w.t, err)
	w.require(len(tasks) == len(w.orders), "a task is forgotten")
	for _, task := range tasks {
		o, total := w.orderOf(task.ID), 0
		for _, n := range task.Counts {
			total += n
		}
		w.require(total == o.Containers, "task %s has %d containers, but drayd counts %v", o.ID, o.Containers, task.Counts)
		w.require(task.Counts[planner.StateDone] <= len(o.deliveries), "task %s has %d delivered, but drayd says %v: %+v", o.ID, len(o.deliveries), task.Counts, task.Moves)
		w.checkBoxes(o, task)
		if task.Late > 0 || slices.ContainsFunc(task.Moves, func(m planner.MoveStatus) bool { return m.Trouble != "" }) {
			o.warnedAt = cmp.Or(o.warnedAt, w.Now())
		}
		for _, m := range task.Moves {
			if endangered := m.Overdue > m.Late && (m.State == "planned" || m.State == "under way"); endangered && !o.cancelled && !o.calledOff[m.Box] {
				w.require(slices.ContainsFunc(w.trouble(), func(item planner.Attention) bool { return item.Kind == planner.WillBeLate }), "status is silent on %+v", m)
			}
		}
	}
}

// checkBoxes holds what drayd says of each container by its name, and that it disputes no true report.
func (w *world) checkBoxes(o *order, task planner.TaskStatus) {
	if !w.byName {
		return
	}
	w.require(len(task.Boxes) == len(o.boxes), "task %s has %d containers, but drayd names %+v", o.ID, len(o.boxes), task.Boxes)
	for i, said := range task.Boxes {
		name, state := store.Box(i+1), planner.State(said.State)
		w.require(said.Name == name.Of(o.ID), "container %s is renamed %s", name.Of(o.ID), said.Name)
		w.require(said.Number == "" || said.Number == o.boxes[i].number, "container %s is %s, not %s", said.Name, o.boxes[i].number, said.Number)
		w.require(state != planner.StateDone || o.delivered[name], "container %s is not delivered, but drayd says so: %+v", said.Name, task.Moves)
		inPool := state == planner.StatePending || state == planner.StateUnserved || state == planner.StateDeferred
		w.require(!inPool || o.Container != "" || said.At == o.boxes[i].at, "container %s is at %q, but drayd would fetch it from %s: %+v", said.Name, o.boxes[i].at, said.At, task.Moves)
	}
	for _, m := range task.Moves {
		// A breakdown may leave a container just where its next move but one begins, and then drayd is right to ask.
		w.require(!m.Cause.IsDispute() || m.Cause == ledger.Overtaken && slices.ContainsFunc(w.trucks, func(t *truck) bool { return t.towed }), "true reports are disputed: %+v", m)
	}
}

// checkWarned holds that no late delivery comes as a surprise: every delay here is called in.
func (w *world) checkWarned(o *order) {
	if w.Now() > o.Deadline {
		w.tally.late.Add(1)
		w.require(o.warnedAt != 0, "task %s is late, and drayd never said so", o.ID)
	}
}

// checkAtTheEnd holds that each box which is not delivered is cancelled, or shown with the reason.
func (w *world) checkAtTheEnd() {
	for _, o := range w.orders {
		task := w.explain(o.ID)
		doubt := task.Counts[planner.StateUnconfirmed]
		w.tally.unconfirmed.Add(int64(doubt))
		w.require(task.Counts[planner.StateDone]+doubt >= len(o.deliveries), "task %s has %d delivered, but drayd says %v", o.ID, len(o.deliveries), task.Counts)
		w.require(task.Counts[planner.StatePending] == 0, "task %s is forgotten: %v", o.ID, task.Counts)
		w.require(doubt == 0 || slices.ContainsFunc(w.trouble(), func(item planner.Attention) bool {
			return item.Kind == planner.UnconfirmedMove || item.Kind == planner.Disputed
		}), "status is silent on task %s", o.ID)
	}
}

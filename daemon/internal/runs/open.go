package runs

import (
	"cmp"
	"maps"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/boxes"
	"drayd/solver/model"
	"drayd/store"
)

// splitTours decides, for each truck, which moves stay and which the run may replace.
func (s *snapshot) splitTours(running bool) {
	start := s.problem.Start
	stays := func(m *ledger.Move, mayHaveComeToIt bool) bool {
		switch {
		case m.Begun:
			return true
		case running:
			// A truck that is behind may or may not have come to such a move, and can surely go on with it. No report shows that of a drive.
			mayBeDriving := m.Kind == model.Empty && m.Start <= s.ledger.Now && mayHaveComeToIt
			return m.Start < start && !s.ledger.WantsReplan(m) && (!m.MissesBreak() || mayBeDriving)
		}
		return m.Start < start
	}
	s.fixed = map[model.TruckID][]*ledger.Move{}
	for _, tour := range s.ledger.AllTours() {
		n := 0
		for n < len(tour.Moves) && stays(tour.Moves[n], n == 0 || tour.Moves[n-1].Over || !tour.Moves[n-1].Aboard()) {
			n++
		}
		if n < len(tour.Moves) && n > 0 && tour.Moves[n-1].Partner == tour.Moves[n] {
			n--
		}
		if running {
			n += s.countOverrunning(tour.Moves[n:])
		}
		s.fixed[tour.Truck], s.open = tour.Moves[:n], append(s.open, tour.Moves[n:]...)
	}
}

// countOverrunning counts the moves left on a sheet that a delay takes past its shift, if the driver is to finish it.
// No plan could hold them, and the truck has no time for more.
func (s *snapshot) countOverrunning(moves []*ledger.Move) int {
	for sheet := range ledger.Sheets(moves) {
		if s.isWorthFinishing(sheet) {
			return len(sheet)
		}
		break
	}
	return 0
}

// isWorthFinishing is true of a sheet that holds, and that overruns its shift by little, or with a load that the next shift is too late for.
func (s *snapshot) isWorthFinishing(sheet []*ledger.Move) bool {
	end, last := s.firstShift.End, sheet[len(sheet)-1]
	if last.Shift != s.firstShift.Start || last.Expected.End <= end {
		return false
	}
	betterChanged, cannotWait := false, false
	for _, m := range sheet {
		if m.Draft || m.Conflicts() || m.Endangered() || m.MissesBreak() || s.awaitsOpenMove(m) {
			return false
		}
		if m.Carries() {
			betterChanged = betterChanged || s.ledger.AtRisk(m) || m.Expected.End > end.Add(model.Overrun)
			cannotWait = cannotWait || m.Expected.End > end && s.ledger.Next.Add(m.Expected.Length()) > s.ledger.Tasks[m.Task].Due()
		}
	}
	return cannotWait || !betterChanged
}

// awaitsOpenMove reports whether the run may yet put off the move that brings the container.
func (s *snapshot) awaitsOpenMove(m *ledger.Move) bool {
	task := s.ledger.Tasks[m.Task]
	return task != nil && task.Follows != nil && task.Follows.Unmoved() > 0
}

// openTasks returns the containers that no fixed move has, as tasks from where they stand.
func (s *snapshot) openTasks() (tasks []model.Task) {
	s.boxesOf, s.partOf = map[model.TaskID][]*ledger.Box{}, map[*ledger.Box]model.TaskID{}
	open := map[*ledger.Move]bool{}
	for _, m := range s.open {
		open[m] = m.Outcome == store.Unreported
	}
	// busyUntil is when the fixed moves let go of each numbered container.
	busyUntil := map[string]model.Instant{}
	for _, t := range s.ledger.Tasks {
		if m := t.Carrier(); m != nil && !open[m] && !m.Over && boxes.Numbered(t.Task.Task) {
			busyUntil[t.Container] = max(busyUntil[t.Container], m.DeliveredAt())
		}
	}
	for _, id := range slices.Sorted(maps.Keys(s.ledger.Tasks)) {
		t := s.ledger.Tasks[id]
		if t.Cancelled {
			continue
		}
		waiting := slices.DeleteFunc(slices.Clone(t.Boxes), func(b *ledger.Box) bool { return !b.IsFree() && (!open[b.Carrier] || b.Order.Cancelled) })
		task := t.Task.Task
		if until := max(busyUntil[t.Container], t.AwaitedFromHaulier()); until > max(s.problem.Start, task.Available) {
			task.Available, task.AvailableAsOrdered = until, task.Available
		}
		if t.Follows != nil {
			task.After = t.Follows.ID
		}
		if t.Repeats != nil {
			task.Repeats = t.Repeats.ID
		}
		for _, p := range partsOf(s.ledger, task, waiting) {
			tasks, s.boxesOf[p.ID] = append(tasks, p.Task), p.boxes
			for _, b := range p.boxes {
				s.partOf[b] = p.ID
			}
		}
	}
	return tasks
}

// openLegs returns the open moves as the solver names them, at the times for which they are expected.
func (s *snapshot) openLegs() []model.Leg {
	legs := make([]model.Leg, len(s.open))
	for i, m := range s.open {
		leg, free := m.Leg.Leg, s.problem.Start
		if i > 0 && s.open[i-1].Partner == m {
			free = legs[i-1].Start
		} else if i > 0 && s.open[i-1].Truck == m.Truck {
			free = legs[i-1].End
		}
		leg.Start = max(m.Expected.Start, free)
		leg.End = leg.Start.Add(m.Expected.Length())
		if task := s.ledger.Tasks[m.Task]; task != nil {
			leg.Late = max(0, leg.End.Sub(task.Due()))
		}
		leg.Task = cmp.Or(s.partOf[m.Cargo], leg.Task)
		if m.Outcome != store.Unreported {
			// No task has this id, so the sheet cannot be kept as it is.
			leg.Task = ""
		}
		legs[i] = leg
	}
	return legs
}

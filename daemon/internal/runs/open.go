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
			cannotWait = cannotWait || m.Expected.End > end && s.ledger.Next.Add(m.Expected.Length()) > s.ledger.Accounts[m.Task].Deadline
		}
	}
	return cannotWait || !betterChanged
}

// awaitsOpenMove reports whether the run may yet put off the move that brings the container.
func (s *snapshot) awaitsOpenMove(m *ledger.Move) bool {
	a := s.ledger.Accounts[m.Task]
	return a != nil && a.Follows != nil && a.Follows.Unmoved() > 0
}

// openTasks returns the containers that no fixed move has, as tasks from where they stand.
func (s *snapshot) openTasks() (tasks []model.Task) {
	open := map[*ledger.Move]bool{}
	for _, m := range s.open {
		open[m] = m.Outcome == store.Unreported
	}
	// busyUntil is when the fixed moves let go of each numbered container.
	busyUntil := map[string]model.Instant{}
	for _, a := range s.ledger.Accounts {
		if m := a.Carrier(); m != nil && !open[m] && !m.Over && boxes.Numbered(a.Task.Task) {
			busyUntil[a.Container] = max(busyUntil[a.Container], m.DeliveredAt())
		}
	}
	for _, id := range slices.Sorted(maps.Keys(s.ledger.Accounts)) {
		a := s.ledger.Accounts[id]
		if a.Cancelled {
			continue
		}
		places := slices.Clone(a.Free)
		for _, m := range a.Moves {
			if open[m] && m.Carries() {
				places = append(places, m.Source)
			}
		}
		task := a.Task.Task
		if until := busyUntil[a.Container]; until > max(s.problem.Start, task.Available) {
			task.Available, task.AvailableAsOrdered = until, task.Available
		}
		if a.Follows != nil {
			task.After = a.Follows.ID
		}
		if a.Repeats != nil {
			task.Repeats = a.Repeats.ID
		}
		tasks = append(tasks, partsOf(task, places)...)
	}
	return tasks
}

// partsOf returns a task for each place at which containers stand. The first keeps the id.
func partsOf(task model.Task, places []model.TerminalCode) (parts []model.Task) {
	slices.SortFunc(places, func(a, b model.TerminalCode) int {
		rank := map[bool]int{false: 1}
		return cmp.Or(cmp.Compare(rank[a == task.From], rank[b == task.From]), cmp.Compare(a, b))
	})
	for _, place := range places {
		if n := len(parts); n > 0 && parts[n-1].From == place {
			parts[n-1].Containers++
			continue
		}
		part := task
		if place != task.From {
			// The slot was for the terminal that it has left.
			part.PickupBy = 0
		}
		if part.From, part.Containers = place, 1; len(parts) > 0 {
			part.ID, part.PartOf = task.ID+" @"+model.TaskID(place), task.ID
		}
		parts = append(parts, part)
	}
	return parts
}

// openLegs returns the open moves as the solver names them, at the times for which they are expected.
func (s *snapshot) openLegs() []model.Leg {
	type source struct {
		task model.TaskID
		from model.TerminalCode
	}
	parts := map[source]model.TaskID{}
	for _, task := range s.problem.Tasks {
		if task.PartOf != "" {
			parts[source{task.PartOf, task.From}] = task.ID
		}
	}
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
		if a := s.ledger.Accounts[m.Task]; a != nil {
			leg.Late = max(0, leg.End.Sub(a.Deadline))
		}
		if leg.Task = cmp.Or(parts[source{leg.Task, leg.From}], leg.Task); m.Outcome != store.Unreported {
			// No task has this id, so the sheet cannot be kept as it is.
			leg.Task = ""
		}
		legs[i] = leg
	}
	return legs
}

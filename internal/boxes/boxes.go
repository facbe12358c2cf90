// Package boxes knows containers' numbers, and puts the moves of one numbered container in order.
package boxes

import (
	"cmp"
	"slices"

	"drayd/internal/say"
	"drayd/solver/model"
)

// Link returns the tasks with After and Repeats set wherever several move the same container.
func Link(tasks []model.Task) []model.Task {
	byNumber := map[string][]int{}
	for i, task := range tasks {
		if Numbered(task) {
			byNumber[task.Container] = append(byNumber[task.Container], i)
		}
	}
	linked := slices.Clone(tasks)
	for _, moves := range byNumber {
		if len(moves) == 1 {
			continue
		}
		slices.SortFunc(moves, func(a, b int) int {
			return cmp.Or(cmp.Compare(tasks[a].Deadline, tasks[b].Deadline), cmp.Compare(tasks[a].Available, tasks[b].Available), cmp.Compare(tasks[a].ID, tasks[b].ID))
		})
		var last model.Task
		for len(moves) > 0 {
			k := next(tasks, moves, last.To)
			task := &linked[moves[k]]
			moves = slices.Delete(moves, k, k+1)
			// A round trip leaves the box where another move can take it from.
			goesOn := last.To == last.From && (task.To != last.To || task.Via != last.Via)
			if task.From == last.From && task.Available < last.Deadline && !goesOn {
				task.Repeats = last.ID
			} else {
				task.After, last = last.ID, *task
			}
		}
	}
	return linked
}

// next chooses among moves that are in order of their deadlines. Of those that may
// come first, it takes one from where the box is, or else one that no other leads to.
func next(tasks []model.Task, moves []int, at model.TerminalCode) int {
	var open []int
	for k, i := range moves {
		if k == 0 || tasks[i].Available < tasks[moves[0]].Deadline || bringsTooLate(tasks, moves, i, at) {
			open = append(open, k)
		}
	}
	for _, k := range open {
		if tasks[moves[k]].From == at {
			return k
		}
	}
	for _, k := range open {
		surplus := 0
		for _, other := range open {
			if from := tasks[moves[k]].From; tasks[moves[other]].From == from {
				surplus++
			} else if tasks[moves[other]].To == from {
				surplus--
			}
		}
		if surplus > 0 {
			return k
		}
	}
	return 0
}

// bringsTooLate is true of a move that brings the box towards where the first move needs it, but is put off
// until just after that one is due. The first is then impossible; it has not become the earlier of the two.
func bringsTooLate(tasks []model.Task, moves []int, move int, at model.TerminalCode) bool {
	first, other := tasks[moves[0]], tasks[move]
	return at != first.From && other.Available < first.Deadline.Add(model.Day) && leadsTo(tasks, moves, other.To, first.From) && !leadsTo(tasks, moves, first.To, other.From)
}

// leadsTo reports whether the moves could take a box from one place to another.
func leadsTo(tasks []model.Task, moves []int, from, to model.TerminalCode) bool {
	reached := []model.TerminalCode{from}
	for k := 0; k < len(reached); k++ {
		for _, i := range moves {
			if tasks[i].From == reached[k] && !slices.Contains(reached, tasks[i].To) {
				reached = append(reached, tasks[i].To)
			}
		}
	}
	return slices.Contains(reached, to)
}

// Doubt says why a task that repeats another is held.
func Doubt(task model.Task) say.Message {
	return say.Of("number.taken_by_another", "task", task.Repeats, "container", task.Container, "terminal", task.From)
}

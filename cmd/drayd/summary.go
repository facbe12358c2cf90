package main

import (
	"cmp"
	"strconv"

	"drayd/daemon/view"
	"drayd/internal/say"
)

// summary says what a run's plan moves, what it does not and why, how near the best it is, and what would help.
func (t *text) summary(s view.Summary, left view.Leftovers) {
	t.containers(s.Figures, left)
	t.distances(s.Figures, cmp.Or(s.ProofMessage(), say.Of("summary.unproved")))
	for _, advice := range s.AdviceMessages() {
		t.say(advice)
	}
}

// score is summary for legs that no one run made, of which nothing is claimed.
func (t *text) score(f view.Figures, left view.Leftovers) {
	t.containers(f, left)
	t.distances(f, say.Message{})
}

func (t *text) containers(f view.Figures, left view.Leftovers) {
	all := f.Moved + f.Unserved + f.Deferred
	moved := say.Of("summary.moved", "moved", f.Moved, "count", all)
	switch {
	case all == 0:
		moved = say.Of("summary.nothing_to_move")
	case f.Late > 0:
		moved = say.List(moved, say.Of("summary.late", "count", f.Late))
	}
	t.say(moved)
	if f.Unserved > 0 {
		t.unserved(say.Of("summary.unserved", "count", f.Unserved), left.UnservedTasks)
	}
	if f.Deferred > 0 {
		t.say(say.Of("summary.deferred", "count", f.Deferred))
	}
}

// unserved follows the count with the reasons, of which a replay has none.
func (t *text) unserved(count say.Message, unserved []view.Left) {
	if len(unserved) == 0 {
		t.say(count)
		return
	}
	t.say(say.Of("summary.before_table", "text", count))
	rows := [][]string{append([]string{""}, t.headings("label.task", "label.containers", "task.why")...)}
	for _, task := range unserved {
		rows = append(rows, []string{"", string(task.Task), strconv.Itoa(task.Containers), t.words(task.ReasonMessage())})
	}
	t.table(rows)
}

func (t *text) distances(f view.Figures, proof say.Message) {
	t.say(say.List(say.Of("summary.empty_km", "km", view.Km(f.EmptyKm)), proof))
	if f.Moved > 0 {
		t.say(say.Of("summary.loaded_km", "km", view.Km(f.LoadedKm), "ldr", view.Percent(f.LDR), "count", f.DriverShifts))
	}
}

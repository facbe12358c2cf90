package store

import (
	"errors"
	"maps"
	"slices"

	"drayd/solver/model"
)

// Recall changes, by task, the count of containers that were taken off drivers' sheets and put on no other. None goes below zero.
func (t *Tx) Recall(more map[model.TaskID]int) error {
	changed := slices.DeleteFunc(slices.Collect(maps.Keys(more)), func(id model.TaskID) bool { return more[id] == 0 })
	for _, id := range changed {
		t.journal.recalled(id, more[id])
	}
	return errors.Join(
		execEach(t, "INSERT INTO recalled VALUES (?1, ?2) ON CONFLICT DO UPDATE SET containers = containers + ?2", changed, func(id model.TaskID) []any { return []any{id, more[id]} }),
		t.exec("DELETE FROM recalled WHERE containers <= 0"),
	)
}

// Recalled returns those counts.
func (t *Tx) Recalled() (map[model.TaskID]int, error) {
	type count struct {
		Task       model.TaskID
		Containers int
	}
	rows, err := list(t, func(r *count) []any { return []any{&r.Task, &r.Containers} }, "SELECT task, containers FROM recalled")
	counts := make(map[model.TaskID]int, len(rows))
	for _, row := range rows {
		counts[row.Task] = row.Containers
	}
	return counts, err
}

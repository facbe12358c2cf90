package questions

import (
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/store"
)

// TaskRecord is what a task's page shows beside its status.
type TaskRecord struct {
	// Drafts has the moves that no driver has been given, and Reported the containers of which a report stands.
	Drafts   map[store.LegID]bool
	Reported map[store.BoxName]bool
	// Log has the latest lines about it, latest first. LogGoesOn says that there are older ones.
	Log       []store.Entry
	LogGoesOn bool
}

// RecordOf reads that of a task.
func RecordOf(tx *txn.Txn, task store.Task) (TaskRecord, error) {
	const mostLines = 200
	l, err := tx.Ledger(txn.Scope{Tasks: []store.Task{task}, Near: true})
	if err != nil {
		return TaskRecord{}, err
	}
	tracked := l.Tasks[task.ID]
	record := TaskRecord{Drafts: map[store.LegID]bool{}, Reported: map[store.BoxName]bool{}}
	for _, move := range tracked.Moves {
		record.Drafts[move.ID] = move.Draft
	}
	for _, fact := range tracked.Facts() {
		record.Reported[fact.Box.Of(task.ID)] = true
	}
	names := make([]store.BoxName, len(tracked.Boxes))
	for i, box := range tracked.Boxes {
		names[i] = box.Name()
	}
	lines, err := tx.EntriesAbout(task.ID, names, mostLines+1)
	slices.Reverse(lines)
	record.Log, record.LogGoesOn = lines[:min(len(lines), mostLines)], len(lines) > mostLines
	return record, err
}

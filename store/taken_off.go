package store

import (
	"errors"
	"slices"

	"drayd/solver/model"
)

// NoteTakenOff remembers which containers the legs had on their sheets, and forgets the sheets of shifts before the instant.
func (t *Tx) NoteTakenOff(legs []Leg, keepFrom model.Instant) error {
	loaded := slices.DeleteFunc(slices.Clone(legs), func(leg Leg) bool { return leg.Box == 0 })
	return errors.Join(
		t.exec("DELETE FROM taken_off WHERE shift < ?", keepFrom),
		execEach(t, "INSERT OR IGNORE INTO taken_off VALUES (?, ?, ?, ?)", loaded, func(l Leg) []any { return []any{l.Shift, l.Truck, l.Task, l.Box} }),
	)
}

// WasTakenOff reports whether a sheet once had the container.
func (t *Tx) WasTakenOff(sheet model.SheetID, task model.TaskID, box Box) (was bool, err error) {
	err = t.row("SELECT EXISTS (SELECT 1 FROM taken_off WHERE shift = ? AND truck = ? AND task = ? AND box = ?)", sheet.Shift, sheet.Truck, task, box).Scan(&was)
	return was, err
}

// TasksTakenOffSheet returns, latest first, those with a container that was reported on a truck by no line of a sheet, and not put down since.
func (t *Tx) TasksTakenOffSheet() ([]model.TaskID, error) {
	return list(t, func(id *model.TaskID) []any { return []any{id} }, `SELECT DISTINCT task FROM standing_facts taken WHERE leg = 0 AND kind IN ('loaded', 'arrived')
		AND NOT EXISTS (SELECT 1 FROM standing_facts WHERE task = taken.task AND box = taken.box AND kind IN ('done', 'failed') AND iif(happened, happened, entered) >= taken.happened)
		ORDER BY id DESC`)
}

// TasksLoadedOffSheet returns those with a container that was loaded in the period by no line of a sheet.
func (t *Tx) TasksLoadedOffSheet(period model.Period) ([]Task, error) {
	return list(t, taskFields, selectTasks+"WHERE id IN (SELECT task FROM standing_facts WHERE leg = 0 AND kind = 'loaded' AND happened >= ? AND happened < ?)", period.Start, period.End)
}

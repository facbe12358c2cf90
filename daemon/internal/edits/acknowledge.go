package edits

import (
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Acknowledge notes that a driver has seen a sheet as a version has it.
func Acknowledge(tx *txn.Txn, sheet model.SheetID, version store.VersionID) ([]Line, error) {
	phone, err := tx.PhoneOf(sheet)
	// After a restore, a phone may know of a version that is yet to be made anew.
	if err != nil || version <= phone.Seen || version > tx.Latest.ID {
		return nil, err
	}
	if err := tx.NotePhone(sheet, tx.Now, version); err != nil {
		return nil, err
	}
	lines := []Line{{string(sheet.Truck), say.Of("phones.seen_logged", "shift", tx.Format(sheet.Shift), "version", version)}}
	return lines, logLines(tx, txn.ActionSeen, lines)
}

// Tell notes that a dispatcher has told a driver of a sheet as a version has it. Version zero takes that back.
func Tell(tx *txn.Txn, sheet model.SheetID, version store.VersionID) ([]Line, error) {
	if version < 0 || version > tx.Latest.ID {
		return nil, say.Of("phones.no_such_version", "version", version, "latest", tx.Latest.ID)
	}
	said := say.Of("phones.told_logged", "shift", tx.Format(sheet.Shift), "version", version)
	if version == 0 {
		said = say.Of("phones.not_told_logged", "shift", tx.Format(sheet.Shift))
	}
	if err := tx.SetTold(sheet, version); err != nil {
		return nil, err
	}
	lines := []Line{{string(sheet.Truck), said}}
	return lines, logLines(tx, txn.ActionTold, lines)
}

package edits

import (
	"drayd/daemon/internal/desk"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Acknowledge notes that a driver has seen a sheet as a version has it.
func Acknowledge(d *desk.Desk, sheet model.SheetID, version store.VersionID) ([]Line, error) {
	phone, err := d.PhoneOf(sheet)
	// After a restore, a phone may know of a version that is yet to be made anew.
	if err != nil || version <= phone.Seen || version > d.Latest.ID {
		return nil, err
	}
	if err := d.NotePhone(sheet, d.Now, version); err != nil {
		return nil, err
	}
	lines := []Line{{string(sheet.Truck), say.Of("phones.seen_logged", "shift", d.Format(sheet.Shift), "version", version)}}
	return lines, logLines(d, desk.ActionSeen, lines)
}

// Tell notes that a dispatcher has told a driver of a sheet as a version has it. Version zero takes that back.
func Tell(d *desk.Desk, sheet model.SheetID, version store.VersionID) ([]Line, error) {
	if version < 0 || version > d.Latest.ID {
		return nil, say.Of("phones.no_such_version", "version", version, "latest", d.Latest.ID)
	}
	said := say.Of("phones.told_logged", "shift", d.Format(sheet.Shift), "version", version)
	if version == 0 {
		said = say.Of("phones.not_told_logged", "shift", d.Format(sheet.Shift))
	}
	if err := d.SetTold(sheet, version); err != nil {
		return nil, err
	}
	lines := []Line{{string(sheet.Truck), said}}
	return lines, logLines(d, desk.ActionTold, lines)
}

package store

import (
	"errors"

	"drayd/solver/model"
)

// TapID is a phone's name for one tap, by which it can be undone.
type TapID string

// FactsOfSheet returns those that its driver has reported, and that stand.
func (t *Tx) FactsOfSheet(sheet model.SheetID) ([]Fact, error) {
	return t.facts("shift != 0 AND shift = ? AND truck = ?", sheet.Shift, sheet.Truck)
}

// DriversFailures returns what drivers have reported not made, on the sheets of the shifts from the instant on.
func (t *Tx) DriversFailures(since model.Instant) ([]Fact, error) {
	return t.facts("shift != 0 AND shift >= ? AND (+kind = 'failed' OR obstacle != '')", since)
}

// NoteTapUndone remembers that it is, whether or not it has come.
func (t *Tx) NoteTapUndone(sheet model.SheetID, tap TapID) error {
	return t.exec("INSERT OR IGNORE INTO undone_taps VALUES (?, ?, ?)", sheet.Shift, sheet.Truck, tap)
}

// IsTapUndone reports whether that has been noted.
func (t *Tx) IsTapUndone(sheet model.SheetID, tap TapID) (undone bool, err error) {
	err = t.row("SELECT EXISTS (SELECT 1 FROM undone_taps WHERE shift = ? AND truck = ? AND tap = ?)", sheet.Shift, sheet.Truck, tap).Scan(&undone)
	return undone, err
}

// Phone is what is known of one sheet's.
type Phone struct {
	Sheet model.SheetID
	// Heard is when it last reached drayd, or zero.
	Heard model.Instant
	// Seen is the last version that its driver has acknowledged, and Told the last that a dispatcher has passed on otherwise.
	Seen, Told VersionID
}

// Phones returns those of the shifts that start in the period.
func (t *Tx) Phones(shifts model.Period) ([]Phone, error) {
	return list(t, func(p *Phone) []any { return []any{&p.Sheet.Shift, &p.Sheet.Truck, &p.Heard, &p.Seen, &p.Told} },
		"SELECT shift, truck, heard, seen, told FROM phones WHERE shift >= ? AND shift < ?", shifts.Start, shifts.End)
}

// PhoneOf returns one sheet's, of which nothing may be known.
func (t *Tx) PhoneOf(sheet model.SheetID) (Phone, error) {
	p := Phone{Sheet: sheet}
	err := t.row("SELECT coalesce(max(heard), 0), coalesce(max(seen), 0), coalesce(max(told), 0) FROM phones WHERE shift = ? AND truck = ?", sheet.Shift, sheet.Truck).Scan(&p.Heard, &p.Seen, &p.Told)
	return p, err
}

// NotePhone keeps the later of each of Heard and Seen.
func (t *Tx) NotePhone(sheet model.SheetID, heard model.Instant, seen VersionID) error {
	return t.exec("INSERT INTO phones VALUES (?, ?, ?, ?, 0) ON CONFLICT DO UPDATE SET heard = max(heard, excluded.heard), seen = max(seen, excluded.seen)",
		sheet.Shift, sheet.Truck, heard, seen)
}

// SetTold replaces what was noted.
func (t *Tx) SetTold(sheet model.SheetID, told VersionID) error {
	return t.exec("INSERT INTO phones VALUES (?, ?, 0, 0, ?) ON CONFLICT DO UPDATE SET told = excluded.told", sheet.Shift, sheet.Truck, told)
}

// ForgetPhones drops what is known of those of the shifts before the instant.
func (t *Tx) ForgetPhones(before model.Instant) error {
	return errors.Join(t.exec("DELETE FROM phones WHERE shift < ?", before), t.exec("DELETE FROM undone_taps WHERE shift < ?", before))
}

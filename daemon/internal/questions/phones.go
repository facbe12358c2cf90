package questions

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// Phone says whether a sheet's driver knows it as it stands.
type Phone struct {
	store.Phone
	Driver string
	// Changed is the version that last changed the sheet since it was out, at ChangedAt, or zero.
	Changed   store.VersionID
	ChangedAt model.Instant
}

// IsSeen reports whether the driver has acknowledged every change.
func (p Phone) IsSeen() bool { return p.Seen >= p.Changed }

// NeedsCall reports whether the driver may still go by an older sheet.
func (p Phone) NeedsCall() bool { return max(p.Seen, p.Told) < p.Changed }

// Phones returns those of the sheets that are out for the running shift and later, and of any before that a replan has
// changed since that began. Those that need a call come first.
func Phones(tx *txn.Txn) ([]Phone, error) {
	running, calendar := tx.RunningShift(), tx.Config.Calendar
	out := model.Period{Start: running.Start, End: max(running.End, tx.Latest.PrintedUntil)}
	legs, legsErr := tx.Legs(out)
	summaries, summariesErr := versionsSince(tx, running.Start)
	known, knownErr := tx.Phones(model.Period{Start: calendar.ShiftAt(running.Start - 1).Start, End: out.End})
	if err := errors.Join(legsErr, summariesErr, knownErr); err != nil {
		return nil, err
	}
	bySheet := map[model.SheetID]Phone{}
	for _, leg := range legs {
		if leg.Shift >= running.Start && leg.Shift < tx.Latest.PrintedUntil {
			bySheet[leg.Sheet()] = Phone{}
		}
	}
	for _, v := range summaries {
		for _, sheet := range v.Reprint {
			if made := model.InstantOf(v.MadeAt); max(sheet.Shift, made) >= running.Start {
				bySheet[sheet] = Phone{Changed: v.ID, ChangedAt: made}
			}
		}
	}
	for sheet, p := range bySheet {
		if i := slices.IndexFunc(known, func(k store.Phone) bool { return k.Sheet == sheet }); i >= 0 {
			p.Phone = known[i]
		}
		p.Sheet, p.Driver = sheet, tx.Config.Roster.Driver(sheet.Truck, calendar.ShiftAt(sheet.Shift), calendar)
		bySheet[sheet] = p
	}
	urgency := map[bool]int{true: 0, false: 1}
	return slices.SortedFunc(maps.Values(bySheet), func(a, b Phone) int {
		return cmp.Or(urgency[a.NeedsCall()]-urgency[b.NeedsCall()], cmp.Compare(a.Sheet.Shift, b.Sheet.Shift), cmp.Compare(a.Sheet.Truck, b.Sheet.Truck))
	}), nil
}

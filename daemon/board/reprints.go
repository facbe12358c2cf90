package board

import (
	"fmt"
	"slices"

	"drayd/daemon/internal/questions"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// replan is a version that has changed sheets which are still in use.
type replan struct {
	store.Summary
	Shifts []model.Instant
	// Reprints is set for the one that is shown in full.
	Reprints []questions.Reprint
}

// replansAmong takes summaries, latest first. The chosen version is shown in full, or else the first.
func (b *board) replansAmong(c *call, summaries []store.Summary, chosen store.VersionID) (replans []replan, err error) {
	running := c.calendar().ShiftAt(c.planner.Now()).Start
	for _, summary := range summaries {
		r := replan{Summary: summary}
		r.Reprint = slices.DeleteFunc(slices.Clone(r.Reprint), func(sheet model.SheetID) bool { return sheet.Shift < running })
		for _, sheet := range r.Reprint {
			r.Shifts = slices.Compact(append(r.Shifts, sheet.Shift))
		}
		if len(r.Shifts) == 0 {
			continue
		}
		if r.ID == chosen || chosen == 0 && len(replans) == 0 {
			r.Reprints, err = b.reprintsOf(c, r.ID)
			if err != nil {
				return nil, err
			}
			r.Reprints = slices.DeleteFunc(slices.Clone(r.Reprints), func(sheet questions.Reprint) bool { return sheet.Shift < running })
		}
		replans = append(replans, r)
	}
	return replans, nil
}

// reprintsOf remembers its last answer, as describe does.
func (b *board) reprintsOf(c *call, id store.VersionID) ([]questions.Reprint, error) {
	if last := b.lastReplan.Load(); last != nil && last.ID == id {
		return last.Reprints, nil
	}
	v, err := c.planner.Version(c.Context(), id)
	if err != nil {
		return nil, err
	}
	reprints, err := c.planner.Reprints(c.Context(), v)
	if err == nil {
		b.lastReplan.Store(&replan{Summary: v.Summary, Reprints: reprints})
	}
	return reprints, err
}

// reprintList is what the template of changed sheets takes. Stored says that they can be downloaded.
type reprintList struct {
	frame
	Reprints []questions.Reprint
	Stored   bool
}

// ListOf prepares one.
func (f frame) ListOf(reprints []questions.Reprint, stored bool) reprintList {
	return reprintList{f, reprints, stored}
}

// DriverOf is the one whom the roster gives a sheet.
func (f frame) DriverOf(sheet model.SheetID) string {
	return f.Driver(model.Leg{Truck: sheet.Truck, Shift: sheet.Shift})
}

// Holder names a sheet's truck, driver and shift.
func (f frame) Holder(sheet model.SheetID) string {
	return fmt.Sprintf("%s %s · %s", sheet.Truck, f.DriverOf(sheet), f.ShiftName(sheet.Shift))
}

// DriverNow is a truck's in the running shift.
func (f frame) DriverNow(truck model.TruckID) string {
	return f.DriverOf(model.SheetID{Shift: f.Now, Truck: truck})
}

// Cause says why a version was made.
func (f frame) Cause(trigger store.Trigger) string { return f.Say(say.Named("made_for.", trigger)) }

package questions

import (
	"slices"

	"drayd/daemon/internal/txn"
	"drayd/solver/model"
	"drayd/store"
)

// Reprint says how a sheet that was out has changed. With nothing gained or lost, only its times or its details have.
type Reprint struct {
	model.SheetID
	// New is set if the truck had no work in the shift, and Withdrawn if it now has none.
	New, Withdrawn bool
	Gained, Lost   []Load
}

// Load is a container's move on a sheet.
type Load struct {
	store.Leg
	// Other is the container's move in the other version. It is zero if that has none.
	Other store.Leg
}

// Name is that of its container.
func (l Load) Name() store.BoxName { return l.Box.Of(l.Task) }

// ReprintsOf compares each sheet that a version changes, stored or only proposed, with the one that was in force before.
func ReprintsOf(tx *txn.Txn, v *store.Version) (reprints []Reprint, err error) {
	earlier, legs := v, standingIn(v)
	var were []store.Leg
	// An earlier shift's sheets may be from an earlier version, so the later shifts go first.
	for _, id := range slices.Backward(v.Reprint) {
		for (earlier == v || earlier.FirstShift > id.Shift) && earlier.Parent != 0 {
			earlier, err = tx.Version(earlier.Parent)
			if err != nil {
				return nil, err
			}
			were = standingIn(earlier)
		}
		was, is := legsOn(id, were), legsOn(id, legs)
		reprints = append(reprints, Reprint{id, len(was) == 0, len(is) == 0, loadsOnlyIn(is, was, were), loadsOnlyIn(was, is, legs)})
	}
	slices.Reverse(reprints)
	return reprints, nil
}

func standingIn(v *store.Version) []store.Leg {
	return slices.DeleteFunc(v.NamedLegs(), func(leg store.Leg) bool { return slices.Contains(v.NotMade, store.Load{Leg: leg.Leg, Box: leg.Box}) })
}

func legsOn(sheet model.SheetID, legs []store.Leg) (on []store.Leg) {
	for _, leg := range legs {
		if leg.Sheet() == sheet {
			on = append(on, leg)
		}
	}
	return on
}

// loadsOnlyIn returns those of a sheet that its other edition lacks, each with its place in all of the other version.
func loadsOnlyIn(sheet, other, elsewhere []store.Leg) (loads []Load) {
	for _, leg := range sheet {
		same := func(l store.Leg) bool { return l.Task == leg.Task && (l.Box == leg.Box || l.Box == 0 || leg.Box == 0) }
		if leg.Kind != model.Loaded || slices.ContainsFunc(other, same) {
			continue
		}
		load := Load{Leg: leg}
		for _, l := range elsewhere {
			if same(l) && l.Box != 0 {
				load.Other = l
			}
		}
		loads = append(loads, load)
	}
	return loads
}

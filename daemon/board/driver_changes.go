package board

import (
	"slices"
	"sync"

	"drayd/solver/model"
	"drayd/store"
)

// sheetChanges is how a sheet differs from the one that its driver last acknowledged.
type sheetChanges struct {
	// Version is what an acknowledgement names. It is zero if none is due.
	Version store.VersionID
	// Loads words those that are taken off and new, and Times the others that have moved.
	Loads, Times []string
}

func (b *board) changesTo(c *call, s sheetDrawing) (changes sheetChanges, err error) {
	if s.Changed <= s.Phone.Seen {
		return changes, nil
	}
	changes.Version = max(s.Version, s.Changed)
	var off []oldLoad
	if s.Known != 0 {
		off, err = b.oldSheets.loads(c, s.Known)
		if err != nil {
			return changes, err
		}
	}
	var added []string
	for _, leg := range s.Legs {
		if leg.Kind != model.Loaded {
			continue
		}
		box := s.Printed[leg.ID]
		title := s.TitleOf(s.Tasks[leg.Task], box)
		i := slices.IndexFunc(off, func(old oldLoad) bool {
			return old.Task == leg.Task && (old.Box == box || old.Box == 0) && slices.Equal(old.Places(), leg.Places())
		})
		if i < 0 {
			added = append(added, s.T("phone.new", "task", title, "from", s.Place(leg.From), "to", s.Place(leg.To), "time", s.Paper.Clock(leg.Start)))
			continue
		}
		if off[i].Start != leg.Start {
			changes.Times = append(changes.Times, s.T("phone.now_not", "task", title, "time", s.Paper.Clock(leg.Start), "was", s.Paper.Clock(off[i].Start)))
		}
		off = slices.Delete(off, i, i+1)
	}
	for _, old := range off {
		changes.Loads = append(changes.Loads, s.T("phone.taken_off", "task", s.TitleOf(old.order, old.Box), "from", s.Place(old.From), "to", s.Place(old.To)))
	}
	changes.Loads = append(changes.Loads, added...)
	return changes, nil
}

type oldLoad struct {
	store.Leg
	order model.Task
}

// oldSheets keeps the loads of a few versions, which are slow to read and which every phone asks for.
type oldSheets struct {
	mutex     sync.Mutex
	byVersion map[store.VersionID]map[model.SheetID][]oldLoad
}

func (o *oldSheets) loads(c *call, id store.VersionID) ([]oldLoad, error) {
	const mostKept = 64
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.byVersion[id] == nil {
		v, err := c.planner.Version(c.Context(), id)
		if err != nil {
			return nil, err
		}
		if o.byVersion == nil || len(o.byVersion) == mostKept {
			o.byVersion = map[store.VersionID]map[model.SheetID][]oldLoad{}
		}
		bySheet, tasks := map[model.SheetID][]oldLoad{}, v.Tasks()
		for _, leg := range v.NamedLegs() {
			if leg.Kind == model.Loaded && leg.Shift < v.PrintedUntil {
				bySheet[leg.Sheet()] = append(bySheet[leg.Sheet()], oldLoad{leg, tasks[leg.Task]})
			}
		}
		o.byVersion[id] = bySheet
	}
	return slices.Clone(o.byVersion[id][c.sheet]), nil
}

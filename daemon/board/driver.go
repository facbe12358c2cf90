package board

import (
	"slices"
	"sync"

	"drayd/daemon/planner"
	"drayd/solver/model"
	"drayd/store"
)

type driverPage struct {
	frame
	planner.Sheet
	Truck model.TruckID
	Lines []sheetLine
	// Off are the loads that the last change took off the sheet.
	Off []model.Leg
}

type sheetLine struct {
	planner.Driven
	Order model.Task
	// New and Was say what the last change did to a load. Current marks the first that is not reported over.
	New, Current bool
	Was          model.Instant
}

func (b *board) driverPage(c *call) error {
	sheet, err := c.planner.Sheet(c.Context(), c.sheet)
	if err != nil {
		return err
	}
	page := driverPage{frame: frameOf(c), Sheet: sheet, Truck: c.sheet.Truck}
	if sheet.Before != 0 {
		if page.Off, err = b.oldSheets.loads(c, sheet.Before); err != nil {
			return err
		}
	}
	for _, leg := range sheet.Legs {
		line := sheetLine{Driven: leg, Order: sheet.Tasks[leg.Task], New: sheet.Revision > 0 && leg.Kind == model.Loaded}
		if i := slices.IndexFunc(page.Off, func(old model.Leg) bool { return old.Task == leg.Task && old.From == leg.From && old.To == leg.To }); i >= 0 {
			if line.New = false; page.Off[i].Start != leg.Start {
				line.Was = page.Off[i].Start
			}
			page.Off = slices.Delete(page.Off, i, i+1)
		}
		page.Lines = append(page.Lines, line)
	}
	// A load that was passed over with no report is not the current one.
	current := -1
	for i, line := range slices.Backward(page.Lines) {
		if line.Outcome != store.Unreported {
			break
		}
		if line.Kind == model.Loaded {
			if current = i; line.ActualStart+line.Loaded+line.AtDestination != 0 {
				break
			}
		}
	}
	if current >= 0 {
		page.Lines[current].Current = true
	}
	return render(c, "driver", page)
}

// oldSheets keeps the loads of a few versions, which are slow to read and which every phone asks for.
type oldSheets struct {
	mutex     sync.Mutex
	byVersion map[store.VersionID]map[model.SheetID][]model.Leg
}

func (o *oldSheets) loads(c *call, id store.VersionID) ([]model.Leg, error) {
	const mostKept = 64
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.byVersion[id] == nil {
		v, err := c.planner.Version(c.Context(), id)
		if err != nil {
			return nil, err
		}
		if o.byVersion == nil || len(o.byVersion) == mostKept {
			o.byVersion = map[store.VersionID]map[model.SheetID][]model.Leg{}
		}
		o.byVersion[id] = model.BySheet(slices.DeleteFunc(v.Legs(), func(leg model.Leg) bool { return leg.Kind != model.Loaded || leg.Shift >= v.PrintedUntil }))
	}
	return slices.Clone(o.byVersion[id][c.sheet]), nil
}

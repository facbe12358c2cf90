package planner

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"drayd/daemon/internal/questions"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Diff is how a second version differs from a first, from the first shift that both have.
type Diff struct {
	First, Second store.VersionID
	From          model.Instant
	Before, After model.Figures
	Tasks         []TaskDiff
	Sheets        []SheetDiff
}

// TaskDiff words what each version does with a task that they treat differently.
type TaskDiff struct {
	Task   model.TaskID `json:"id"`
	Before string       `json:"before"`
	After  string       `json:"after"`

	was, is say.Message
}

// Was is Before in any language.
func (d TaskDiff) Was() say.Message { return cmp.Or(d.was, say.Text(d.Before)) }

// Is is After in any language.
func (d TaskDiff) Is() say.Message { return cmp.Or(d.is, say.Text(d.After)) }

// SheetDiff is a sheet that is "new", "changed" or "withdrawn".
type SheetDiff struct {
	model.SheetID
	Change string
}

// Diff is Compare from the first shift of the later version. Where the earlier one starts after that, what was then in force stands in.
func (p *Planner) Diff(ctx context.Context, a, b *store.Version) (Diff, error) {
	earlier, later := &a, b
	if b.ID != 0 && b.ID < a.ID {
		earlier, later = &b, a
	}
	whole := **earlier
	for id := whole.Parent; whole.FirstShift > later.FirstShift; {
		if id == 0 {
			whole.FirstShift = later.FirstShift
			break
		}
		parent, err := p.Version(ctx, id)
		if err != nil {
			return Diff{}, err
		}
		whole.Begun = slices.Concat(model.LegsIn(parent.StandingLegs(), model.Period{End: whole.FirstShift}), whole.Begun)
		whole.FirstShift, id = min(whole.FirstShift, parent.FirstShift), parent.Parent
	}
	*earlier = &whole
	return Compare(a, b), nil
}

// Compare compares two versions.
func Compare(a, b *store.Version) Diff {
	d := Diff{First: a.ID, Second: b.ID, From: max(a.FirstShift, b.FirstShift)}
	common := model.Period{Start: d.From, End: model.Never}
	for _, v := range []*store.Version{a, b} {
		if v.Pruned {
			common.End = min(common.End, v.PrintedUntil)
		}
	}
	before, after := a.Plan, b.Plan
	before.Legs, after.Legs = model.LegsIn(a.StandingLegs(), common), model.LegsIn(b.StandingLegs(), common)
	d.Before, d.After = before.Figures(), after.Figures()

	oldSheets, newSheets := model.BySheet(before.Legs), model.BySheet(after.Legs)
	for _, id := range slices.SortedFunc(maps.Keys(union(oldSheets, newSheets)), model.SheetID.Compare) {
		switch was, is := oldSheets[id], newSheets[id]; {
		case was == nil:
			d.Sheets = append(d.Sheets, SheetDiff{id, "new"})
		case is == nil:
			d.Sheets = append(d.Sheets, SheetDiff{id, "withdrawn"})
		case !slices.Equal(was, is):
			d.Sheets = append(d.Sheets, SheetDiff{id, "changed"})
		}
	}
	oldFates, newFates := fates(before), fates(after)
	for _, id := range slices.Sorted(maps.Keys(union(oldFates, newFates))) {
		lost, gained := without(oldFates[id], newFates[id]), without(newFates[id], oldFates[id])
		if len(lost)+len(gained) > 0 {
			was, is := describeFates(lost, b.Problem.Calendar), describeFates(gained, b.Problem.Calendar)
			d.Tasks = append(d.Tasks, TaskDiff{id, was.String(), is.String(), was, is})
		}
	}
	return d
}

func union[K comparable, V any](a, b map[K]V) map[K]V {
	all := maps.Clone(a)
	maps.Copy(all, b)
	return all
}

// fate is a container's move, or a count of those that have none.
type fate struct {
	truck              model.TruckID
	start              model.Instant
	late               bool
	unserved, deferred int
}

// fates has, for each task, what becomes of its containers.
func fates(plan model.Plan) map[model.TaskID][]fate {
	byTask := map[model.TaskID][]fate{}
	for _, leg := range slices.SortedStableFunc(slices.Values(plan.Legs), func(a, b model.Leg) int { return cmp.Compare(a.Start, b.Start) }) {
		if leg.Kind == model.Loaded {
			byTask[leg.Task] = append(byTask[leg.Task], fate{truck: leg.Truck, start: leg.Start, late: leg.Late > 0})
		}
	}
	for _, left := range plan.Unserved {
		byTask[left.Task] = append(byTask[left.Task], fate{unserved: left.Containers})
	}
	for _, left := range plan.Deferred {
		byTask[left.Task] = append(byTask[left.Task], fate{deferred: left.Containers})
	}
	return byTask
}

func without(fates, others []fate) []fate {
	return slices.DeleteFunc(slices.Clone(fates), func(f fate) bool { return slices.Contains(others, f) })
}

func (f fate) describe(calendar model.Calendar) say.Message {
	switch {
	case f.unserved > 0:
		return say.Of("diff.unserved", "count", f.unserved)
	case f.deferred > 0:
		return say.Of("diff.deferred", "count", f.deferred)
	}
	move := say.Words(say.Text(string(f.truck)), questions.TimeOfWeek(f.start.In(calendar.Zone)))
	if f.late {
		return say.Of("diff.late", "move", move)
	}
	return move
}

func describeFates(fates []fate, calendar model.Calendar) say.Message {
	const shown = 3
	list := func(some []fate) say.Message {
		return say.List(each(some, func(f fate) say.Message { return f.describe(calendar) })...)
	}
	switch {
	case len(fates) == 0:
		return say.Of("label.none")
	case len(fates) > shown+1:
		return say.List(list(fates[:shown-1]), say.Of("diff.more", "count", len(fates)-shown), list(fates[len(fates)-1:]))
	}
	return list(fates)
}

package store

import (
	"cmp"
	"slices"

	"drayd/internal/boxes"
	"drayd/solver/model"
)

// NamedLegs is Legs with the container of each load. A version of a format before names has none.
func (v *Version) NamedLegs() []Leg {
	legs, names := v.Legs(), v.Boxes
	named := make([]Leg, len(legs))
	for i, leg := range legs {
		named[i].Leg = leg
		if leg.Kind == model.Loaded && len(names) > 0 {
			named[i].Box, names = names[0], names[1:]
		}
	}
	return named
}

// NameBoxes asks for the container of each load, in the order in which they start.
func (v *Version) NameBoxes(boxOf func(model.Leg) Box) {
	loads := slices.DeleteFunc(v.Legs(), func(leg model.Leg) bool { return leg.Kind != model.Loaded })
	order := make([]int, len(loads))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(loads[a].Start, loads[b].Start) })
	v.Boxes = make([]Box, len(loads))
	for _, i := range order {
		v.Boxes[i] = boxOf(loads[i])
	}
}

// NumberOf returns a container's number as it was known when the version was made, or "". The task is the version's own.
func (v *Version) NumberOf(task model.Task, box Box) string {
	if number, differs := v.Numbers[box.Of(task.ID)]; differs {
		return number
	}
	if listed := boxes.NumbersOf(task); box > 0 && int(box) <= len(listed) {
		return listed[box-1]
	}
	return ""
}

// SetNumber records what NumberOf is to return.
func (v *Version) SetNumber(task model.Task, box Box, number string) {
	if v.NumberOf(task, box) == number {
		return
	}
	if v.Numbers == nil {
		v.Numbers = map[BoxName]string{}
	}
	v.Numbers[box.Of(task.ID)] = number
}

// newLegs returns those that the version adds to the timeline.
func (v *Version) newLegs() []Leg {
	standing := map[model.Leg]bool{}
	for _, leg := range slices.Concat(v.Begun, v.Behind) {
		standing[leg] = true
	}
	return slices.DeleteFunc(v.NamedLegs(), func(leg Leg) bool { return standing[leg.Leg] })
}

package routes

import (
	"cmp"
	"slices"

	"drayd/solver/model"
)

// Two containers on one chassis are a class of their own, with no quantity: a load of it takes one from each of its Boxes.

// mostPairs bounds their number. Past it, a class pairs only with those nearest to it in time.
const mostPairs = 30_000

// IsPair reports whether a load of the class is two containers.
func (c *Class) IsPair() bool { return len(c.Boxes) > 1 }

// Pairs reports whether a container of the class has any other to go with.
func (c *Class) Pairs() bool { return len(c.pairs) > 0 }

// PairWith returns the class of one of its containers together with one of another.
func (c *Class) PairWith(other ClassID) (ClassID, bool) {
	i, found := slices.BinarySearchFunc(c.pairs, other, func(p pairing, id ClassID) int { return int(p.other - id) })
	if !found {
		return 0, false
	}
	return c.pairs[i].both, true
}

type pairing struct{ other, both ClassID }

func (in *Instance) compilePairs() {
	var pairable []ClassID
	for id := range in.Classes {
		class := &in.Classes[id]
		class.Boxes = []ClassID{ClassID(id)}
		if class.pairable {
			pairable = append(pairable, ClassID(id))
		}
	}
	in.CountsLoaded = slices.ContainsFunc(in.problem.Tasks, func(t model.Task) bool { return t.Containers > 0 && in.problem.Rules.Pairs.Take(t) })
	if !in.CountsLoaded {
		return
	}
	for id := range in.Classes {
		in.Classes[id].Carry = in.laneCost(&in.Classes[id]) - in.costIfLeft(&in.Classes[id])
	}
	reach := len(pairable)
	for in.countPairs(pairable, reach) > mostPairs && reach > 2 {
		reach, in.LacksPairs = reach/2, true
	}
	in.eachPair(pairable, reach, in.addPair)
	for id := range in.Classes {
		class := &in.Classes[id]
		slices.SortFunc(class.pairs, func(a, b pairing) int { return cmp.Compare(a.other, b.other) })
		if class.IsPair() {
			class.Halves = []*Class{&in.Classes[class.Boxes[0]], &in.Classes[class.Boxes[1]]}
		}
	}
}

// eachPair tries each class with itself and those that follow on its lane, which are in order of release.
func (in *Instance) eachPair(pairable []ClassID, reach int, yield func(a, b ClassID)) {
	for i, first := range pairable {
		for _, second := range pairable[i:min(len(pairable), i+reach)] {
			a, b := &in.Classes[first], &in.Classes[second]
			if a.From != b.From || a.To != b.To || a.shape != b.shape {
				break
			}
			both := a.window.and(b.window)
			if (first != second || a.Quantity > 1) && both.Start <= min(both.pickupBy, both.End) && (a.Truck == b.Truck || min(a.Truck, b.Truck) == AnyTruck) {
				yield(first, second)
			}
		}
	}
}

func (in *Instance) countPairs(pairable []ClassID, reach int) (n int) {
	in.eachPair(pairable, reach, func(_, _ ClassID) { n++ })
	return n
}

func (in *Instance) addPair(first, second ClassID) {
	a, b, id := &in.Classes[first], &in.Classes[second], ClassID(len(in.Classes))
	loaded := in.port().Loaded(&a.tasks[0], 2)
	pair := Class{
		Activity: in.move(loaded, a.window.and(b.window), allRules),
		From:     a.From, To: a.To, Truck: max(a.Truck, b.Truck), Boxes: []ClassID{first, second},
		Soft: min(a.Soft, b.Soft), Deadline: min(a.Deadline, b.Deadline),
		Carry: in.laneCost(a) - in.costIfLeft(a) - in.costIfLeft(b),
		shape: a.shape, distance: a.distance,
		unloading: in.lengthOf(loaded.Unloading()),
		need:      in.needOf(model.Task{Requires: a.tasks[0].Requires + " " + b.tasks[0].Requires}),
	}
	if pair.Release > pair.LastStart {
		return
	}
	pair.markTiers(a.Soft, a.Deadline, b.Soft, b.Deadline)
	a.pairs = append(a.pairs, pairing{second, id})
	if first != second {
		b.pairs = append(b.pairs, pairing{first, id})
	}
	in.Classes = append(in.Classes, pair)
}

// laneCost is not discounted: a day's delay makes no loaded leg shorter.
func (in *Instance) laneCost(c *Class) Cost {
	return Cost(c.distance) * (Km / 1000)
}

// costIfLeft is what a container that can wait will be driven loaded after the horizon, at best.
func (in *Instance) costIfLeft(c *Class) Cost {
	switch {
	case !c.Optional:
		return 0
	case c.pairable:
		return in.laneCost(c) / 2
	}
	return in.laneCost(c)
}

// loadsOf returns the classes of legs in order, and whether each is known. A pair that may no longer be one is left as two.
func (in *Instance) loadsOf(legs []model.Leg) (loads []ClassID, exact bool) {
	exact = true
	var last model.Leg
	for _, leg := range legs {
		id, open := in.classOf[leg.Task]
		exact = exact && (open || leg.Kind != model.Loaded)
		if !open || leg.Kind != model.Loaded {
			continue
		}
		if leg.SharesWith(last) {
			if pair, ok := in.Classes[loads[len(loads)-1]].PairWith(id); ok {
				loads[len(loads)-1] = pair
				continue
			}
			exact = false
		}
		loads, last = append(loads, id), leg
	}
	return loads, exact
}

// BoxesOf returns the class of each container of the loads.
func (in *Instance) BoxesOf(loads []ClassID) []ClassID {
	if !in.CountsLoaded {
		return loads
	}
	boxes := make([]ClassID, 0, 2*len(loads))
	for _, id := range loads {
		boxes = append(boxes, in.Classes[id].Boxes...)
	}
	return boxes
}

package routes

import (
	"fmt"
	"slices"

	"drayd/solver/model"
)

// need numbers the different equipment that tasks require. Zero is none.
type need int32

// kit says which needs a truck meets. Trucks that differ only in what no task requires have the same.
type kit struct {
	index int
	meets []bool
}

func (in *Instance) needOf(task model.Task) need {
	i := slices.Index(in.needs, task.Requires)
	if i < 0 {
		i, in.needs = len(in.needs), append(in.needs, task.Requires)
	}
	return need(i)
}

// compileKits returns each truck's.
func (in *Instance) compileKits() []*kit {
	kits, known := make([]*kit, len(in.problem.Fleet)), map[string]*kit{}
	for i, truck := range in.problem.Fleet {
		k := &kit{index: len(known), meets: make([]bool, len(in.needs))}
		for n, needed := range in.needs {
			k.meets[n] = truck.Can.Covers(needed)
		}
		key := fmt.Sprint(k.meets)
		if known[key] == nil {
			known[key] = k
		}
		kits[i] = known[key]
	}
	return kits
}

// MayCarry reports whether the vehicle's truck is fit for the class, and the one that it is pinned to.
func (s *Vehicle) MayCarry(c *Class) bool {
	return s.kit.meets[c.need] && (c.Truck == AnyTruck || c.Truck == s.Truck)
}

// StandsInFor reports whether the vehicle's truck can drive every route of another's, at the same cost.
func (s *Vehicle) StandsInFor(other *Vehicle) bool {
	if s.Day != other.Day || s.From != other.From || s.Home != other.Home || s.Clock != other.Clock || s.End != other.End || s.OnDuty != other.OnDuty {
		return false
	}
	for n, meets := range other.kit.meets {
		if meets && !s.kit.meets[n] {
			return false
		}
	}
	return !other.pinned || s.Truck == other.Truck
}

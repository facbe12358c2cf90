package store

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
)

func TestUnnamedMovesGetTheContainersThatACountGaveThem(t *testing.T) {
	from := func(place model.TerminalCode) taking { return taking{leg: Leg{Leg: model.Leg{From: place}}} }
	failed := func(leftAt model.TerminalCode) taking {
		return taking{leg: Leg{Leg: model.Leg{From: "A"}, Outcome: Failed}, leftAt: leftAt}
	}
	for name, c := range map[string]struct {
		takings []taking
		past    []PastOrder
		names   []Box
	}{
		"in order":                       {[]taking{from("A"), from("A"), from("A")}, nil, []Box{1, 2, 3}},
		"one too many":                   {[]taking{from("A"), from("A"), from("A"), from("A")}, nil, []Box{1, 2, 3, 3}},
		"a failure is made up for last":  {[]taking{failed(""), from("A"), from("A"), from("A")}, nil, []Box{3, 1, 2, 3}},
		"one is fetched from on the way": {[]taking{failed("C"), from("A"), from("C"), from("A")}, nil, []Box{1, 2, 1, 3}},
		"one went by other means":        {[]taking{from("A"), {fact: 1, aboard: true}, from("A")}, nil, []Box{1, 2, 3}},
		"one has a name already":         {[]taking{from("A"), from("A"), {box: 1}}, nil, []Box{2, 3, 1}},
		"the count was lower for a time": {[]taking{from("A"), from("A"), from("A")}, []PastOrder{{Task{Task: model.Task{Containers: 1}}, 1}}, []Box{1, 1, 2}},
	} {
		var takings []*taking
		for i := range c.takings {
			c.takings[i].at, takings = model.Instant(i), append(takings, &c.takings[i])
		}
		nameTakings(Task{Task: model.Task{Containers: 3}}, c.past, takings)
		var names []Box
		for _, k := range takings {
			names = append(names, k.box)
		}
		assert.Equal(t, c.names, names, name)
	}
}

package store

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"drayd/solver/model"
)

// Box tells one of a task's containers from the others, for life. They count from 1; zero is none.
type Box int32

// BoxName is what people call it: J1.2 is the second container of task J1.
type BoxName string

// Of returns the name of a task's container, or "" for none.
func (b Box) Of(task model.TaskID) BoxName {
	if b == 0 {
		return ""
	}
	return BoxName(string(task) + "." + strconv.Itoa(int(b)))
}

// Split returns the two halves of a name, or a zero Box if the text has not the form of one.
func (n BoxName) Split() (model.TaskID, Box) {
	dot := strings.LastIndexByte(string(n), '.')
	box, err := strconv.ParseInt(string(n[dot+1:]), 10, 32)
	if dot <= 0 || err != nil || box < 1 || Box(box).Of(model.TaskID(n[:dot])) != n {
		return "", 0
	}
	return model.TaskID(n[:dot]), Box(box)
}

// BoxOrder is what is asked of one container apart from the rest of its task.
type BoxOrder struct {
	Box Box `json:"box"`
	// Number is set where the task's numbers are no longer listed in the order of its containers.
	Number    string    `json:"number,omitempty"`
	Cancelled bool      `json:"cancelled,omitempty"`
	Pin       model.Pin `json:"pin,omitzero"`
	Hire      Hire      `json:"hire,omitzero"`
}

// BoxOrders holds a task's, and is empty if all its containers are alike. It is a string so that tasks can be compared.
type BoxOrders string

type boxOrders struct {
	// Dropped are the names that a lower count has taken away, below the last that is left.
	Dropped []Box      `json:"dropped,omitempty"`
	Own     []BoxOrder `json:"own,omitempty"`
}

// Boxes returns one order for each of the task's containers, by name.
func (t Task) Boxes() []BoxOrder {
	var stored boxOrders
	if t.BoxOrders != "" {
		// Only SetBoxes writes it.
		_ = json.Unmarshal([]byte(t.BoxOrders), &stored)
	}
	orders := make([]BoxOrder, 0, t.Containers)
	for box := Box(1); len(orders) < t.Containers; box++ {
		switch {
		case len(stored.Dropped) > 0 && stored.Dropped[0] == box:
			stored.Dropped = stored.Dropped[1:]
		case len(stored.Own) > 0 && stored.Own[0].Box == box:
			orders, stored.Own = append(orders, stored.Own[0]), stored.Own[1:]
		default:
			orders = append(orders, BoxOrder{Box: box})
		}
	}
	return orders
}

// SetBoxes records one order for each of the task's containers.
func (t *Task) SetBoxes(orders []BoxOrder) {
	var stored boxOrders
	next := Box(1)
	for _, order := range slices.SortedFunc(slices.Values(orders), func(a, b BoxOrder) int { return cmp.Compare(a.Box, b.Box) }) {
		for ; next < order.Box; next++ {
			stored.Dropped = append(stored.Dropped, next)
		}
		next++
		if order != (BoxOrder{Box: order.Box}) {
			stored.Own = append(stored.Own, order)
		}
	}
	t.BoxOrders = ""
	if len(stored.Dropped)+len(stored.Own) > 0 {
		// These always encode.
		encoded, _ := json.Marshal(stored)
		t.BoxOrders = BoxOrders(encoded)
	}
}

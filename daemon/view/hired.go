package view

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Hired is a container on another haulier's list. From is where it stands.
type Hired struct {
	Carrier     string             `json:"carrier"`
	Task        model.TaskID       `json:"task"`
	Box         store.BoxName      `json:"box"`
	Container   string             `json:"container"`
	From        model.TerminalCode `json:"from"`
	To          model.TerminalCode `json:"to"`
	Available   string             `json:"available"`
	Deadline    string             `json:"deadline"`
	PickupBy    string             `json:"pickup_by,omitempty"`
	DeliverFrom string             `json:"deliver_from,omitempty"`
	Trip
	Size     model.Size        `json:"size,omitempty"`
	Weight   model.Kilograms   `json:"weight_kg,omitempty"`
	Requires model.Equipment   `json:"requires,omitempty"`
	Note     string            `json:"note,omitempty"`
	Details  map[string]string `json:"details,omitempty"`

	subject string
	about   say.Message
}

// Subject returns what to call it in a change.
func (h Hired) Subject() string { return h.subject }

// AboutMessage words what a driver must know beside its places and its window.
func (h Hired) AboutMessage() say.Message { return h.about }

// HiredOf describes hired containers.
func HiredOf(boxes []planner.HiredBox, calendar model.Calendar) []Hired {
	return Each(boxes, func(b planner.HiredBox) Hired {
		t := b.Rest
		// Whether a plan may have it late is the fleet's own business.
		t.LateOK = ""
		return Hired{
			Carrier: b.Carrier, Task: t.ID, Box: b.Name, Container: b.Number, From: b.At, To: t.To,
			Available: calendar.RFC3339(t.Available), Deadline: calendar.RFC3339(t.Deadline),
			PickupBy: optionalTime(t.PickupBy, calendar), DeliverFrom: optionalTime(t.DeliverFrom, calendar),
			Size: t.Size, Weight: t.Weight, Requires: t.Requires, Note: t.Note, Details: maps.Collect(t.Details.All()),
			Trip: tripOf(t, calendar), subject: b.Subject, about: about(t, calendar),
		}
	})
}

// WriteHired writes a list, with a column for each detail that one of its containers has.
func WriteHired(w io.Writer, list []Hired) error {
	all := map[string]string{}
	for _, h := range list {
		maps.Copy(all, h.Details)
	}
	details := slices.Sorted(maps.Keys(all))
	ifAny := func(n int) string {
		if n == 0 {
			return ""
		}
		return strconv.Itoa(n)
	}
	rows := [][]string{append([]string{
		"carrier", "task", "box", "container", "from", "to", "available", "deadline", "pickup_by", "deliver_from", "size", "weight_kg", "requires", "note",
		"via", "via_min", "via_from", "via_by", "arrive_by", "load_min", "unload_min",
	}, details...)}
	for _, h := range list {
		rows = append(rows, append([]string{
			h.Carrier, string(h.Task), string(h.Box), h.Container, string(h.From), string(h.To), h.Available, h.Deadline,
			h.PickupBy, h.DeliverFrom, ifAny(int(h.Size)), ifAny(int(h.Weight)), string(h.Requires), h.Note,
			string(h.Via), minutesIfAny(h.ViaMin), h.ViaFrom, h.ViaBy, h.ArriveBy, minutesIfAny(h.LoadMin), minutesIfAny(h.UnloadMin),
		}, Each(details, func(label string) string { return h.Details[label] })...))
	}
	return importers.WriteCSV(w, rows)
}

// HiredTo returns one carrier's list, or with "" everybody's.
func HiredTo(carrier string, list []Hired) []Hired {
	return slices.DeleteFunc(list, func(h Hired) bool { return carrier != "" && !strings.EqualFold(h.Carrier, carrier) })
}

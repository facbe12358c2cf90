package edits

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"drayd/internal/say"
	"drayd/solver/model"
)

// Column is one of a task's, as a file has it.
type Column struct {
	Name   string
	IsTime bool
	// Of writes its value, which is "" for none.
	Of func(model.Task, model.Calendar) string

	same func(a, b model.Task) bool
	take func(to *model.Task, from model.Task)
}

// TypedColumns are those that can be typed, beside any that the port keeps.
var TypedColumns = []string{
	"from", "to", "containers", "available", "deadline", "container", "priority", "note", "pickup_by", "deliver_from",
	"size", "weight_kg", "requires", "late_ok", "customer", "vessel", "booking", "release_code",
	"via", "via_min", "via_from", "via_by", "arrive_by", "load_min", "unload_min",
}

func columnOf[V comparable](name string, field func(*model.Task) *V) Column {
	var none V
	_, isTime := any(none).(model.Instant)
	return Column{
		Name: name, IsTime: isTime,
		Of: func(task model.Task, calendar model.Calendar) string {
			value := *field(&task)
			if value == none && name != "priority" {
				return ""
			}
			if at, isTime := any(value).(model.Instant); isTime {
				return calendar.Format(at)
			}
			return fmt.Sprint(value)
		},
		same: func(a, b model.Task) bool { return *field(&a) == *field(&b) },
		take: func(to *model.Task, from model.Task) { *field(to) = *field(&from) },
	}
}

var ownColumns = []Column{
	columnOf("from", func(t *model.Task) *model.TerminalCode { return &t.From }),
	columnOf("to", func(t *model.Task) *model.TerminalCode { return &t.To }),
	columnOf("containers", func(t *model.Task) *int { return &t.Containers }),
	columnOf("available", func(t *model.Task) *model.Instant { return &t.Available }),
	deadlineColumn(),
	columnOf("container", func(t *model.Task) *string { return &t.Container }),
	columnOf("priority", func(t *model.Task) *model.Priority { return &t.Priority }),
	columnOf("note", func(t *model.Task) *string { return &t.Note }),
	columnOf("pickup_by", func(t *model.Task) *model.Instant { return &t.PickupBy }),
	columnOf("deliver_from", func(t *model.Task) *model.Instant { return &t.DeliverFrom }),
	columnOf("size", func(t *model.Task) *model.Size { return &t.Size }),
	columnOf("weight_kg", func(t *model.Task) *model.Kilograms { return &t.Weight }),
	columnOf("requires", func(t *model.Task) *model.Equipment { return &t.Requires }),
	columnOf("late_ok", func(t *model.Task) *model.LateOK { return &t.LateOK }),
	columnOf("via", func(t *model.Task) *model.TerminalCode { return &t.Via }),
	columnOf("via_min", func(t *model.Task) *model.OwnTime { return &t.ViaMin }),
	columnOf("via_from", func(t *model.Task) *model.Instant { return &t.ViaFrom }),
	columnOf("via_by", func(t *model.Task) *model.Instant { return &t.ViaBy }),
	arrivalColumn(),
	columnOf("load_min", func(t *model.Task) *model.OwnTime { return &t.LoadMin }),
	columnOf("unload_min", func(t *model.Task) *model.OwnTime { return &t.UnloadMin }),
	columnOf("order", func(t *model.Task) *model.TaskID { return &t.Order }),
}

// deadlineColumn is empty for a task that is due only by its latest arrival.
func deadlineColumn() Column {
	ordered := func(task model.Task) model.Instant {
		if task.NoDeadline {
			return 0
		}
		return task.Deadline
	}
	column := columnOf("deadline", func(t *model.Task) *model.Instant { return new(ordered(*t)) })
	column.take = func(to *model.Task, from model.Task) {
		to.Deadline, to.NoDeadline = cmp.Or(ordered(from), to.ArriveBy), from.NoDeadline
	}
	return column
}

func arrivalColumn() Column {
	column := columnOf("arrive_by", func(t *model.Task) *model.Instant { return &t.ArriveBy })
	column.take = func(to *model.Task, from model.Task) {
		to.ArriveBy = from.ArriveBy
		if to.NoDeadline {
			to.Deadline = to.ArriveBy
		}
	}
	return column
}

// detailColumn is one that is only kept for people to read, such as the customer.
func detailColumn(label string) Column {
	return Column{
		Name: label,
		Of:   func(task model.Task, _ model.Calendar) string { return task.Details.Of(label) },
		same: func(a, b model.Task) bool { return a.Details.Of(label) == b.Details.Of(label) },
		take: func(to *model.Task, from model.Task) { to.Details = to.Details.With(label, from.Details.Of(label)) },
	}
}

// ColumnNamed finds one in any case, among the task's own and those that the port keeps.
func ColumnNamed(name string, kept []string) (Column, bool) {
	plain := strings.NewReplacer("-", " ", "_", " ")
	isIt := func(other string) bool { return strings.EqualFold(plain.Replace(name), plain.Replace(other)) }
	if isIt("id") {
		return columnOf("id", func(t *model.Task) *model.TaskID { return &t.ID }), true
	}
	if i := slices.IndexFunc(ownColumns, func(c Column) bool { return isIt(c.Name) }); i >= 0 {
		return ownColumns[i], true
	}
	for _, label := range slices.Concat(TypedColumns, kept) {
		if isIt(label) {
			return detailColumn(strings.ReplaceAll(label, "_", " ")), true
		}
	}
	return Column{}, false
}

// differing returns the columns in which two tasks differ.
func differing(a, b model.Task) (columns []Column) {
	if a == b {
		return nil
	}
	for _, column := range ownColumns {
		if !column.same(a, b) {
			columns = append(columns, column)
		}
	}
	for label := range (a.Details + b.Details).All() {
		if column := detailColumn(label); !column.same(a, b) && !slices.ContainsFunc(columns, func(c Column) bool { return c.Name == label }) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (c Column) label() say.Message {
	if key := "import.column." + say.Key(c.Name); say.Has(key) {
		return say.Of(key)
	}
	return say.Detail(c.Name)
}

func (c Column) valueIn(task model.Task, calendar model.Calendar) say.Message {
	if value := c.Of(task, calendar); value != "" {
		return say.Text(value)
	}
	return say.Of("label.none")
}

// describeColumns says how they go from one task to another.
func describeColumns(columns []Column, old, task model.Task, calendar model.Calendar) say.Message {
	changes := make([]say.Message, len(columns))
	for i, c := range columns {
		changes[i] = say.Of("import.changed", "column", c.label(), "before", c.valueIn(old, calendar), "after", c.valueIn(task, calendar))
	}
	return say.List(changes...)
}

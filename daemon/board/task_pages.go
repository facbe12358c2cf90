package board

import (
	"errors"
	"net/url"
	"slices"

	"drayd/daemon/planner"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Card is a task as a page shows it.
type Card struct {
	frame
	planner.TaskStatus
}

// Card pairs a task with the frame, for a template that shows one.
func (f frame) Card(task planner.TaskStatus) Card { return Card{f, task} }

// Line pairs a move with the frame.
type Line struct {
	frame
	planner.MoveStatus
}

// Line is Card for a move.
func (f frame) Line(move planner.MoveStatus) Line { return Line{f, move} }

// LoadsAt is when the move begins, as far as is known.
func (l Line) LoadsAt() model.Instant { return drawn(planner.Driven{MoveStatus: l.MoveStatus}).Start }

// Roughly writes one of its times, and says so if that has come but is not the one that was reported.
func (l Line) Roughly(t, reported model.Instant) string {
	if t == reported || l.State == string(planner.StatePlanned) {
		return l.When(t)
	}
	return l.T("page.about", "time", l.When(t))
}

// Detail is one that is kept with a task.
type Detail struct{ Label, Text string }

// Kept lists the details, such as the customer.
func (c Card) Kept() (details []Detail) {
	for label, value := range c.Details.All() {
		details = append(details, Detail{c.Say(say.Detail(label)), value})
	}
	return details
}

// Unserved says why, or is empty.
func (c Card) Unserved() string {
	if c.Counts[planner.StateUnserved] == 0 {
		return ""
	}
	return c.frame.Reason(c.TaskStatus.Reason)
}

// soleName means one use of an id that may have had several. An id of the firm's own may have a # in it.
func soleName(id model.TaskID) string { return string(id) + "#1" }

type taskPage struct {
	Card
	planner.TaskRecord
	// Asked is the container that the address names, if it names one.
	Asked store.BoxName
}

func (b *board) taskPage(c *call) error {
	f, err := b.liveFrame(c)
	if err != nil {
		return err
	}
	ctx, id := c.Context(), c.URL.Query().Get("id")
	task, err := c.planner.Explain(ctx, soleName(model.TaskID(id)))
	if errors.Is(err, store.ErrNotFound) {
		task, err = c.planner.Explain(ctx, id)
	}
	if err != nil {
		return err
	}
	var page taskPage
	if len(task.Boxes) == 1 && task.Containers > 1 {
		page.Asked = task.Boxes[0].Name
		task, err = c.planner.Explain(ctx, soleName(task.ID))
		if err != nil {
			return err
		}
	}
	page.Card = f.Card(task)
	page.TaskRecord, err = c.planner.RecordOf(ctx, task)
	if err != nil {
		return err
	}
	return render(c, "task", page)
}

// orderActions says which buttons a task, or one container, has.
type orderActions struct {
	frame
	// Subject means it alone, though the task's id may have been used again.
	Subject string
	// Box is empty for the whole task.
	Box store.BoxName
	// Open is still to be delivered, and Ours says that no other haulier has it.
	Open, Ours, Pinned, Cancelled, Reported bool
}

// Route is that of a change to it.
func (a orderActions) Route(change string) string {
	return "/api/tasks/" + url.PathEscape(a.Subject) + "/" + change
}

// ToHire has the values of the dialog that gives it to another haulier.
func (a orderActions) ToHire() string { return fields{"tasks": []string{a.Subject}}.String() }

// Actions are those of the whole task.
func (p taskPage) Actions() orderActions {
	all := orderActions{frame: p.frame, Subject: soleName(p.ID), Pinned: p.Pin != model.Pin{}, Cancelled: p.Cancelled}
	for _, box := range p.Boxes {
		own := p.ActionsOf(box)
		all.Open, all.Ours, all.Pinned = all.Open || own.Open, all.Ours || own.Ours, all.Pinned || own.Pinned
		all.Cancelled, all.Reported = all.Cancelled || own.Cancelled, all.Reported || own.Reported
	}
	return all
}

// ActionsOf are those of one container.
func (p taskPage) ActionsOf(box planner.BoxStatus) orderActions {
	_, number := box.Name.Split()
	state := planner.State(box.State)
	return orderActions{
		frame: p.frame, Subject: string(number.Of(model.TaskID(soleName(p.ID)))), Box: box.Name, Pinned: box.Pin != model.Pin{}, Reported: p.Reported[box.Name],
		Open: box.State.IsOpen(), Ours: box.State.IsOpen() && state != planner.StateHired, Cancelled: state == planner.StateCancelled,
	}
}

// Whereabouts says where a container is, or that nobody knows.
func (c Card) Whereabouts(box planner.BoxStatus) string {
	switch {
	case box.At == "" && box.Truck != "" && planner.State(box.State) != planner.StateUnconfirmed:
		return c.T("order_page.aboard", "truck", box.Truck)
	case box.At == "":
		return c.T("order_page.place_unknown")
	case box.At != c.To && slices.Contains(c.Astray, box.At):
		return c.T("order_page.left_at", "terminal", c.Place(box.At))
	}
	return c.Place(box.At)
}

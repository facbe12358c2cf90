package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain TASK|CONTAINER",
		Aliases: []string{"why", "where"},
		Short:   "Say which truck moves a task and when, or why none does",
		Example: "  drayd explain J00042\n  drayd explain J00042.2\n  drayd explain CSQU3054383",
		Args:    cobra.ExactArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			status, err := p.Explain(ctx, args[0])
			if err != nil {
				return err
			}
			e := view.ExplanationOf(status, a.calendar())
			return result(a, e, func(t *text) {
				t.task(e, planner.PinMessage(status.Pin, a.calendar()))
				t.boxes(status.Boxes, a.calendar())
				t.moves(e.Progress)
			})
		}),
	}
}

func (t *text) task(e view.Explanation, pin say.Message) {
	t.say(say.Of("task.title", "task", say.Words(say.Text(string(e.ID)), say.Text(e.Container)), "state", e.StateMessage()))
	t.say(say.Of("task.route", "containers", say.Count(e.Containers, say.ContainerCount), "route", e.RouteMessage(),
		"available", local(e.Available), "deadline", local(e.Deadline)))
	if e.About != "" {
		t.say(e.AboutMessage())
	}
	if e.Note != "" {
		t.say(say.Labelled(say.Of("label.note"), e.Note))
	}
	if !pin.IsZero() {
		t.say(say.Of("task.pinned", "pin", pin))
	}
	if e.Reason != "" {
		t.say(say.Labelled(say.Of("task.why"), e.ReasonMessage()))
	}
	if e.Counts[planner.StatePending] > 0 {
		t.say(say.Of("task.pending", "status", say.Action("status")))
	}
	if e.MovedOutside > 0 {
		t.say(say.Of("task.moved_outside", "containers", say.Count(e.MovedOutside, say.ContainerCount)))
	}
	if len(e.Astray) > 0 {
		places := view.Each(e.Astray, func(code model.TerminalCode) say.Message { return say.Text(string(code)) })
		t.say(say.Of("task.astray", "containers", say.Count(len(e.Astray), say.ContainerCount), "terminals", say.Words(places...)))
	}
}

func (t *text) boxes(boxes []planner.BoxStatus, calendar model.Calendar) {
	rows := [][]string{t.headings("task.heading.container", "task.heading.number", "task.heading.state", "task.heading.where")}
	for _, b := range boxes {
		state := view.StateMessage(planner.State(b.State))
		if pin := planner.PinMessage(b.Pin, calendar); !pin.IsZero() {
			state = say.Of("task.box_pinned", "state", state, "pin", pin)
		}
		if b.Carrier != "" {
			state = say.Aside(state, b.Carrier)
		}
		rows = append(rows, []string{string(b.Name), cmp.Or(b.Number, "-"), t.words(state), t.words(whereIs(b))})
	}
	t.line("")
	t.table(rows)
}

func whereIs(b planner.BoxStatus) say.Message {
	switch {
	case planner.State(b.State) == planner.StateHired:
		return say.Of("hire.to_be_fetched", "terminal", b.At)
	case b.At != "":
		return say.Of("task.box_at", "terminal", b.At)
	case b.Truck == "":
		return say.Of("task.box_lost")
	case planner.State(b.State) == planner.StateUnconfirmed:
		return say.Of("task.box_ask_driver", "truck", b.Truck)
	}
	return say.Of("task.box_aboard", "truck", b.Truck)
}

func (t *text) moves(moves []view.Progress) {
	if len(moves) == 0 {
		return
	}
	rows, estimates := [][]string{t.headings("label.truck", "task.heading.loads", "label.delivered", "task.heading.state", "task.heading.container")}, false
	hasStops := slices.ContainsFunc(moves, func(m view.Progress) bool { return m.Stop != nil })
	if hasStops {
		rows[0] = slices.Insert(rows[0], 2, t.headings("task.heading.at_stop", "task.heading.leaves_stop")...)
	}
	for _, m := range moves {
		// Nobody takes a time that is still to come for a reported one.
		when := func(time string, timed bool) string {
			if timed || m.State == string(planner.StatePlanned) {
				return local(time)
			}
			estimates = true
			return "~" + local(time)
		}
		loads, delivered := "-", "-"
		if !m.MadeOutOfTurn() {
			loads = when(m.Loads, m.LoadsTimed)
		}
		if m.State != string(store.Failed) {
			delivered = when(m.Delivered, m.DeliveryTimed)
		}
		row, stop := []string{string(m.Truck), loads, delivered, t.words(m.Message()), string(m.Box)}, []string{"-", "-"}
		// A move that failed may never have got there.
		if m.Stop != nil && (m.Stop.ArrivalTimed || m.State != string(store.Failed)) {
			stop[0] = when(m.Stop.Arrives, m.Stop.ArrivalTimed)
		}
		if m.Stop != nil && (m.Stop.LeavingTimed || m.State != string(store.Failed)) {
			stop[1] = when(m.Stop.Leaves, m.Stop.LeavingTimed)
		}
		if hasStops {
			row = slices.Insert(row, 2, stop...)
		}
		rows = append(rows, row)
	}
	t.line("")
	t.table(rows)
	if estimates {
		t.say(say.Of("progress.estimates"))
	}
	for _, m := range moves {
		switch {
		case m.Conflict:
			t.say(say.Of("progress.conflict", "truck", m.Truck, "time", local(m.Loads), "trouble", m.TroubleMessage()))
		case m.Disputed:
			t.say(say.Of("progress.disputed", "truck", m.Truck, "time", local(m.Loads), "trouble", m.TroubleMessage()))
		case m.Trouble != "":
			t.say(say.Of("progress.unconfirmed", "truck", m.Truck, "time", local(m.Loads), "trouble", m.TroubleMessage()))
		}
	}
}

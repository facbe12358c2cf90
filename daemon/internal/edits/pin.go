package edits

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/solver"
	"drayd/solver/model"
)

// Pin ties a task, or one container, to a truck, a shift or both. What the pin leaves empty stays as it was.
func Pin(d *desk.Desk, subject string, pin model.Pin) ([]Line, error) {
	calendar := d.Config.Calendar
	if pin.Shift != 0 {
		pin.Shift = calendar.ShiftFrom(pin.Shift).Start
	}
	return edit(d, desk.ActionPin, []string{subject}, func(a *ledger.Account, b *ledger.Box) (string, error) {
		defer a.KeepBoxOrders()
		if b != nil && (b.Cancelled() || b.Moved()) {
			return "", fmt.Errorf("container %s is cancelled, moved or under way, so it cannot be pinned", b.Name())
		}
		if err := checkPin(d, a, pin); err != nil {
			return "", err
		}
		if b != nil {
			b.Order.Pin = ledger.PinOver(b.Order.Pin, pin)
			return fmt.Sprintf("container %s pinned to %s", b.Name(), DescribePin(b.Pin(), calendar)), nil
		}
		// The last word is about all its containers.
		for _, b := range a.Boxes {
			if pin.Truck != "" {
				b.Order.Pin.Truck = ""
			}
			if pin.Shift != 0 {
				b.Order.Pin.Shift = 0
			}
		}
		a.Pin = ledger.PinOver(a.Pin, pin)
		return "pinned to " + DescribePin(a.Pin, calendar), nil
	})
}

func checkPin(d *desk.Desk, a *ledger.Account, pin model.Pin) error {
	switch {
	case a.Cancelled || a.Unmoved() == 0:
		return errors.New("it is cancelled, moved or under way, so there is nothing to pin")
	case !d.Config.Port.Has(a.From) || !d.Config.Port.Has(a.To):
		return errors.New(model.Reason{Cause: model.OffNetwork}.Text(d.Config.Calendar))
	case slices.ContainsFunc(d.Config.Trucks, func(t model.Truck) bool { return t.ID == pin.Truck && !t.Can.Covers(a.Requires) }):
		return fmt.Errorf("it needs %s, which truck %s lacks", a.Requires, pin.Truck)
	case pin.Shift == 0:
		return nil
	}
	task := a.Task.Task
	task.Pin = ledger.PinOver(task.Pin, pin)
	reason, impossible := solver.Obstacles(d.Config.Problem(d.Now, []model.Task{task}))[a.ID]
	if d.Config.Calendar.ShiftAt(pin.Shift).End <= d.Now || impossible && reason.Cause == model.PinnedAway {
		return fmt.Errorf("it cannot be moved in the shift of %s; its window is %s to %s", d.Format(pin.Shift), d.Format(a.Available), d.Format(a.Deadline))
	}
	return nil
}

// Unpin undoes Pin. Freeing a task frees each of its containers; freeing one container leaves the others as they were.
func Unpin(d *desk.Desk, subjects []string) ([]Line, error) {
	calendar := d.Config.Calendar
	return edit(d, desk.ActionUnpin, subjects, func(a *ledger.Account, b *ledger.Box) (string, error) {
		defer a.KeepBoxOrders()
		if b != nil && b.Pin() == (model.Pin{}) {
			return fmt.Sprintf("container %s was not pinned", b.Name()), nil
		}
		if b != nil {
			detail := fmt.Sprintf("container %s no longer pinned to %s", b.Name(), DescribePin(b.Pin(), calendar))
			for _, other := range a.Boxes {
				other.Order.Pin = other.Pin()
			}
			a.Pin, b.Order.Pin = model.Pin{}, model.Pin{}
			return detail, nil
		}
		var were []string
		for _, b := range a.Boxes {
			if was := DescribePin(b.Pin(), calendar); was != "" && !slices.Contains(were, was) {
				were = append(were, was)
			}
			b.Order.Pin = model.Pin{}
		}
		if a.Pin = (model.Pin{}); len(were) == 0 {
			return "was not pinned", nil
		}
		return "no longer pinned to " + strings.Join(were, ", nor to "), nil
	})
}

// DescribePin words a pin, or returns "" for none.
func DescribePin(pin model.Pin, calendar model.Calendar) string {
	var parts []string
	if pin.Truck != "" {
		parts = append(parts, "truck "+string(pin.Truck))
	}
	if pin.Shift != 0 {
		parts = append(parts, "the shift of "+calendar.Format(pin.Shift))
	}
	return strings.Join(parts, " and ")
}

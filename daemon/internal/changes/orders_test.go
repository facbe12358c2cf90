package changes_test

import (
	"testing"

	"drayd/daemon/internal/changes"
)

func TestTasksAreCancelledByNameOrForBeingOffTheNetwork(t *testing.T) {
	d := morning(t)
	d.must(changes.Place{Code: "NEW"})
	d.must(changes.Add{ID: "J4", Row: changes.Row{"from": "A", "to": "NEW", "deadline": "18:00"}})
	d.would(changes.Cancel{OffNetwork: true}, "J4: 1 container cancelled")
	d.would(changes.Cancel{Subjects: []string{"J9"}}, `refused: task or container "J9" not found…`)
	d.must(changes.Cancel{Subjects: []string{"J3"}})
	d.would(changes.Reinstate{Subjects: []string{"J3"}}, "J3: 1 container back in the pool")
	d.would(changes.Unpin{Subjects: []string{"J9"}}, `refused: task or container "J9" not found…`)
}

func TestAPinsTimeOfDayIsTheNextFromThisVeryMinute(t *testing.T) {
	d := morning(t)
	d.must(changes.Add{ID: "J4", Row: changes.Row{"from": "A", "to": "B", "deadline": "2026-03-03 18:00"}})
	d.would(changes.Pin{Subject: "J4", Shift: "09:30"}, "J4: pinned to the shift of 08:00")
	d.would(changes.Pin{Subject: "J4", Shift: "09:29", Truck: "t002"}, "J4: pinned to truck T002 and the shift of 03 08:00")
	d.would(changes.Unpin{Subjects: []string{"J4"}}, "J4: was not pinned")
}

package edits_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/solver/model"
)

func TestAColumnIsFoundInAnySpellingAndWritesItsValue(t *testing.T) {
	calendar := portWith(t, "").Calendar
	task := model.Task{ID: "J1", Weight: 900, Available: model.InstantOf(time.Date(2026, 3, 2, 9, 0, 0, 0, time.UTC)), Deadline: 1, NoDeadline: true}
	task.Details = task.Details.With("Seal", "7").With("release code", "R2")
	for name, want := range map[string]string{
		"ID": "J1", "from": "", "Weight-KG": "900", "priority": "0", "size": "", "available": "2026-03-02 09:00", "deadline": "", "seal": "7", "release_code": "R2",
	} {
		column, found := edits.ColumnNamed(name, []string{"Seal"})
		require.True(t, found, name)
		assert.Equal(t, want, column.Of(task, calendar), name)
		assert.Equal(t, name == "available" || name == "deadline", column.IsTime, name)
	}
	_, found := edits.ColumnNamed("seal", nil)
	assert.False(t, found)
}

func TestATaskThatIsDueOnlyByItsArrivalFollowsThat(t *testing.T) {
	t.Parallel()
	d, due := blank.at(t, "06:00"), func(times string) changes.Import { return tasks(window+",arrive_by", "J1,A,B,09:00,"+times) }
	d.must(due("18:00,15:00"))
	d.does(due("18:00,14:00"), "…", "J1: arrive_by 15:00 → 14:00")
	d.does(due(",14:00"), "…", "J1: deadline 18:00 → none")
	d.does(due(",16:00"), "…", "J1: arrive_by 14:00 → 16:00")
	assert.Equal(t, d.instant("16:00"), d.task("J1").Deadline)
}

func TestEachChangedDetailIsNamedOnce(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(tasks(window+",customer,vessel", "J1,A,B,09:00,18:00,Acme,Far"))
	d.would(amend("J1", "customer", "Apex", "booking", "B7"), "J1: customer Acme → Apex, booking none → B7")
}

package edits_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
)

func TestTheIDOfAFinishedTaskMayBeUsedAgain(t *testing.T) {
	t.Parallel()
	const newWork = "warning on first#2: this id's task is finished, so the row is new work, with the id first#2"
	d := round.at(t, "09:00")
	d.would(tasks(window, "third,C,A,04 09:00,04 18:00"), "… 1 amended…", "third: available 08:00 → 04 09:00, …", "warning…")
	d.at("04 06:00").would(tasks(window, "first,A,B,09:44,04 18:00"), "… 1 amended…", "first: available 08:00 → 09:44, …", "warning…")
	d.would(tasks(window, "first,A,B,09:45,04 18:00"), "1 task added…", "first#2: added", newWork)
	d.would(tasks(window, "first,A,C,08:00,04 18:00"), "1 task added…", "first#2: added", newWork)
	monday, wednesday := tasks(window, "first,A,B,08:00,09:45"), tasks(window+",containers", "first,A,B,04 09:00,04 18:00,2")
	d.does(wednesday, "1 task added (2 containers)…", "first#2: added", newWork)
	d.would(changes.Import{Files: slices.Concat(monday.Files, wednesday.Files)}, "… 0 amended, 1 unchanged", "… 0 amended, 1 unchanged")
	d.would(tasks("id,note", "first,x"), "… 1 amended…", "first#2: note none → x")
	d.would(amend("first#1", "note", "x"), "first: note none → x")
	d.would(tasks(window, "first,A,B,04 09:00,04 17:00"), "… 1 amended…", "first#2: deadline 04 18:00 → 04 17:00")
	d.would(tasks(window, "first#2,A,B,04 09:00,04 18:00", "first,A,B,04 09:00,04 17:00"), "1 task added (1 container), 0 amended, 1 unchanged", "first#3: added", "warning on first#3…")
	d.at("04 07:00").plan()
	d.has("first", "planned T00…", "planned T00…")
	d.has("first#1", "done T001")
	d.does(tasks(window, "first,A,B,08:00,09:15"), "… 1 amended…", "first: deadline 09:45 → 09:15")
	assert.Equal(t, model.Minutes(15), d.task("first#1").LateBy)
	d.must(tasks(window, "a#b,A,B,04 09:00,04 18:00"))
	d.would(tasks("id,note", "a#b,x"), "… 1 amended…", "a#b: note none → x")
	d.would(tasks("id,note", "a,x"), "refused: tasks.csv, line 2…")
}

func TestATaskWhoseMoveIsInDoubtIsAmendedUntilItsDeadline(t *testing.T) {
	t.Parallel()
	d, putOff := unpresumed.at(t, "09:44"), tasks(window, "first,A,B,03 09:00,03 18:00")
	d.would(putOff, "… 1 amended…", "first: available…", "warning…")
	d.at("09:45").would(putOff, "1 task added…", "first#2: added", "warning…")
	d.would(tasks(window, "first,A,C,09:44,03 18:00"), "… 1 amended…", "first: to B → C…", "warning…")
}

func TestARowWithOnlyANumberIsACorrectionOrAFurtherMove(t *testing.T) {
	t.Parallel()
	const corrects, further, asks = csqu + ": …→…", csqu + "#2: added", "refused: …this could correct the container's open move from A to B, due 03 18:00, or be a further move; …"
	move := func(rows ...string) changes.Import {
		for i := range rows {
			rows[i] = csqu + "," + rows[i]
		}
		return tasks(append([]string{"container,from,to,available,deadline"}, rows...)...)
	}
	d := blank.at(t, "06:00")
	d.must(move("A,B,03 09:00,03 18:00"))
	for row, want := range map[string]string{
		"A,C,03 09:00,03 18:00": corrects,
		"C,B,03 09:00,03 18:00": corrects,
		"A,B,05 09:00,05 18:00": corrects,
		"A,C,03 17:59,03 20:00": corrects,
		"A,C,03 18:00,03 20:00": asks,
		"A,C,03 07:00,03 09:00": asks,
		"B,C,03 10:00,03 18:00": further,
		"B,C,03 09:00,03 18:00": asks,
		"B,C,03 07:00,03 09:00": asks,
		"C,A,03 07:00,03 18:00": further,
		"C,A,03 07:00,03 18:01": asks,
		"C,A,03 09:00,03 18:00": asks,
	} {
		if want == asks {
			d.would(move(row), want)
		} else {
			d.would(move(row), "…", want)
		}
	}
	d.must(move("B,C,05 09:00,05 18:00"))
	d.would(move("B,C,05 09:00,05 18:00", "A,B,03 09:00,03 18:00"), "0 tasks added (0 containers), 0 amended, 2 unchanged")
	d.must(cancel(csqu+"#1", csqu+"#2"))
	d.would(move("A,B,09 09:00,09 18:00"), "…", csqu+"#3: added")
}

func TestTheNextMoveOfAContainerIsNotMistakenForTheLast(t *testing.T) {
	t.Parallel()
	const header = "container,from,to,available,deadline"
	d, first, next := blank.at(t, "06:00"), tasks(header, csqu+",A,B,08:00,12:00"), tasks(header, csqu+",B,C,20:00,23:00")
	d.must(first)
	d.at("07:00").plan()
	d.at("19:00").does(next, "1 task added…", csqu+"#2: added")
	d.would(next, "… 1 unchanged")
	d.would(first, "… 1 unchanged")
	assert.Equal(t, model.TaskID(csqu+"#2"), d.task(csqu).ID)
	d.would(tasks(header, csqu+",A,B,08:00,11:00"), "…", csqu+": deadline 12:00 → 11:00")
}

func TestAnotherContainerUnderAFinishedTasksIDIsNewWork(t *testing.T) {
	t.Parallel()
	chain.at(t, "10:00").would(tasks(window+",container", "in,A,B,08:00,23:00,"+msku), "1 task added…", "in#2: added", "warning…")
}

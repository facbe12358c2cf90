package changes_test

import (
	"testing"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
)

func TestTheWholePortIsAllButItsYards(t *testing.T) {
	d := dawn(t)
	d.would(changes.Close{Terminal: "bravo", Until: "07:00"}, "B: closed from 07:00 until 03 07:00")
	d.would(changes.Close{All: true, For: "1h"}, "A: closed from 07:00 until 08:00", "B: …", "C: …")
	d.would(changes.Close{All: true, For: "0s"}, "refused: a closure must end after it begins")
	d.Config.Trucks = []model.Truck{{ID: "T001", Yard: "A"}, {ID: "T002", Yard: "C"}}
	d.would(changes.Close{All: true, For: "1h"}, "B: closed…")
	d.Config.Trucks = append(d.Config.Trucks, model.Truck{ID: "T003", Yard: "B"})
	d.would(changes.Close{All: true, For: "1h"}, "refused: every terminal is a yard; name the one to close")
}

func TestReopeningAllCallsOffNoClosureThatIsBookedForLater(t *testing.T) {
	d, all := dawn(t), changes.Reopen{All: true}
	d.must(changes.Close{Terminal: "D", For: "9h"})
	d.would(all, "refused: no terminal has a closure that was entered here; …")
	d.would(changes.Reopen{Terminal: "A"}, "refused: A has no closure…")
	d.must(changes.Close{Terminal: "A", From: "2026-03-09 08:00", For: "1h"})
	d.must(changes.Close{Terminal: "B", From: "12:00", For: "6h"})
	d.must(changes.Close{Terminal: "C", From: "12:00", For: "1h"})
	d.would(all, "B: its closure from 12:00 is called off", "C: its closure from 12:00 is called off")
	d.would(changes.Reopen{All: true, From: "13:00"}, "B: open again from 13:00")
	d.would(changes.Reopen{Terminal: "A"}, "A: its closure from 09 08:00 is called off")
}

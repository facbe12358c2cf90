package changes_test

import (
	"testing"

	"drayd/daemon/internal/changes"
	"drayd/solver/model"
)

func TestADelayIsFromNoneToTwelveHours(t *testing.T) {
	d := morning(t)
	d.would(changes.Delay{Truck: "T001", Minutes: new(model.Minutes(0))}, "T001: 0 min behind its sheet; task J1 is expected at 10:00")
	d.would(changes.Delay{Truck: "T001", Minutes: new(model.Minutes(720)), When: "09:10"}, "T001: 12 h 00 behind its sheet; task J1 is expected at 22:00…")
}

func TestAnOutageSaysUntilWhenAndWhereTheTruckAndItsLoadAre(t *testing.T) {
	d := morning(t)
	d.would(changes.TakeOut{Truck: "t001", At: "bravo", Until: "12:00", Container: "delivered"}, "J1: the move by T001 at 09:00 done, 09:30, container J1.1…", "T001: out of service from 09:30 until 12:00, at B…")
	d.would(changes.TakeOut{Truck: "T001", At: "D", Container: "charlie"}, "J1: the move by T001 at 09:00 failed, 09:30, container J1.1; the container is at C, …", "T001: out of service from 09:30, at D…")
	d.would(changes.TakeOut{Truck: "T001", From: "11:00", Container: "C"}, "refused: by its sheet, T001 had no container to account for at 11:00; …")
	d.would(changes.TakeOut{Truck: "T001", From: "09:00", Until: "09:30"}, "refused: the truck must be out until some time after it goes out, and after now")
	d.must(changes.TakeOut{Truck: "T001"})
	d.would(changes.BringBack{Truck: "T001", From: "11:00", At: "depot 车队"}, "T001: back in service from 11:00 at D…")
}

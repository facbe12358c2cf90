package simport

import (
	"cmp"
	"fmt"
	"slices"

	"drayd/solver/model"
	"drayd/store"
)

// haulierSettings draws a port's own shifts, limits, yards and pairs.
func (w *world) haulierSettings() []string {
	patterns := []string{
		`[{name="day", start="08:00", end="22:00", days="mon,tue,thu"}]`,
		`[{name="early", start="08:00", end="16:00"}, {name="late", start="16:00", end="00:00", days="mon,wed"}]`,
		`[{name="a", start="08:00", end="16:00"}, {name="b", start="16:00", end="00:00"}, {name="c", start="00:00", end="08:00"}]`,
	}
	settings := slices.DeleteFunc([]string{
		"shifts.pattern = " + patterns[w.rng.IntN(len(patterns))], `shifts.handover = "yard"`, `shifts.max_duty = "7h"`,
		`shifts.break = {minutes = 30, after = "3h"}`, "fleet.pair_20ft = true\nfleet.pair_minutes = 10", "planning.deliver_late = true",
	}, func(string) bool { return w.chance(2) })
	if i := slices.Index(settings, `shifts.break = {minutes = 30, after = "3h"}`); i >= 0 && w.seed%8 == 7 {
		settings[i] = `shifts.break = {minutes = 30, after = "90m", counts = "driving"}`
	}
	if w.seed%3 == 2 {
		settings = append(settings, "delays = {}")
	}
	if w.seed%5 < 2 {
		w.WriteFile("terminals.csv", "code,load_min,unload_min,visits_per_hour\nD,20,20,\nA,20,20,1\nB,20,20,2\nC,20,20,1\n")
	}
	if w.seed%8 == 0 || w.seed%8 == 7 {
		w.WriteFile("rush.csv", "where,start,end,factor\nroads,08:00,10:00,1.5\nroads,16:30,19:00,2\nroads,22:00,06:00,0.75\nterminals,12:00,13:00,1.75\nB,14:00,16:00,2\n")
		settings = append(settings, `network.rush_hours = "rush.csv"`)
	}
	return append(settings, `fleet.file = "trucks.csv"`)
}

// after returns when work at a site is over. With minutes below zero it goes back, to when that must start.
func (w *world) after(site model.Site, at model.Instant, minutes model.Minutes) model.Instant {
	way := model.Instant(cmp.Compare(minutes, 0))
	for left := float64(minutes) * float64(way); left > 1e-6; at += way {
		local := min(at, at+way).In(w.Config.Calendar.Zone)
		left -= 1 / float64(w.Config.Port.FactorAt(site, local.Weekday(), model.Minutes(60*local.Hour()+local.Minute())))
	}
	return at
}

func (w *world) afterDrive(from, to model.TerminalCode, start model.Instant) model.Instant {
	return w.after(model.Site{Road: true, From: from, To: to}, start, w.Config.Port.Road(from, to).Time)
}

func (w *world) loadingOf(j *job) model.Period {
	return model.Period{Start: j.start, End: w.after(model.Site{From: j.From}, j.start, j.handling-20+j.LoadMin.Or(20))}
}

func (w *world) unloadingBy(j *job, end model.Instant) model.Period {
	return model.Period{Start: w.after(model.Site{From: j.To}, end, -j.handling), End: end}
}

const haulierTrucks = "truck,yard,can,maintenance_start,maintenance_end\nT001,D,adr\nT002,B,adr reefer\nT003,,,2026-03-03 11:00,2026-03-03 12:30\n"

// describe gives a haulier's order its size, needs and slots.
func (w *world) describe(o *order) {
	if !w.haulier {
		return
	}
	if last := len(w.orders) - 1; last >= 0 && o.Container == "" && w.orders[last].From == o.From && w.orders[last].To != o.From && w.chance(2) {
		o.To = w.orders[last].To
	}
	o.Size, o.Requires = []model.Size{20, 20, 40}[w.rng.IntN(3)], []model.Equipment{"", "", "adr", "reefer"}[w.rng.IntN(4)]
	if w.chance(4) {
		o.PickupBy = o.Available.Add(30 + w.minutes(120))
	}
	if w.chance(4) {
		o.DeliverFrom = min(o.Deadline.Add(-60), o.Available.Add(w.minutes(300)))
	}
	w.giveStop(o)
}

func (w *world) when(t model.Instant) string {
	return map[bool]string{true: w.Config.Calendar.RFC3339(t)}[t != 0]
}

// csv writes an order as a file.
func (w *world) csv(o *order) string {
	// An amendment moves the slots with the window.
	if o.PickupBy != 0 {
		o.PickupBy = max(o.PickupBy, o.Available)
	}
	o.DeliverFrom = min(o.DeliverFrom, o.Deadline)
	deadline := map[bool]model.Instant{true: o.Deadline}[o.latestArrival() == 0]
	content := fmt.Sprintf("%s,%s,%s,%d,%s,%s,%s", o.ID, o.From, o.To, o.Containers, w.when(o.Available), w.when(deadline), o.Container)
	if !w.haulier {
		return "id,from,to,containers,available,deadline,container\n" + content
	}
	titles, cells := w.stopColumns(o)
	return fmt.Sprintf("id,from,to,containers,available,deadline,container,size,requires,pickup_by,deliver_from%s\n%s,%d,%s,%s,%s%s",
		titles, content, o.Size, o.Requires, w.when(o.PickupBy), w.when(o.DeliverFrom), cells)
}

// checkAllHome holds that no truck but one that broke down is left out once the work is over.
func (w *world) checkAllHome() {
	for _, t := range w.trucks {
		hasMore := slices.ContainsFunc(w.sheets[t.id], func(leg store.Leg) bool { return !t.driven[leg.Leg] })
		w.require(t.towed || t.job != nil || hasMore || t.at == w.Config.YardOf(t.id) || w.Config.Calendar.ShiftAt(w.Now()).Contains(w.Now()),
			"%s is left at %s when nobody is at work", t.id, t.at)
	}
}

// checkQuotas holds that the sheets, of whatever version, never book more than a gate takes.
func (w *world) checkQuotas() {
	port, booked := w.Config.Problem(0, nil), map[model.Visit]int{}
	for _, sheet := range w.sheets {
		for i, leg := range sheet {
			trip := []model.Leg{leg.Leg}
			if i > 0 && leg.SharesWith(sheet[i-1].Leg) {
				continue
			}
			if i+1 < len(sheet) && leg.SharesWith(sheet[i+1].Leg) {
				trip = append(trip, leg.Leg)
			}
			for _, visit := range port.Visits(trip) {
				visit.At = port.Calendar.HourOf(visit.At)
				booked[visit]++
				w.require(booked[visit] <= port.Network.Terminal(visit.Terminal).VisitsPerHour, "%s is overbooked at %s", visit.Terminal, port.Calendar.Format(visit.At))
			}
		}
	}
}
